"""Texts to integers and back."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeVar

from sqlalchemy import Table

from protocol.owl.terms import Term
from storage.dialects import among
from storage.encoding import decode_all, encode, text_hash
from storage.kbs import KB

T = TypeVar("T", bound=Term)


async def find_rows(kb: KB, table: Table, texts: Collection[str], *columns: str) -> dict[str, Any]:
    """The rows that exist for these texts, each with `id` and the given columns."""
    return await find_hashed(kb, table, hashes_of(texts), *columns)


def hashes_of(texts: Iterable[str]) -> dict[str, int]:
    return {text: text_hash(text) for text in texts}


async def find_hashed(
    kb: KB, table: Table, hashes: Mapping[str, int], *columns: str
) -> dict[str, Any]:
    if not hashes:
        return {}
    statement = kb.select(table, "text", "id", *columns)
    rows = await kb.rows(statement.where(among(table.c.hash, hashes.values())))
    return {row[0]: row for row in rows if row[0] in hashes}


async def find_terms(kb: KB, table: Table, terms: Iterable[T]) -> dict[T, int]:
    """The ids of those terms that are stored."""
    by_text = {encode(term): term for term in terms}
    return {by_text[text]: row.id for text, row in (await find_rows(kb, table, by_text)).items()}


async def load_terms(kb: KB, table: Table, ids: Collection[int]) -> dict[int, Any]:
    if not ids:
        return {}
    rows = await kb.rows(kb.select(table, "id", "text").where(among(table.c.id, ids)))
    return dict(zip([id for id, _ in rows], decode_all(text for _, text in rows), strict=True))


async def intern(
    kb: KB,
    table: Table,
    texts: Collection[str],
    other_columns: Callable[[str], tuple[Any, ...]] = lambda _: (),
) -> tuple[dict[str, int], list[str]]:
    """The id of each of these distinct texts, and the texts that had to be added."""
    hashes = hashes_of(texts)
    ids = {text: row.id for text, row in (await find_hashed(kb, table, hashes)).items()}
    new = [text for text in texts if text not in ids]
    ids.update((text, kb.next_id()) for text in new)
    await kb.insert(table, ((ids[t], hashes[t], t, *other_columns(t)) for t in new))
    return ids, new
