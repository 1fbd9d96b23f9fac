"""The SPARQL 1.1 protocol, for queries."""

import re
from contextlib import aclosing
from io import BytesIO
from urllib.parse import parse_qsl

from aiohttp import web

from protocol import errors
from protocol.sparql.reader import unsupported
from protocol.sparql.results import FORMATS, Format
from proxy.server.transfer import EXCHANGE
from proxy.sparql import reply
from proxy.store import Store, kb_iri

_FORM, _QUERY = "application/x-www-form-urlencoded", "application/sparql-query"
_LARGEST_QUERY = 1 << 20
_QUALITY = re.compile(r";\s*q=([01](?:\.[0-9]*)?)")
_STATUSES: dict[type, int] = {
    errors.UnknownKBError: 404,
    errors.InconsistentError: 409,
    errors.BackendError: 500,
    errors.DatabaseError: 500,
}


async def handle(store: Store, request: web.Request) -> web.StreamResponse:
    exchange = request[EXCHANGE]
    exchange.entry.protocol = "sparql"
    exchange.entry.actions["query"] += 1
    try:
        exchange.entry.touch(iri := kb_iri(request.match_info["name"]))
        text = await _query_text(request)
        media_type, format = _negotiated(request.headers.get("Accept") or "*/*")
        headers = {
            "Content-Type": f"{media_type}; charset=utf-8",
            "Vary": "Accept, Accept-Encoding",
        }
        async with aclosing(reply(store, iri, text, format)) as chunks:
            return await exchange.reply(headers, chunks)
    except errors.StoreError as error:
        exchange.entry.fail(str(error))
        status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 400)
        return web.Response(
            status=status, body=f"{error}\n".encode(), content_type="text/plain", charset="utf-8"
        )


async def _query_text(request: web.Request) -> str:
    if request.method not in ("GET", "POST"):
        raise web.HTTPMethodNotAllowed(request.method, ["GET", "POST"])
    try:
        fields = _fields(request.rel_url.raw_query_string)
        if request.method == "POST":
            fields += await _posted(request)
    except UnicodeError:
        raise errors.MalformedError("The request is not in UTF-8") from None
    for name, value in fields:
        if name == "update":
            raise unsupported("SPARQL Update")
        if name in ("default-graph-uri", "named-graph-uri") and value:
            raise unsupported(name)
    queries = [value for name, value in fields if name == "query"]
    if len(queries) != 1:
        raise errors.MalformedError(f"A request must hold one query, not {len(queries)}")
    return queries[0]


async def _posted(request: web.Request) -> list[tuple[str, str]]:
    if request.content_type == "application/sparql-update":
        raise unsupported("SPARQL Update")
    if request.content_type not in (_FORM, _QUERY):
        raise web.HTTPUnsupportedMediaType(text=f"POST a query as {_QUERY} or {_FORM}\n")
    await request[EXCHANGE].receive(raw := BytesIO(), _LARGEST_QUERY, "a query's limit of 1 MB")
    body = raw.getvalue().decode("utf-8-sig")
    return _fields(body) if request.content_type == _FORM else [("query", body)]


def _fields(encoded: str) -> list[tuple[str, str]]:
    return parse_qsl(encoded, keep_blank_values=True, errors="strict")


def _negotiated(accept: str) -> tuple[str, Format]:
    """The offer of the highest quality. The most specific range that matches it gives that."""
    qualities = {
        each.partition(";")[0].strip(): float(found[1]) if (found := _QUALITY.search(each)) else 1
        for each in accept.lower().split(",")
    }

    def preference(offer: tuple[str, Format]) -> tuple[float, int, bool]:
        media_type, format = offer
        ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*")
        for vagueness, each in enumerate(ranges):
            if each in qualities:
                return qualities[each], -vagueness, media_type == format.media_types[0]
        return 0, 0, False

    offers = [(each, format) for format in FORMATS.values() for each in format.media_types]
    if not preference(best := max(offers, key=preference))[0]:
        offered = ", ".join(format.media_types[0] for format in FORMATS.values())
        raise web.HTTPNotAcceptable(text=f"Results come as {offered}\n")
    return best
