"""A conjunctive query as one SQL join."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import aclosing
from typing import Any

from sqlalchemy import ColumnElement, FromClause, Select, exists, func, literal_column, select

from protocol.owl.terms import Datatype, Literal
from protocol.sparql.query import Pages, Row, Variable
from storage import schema
from storage.atoms import Atom, Slot
from storage.dialects import in_order
from storage.kbs import KB
from storage.walks import Origins

_ONE: ColumnElement[int] = literal_column("1")
_MOST_ROWS = 2**63 - 1


class Join:
    """Its tables are looped over in the order in which their atoms were added."""

    def __init__(self, kb: KB) -> None:
        self.keys: dict[Variable, ColumnElement[int]] = {}
        """For each variable so far, the id of its individual or the key of its value."""
        self.spellings: dict[Variable, Sequence[ColumnElement[Any]]] = {}
        """Those that range over values."""
        self._kb = kb
        self._tables: list[FromClause] = []
        self._conditions: list[ColumnElement[bool]] = []

    def knows(self, slot: Slot) -> bool:
        return isinstance(slot, int) or slot in self.keys

    async def add(self, atom: Atom) -> None:
        """An atom that brings no new variable is only a test, and so cannot repeat a row."""
        is_test = all(map(self.knows, atom.slots))
        known: dict[Slot, Origins] = {
            slot: [slot] if isinstance(slot, int) else self.select(self.keys[slot])
            for slot in filter(self.knows, atom.slots)
        }
        scan = await atom.scan(self._kb, known)
        conditions = list(scan.conditions)
        if self.keys and self.keys.keys().isdisjoint(atom.slots) and not is_test:
            # Always true. It keeps SQLAlchemy from warning of a product that is meant.
            conditions.append((_ONE == _ONE) | (scan.columns[0] == next(iter(self.keys.values()))))
        if scan.spelling and isinstance(value := atom.slots[-1], Variable):
            self.spellings.setdefault(value, scan.spelling)
        for slot, column in zip(atom.slots, scan.columns, strict=True):
            if isinstance(slot, int):
                conditions.append(column == slot)
            elif slot in self.keys:
                conditions.append(column == self.keys[slot])
            else:
                self.keys[slot] = column
        if is_test:
            test = exists().select_from(scan.table).where(*conditions)
            self._conditions.append(test.correlate_except(scan.table))
        else:
            self._tables.append(scan.table)
            self._conditions += conditions

    def select(self, *columns: ColumnElement[Any]) -> Select[Any]:
        labelled = (each.label(f"c{n}") for n, each in enumerate(columns or [_ONE]))
        statement: Select[Any] = select(*labelled).where(*self._conditions).correlate(None)
        return statement.select_from(in_order(*self._tables)) if self._tables else statement

    async def count(self, distinguished: Collection[Variable]) -> int:
        """How many ways there are to bind these variables."""
        rows = self.select(*map(self.keys.__getitem__, distinguished)).distinct()
        return (
            await self._kb.connection.scalar(select(func.count()).select_from(rows.subquery())) or 0
        )

    async def rows(
        self,
        shown: Sequence[Variable],
        distinguished: Collection[Variable],
        datatypes: Mapping[int, Datatype],
        limit: int | None,
    ) -> Pages:
        """A row for each way to bind the distinguished variables, which include those shown.

        A value can still repeat, if individuals that are not distinguished spell it differently.
        """
        parts = [part for each in shown for part in self.spellings.get(each) or [self.keys[each]]]
        hidden = (self.keys[each] for each in distinguished if each not in shown)
        ways = self.select(*parts, *hidden).distinct()
        ids = ways.limit(limit and min(limit, _MOST_ROWS)).subquery()
        found = iter(ids.c)
        columns: list[ColumnElement[Any]] = []
        for each in shown:
            if each in self.spellings:
                columns += (next(found) for _ in self.spellings[each])
            else:
                columns.append(self._name(next(found)))
        are_values = [each in self.spellings for each in shown]

        def solution(row: Sequence[Any]) -> Row:
            cells = iter(row)
            return [
                Literal(next(cells), datatypes[next(cells)], next(cells))
                if is_value
                else next(cells)
                for is_value in are_values
            ]

        statement = select(*columns or [_ONE]).select_from(ids)
        async with aclosing(self._kb.pages(statement)) as pages:
            async for page in pages:
                yield page if shown and not any(are_values) else list(map(solution, page))

    def _name(self, id: ColumnElement[int]) -> ColumnElement[str]:
        table = schema.individuals.alias()
        return self._kb.select(table, "text").where(table.c.id == id).scalar_subquery()
