"""The index of labels. A label itself stays an annotation assertion among the axioms."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, exists, select

from protocol.owl.axioms import AnnotationAssertion, Axiom
from protocol.owl.terms import IRI, Class, Literal
from protocol.owl.vocabulary import RDFS
from storage import schema
from storage.dialects import among, in_order
from storage.encoding import encode, text_hash
from storage.interning import load_terms
from storage.kbs import KB

_PROPERTIES = (RDFS + "label", "http://www.w3.org/2004/02/skos/core#prefLabel")
_KEY_BYTES = 200
_KEYS_PER_STATEMENT = 5000
_LABELS = schema.labels.c


class Label(NamedTuple):
    iri: str
    text: str
    language: str


def label_rows(axioms: Mapping[int, Axiom]) -> Iterator[tuple[int, bytes, int]]:
    """The rows for those of the axioms that are labels. This is part of the stored format."""
    for id, axiom in axioms.items():
        if (
            type(axiom) is AnnotationAssertion
            and axiom.property.iri in _PROPERTIES
            and isinstance(axiom.subject, IRI)
            and isinstance(axiom.value, Literal)
        ):
            yield id, _key(axiom.value.lexical), _subject(axiom.subject.iri)


async def remove(kb: KB, axioms: Mapping[int, Axiom]) -> None:
    await kb.delete_by_key(schema.labels, [row[:1] for row in label_rows(axioms)])


async def of(kb: KB, iris: Iterable[str]) -> list[Label]:
    return await _load(kb, _where(kb, among(_LABELS.subject, map(_subject, iris))))


async def reading(kb: KB, texts: Collection[str]) -> list[Label]:
    """The labels that are one of the texts, case apart."""
    keys, found = list(set(map(_key, texts))), []
    for start in range(0, len(keys), _KEYS_PER_STATEMENT):
        is_wanted = _LABELS.key.in_(keys[start : start + _KEYS_PER_STATEMENT])
        found += await _load(kb, _where(kb, is_wanted))
    return found


async def starting(kb: KB, start: str, limit: int, *, of_classes: bool = False) -> list[Label]:
    """The first labels that begin with a text, case apart."""
    key = _key(start)
    # UTF-8 has no byte FF.
    statement = _where(kb, (_LABELS.key >= key) & (_LABELS.key < key + b"\xff"))
    if of_classes:
        entities = schema.entities
        statement = statement.where(
            exists().where(kb.owns(entities), entities.c.hash == _LABELS.subject)
        )
    return await _load(kb, statement.order_by(_LABELS.key).limit(limit))


async def folded_class_labels(kb: KB) -> list[str]:
    """Every class's labels in lower case, read from the index alone."""
    entities = schema.entities
    statement = (
        select(_LABELS.key)
        .select_from(in_order(entities, schema.labels))
        .where(kb.owns(entities), kb.owns(schema.labels), _LABELS.subject == entities.c.hash)
    )
    return [key.decode(errors="ignore") for key in await kb.values(statement)]


def _where(kb: KB, condition: ColumnElement[bool]) -> Select[Any]:
    return kb.select(schema.labels, "term").where(condition)


async def _load(kb: KB, ids: Select[Any]) -> list[Label]:
    axioms = await load_terms(kb, schema.axioms, await kb.values(ids))
    return [
        Label(each.subject.iri, each.value.lexical, each.value.language)
        for _, each in sorted(axioms.items())
    ]


def _key(text: str) -> bytes:
    """Bytes sort alike in every database, whatever its collation."""
    return text.casefold().encode("utf-8", "surrogatepass")[:_KEY_BYTES]


def _subject(iri: str) -> int:
    """The hash that the IRI would have as a class, so that the labels of classes are one join."""
    return text_hash(encode(Class(iri)))
