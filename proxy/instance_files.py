"""Telling the files that are read against the ontology already in the KB: GAF files and tables."""

from collections.abc import Sequence
from functools import partial

from protocol.obo.gaf import read_gaf
from protocol.obo.term_ids import PROPERTIES, TermIds
from proxy.sources import Source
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
