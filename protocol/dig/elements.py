"""Taking an element apart, so that nothing in it goes unread."""

from functools import lru_cache

from protocol.dig.codes import UnrecognisedError
from protocol.dig.vocabulary import ASKS, LANGUAGE, TELLS, VALUES
from protocol.errors import MalformedError, StoreError
from protocol.text import refuse_text
from protocol.xml import Element

_KNOWN = frozenset({*LANGUAGE, *TELLS, *ASKS, *VALUES})


class MissingOperandError(MalformedError):
    """The OWL API leaves such gaps where it cannot express an operand."""

    def __init__(self, element: Element) -> None:
        super().__init__(f"<{unqualified(element.tag)}> lacks an operand")


@lru_cache(maxsize=512)
def unqualified(name: str) -> str:
    return name.rpartition("}")[2]


def optional(element: Element, key: str) -> str | None:
    """An XML attribute, in any namespace."""
    value = element.get(key)
    if value is None:
        for qualified, text in element.items():
            if unqualified(qualified) == key:
                return str(text)
    return value


def required(element: Element, key: str) -> str:
    value = optional(element, key)
    if value is None:
        raise MalformedError(f"<{unqualified(element.tag)}> has no {key}")
    return value


def name_of(leaf: Element) -> str:
    if len(leaf) or leaf.text:
        exactly(0, leaf)
    return leaf.get("name") or required(leaf, "name")


def operands(element: Element) -> list[Element]:
    children: list[Element] = element[:]  # type: ignore[assignment, index]
    if text := element.text:
        refuse_text(text)
    for child in children:
        if text := child.tail:
            refuse_text(text)
    return children


def exactly(count: int, element: Element) -> list[Element]:
    children = operands(element)
    if len(children) != count:
        raise miscounted(element, len(children) - count)
    return children


def miscounted(element: Element, surplus: int) -> MalformedError:
    if surplus < 0:
        return MissingOperandError(element)
    return MalformedError(f"<{unqualified(element.tag)}> has too many operands")


def unexpected(element: Element, wanted: str) -> StoreError:
    tag = unqualified(element.tag)
    kind = MalformedError if tag in _KNOWN else UnrecognisedError
    return kind(f"<{tag}> is not {wanted}")
