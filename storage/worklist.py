"""Precompletion's working state: individuals and their completions so far, in temporary tables.

Every step is a few statements over whole sets, so Python holds only the distinct completions.
A *gift* is a number that stands for some conjuncts which an individual is about to gain.
"""

from collections.abc import AsyncGenerator, AsyncIterator, Collection, Iterable, Mapping, Sequence
from typing import Any, Self

from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    Executable,
    Select,
    Table,
    Text,
    cast,
    exists,
    func,
    literal,
    select,
    union,
    union_all,
)

from storage import schema
from storage.abox import touched_since
from storage.dialects import among, in_order, insert_new
from storage.kbs import KB, PAGE
from storage.scratch import key, scratch_table
from storage.selections import completion_or_description

Offer = tuple[int, int, int, int]
"""A completion, 1 if the gift goes from source to target or else 0, a property, and the gift."""

_INDIVIDUALS = schema.individuals.c
_COMPLETED = schema.completed.c


class Worklist:
    def __init__(self, kb: KB, tables: Sequence[Table]) -> None:
        self._kb = kb
        self._state, self._offers, self._received, self._moves = tables
        self._round = 0

    @classmethod
    async def create(cls, kb: KB) -> Self:
        def number(name: str) -> Column[int]:
            return Column(name, BigInteger)

        tables = [
            # Those in the current round are about to pass gifts on.
            await scratch_table(
                kb, key("individual"), number("completion"), number("round"), indexed="round"
            ),
            await scratch_table(kb, *map(key, ("completion", "forward", "property", "gift"))),
            await scratch_table(kb, key("individual"), Column("gifts", Text)),
            await scratch_table(
                kb,
                key("old"),
                Column("gifts", Text, primary_key=True),
                number("new"),
                number("round"),
            ),
        ]
        return cls(kb, tables)

    async def enlist_changed(
        self, since: int, *, besides: Collection[int], but: Collection[int]
    ) -> None:
        """Add those with links or values that changed since a revision."""
        changed = touched_since(since) & ~among(_INDIVIDUALS.id + 0, but)
        if since:
            await self._enlist(changed)
        else:
            told = self._kb.select(schema.individuals, "id", "description").where(changed)
            await self._add(told.add_columns(literal(-1)))
        await self.enlist(besides)

    async def enlist(self, ids: Collection[int]) -> None:
        if ids:
            await self._enlist(among(_INDIVIDUALS.id, ids))

    async def enlist_holders(self, completions: Collection[int]) -> None:
        """Make all who have one of these completions, here or as stored, a new round."""
        self._round += 1
        state = self._state
        await self._execute(
            state.update().where(among(state.c.completion, completions)).values(round=self._round)
        )
        holders = self._kb.select(schema.completed, "individual", "completion")
        await self._add(
            holders.where(among(_COMPLETED.completion, completions)).add_columns(
                literal(self._round)
            )
        )

    async def enlist_valued(self, attributes: Collection[int]) -> None:
        """Add those with a value of one of these properties, unless they are hard."""
        kb, values, hard = self._kb, schema.data_values, schema.hard
        sources = kb.select(values, "source").where(among(values.c.property, attributes))
        is_hard = exists().where(kb.owns(hard), hard.c.individual == _INDIVIDUALS.id)
        await self._enlist(_INDIVIDUALS.id.in_(sources) & ~is_hard)

    async def enlist_neighbours(self) -> None:
        edges, state = schema.edges, self._state
        enlisted = select(state.c.individual)
        ends = union_all(
            self._kb.select(edges, "target").where(edges.c.source.in_(enlisted)),
            self._kb.select(edges, "source").where(edges.c.target.in_(enlisted)),
        )
        await self._enlist(_INDIVIDUALS.id.in_(ends))

    async def enlist_receivers(self, *, giving: bool) -> None:
        """Add those who have received gifts. If `giving`, the new ones form the next round."""
        self._round += 1
        await self._enlist(_INDIVIDUALS.id.in_(select(self._received.c.individual)), giving=giving)

    async def restart(self) -> None:
        """Put everyone back to their told description, and out of the round."""
        state = self._state
        told = self._kb.select(schema.individuals, "description").where(
            _INDIVIDUALS.id == state.c.individual
        )
        has_moved = (state.c.completion < 0) | (state.c.round + 0 >= 0)
        await self._execute(
            state.update().where(has_moved).values(completion=told.scalar_subquery(), round=-1)
        )

    async def completions(self, *, giving: bool = False) -> Sequence[int]:
        """The distinct ones of everyone, or of the current round."""
        statement = select(self._state.c.completion).distinct()
        return await self._kb.values(
            statement.where(self._state.c.round == self._round) if giving else statement
        )

    async def pass_on(self, offers: Iterable[Offer]) -> bool:
        """The current round's gifts go along their edges. Gives whether anyone received one."""
        kb, state, offered, edges = self._kb, self._state, self._offers, schema.edges
        await self.receive([], afresh=True)
        await self._execute(offered.delete())
        if not await kb.insert(offered, offers):
            return False
        directions = [
            select(receiver.label("receiver"), offered.c.gift)
            .select_from(in_order(state, edges, offered))
            .where(
                state.c.round == self._round,
                offered.c.completion == state.c.completion,
                offered.c.forward == forward,
                kb.owns(edges),
                giver == state.c.individual,
                offered.c.property == edges.c.property + 0,
            )
            for forward, giver, receiver in (
                (1, edges.c.source, edges.c.target),
                (0, edges.c.target, edges.c.source),
            )
        ]
        gifts = union(*directions).subquery()
        listed = func.aggregate_strings(cast(gifts.c.gift, Text), ",")
        by_receiver = select(gifts.c.receiver, listed).group_by(gifts.c.receiver)
        await self._execute(
            self._received.insert().from_select(list(self._received.c), by_receiver)
        )
        return await kb.any(select(self._received.c.individual))

    async def receive(
        self, gifts: Iterable[tuple[int, Iterable[int]]], *, afresh: bool = False
    ) -> None:
        """Hand gifts to individuals directly, all of an individual's at once."""
        if afresh:
            await self._execute(self._received.delete())
        await self._kb.insert(self._received, ((id, ",".join(map(str, its))) for id, its in gifts))

    async def deliveries(self) -> list[tuple[int, str]]:
        """The distinct pairs of a receiver's completion and its gifts, listed with commas."""
        state, received = self._state, self._received
        statement = select(state.c.completion, received.c.gifts).where(
            state.c.individual == received.c.individual
        )
        return [
            (completion, gifts) for completion, gifts in await self._kb.rows(statement.distinct())
        ]

    async def move(self, moves: Mapping[tuple[int, str], tuple[int, bool]]) -> None:
        """Give each delivery's receivers a new completion, and say if they join the round."""
        state, received, planned = self._state, self._received, self._moves
        await self._execute(planned.delete())
        rows = (
            (*delivery, new, self._round if gives else -1)
            for delivery, (new, gives) in moves.items()
        )
        if await self._kb.insert(planned, rows):
            await self._execute(
                state.update()
                .where(state.c.individual.in_(select(received.alias().c.individual)))
                .where(state.c.individual == received.c.individual)
                .where(planned.c.old == state.c.completion, planned.c.gifts == received.c.gifts)
                .values(completion=planned.c.new, round=planned.c.round)
            )

    async def receive_nothing_if_linked(self) -> None:
        """An empty delivery to each linked individual who has none, so that they too can move."""
        state, received = self._state, self._received
        linked = (
            select(state.c.individual, literal(""))
            .select_from(in_order(state, schema.individuals))
            .where(
                self._kb.owns(schema.individuals),
                _INDIVIDUALS.id == state.c.individual,
                _INDIVIDUALS.linked,
            )
        )
        await self._execute(
            insert_new(self._kb.connection.dialect, received).from_select(list(received.c), linked)
        )

    async def values(self, attributes: Collection[int]) -> AsyncIterator[Sequence[Any]]:
        """Pages of everyone's values of these properties. An individual's are on one page."""
        state, values = self._state, schema.data_values
        columns = (values.c[name] for name in ("property", "lexical", "datatype", "language"))
        statement = (
            select(state.c.individual, *columns)
            .select_from(in_order(state, values))
            .where(
                self._kb.owns(values),
                values.c.source == state.c.individual,
                among(values.c.property + 0, attributes),
            )
            .order_by(state.c.individual)
        )
        after = 0
        while True:
            page = (
                select(state.c.individual)
                .where(state.c.individual > after)
                .order_by(state.c.individual)
                .limit(PAGE)
                .subquery()
            )
            last = await self._kb.connection.scalar(select(func.max(page.c.individual)))
            if last is None:
                return
            yield await self._kb.rows(
                statement.where(state.c.individual > after, state.c.individual <= last)
            )
            after = last

    async def holders(self, completions: Collection[int]) -> set[int]:
        state = self._state
        return set(
            await self._kb.values(
                select(state.c.individual).where(among(state.c.completion, completions))
            )
        )

    def everyone(self) -> AsyncGenerator[Sequence[Any], None]:
        """Pages of individuals with their completions, or their descriptions if they have none."""
        return self._kb.pages(select(self._state.c.individual, self._state.c.completion))

    async def _enlist(self, condition: ColumnElement[bool], *, giving: bool = True) -> None:
        """Add individuals as they are stored. Whoever is here already stays as they are."""
        kb, completion = self._kb, completion_or_description(self._kb)
        round = literal(self._round if giving else -1)
        await self._add(
            select(_INDIVIDUALS.id, completion, round).where(kb.owns(schema.individuals), condition)
        )

    async def _add(self, rows: Select[Any, Any, Any]) -> None:
        state = self._state
        await self._execute(
            insert_new(self._kb.connection.dialect, state).from_select(list(state.c), rows)
        )

    async def _execute(self, statement: Executable) -> None:
        await self._kb.connection.execute(statement)
