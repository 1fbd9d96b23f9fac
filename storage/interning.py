"""Texts to integers and back."""

import json
from collections import namedtuple
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, Table, Text, cast, func, select

from protocol.owl.terms import Term
from storage.backlog import Backlog
from storage.dialects import among
from storage.encoding import decode_all, encode, text_hash
from storage.kbs import KB

T = TypeVar("T", bound=Term)

_PAGE = 20_000


async def find_rows(kb: KB, table: Table, texts: Collection[str], *columns: str) -> dict[str, Any]:
    """The rows that exist for these texts, each with `id` and the given columns."""
    return await find_hashed(kb, table, hashes_of(texts), *columns)


def hashes_of(texts: Iterable[str]) -> dict[str, int]:
    return {text: text_hash(text) for text in texts}


async def find_hashed(
    kb: KB, table: Table, hashes: Mapping[str, int], *columns: str
) -> dict[str, Any]:
    found = await _find(kb, table, hashes, *columns)
    return {row[0]: row for row in map(_row_type(columns)._make, found) if row[0] in hashes}


@cache
def _row_type(columns: tuple[str, ...]) -> Any:
    return namedtuple("Row", ("text", "id", *columns))


async def _find(kb: KB, table: Table, hashes: Mapping[str, int], *columns: str) -> Iterable[Any]:
    if not hashes:
        return ()
    statement = kb.select(table, "text", "id", *columns).where(among(table.c.hash, hashes.values()))
    return zip(*await kb.columns(statement), strict=True)


async def find_ids(kb: KB, table: Table, hashes: Mapping[str, int]) -> dict[str, int]:
    return {text: id for text, id in await _find(kb, table, hashes) if text in hashes}


async def find_terms(kb: KB, table: Table, terms: Iterable[T]) -> dict[T, int]:
    """The ids of those terms that are stored."""
    by_text = {encode(term): term for term in terms}
    return {
        by_text[text]: id for text, id in (await find_ids(kb, table, hashes_of(by_text))).items()
    }


async def load_terms(kb: KB, table: Table, ids: Collection[int]) -> dict[int, Any]:
    found: dict[int, Any] = {}
    ordered = sorted(ids)
    for start in range(0, len(ordered), _PAGE):
        found |= await terms_where(kb, table, among(table.c.id, ordered[start : start + _PAGE]))
    return found


async def terms_where(kb: KB, table: Table, condition: ColumnElement[bool]) -> dict[int, Any]:
    # The texts are JSON already, and would only be escaped by `KB.columns`.
    listed = (func.aggregate_strings(each, ",") for each in (cast(table.c.id, Text), table.c.text))
    ((ids, texts),) = await kb.rows(select(*listed).where(kb.owns(table), condition))
    return dict(zip(json.loads(f"[{ids}]"), decode_all([texts]), strict=True)) if ids else {}


async def intern(
    kb: KB,
    table: Table,
    texts: Collection[str],
    other_columns: Callable[[str], tuple[Any, ...]] = lambda _: (),
    backlog: Backlog | None = None,
) -> tuple[dict[str, int], list[str]]:
    """The id of each of these distinct texts, and the texts that had to be added."""
    hashes = hashes_of(texts)
    ids = await find_ids(kb, table, hashes)
    new = [text for text in texts if text not in ids]
    ids.update((text, kb.next_id()) for text in new)
    rows = ((ids[text], hashes[text], text, *other_columns(text)) for text in new)
    if backlog:
        backlog.add(table, rows)
    else:
        await kb.insert(table, rows)
    return ids, new
