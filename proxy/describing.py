"""Telling class assertions that are written as a name and a Manchester expression."""

import asyncio
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any, TypeVar

from protocol.manchester.tokens import ExpressionError
from protocol.owl.assertions import assertions_of
from protocol.owl.axioms import Axiom
from proxy.names.lexicon import Lexicon
from proxy.transaction import Transaction

Row = TypeVar("Row", bound=Sequence[Any])

_BATCH = 20_000


async def tell_described(
    transaction: Transaction,
    rows: Iterable[Row],
    blame: Callable[[Row, ExpressionError], Exception],
) -> None:
    """A row begins with an individual and an expression. `blame` makes a bad one's error."""
    lexicon, remaining = await Lexicon.of(transaction.kb, create=True), iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        await lexicon.prepare((row[1] for row in batch), (row[0] for row in batch))
        try:
            axioms = await asyncio.to_thread(list, _read(lexicon, batch))
        except _BadRowError as bad:
            row, error = bad.args
            raise blame(row, await lexicon.explained(error)) from None
        await transaction.tell(axioms)


class _BadRowError(Exception):
    pass


def _read(lexicon: Lexicon, rows: Iterable[Row]) -> Iterator[Axiom]:
    parse = cache(lexicon.parse)
    for row in rows:
        try:
            yield from assertions_of(lexicon.parse_individual(row[0]), parse(row[1]))
        except ExpressionError as error:
            raise _BadRowError(row, error) from None
