"""Telling the files that are read against the ontology already in the KB: GAF files and tables."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial

from protocol.obo.gaf import read_gaf
from protocol.obo.term_ids import PROPERTIES, TermIds
from protocol.tables import read_rows
from proxy.describing import tell_described
from proxy.sources import Source, fault_in
from proxy.transaction import Transaction
from storage import annotations, catalogue, schema


async def tell_gaf(transaction: Transaction, sources: Sequence[Source]) -> None:
    if not sources:
        return
    kb = transaction.kb
    term_ids = TermIds(
        await annotations.declarations(kb) + await annotations.naming(kb, PROPERTIES)
    )
    for source in sources:
        prefixes = await catalogue.named_values(kb, schema.prefixes)
        await transaction.tell(source.read(partial(read_gaf, term_ids, prefixes)))


async def tell_table(transaction: Transaction, source: Source) -> None:
    with closing(source.read(read_rows)) as rows:
        await tell_described(
            transaction, rows, lambda row, error: fault_in(source.label, row.line, error)
        )
