"""Filtering, ordering, projecting, slicing and counting pages of solutions.

Each takes over the pages it is given, and closes them when it is closed itself.
"""

import asyncio
from collections.abc import Hashable, Sequence
from contextlib import aclosing

from protocol.owl.terms import Literal
from protocol.owl.values import identity
from protocol.sparql.operators import holds, sort_key
from protocol.sparql.query import Expression, Ordering, Pages, Row, Variable

_PAGE = 10_000


async def filtered(pages: Pages, columns: Sequence[Variable], condition: Expression) -> Pages:
    def passing(page: Sequence[Row]) -> list[Row]:
        return [row for row in page if holds(condition, dict(zip(columns, row, strict=True)))]

    async with aclosing(pages):
        async for page in pages:
            yield await asyncio.to_thread(passing, page)


async def ordered(
    pages: Pages, columns: Sequence[Variable], order: Sequence[Ordering], keep: int | None
) -> Pages:
    """The first `keep` rows, or all. No more than about twice as many are held at once."""
    rows: list[Row] = []

    def sort_by(column: int, descending: bool) -> None:
        rows.sort(key=lambda row: sort_key(row[column]), reverse=descending)

    def sort() -> None:
        for variable, descending in reversed(order):
            sort_by(columns.index(variable), descending)
        del rows[len(rows) if keep is None else keep :]

    async with aclosing(pages):
        async for page in pages:
            rows += page
            if keep is not None and len(rows) > 2 * keep:
                await asyncio.to_thread(sort)
    await asyncio.to_thread(sort)
    for start in range(0, len(rows), _PAGE):
        yield rows[start : start + _PAGE]


async def projected(pages: Pages, columns: Sequence[Variable], kept: Sequence[Variable]) -> Pages:
    positions = list(map(columns.index, kept))
    async with aclosing(pages):
        async for page in pages:
            yield [[row[position] for position in positions] for row in page]


async def distinct(pages: Pages) -> Pages:
    """Two spellings of one value count as the same."""
    seen = set[Hashable]()
    async with aclosing(pages):
        async for page in pages:
            new = []
            for row in page:
                key = tuple(identity(each) if isinstance(each, Literal) else each for each in row)
                if key not in seen:
                    seen.add(key)
                    new.append(row)
            yield new


async def sliced(pages: Pages, offset: int, limit: int | None) -> Pages:
    async with aclosing(pages):
        while limit != 0 and (page := await anext(pages, None)) is not None:
            kept = page[offset:][:limit]
            offset = max(0, offset - len(page))
            limit = None if limit is None else limit - len(kept)
            yield kept


async def size(pages: Pages) -> int:
    async with aclosing(pages):
        return sum([len(page) async for page in pages])
