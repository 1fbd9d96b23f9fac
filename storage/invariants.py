"""What must hold of a KB's rows. Each function gives one line for each rule that is broken."""

from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import aclosing
from operator import ne
from typing import Any

from sqlalchemy import Column, ColumnElement, Table, and_, exists, func, or_

from protocol.errors import StoreError
from protocol.owl import terms as owl
from protocol.owl.axioms import DataPropertyAssertion
from protocol.owl.structure import names_in, subterms
from storage import schema as s
from storage.encoding import conjuncts_of, decode_all, encode_completion, text_hash
from storage.facts import Facts, kind_of
from storage.interning import load_terms
from storage.kbs import KB
from storage.labels import label_rows
from storage.naming import ANONYMOUS, find_names

_NAME = (s.entities.c.id, s.individuals.c.id)
# A column, and those of which one must hold its value.
_TOLD_REFERENCES = (
    (s.individuals.c.description, s.descriptions.c.id),
    (s.descriptions.c.id, s.individuals.c.description),
    (s.descriptions_by_conjunct.c.conjunct, s.conjuncts.c.id),
    (s.edges.c.source, s.individuals.c.id),
    (s.edges.c.target, s.individuals.c.id),
    (s.edges.c.property, s.entities.c.id),
    (s.data_values.c.source, s.individuals.c.id),
    (s.data_values.c.property, s.entities.c.id),
    (s.data_values.c.datatype, s.entities.c.id),
    (s.axioms_by_name.c.name, *_NAME),
    (s.conjuncts_by_name.c.name, *_NAME),
    (s.entangling.c.term, s.axioms.c.id, s.conjuncts.c.id),
)
_DERIVED_REFERENCES = (
    *((column, s.individuals.c.id) for column in (s.completed.c.individual, s.hard.c.individual)),
    (s.completed.c.completion, s.completions.c.id),
    (s.taxonomy.c.sub, s.entities.c.id),
    (s.taxonomy.c.sup, s.entities.c.id),
    (s.description_types.c.type, s.entities.c.id),
    (s.individual_types.c.type, s.entities.c.id),
)
_WRONG_KIND = "a kind that does not match its text"
# What reading a damaged text may raise.
_UNREADABLE = (StoreError, ValueError, LookupError, TypeError, AttributeError)


async def told_faults(kb: KB) -> list[str]:
    faults = await _dangling(kb, _TOLD_REFERENCES)
    for table in s.CONTENT:
        if "id" in table.c and "hash" in table.c:
            faults += await _interning_faults(kb, table)
    individuals = s.individuals.c
    has_edge = _is_in(kb, individuals.id, s.edges.c.source, s.edges.c.target)
    is_tracked = individuals.linked | _is_in(kb, individuals.id, s.data_values.c.source)
    faults += await _counted(kb, s.individuals, ~individuals.linked & has_edge, "an unmarked edge")
    faults += await _counted(
        kb, s.individuals, (individuals.touched == 0) & is_tracked, "no time of change"
    )
    is_blank = func.substr(individuals.text, 1, 1) == ANONYMOUS
    faults += await _counted(kb, s.individuals, individuals.anonymous != is_blank, _WRONG_KIND)
    if kb.entangled != await kb.any(kb.select(s.entangling, "term")):
        faults.append("kbs.entangled disagrees with the table entangling")
    if faults:
        return faults
    try:
        return [
            *await _kind_faults(kb, s.axioms, kind_of),
            *await _kind_faults(kb, s.entities, lambda entity: type(entity).__name__),
            *await _index_faults(kb),
            *await _value_faults(kb),
        ]
    except _UNREADABLE as error:
        return [f"a stored term cannot be read: {error!r}"]


async def derived_faults(kb: KB) -> list[str]:
    """The KB must be realised and consistent."""
    faults = await _dangling(kb, _DERIVED_REFERENCES)
    individuals = s.individuals.c
    is_realised = _is_in(kb, individuals.id, s.completed.c.individual, s.hard.c.individual)
    faults += await _counted(
        kb, s.individuals, individuals.linked & ~is_realised, "links but no realisation"
    )
    wrong = 0
    async for page in _pages(kb, s.completions, "id", "text"):
        for id, text in page:
            try:
                wrong += encode_completion(decode_all([text])[0].operands)[0] != id
            except _UNREADABLE:
                wrong += 1
    return faults + _fault(s.completions, wrong, "a text that does not match its id")


async def random_ids(kb: KB, table: Table, count: int, **values: Any) -> Sequence[int]:
    return await kb.values(
        kb.select(table, "id").filter_by(**values).order_by(func.random()).limit(count)
    )


async def _dangling(kb: KB, references: Iterable[Sequence[Column[int]]]) -> list[str]:
    faults = []
    for column, *targets in references:
        absent = f"a value of {column.name} that is not in {' or '.join(map(str, targets))}"
        is_absent = and_(*(~_is_in(kb, column, target) for target in targets))
        faults += await _counted(kb, column.table, is_absent, absent)
    return faults


async def _interning_faults(kb: KB, table: Table) -> list[str]:
    wrong = 0
    async for page in _pages(kb, table, "hash", "text"):
        wrong += sum(not isinstance(text, str) or text_hash(text) != hash for hash, text in page)
    other = table.alias()
    is_repeat = exists().where(
        kb.owns(other),
        other.c.hash == table.c.hash,
        other.c.text == table.c.text,
        other.c.id + 0 < table.c.id,
    )
    return [
        *_fault(table, wrong, "a text that does not match its hash"),
        *await _counted(kb, table, is_repeat, "the text of another"),
        *await _counted(kb, table, table.c.id > kb.revision, "an id beyond the KB's revision"),
    ]


async def _kind_faults(kb: KB, table: Table, kind: Callable[[Any], str]) -> list[str]:
    wrong = 0
    async for page in _pages(kb, table, "kind", "text"):
        right = map(kind, decode_all(text for _, text in page))
        wrong += sum(map(ne, (stored for stored, _ in page), right))
    return _fault(table, wrong, _WRONG_KIND)


async def _index_faults(kb: KB) -> list[str]:
    """Tables are compared by the sums of their rows' hashes, so that none is held in memory."""
    indexes = (s.descriptions_by_conjunct, s.axioms_by_name, s.conjuncts_by_name, s.labels)
    sums = dict.fromkeys(indexes, 0)
    async for page in _pages(kb, s.descriptions, "id", "text"):
        entries = ((conjunct, id) for id, text in page for conjunct in conjuncts_of(text))
        sums[s.descriptions_by_conjunct] += sum(map(hash, entries))
    for table, index in ((s.axioms, s.axioms_by_name), (s.conjuncts, s.conjuncts_by_name)):
        async for page in _pages(kb, table, "id", "text"):
            terms = dict(zip((id for id, _ in page), decode_all(t for _, t in page), strict=True))
            sums[s.labels] += sum(map(hash, label_rows(terms)))
            names = {id: names_in(subterms([term])) for id, term in terms.items()}
            ids = await find_names(kb, set[owl.Term]().union(*names.values()))
            sums[index] += sum(hash((ids.get(n), id)) for id in names for n in names[id])
    for index in sums:
        async for page in _pages(kb, index, *index.c.keys()[1:]):
            sums[index] -= sum(hash(tuple(row)) for row in page)
    return [f"{index.name} does not match what it indexes" for index in sums if sums[index]]


async def _value_faults(kb: KB) -> list[str]:
    wrong, someone = 0, owl.NamedIndividual("")
    async for page in _pages(kb, s.data_values, *s.data_values.c.keys()[1:]):
        used = {id for row in page for id in (row.property, row.datatype)}
        symbols = await load_terms(kb, s.entities, used)
        facts = Facts(
            DataPropertyAssertion(
                symbols[row.property],
                someone,
                owl.Literal(row.lexical, symbols[row.datatype], row.language),
            )
            for row in page
        )
        right = facts.value_rows({someone.iri: 0}, {each: id for id, each in symbols.items()})
        wrong += len({tuple(row[1:]) for row in page} - {row[1:] for row in right})
    return _fault(s.data_values, wrong, "a value that does not match its hash")


def _is_in(kb: KB, column: Column[int], *others: Column[int]) -> ColumnElement[bool]:
    return or_(*(exists().where(kb.owns(other.table), other == column) for other in others))


async def _counted(kb: KB, table: Table, is_wrong: ColumnElement[bool], what: str) -> list[str]:
    return _fault(table, await kb.count(table, is_wrong), what)


def _fault(table: Table, count: int, what: str) -> list[str]:
    rows = f"1 row of {table.name} has" if count == 1 else f"{count:,} rows of {table.name} have"
    return [f"{rows} {what}"] if count else []


async def _pages(kb: KB, table: Table, *columns: str) -> AsyncIterator[Sequence[Any]]:
    async with aclosing(kb.pages(kb.select(table, *columns))) as pages:
        async for page in pages:
            yield page
