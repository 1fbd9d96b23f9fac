"""Answering a SPARQL query: the join gives solutions, and the modifiers do what SQL cannot do
exactly on both databases."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import aclosing
from dataclasses import dataclass

from protocol.errors import InconsistentError
from protocol.owl.terms import Datatype, Literal
from protocol.owl.vocabulary import INTEGER
from protocol.sparql import modifiers
from protocol.sparql import query as q
from protocol.sparql.query import Pages, Query, Solutions, Variable
from proxy.reasoning.patterns import Patterns
from proxy.reasoning.view import View
from storage.joins import Join
from storage.planning import plan


async def solve(view: View, query: Query) -> Solutions | bool:
    """The view must stay open while the solutions are read."""
    if not view.kb.consistent:
        raise InconsistentError
    patterns = await Patterns.start(view, query.filters)
    atoms = await patterns.atoms(query.triples)
    matches = None
    if atoms is not None:
        datatypes = {id: datatype for datatype, id in patterns.datatypes.items()}
        matches = _Matches(await plan(view.kb, atoms), query.filters, datatypes)

    offset, limit = query.offset, query.limit
    if query.projection is None:
        limit = 1 if limit is None else min(limit, 1)
    needed = None if limit is None else offset + limit
    if query.counts:
        sizes = [await matches.count(each) if matches else 0 for each in query.counts]
        pages = _listed([[Literal(str(size), INTEGER) for size in sizes]])
    elif matches is None:
        pages = _listed([])
    elif query.projection is None:
        pages = matches.rows([], is_distinct=not offset, needed=needed)
    else:
        pages = matches.rows(query.projection, query.distinct, query.order, needed)
    pages = modifiers.sliced(pages, offset, limit)
    if query.projection is None:
        return await modifiers.size(pages) > 0
    return Solutions(query.projection, pages)


@dataclass(frozen=True)
class _Matches:
    join: Join
    filters: Sequence[q.Expression]
    datatypes: Mapping[int, Datatype]

    async def count(self, count: q.Count) -> int:
        if count.counted and count.counted not in self.join.keys:
            return 0
        counted = [count.counted] if count.counted and count.distinct else []
        if self.filters:
            return await modifiers.size(self.rows(counted, is_distinct=bool(counted)))
        return await self.join.count(counted or self.join.keys)

    def rows(
        self,
        projection: Sequence[Variable],
        is_distinct: bool,
        order: Sequence[q.Ordering] = (),
        needed: int | None = None,
    ) -> Pages:
        """At least the first `needed` rows."""
        condition = q.And(tuple(self.filters))
        used = [*projection, *q.variables_in(condition), *(each.variable for each in order)]
        columns = list(dict.fromkeys(used))
        is_wider = len(columns) > len(projection)
        may_repeat = is_distinct and (is_wider or any(each in self.join.spellings for each in used))
        needed = None if may_repeat else needed
        pages = self._joined(columns, is_distinct, None if self.filters or order else needed)
        if self.filters:
            pages = modifiers.filtered(pages, columns, condition)
        if order:
            pages = modifiers.ordered(pages, columns, order, needed)
        if is_wider:
            pages = modifiers.projected(pages, columns, projection)
        return modifiers.distinct(pages) if may_repeat else pages

    async def _joined(
        self, columns: Sequence[Variable], is_distinct: bool, limit: int | None
    ) -> Pages:
        """With None for each variable that no pattern binds."""
        bound = [each for each in columns if each in self.join.keys]
        distinguished: Collection[Variable] = bound if is_distinct else self.join.keys
        positions = [bound.index(each) if each in bound else None for each in columns]
        async with aclosing(self.join.rows(bound, distinguished, self.datatypes, limit)) as pages:
            async for page in pages:
                if len(bound) < len(columns):
                    page = [[None if n is None else row[n] for n in positions] for row in page]
                yield page


async def _listed(rows: Sequence[q.Row]) -> Pages:
    yield rows
