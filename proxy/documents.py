"""Getting the document at an IRI, from only those places that the operator allows."""

import asyncio
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from yarl import URL

from protocol.errors import StoreError
from protocol.limits import Limits

if TYPE_CHECKING:
    from aiohttp import ClientResponse

_MOST_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_ACCEPT = (
    "application/rdf+xml, application/owl+xml, text/turtle, text/owl-functional,"
    " application/n-triples, */*;q=0.1"
)
# What some server may take for a separator or a step upwards, once it has decoded a segment.
_AMBIGUOUS_SEGMENT = re.compile(r"[/\\\x00-\x1f]|%[0-9A-Fa-f]{2}|^\.\.[.\s]*(;|$)")


class UnavailableError(StoreError):
    """A document is not there, or not allowed."""


class Allowed:
    """Folders, and prefixes of http and https URLs. A prefix ends at a whole path segment."""

    def __init__(self, entries: Sequence[str], megabytes: int = Limits.body_megabytes) -> None:
        """`megabytes` bounds each download."""
        self.megabytes = megabytes
        self._folders: list[Path] = []
        self._prefixes: list[list[str]] = []
        for entry in entries:
            if (folder := local_path(entry)) and entry and folder.is_dir():
                self._folders.append(folder.resolve())
            elif (url := _web_url(entry)) and not url.query_string:
                self._prefixes.append(_steps(url))
            else:
                raise StoreError(f"--allow-load {entry}: expected a folder or an http(s) URL")

    def file(self, path: Path) -> Path | None:
        """Where the path leads once links are followed, if that is allowed."""
        try:
            real = path.resolve()
        except (OSError, RuntimeError, ValueError):
            return None
        return real if any(map(real.is_relative_to, self._folders)) else None

    def url(self, iri: str) -> URL | None:
        """The very URL to request, if it is allowed."""
        if url := _web_url(iri):
            steps = _steps(url)
            if any(steps[: len(prefix)] == prefix for prefix in self._prefixes):
                return url
        return None


def local_path(location: str) -> Path | None:
    """The path that a file IRI, or a plain path, stands for."""
    if not re.match(r"[A-Za-z][A-Za-z0-9+.-]+:", location):
        return Path(location)
    try:
        parts = urlsplit(location)
    except ValueError:
        return None
    is_here = parts.scheme == "file" and parts.netloc in ("", "localhost")
    return Path(url2pathname(parts.path)) if is_here else None


async def obtain(location: str, allowed: Allowed, download: Path) -> Path:
    """A file that holds the document: `download`, if it had to be fetched."""
    if (path := local_path(location)) is None:
        await _fetch(location, allowed, download)
        return download
    # The refusal is the same whether or not the file exists.
    if not (real := allowed.file(path)):
        raise _refusal(location)
    try:
        if real.is_file():
            return real
    except OSError as error:
        raise UnavailableError(f"{location}: {error.strerror}") from None
    raise UnavailableError(f"{location}: no such file")


async def _fetch(location: str, allowed: Allowed, download: Path) -> None:
    import aiohttp  # Slow to import, and `load` fetches nothing.

    target, limits = location, aiohttp.ClientTimeout(total=3600, connect=30, sock_read=60)
    try:
        async with aiohttp.ClientSession(timeout=limits, headers={"Accept": _ACCEPT}) as session:
            for _ in range(1 + _MOST_REDIRECTS):
                if not (url := allowed.url(target)):
                    redirected = f"{location} redirects to {target}, which"
                    raise _refusal(location if target == location else redirected)
                async with session.get(url, allow_redirects=False) as reply:
                    if reply.status == 200:
                        return await _save(reply, download, allowed.megabytes)
                    if reply.status not in _REDIRECTS or "Location" not in reply.headers:
                        raise UnavailableError(f"{location}: HTTP {reply.status} {reply.reason}")
                    target = str(url.join(URL(reply.headers["Location"])))
    except (aiohttp.ClientError, OSError, ValueError) as error:
        raise UnavailableError(f"{location}: {str(error) or 'no answer in time'}") from None
    raise UnavailableError(f"{location}: more than {_MOST_REDIRECTS} redirects")


async def _save(reply: "ClientResponse", path: Path, megabytes: int) -> None:
    with path.open("wb") as file:
        async for chunk in reply.content.iter_chunked(1 << 20):
            if file.tell() + len(chunk) > megabytes << 20:
                limit = f"the limit of {megabytes} MB (--max-body)"
                raise UnavailableError(f"{reply.url} is larger than {limit}")
            await asyncio.to_thread(file.write, chunk)


def _web_url(iri: str) -> URL | None:
    """The normal form of an http or https URL, unless servers could differ on where it leads."""
    try:
        url = URL(iri).with_fragment(None)
        if url.scheme not in ("http", "https") or not url.host or "@" in url.raw_authority:
            return None
    except ValueError:
        return None
    segments = map(unquote, url.raw_parts[1:])
    return None if any(map(_AMBIGUOUS_SEGMENT.search, segments)) else url


def _steps(url: URL) -> list[str]:
    segments = url.raw_path.removesuffix("/").split("/")
    return [url.scheme, url.raw_host or "", str(url.port), *segments]


def _refusal(what: str) -> UnavailableError:
    return UnavailableError(
        f"{what} is outside the folders and URL prefixes that the operator has allowed"
        " with --allow-load"
    )
