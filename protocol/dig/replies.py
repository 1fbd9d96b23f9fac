"""Replies, in the one form that all the known clients read.

The DIG 1.1 namespace is the default one, the text is ASCII, attributes are separated by spaces,
and a newline follows the last answer.
"""

from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator, Iterable, Sequence
from functools import partial
from itertools import chain

from protocol import messages
from protocol.dig import vocabulary
from protocol.dig.codes import Code, code_of
from protocol.errors import StoreError
from protocol.escaping import escape, escape_all, escape_message
from protocol.messages import Answer
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.terms import Entity, Literal
from protocol.owl.vocabulary import BOOLEAN, BUILT_IN, NOTHING, THING
from protocol.streaming import Fallible, Part, closing, disclosed, in_chunks

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n'
_XMLNS = f'xmlns="{vocabulary.NAMESPACE}"'
_PAIR = '<individualPair><individual name="%s"/><individual name="%s"/></individualPair>'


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
    return _response(_report("error", "", code_of(error, default), disclosed(error)))


def responses(answers: AsyncIterable[tuple[str, Answer]]) -> AsyncGenerator[bytes, None]:
    """The reply to an `asks`, in chunks."""
    return in_chunks(_parts(answers))


async def _parts(answers: AsyncIterable[tuple[str, Answer]]) -> AsyncIterator[Part]:
    yield f"{_PROLOGUE}<responses {_XMLNS}>\n"
    async with closing(answers):
        async for key, answer in answers:
            label = f' id="{escape(key)}"'
            yield Fallible(_pieces(label, answer), partial(_failed, label))
    yield "</responses>\n"


async def _pieces(label: str, answer: Answer) -> AsyncIterator[str]:
    match answer:
        case bool():
            yield f"<{'true' if answer else 'false'}{label}/>\n"
        case messages.ClassSynsets(classes):
            yield f"<conceptSet{label}>{_synsets('catom', classes)}</conceptSet>\n"
        case messages.PropertySynsets(properties):
            # Jena reads only `ratom` here, so attributes are written that way too.
            yield f"<roleSet{label}>{_synsets('ratom', properties)}</roleSet>\n"
        case messages.Literals(values):
            written = dict.fromkeys(map(_value, values))
            yield "".join(f"<{tag}{label}>{escape(text)}</{tag}>\n" for tag, text in written)
        case messages.Individuals(pages):
            yield f"<individualSet{label}>"
            async with closing(pages):
                async for names in pages:
                    yield _named("individual", names)
            yield "</individualSet>\n"
        case messages.IndividualPairs(pair_pages):
            yield f"<individualPairSet{label}>"
            async with closing(pair_pages):
                async for pairs in pair_pages:
                    yield (_PAIR * len(pairs)) % tuple(escape_all([*chain.from_iterable(pairs)]))
            yield "</individualPairSet>\n"
        case StoreError():
            yield _failed(label, answer)
        case _:
            raise TypeError(f"no ask of DIG gives a {type(answer).__name__}")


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
    return "ival" if value.datatype in INTEGER_BOUNDS else "sval", value.lexical


def _failed(label: str, failure: StoreError) -> str:
    return _report("error", label, code_of(failure, Code.ASK_FAILED), str(failure)) + "\n"


def _report(tag: str, label: str, code: int, message: str) -> str:
    # Protégé and the OWL API show the attribute; Jena reads the text.
    text = escape_message(message)
    return f'<{tag}{label} code="{code:d}" message="{text}">{text}</{tag}>'


def _response(content: str) -> bytes:
    return f"{_PROLOGUE}<response {_XMLNS}>\n{content}\n</response>\n".encode()
