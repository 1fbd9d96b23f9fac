"""Taking a request's element apart, so that nothing in it goes unread."""

from collections.abc import Mapping

from protocol.errors import MalformedError
from protocol.owl import terms as owl
from protocol.owl.grammar import Kind
from protocol.owl.xml_reader import ElementReader, resolve
from protocol.owllink.names import ESCAPED, name_of
from protocol.text import refuse_text
from protocol.xml import Element, local_name

BLANK_NODE_SCOPE = "kb"
"""One scope for every message, so that a later Retract or query finds the node that was told."""

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_FLAGS = ("direct", "negative")


class TermReader(ElementReader):
    """Reads OWL content into the names that the KB holds."""

    def __init__(self, prefixes: Mapping[str, str], base: str) -> None:
        super().__init__(prefixes, base, BLANK_NODE_SCOPE)

    def name_at(self, iri: str) -> str:
        """What an entity's IRI attribute names."""
        return name_of(resolve(iri, self._base))

    def atom(self, element: Element, name: str, kind: Kind, base: str) -> owl.Term:
        atom = ElementReader.atom(self, element, name, kind, base)
        if isinstance(atom, (owl.Entity, owl.IRI)) and atom.iri.startswith(ESCAPED):
            return type(atom)(name_of(atom.iri))
        return atom


def boolean(text: str) -> bool:
    # Konclude writes FALSE.
    if (value := _BOOLEANS.get(text.strip().lower())) is None:
        raise MalformedError(f"{text[:40]!r} is neither true nor false")
    return value


def required(element: Element, key: str) -> str:
    if (value := element.get(key)) is None:
        raise MalformedError(f"{local_name(element)} has no {key} attribute")
    return value


def allow_only(element: Element, *keys: str) -> None:
    """Refuse any other attribute outside a namespace, except a flag that is off."""
    for key, value in element.items():
        if key in keys or str(key).startswith("{") or (key in _FLAGS and not boolean(str(value))):
            continue
        raise MalformedError(f"{local_name(element)} takes no {key!s} attribute")


def children(element: Element, *tags: str) -> list[Element]:
    """The children, which must all have one of `tags` if any are given."""
    refuse_text(element.text)
    for child in element:
        refuse_text(child.tail)
        if tags and local_name(child) not in tags:
            raise MalformedError(f"{local_name(element)} cannot hold {local_name(child)}")
    return list(element)


def refuse_content(element: Element) -> None:
    if children(element):
        raise MalformedError(f"{local_name(element)} must be empty")
