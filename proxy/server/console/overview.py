"""What the console shows of the KBs as wholes, and of the latest requests."""

from contextlib import suppress
from typing import Any

from protocol.errors import UnknownKBError
from proxy.reasoning.view import View
from proxy.server.journal import Journal
from proxy.store import Store, kb_name
from storage import figures, told

_PAGE = 50


async def kbs(store: Store, offset: int) -> dict[str, Any]:
    """Those with short names come first, since clients leave many others behind."""
    iris = sorted(await store.iris(), key=lambda iri: kb_name(iri) == iri)
    rows = []
    for iri in iris[offset : offset + _PAGE]:
        with suppress(UnknownKBError):
            async with store.reading(iri) as view:
                rows.append(await _summary(store, view))
    return {"total": len(iris), "size": _PAGE, "rows": rows}


async def kb(store: Store, view: View) -> dict[str, Any]:
    return await _summary(store, view) | (await figures.contents(view.kb))._asdict()


def requests(journal: Journal) -> list[dict[str, Any]]:
    fields = ("number", "time", "protocol", "kbs", "summary", "status", "seconds")
    return [
        {name: getattr(entry, name) for name in (*fields, "errors", "error_count")}
        for entry in journal.recent()
    ]


async def _summary(store: Store, view: View) -> dict[str, Any]:
    kb, iri = view.kb, str(view.kb.iri)
    summary = (await figures.size(kb))._asdict() | {
        "iri": iri,
        "name": kb_name(iri),
        "snapshot": kb.base is not None,
        "revision": kb.revision,
        "state": figures.state(kb),
    }
    if not kb.is_realised:
        since = kb.realised_revision if kb.realised_revision >= kb.basis else 0
        summary |= store.attempt(iri)._asdict()
        summary["waiting"] = await told.description_count(kb, since)
    return summary
