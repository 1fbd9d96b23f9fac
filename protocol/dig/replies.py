"""Replies, in the one form that all the known clients read.

The DIG 1.1 namespace is the default one, the text is ASCII, attributes are separated by spaces,
and a newline follows the last answer.
"""

from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator, Iterable, Sequence
from contextlib import asynccontextmanager
from itertools import chain

from protocol import messages
from protocol.dig import vocabulary
from protocol.dig.codes import Code, code_of
from protocol.dig.concrete import BOOLEAN
from protocol.dig.escaping import escape, escape_all, escape_message
from protocol.errors import StoreError
from protocol.messages import Answer
from protocol.owl.terms import Entity, Literal
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING, XSD

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n'
_XMLNS = f'xmlns="{vocabulary.NAMESPACE}"'
_CHUNK = 1 << 16
_INTEGERS = frozenset(
    XSD + name
    for name in (
        *("integer", "long", "int", "short", "byte"),
        *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
        *("positiveInteger", "nonNegativeInteger", "negativeInteger", "nonPositiveInteger"),
    )
)


def identifier(version: str) -> bytes:
    # The schema lists the concrete domain as `concrete`, and `toldValues` as `values`.
    lists = {
        "language": (*vocabulary.LANGUAGE, "concrete"),
        "tell": vocabulary.TELLS,
        "ask": (*vocabulary.ASKS, "values"),
    }
    supports = "".join(
        f"<{kind}>{''.join(f'<{tag}/>' for tag in tags)}</{kind}>\n" for kind, tags in lists.items()
    )
    return (
        f'{_PROLOGUE}<identifier {_XMLNS} name="instancestore" version="{escape(version)}"'
        ' message="A reasoner proxy that keeps individuals in a database">\n'
        f"<supports>\n{supports}</supports>\n</identifier>\n"
    ).encode()


def kb(uri: str) -> bytes:
    return _response(f'<kb uri="{escape(uri)}"/>')


def ok(warnings: Iterable[str] = ()) -> bytes:
    inside = "".join(_report("warning", "", Code.TELL_FAILED, warning) for warning in warnings)
    return _response(f"<ok>{inside}</ok>" if inside else "<ok/>")


def error(error: Exception, default: int = Code.GENERAL) -> bytes:
    """`default` is the code for a plain failure of this request, such as Code.TELL_FAILED.

    Anything but a StoreError gets code 100, and its details stay on the server.
    """
    expected = isinstance(error, StoreError)
    message = str(error) if expected else f"Internal error ({type(error).__name__})"
    return _response(_report("error", "", code_of(error, default), message))


async def responses(answers: AsyncIterable[tuple[str, Answer]]) -> AsyncIterator[bytes]:
    """The reply to an `asks`, in chunks. Small answers share one; a large set spans many.

    A set that fails is replaced by an `error`, or ends in one if some of it has already gone out.
    """
    pending = bytearray(f"{_PROLOGUE}<responses {_XMLNS}>\n".encode())
    async with _closing(answers):
        async for key, answer in answers:
            label = f' id="{escape(key)}"'
            if isinstance(answer, messages.Individuals | messages.IndividualPairs):
                is_pairs = isinstance(answer, messages.IndividualPairs)
                tag = "individualPairSet" if is_pairs else "individualSet"
                start: int | None = len(pending)
                pending += f"<{tag}{label}>".encode()
                try:
                    async with _closing(answer.pages):
                        async for page in _written_pages(answer):
                            pending += page.encode()
                            if len(pending) >= _CHUNK:
                                yield bytes(pending)
                                pending.clear()
                                start = None
                    pending += f"</{tag}>\n".encode()
                except StoreError as failure:
                    if start is None:
                        pending += f"{_failed(label, failure)}</{tag}>\n".encode()
                    else:
                        pending[start:] = _failed(label, failure).encode()
            else:
                try:
                    pending += _whole(label, answer).encode()
                except StoreError as failure:
                    pending += _failed(label, failure).encode()
            if len(pending) >= _CHUNK:
                yield bytes(pending)
                pending.clear()
    yield bytes(pending) + b"</responses>\n"


@asynccontextmanager
async def _closing(source: object) -> AsyncIterator[None]:
    """A generator left half read would hold its database cursor until it is collected."""
    try:
        yield
    finally:
        if isinstance(source, AsyncGenerator):
            await source.aclose()


async def _written_pages(
    answer: messages.Individuals | messages.IndividualPairs,
) -> AsyncIterator[str]:
    if isinstance(answer, messages.Individuals):
        async for names in answer.pages:
            yield _named("individual", names)
    else:
        pair = '<individualPair><individual name="%s"/><individual name="%s"/></individualPair>'
        async for pairs in answer.pages:
            yield (pair * len(pairs)) % tuple(escape_all([*chain.from_iterable(pairs)]))


def _whole(
    label: str,
    answer: bool
    | messages.ClassSynsets
    | messages.PropertySynsets
    | messages.Literals
    | StoreError,
) -> str:
    match answer:
        case bool():
            return f"<{'true' if answer else 'false'}{label}/>\n"
        case messages.ClassSynsets(classes):
            return f"<conceptSet{label}>{_synsets('catom', classes)}</conceptSet>\n"
        case messages.PropertySynsets(properties):
            # Jena reads only `ratom` here, so attributes are written that way too.
            return f"<roleSet{label}>{_synsets('ratom', properties)}</roleSet>\n"
        case messages.Literals(values):
            written = dict.fromkeys(map(_value, values))
            return "".join(f"<{tag}{label}>{escape(text)}</{tag}>\n" for tag, text in written)
    return _failed(label, answer)


def _synsets(tag: str, synsets: Iterable[frozenset[Entity]]) -> str:
    groups = []
    for synset in dict.fromkeys(synsets):
        members = _named(tag, sorted(entity.iri for entity in synset - BUILT_IN))
        members = "<top/>" * (THING in synset) + "<bottom/>" * (NOTHING in synset) + members
        if members:
            groups.append(f"<synonyms>{members}</synonyms>")
    return "".join(groups)


def _named(tag: str, names: Sequence[str]) -> str:
    opening, closing = f'<{tag} name="', '"/>'
    return opening + (closing + opening).join(escape_all(names)) + closing if names else ""


def _value(value: Literal) -> tuple[str, str]:
    """DIG has only integers and strings. The rest are written as Protégé writes them."""
    if value.datatype == BOOLEAN:
        return "ival", "1" if value.lexical in ("true", "1") else "0"
    return "ival" if value.datatype.iri in _INTEGERS else "sval", value.lexical


def _failed(label: str, failure: StoreError) -> str:
    return _report("error", label, code_of(failure, Code.ASK_FAILED), str(failure)) + "\n"


def _report(tag: str, label: str, code: int, message: str) -> str:
    # Protégé and the OWL API show the attribute; Jena reads the text.
    text = escape_message(message)
    return f'<{tag}{label} code="{code:d}" message="{text}">{text}</{tag}>'


def _response(content: str) -> bytes:
    return f"{_PROLOGUE}<response {_XMLNS}>\n{content}\n</response>\n".encode()
