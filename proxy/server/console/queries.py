"""The query box: completing names, and an expression's instances by the page or as CSV."""

import codecs
from collections.abc import AsyncGenerator
from typing import Any

from protocol.errors import InconsistentError
from protocol.owl.normal import normalise
from protocol.owl.terms import Class, ObjectSomeValuesFrom
from protocol.spreadsheet import csv_rows
from protocol.streaming import closing
from proxy import questions
from proxy.names.completion import complete
from proxy.names.labelling import labels_of
from proxy.names.lexicon import Lexicon
from proxy.reasoning.view import View
from proxy.server.console.naming import presented
from proxy.store import Store
from storage import census

_PAGE = 50
_SUGGESTED = 12


async def completions(view: View, typed: str) -> list[dict[str, Any]]:
    lexicon = await Lexicon.of(view.kb)
    found = await complete(lexicon, typed, _SUGGESTED)
    names = await presented(lexicon, (each.entity.iri for each in found))
    return [
        names[each.entity.iri] | {"text": each.text, "kind": type(each.entity).__name__}
        for each in found
    ]


async def page(view: View, text: str, offset: int) -> dict[str, Any]:
    lexicon = await Lexicon.of(view.kb)
    query = normalise(await lexicon.expression(text))
    if not view.kb.consistent:
        raise InconsistentError
    total, names = await questions.page(view, query, offset, _PAGE)
    return {
        "total": total,
        "size": _PAGE,
        "rows": list((await presented(lexicon, names)).values()),
        "related": await _related(lexicon, query) if not total and type(query) is Class else [],
    }


async def _related(lexicon: Lexicon, named: Class) -> list[str]:
    """Queries to try instead: the classes of an ontology such as GO only ever serve as fillers."""
    roles = (await census.roles_in_descriptions(lexicon.kb))[:_SUGGESTED]
    return sorted(await lexicon.write([ObjectSomeValuesFrom(role, named) for role in roles]))


async def as_csv(store: Store, iri: str, text: str) -> AsyncGenerator[bytes, None]:
    async with store.asking(iri) as view:
        lexicon = await Lexicon.of(view.kb)
        pages = await questions.instances(view, await lexicon.expression(text))
        # Without the mark, Excel takes UTF-8 for the local code page.
        yield codecs.BOM_UTF8 + csv_rows([("individual", "label")]).encode()
        async with closing(pages):
            async for names in pages:
                labels = await labels_of(view.kb, names)
                rows = csv_rows((name, labels.get(name, "")) for name in names)
                yield rows.encode(errors="backslashreplace")
