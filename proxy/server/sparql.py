"""The SPARQL 1.1 protocol, for queries."""

import asyncio
import logging
import re
from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import aclosing
from urllib.parse import parse_qsl

from aiohttp import web

from protocol import errors
from protocol.sparql import results
from protocol.sparql.reader import read_query, unsupported
from protocol.sparql.results import FORMATS, Format
from protocol.streaming import disclosed
from proxy.reasoning.solutions import solve
from proxy.store import Store, kb_iri

log = logging.getLogger(__name__)

_FORM, _QUERY = "application/x-www-form-urlencoded", "application/sparql-query"
_QUALITY = re.compile(r";\s*q=([01](?:\.[0-9]*)?)")
_STATUSES: dict[type, int] = {
    errors.UnknownKBError: 404,
    errors.InconsistentError: 409,
    errors.BackendError: 500,
    errors.DatabaseError: 500,
}


async def reply(store: Store, iri: str, text: str, format: Format) -> AsyncGenerator[bytes, None]:
    """The results of a query, in chunks."""
    query = await asyncio.to_thread(read_query, text)
    async with (
        store.asking(iri) as view,
        aclosing(results.write(await solve(view, query), format)) as chunks,
    ):
        async for chunk in chunks:
            yield chunk


async def handle(store: Store, request: web.Request) -> web.StreamResponse:
    try:
        text = await _query_text(request)
        media_type, format = _negotiated(request.headers.get("Accept") or "*/*")
        headers = {"Content-Type": f"{media_type}; charset=utf-8", "Vary": "Accept"}
        async with aclosing(reply(store, kb_iri(request.match_info["name"]), text, format)) as rest:
            first, second = await anext(rest), await anext(rest, None)
            if second is None:
                return web.Response(body=first, headers=headers)
            return await _streamed(request, headers, first + second, rest)
    except errors.StoreError as error:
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
    except web.RequestPayloadError:
        raise errors.MalformedError("The body is not in its Content-Encoding") from None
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
    body = (await request.read()).decode("utf-8-sig")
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


async def _streamed(
    request: web.Request, headers: dict[str, str], start: bytes, rest: AsyncIterator[bytes]
) -> web.StreamResponse:
    """A failure on the way breaks the connection, so that the results cannot pass for complete."""
    response = web.StreamResponse(headers=headers)
    try:
        await response.prepare(request)
        await response.write(start)
        async for chunk in rest:
            await response.write(chunk)
        await response.write_eof()
    except Exception as error:
        if not isinstance(error, ConnectionError):
            log.error("cut results short: %s", disclosed(error), exc_info=error)
        if request.transport:
            request.transport.close()
    return response
