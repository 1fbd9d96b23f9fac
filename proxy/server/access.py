"""Who may use the server: the token, and keeping other sites' pages out."""

import re
import socket
from base64 import b64decode
from collections.abc import Sequence
from contextlib import suppress
from hmac import compare_digest
from ipaddress import ip_address

from aiohttp import web

from protocol.errors import StoreError

# What can stand unescaped both in a path and in an Authorization header.
_TOKEN = re.compile(r"(?!\.+$)[A-Za-z0-9._~+=-]+")
_ROUTES = ("kb", "console", "health", "metrics")
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([^:\[\]]*?))\.?(?::[0-9]*)?")
_CHALLENGE = {"WWW-Authenticate": 'Basic realm="instancestore"'}


class Access:
    def __init__(self, token: str | None = None, hosts: Sequence[str] = ()) -> None:
        """`hosts` are the names that clients may call the server, beside its addresses."""
        if token is not None and not _TOKEN.fullmatch(token):
            raise StoreError(
                "--token must be letters, digits and . _ ~ + = - only: try `openssl rand -hex 16`"
            )
        if token in _ROUTES:
            raise StoreError("--token cannot be a route's name: try `openssl rand -hex 16`")
        self.token = token
        self._hosts = {"localhost", socket.gethostname().lower(), *map(_host_name, hosts)}

    def check(self, request: web.Request) -> None:
        """Raises the refusal, if there is one."""
        _refuse_other_sites(request)
        if self.token is None:
            self._check_host(request)
        elif not (_is_probe(request) or _has_token(request, self.token)):
            raise web.HTTPUnauthorized(
                headers=_CHALLENGE,
                text="Give the server's token as Bearer, as Basic, or at the start of the path\n",
            )

    def _check_host(self, request: web.Request) -> None:
        """Another site can point its own name at us, and its pages then count as ours.

        It cannot do that with an address, and it gains nothing where a token is needed.
        """
        if (host := request.headers.get("Host")) is None:
            return
        name = _host_name(host)
        if not (name in self._hosts or name.endswith(".localhost") or _is_address(name)):
            raise web.HTTPForbidden(
                text=f"The Host {name!a} is not this server's name; --allow-host makes it one\n"
            )


def check_exposure(host: str, token: str | None, no_auth: bool) -> None:
    """Refuse to listen beyond loopback with no token, unless the operator has said so."""
    if token is not None and no_auth:
        raise StoreError("Give --token or --no-auth, not both")
    if token is None and not no_auth and not _is_loopback(host):
        raise StoreError(
            f"--host {host!r} would let other machines read and change every KB:"
            " give --token, or --no-auth if that is what you want"
        )


def _is_loopback(host: str) -> bool:
    """Any other name could come to mean another address."""
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host.lower() == "localhost"


def _is_address(name: str) -> bool:
    with suppress(ValueError):
        return name == "127.0.0.1" or ip_address(name) is not None
    return False


def _host_name(host: str) -> str:
    found = _HOST.fullmatch(host := host.lower())
    return found[1] or found[2] if found else host


def _refuse_other_sites(request: web.Request) -> None:
    """Browsers say where a request comes from, in headers that no page can set."""
    headers = request.headers
    if site := headers.get("Sec-Fetch-Site"):
        is_link_to_console = (
            request.method == "GET"
            and headers.get("Sec-Fetch-Dest") == "document"
            and request.path.endswith("/")
        )
        if site in ("same-origin", "none") or is_link_to_console:
            return
    else:
        origin = headers.get("Origin")
        if origin is None or origin.lower().partition("://")[2] == request.host.lower():
            return
    raise web.HTTPForbidden(text="A page from another origin may not use this server\n")


def _is_probe(request: web.Request) -> bool:
    """A POST to that path would be DIG or OWLlink."""
    return request.method in ("GET", "HEAD") and request.path == "/health"


def _has_token(request: web.Request, token: str) -> bool:
    offered = [request.path[1:].partition("/")[0]]
    scheme, _, credentials = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        offered.append(credentials.strip())
    elif scheme.lower() == "basic":
        with suppress(ValueError):
            offered += b64decode(credentials).decode("latin-1").split(":", 1)
    return any(each.isascii() and compare_digest(each, token) for each in offered)
