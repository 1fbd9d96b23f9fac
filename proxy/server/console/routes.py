"""The console's URLs. None of them changes a KB."""

from collections.abc import Awaitable, Callable
from contextlib import aclosing
from functools import partial
from pathlib import Path
from typing import Any

from aiohttp import web

from protocol.errors import StoreError, UnknownKBError
from protocol.manchester.tokens import ExpressionError
from proxy.server.console import individuals, overview, queries
from proxy.server.console.classes import ClassTree
from proxy.server.journal import Journal
from proxy.server.transfer import EXCHANGE
from proxy.store import Store

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

_STATIC = Path(__file__).with_name("static")
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
    " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
    " require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",  # The path may hold the token.
    "Cache-Control": "no-store",
}
_CSV = {
    "Content-Type": "text/csv; charset=utf-8",
    "Content-Disposition": 'attachment; filename="instances.csv"',
}


def console_routes(store: Store, journal: Journal) -> list[web.RouteDef]:
    tree = ClassTree()

    def about_kb(
        look_up: Callable[..., Awaitable[Any]], *names: str, realised: bool = True
    ) -> Handler:
        """`look_up` takes a view of the KB, and then the parameters with these names."""

        async def handle(request: web.Request) -> web.Response:
            iri, *arguments = (_parameter(request, name) for name in ("kb", *names))
            async with (store.asking if realised else store.reading)(iri) as view:
                return web.json_response(await look_up(view, *arguments), headers=_HEADERS)

        return handle

    async def kbs(request: web.Request) -> web.Response:
        found = await overview.kbs(store, _parameter(request, "offset"))
        return web.json_response(found, headers=_HEADERS)

    async def requests(_: web.Request) -> web.Response:
        return web.json_response(overview.requests(journal), headers=_HEADERS)

    async def export(request: web.Request) -> web.StreamResponse:
        rows = queries.as_csv(store, _parameter(request, "kb"), _parameter(request, "q"))
        async with aclosing(rows):
            return await request[EXCHANGE].reply(_HEADERS | _CSV, rows)

    handlers: dict[str, Handler] = {
        "kbs": kbs,
        "requests": requests,
        "kb": about_kb(partial(overview.kb, store), realised=False),
        "classes": about_kb(tree.children, "parent", "offset"),
        "completions": about_kb(queries.completions, "typed", realised=False),
        "instances": about_kb(queries.page, "q", "offset"),
        "instances.csv": export,
        "told": about_kb(individuals.told, "name", realised=False),
        "types": about_kb(individuals.types, "name"),
        "relations": about_kb(individuals.relations, "name"),
        **{path.name: partial(_file, path) for path in _STATIC.iterdir() if path.suffix in _TYPES},
    }
    by_path = {f"/console/{name}": handler for name, handler in handlers.items()}
    by_path["/"] = by_path.pop("/console/index.html")
    return [web.get(path, partial(_serve, handler)) for path, handler in by_path.items()]


async def _serve(handler: Handler, request: web.Request) -> web.StreamResponse:
    request[EXCHANGE].entry.protocol = "console"
    try:
        return await handler(request)
    except StoreError as error:
        position = error.position if isinstance(error, ExpressionError) else None
        status = 404 if isinstance(error, UnknownKBError) else 400
        failure = {"error": str(error), "position": position}
        return web.json_response(failure, status=status, headers=_HEADERS)


async def _file(path: Path, _: web.Request) -> web.Response:
    return web.Response(
        text=path.read_text("utf-8"), content_type=_TYPES[path.suffix], headers=_HEADERS
    )


def _parameter(request: web.Request, name: str) -> Any:
    text = request.query.get(name, "")
    if "\0" in text:
        raise StoreError(f"{name} cannot hold a NUL")
    if name != "offset":
        return text
    if text and not (text.isdecimal() and len(text) < 16):
        raise StoreError(f"offset must be a whole number, not {text[:40]!r}")
    return int(text or 0)
