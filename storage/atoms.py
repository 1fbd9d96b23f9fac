"""The atoms of a conjunctive query, and the rows that satisfy each."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    FromClause,
    Select,
    Text,
    exists,
    false,
    literal,
    select,
    tuple_,
    union_all,
)

from protocol.owl.terms import Datatype, Literal
from protocol.owl.values import identity
from protocol.sparql.query import Variable
from storage import schema
from storage.encoding import text_hash
from storage.kbs import KB
from storage.pairs import Relation, fill, holders, tabulate
from storage.scratch import key, scratch_table
from storage.selections import Selection
from storage.walks import Origins, first_steps

Slot = Variable | int
"""A variable, an individual's id, or the key of a value."""

Known = Mapping[Slot, Origins]
"""The slots that are already filled when an atom's turn comes, with what they may hold."""

_SPELLING = ("lexical", "datatype", "language")


def value_key(value: Literal) -> int:
    return text_hash(identity(value))


@dataclass(frozen=True)
class Scan:
    """Rows of one table, with a column for each of an atom's slots. They may repeat."""

    table: FromClause
    columns: Sequence[ColumnElement[int]]
    conditions: Sequence[ColumnElement[bool]] = ()
    spelling: Sequence[ColumnElement[Any]] = ()
    """If the last slot is a value, its text, datatype and language."""

    @classmethod
    def of(cls, rows: Select[*tuple[Any, ...]]) -> "Scan":
        """The scan that a query over one table makes."""
        (table,), where = rows.get_final_froms(), rows.whereclause
        return cls(table, list(rows.selected_columns), [] if where is None else [where])


@dataclass(frozen=True, eq=False)
class Member:
    """A named individual that is in the selection, or any."""

    slots: tuple[Variable]
    selection: Selection | None = None

    def outline(self, kb: KB) -> list[Scan]:
        """Scans that cost nothing to set up and have about as many rows as the atom."""
        return list(map(Scan.of, self._members(kb)))

    async def scan(self, kb: KB, known: Known) -> Scan:
        table = schema.individuals.alias()
        named = [kb.owns(table), ~table.c.anonymous]
        if self.selection is None:
            return Scan(table, [table.c.id], named)
        if known:
            return Scan(table, [table.c.id], [*named, self.selection.holds(kb, table)])
        members = union_all(*self._members(kb)).subquery()
        is_named = exists().where(table.c.id == members.c[0], *named).correlate(members)
        return Scan(members, [members.c[0]], [is_named])

    def _members(self, kb: KB) -> list[Select[Any]]:
        everyone = kb.select(schema.individuals.alias(), "id")
        if self.selection is None:
            return [everyone]
        found = holders(kb, self.selection.descriptions | self.selection.individuals)
        members = [each.with_only_columns(each.selected_columns[1]) for each in found]
        return members or [everyone.where(false())]


@dataclass(frozen=True, eq=False)
class Related:
    slots: tuple[Slot, Slot]
    relation: Relation

    def outline(self, kb: KB) -> list[Scan]:
        if self.relation.is_reflexive:
            table = schema.individuals.alias()
            return [Scan(table, [table.c.id, table.c.id], [kb.owns(table)])]
        return list(map(Scan.of, first_steps(kb, self.relation.forward)))

    async def scan(self, kb: KB, known: Known) -> Scan:
        """The edges themselves where they will do. Otherwise a walk from an end that is known."""
        relation, (source, target) = self.relation, self.slots
        is_plain = relation.is_only_walked and relation.forward.is_one_step
        if is_plain and len(steps := self.outline(kb)) == 1:
            return steps[0]
        # A constant may be a hub, while a variable's values have already been narrowed.
        if target in known and not (source in known and isinstance(source, Variable)):
            table = await tabulate(kb, relation.inverse(), known[target])
            return Scan(table, [table.c.target, table.c.source])
        table = await tabulate(kb, relation, known.get(source))
        return Scan(table, [table.c.source, table.c.target])


@dataclass(frozen=True, eq=False)
class Valued:
    """An individual and one of its values."""

    slots: tuple[Slot, Slot]
    attributes: Collection[int]
    untold: Mapping[Literal, Selection] = field(default_factory=dict)
    datatypes: Mapping[Datatype, int] = field(default_factory=dict)
    """An id for the datatype of each untold value."""
    least: float = -math.inf
    most: float = math.inf
    """Values whose magnitude is not within finite bounds may be left out."""

    def outline(self, kb: KB) -> list[Scan]:
        table = schema.data_values.alias()
        conditions = [kb.owns(table), table.c.property.in_(self.attributes)]
        if self.least > -math.inf:
            conditions.append(table.c.number >= self.least)
        if self.most < math.inf:
            conditions.append(table.c.number <= self.most)
        spelling = [table.c[name] for name in _SPELLING]
        return [Scan(table, [table.c.source, table.c.identity], conditions, spelling)]

    async def scan(self, kb: KB, known: Known) -> Scan:
        told = self._told(kb)
        if not self.untold:
            return told
        spelling = (
            Column("lexical", Text),
            Column("datatype", BigInteger),
            Column("language", Text),
        )
        table = await scratch_table(kb, key("source"), key("value"), *spelling, indexed="value")
        rows = select(*told.columns, *told.spelling).where(*told.conditions)
        if (origins := known.get(self.slots[0])) is not None:
            rows = rows.where(told.columns[0].in_(origins))
        await fill(kb, table, rows)
        listed: list[tuple[Any, ...]] = []
        for value, having in self.untold.items():
            fields = (
                value_key(value),
                value.lexical,
                self.datatypes[value.datatype],
                value.language,
            )
            listed += ((id, *fields) for id in having.individuals)
            constants = [literal(f, c.type) for f, c in zip(fields, table.c[1:], strict=True)]
            for each in holders(kb, having.descriptions):
                await fill(kb, table, each.with_only_columns(each.selected_columns[1], *constants))
        await kb.insert(table, listed)
        return Scan(table, [table.c.source, table.c.value], (), list(table.c[2:]))

    def _told(self, kb: KB) -> Scan:
        """One row for each value, however many ways the individual was told it."""
        (scan,) = self.outline(kb)
        this, other = scan.table.c, schema.data_values.alias()
        has_earlier = exists().where(
            kb.owns(other),
            other.c.source == this.source,
            other.c.property.in_(self.attributes),
            other.c.identity == this.identity,
            tuple_(other.c.property + 0, other.c.spelling) < tuple_(this.property, this.spelling),
        )
        is_first = ~has_earlier.correlate(scan.table)
        return Scan(scan.table, scan.columns, [*scan.conditions, is_first], scan.spelling)


Atom = Member | Related | Valued
