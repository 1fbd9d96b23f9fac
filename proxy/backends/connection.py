"""HTTP to the one URL that the operator gave."""

from http import HTTPStatus
from io import BytesIO
from urllib.parse import urlsplit

from protocol.errors import BackendError, StoreError

_CONNECT_SECONDS = 3.0
# What a gateway says while the server behind it restarts.
_AWAY = (HTTPStatus.BAD_GATEWAY, HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.GATEWAY_TIMEOUT)
_HEADERS = {"Content-Type": "text/xml; charset=UTF-8", "Accept-Encoding": "identity"}


class UnreachableError(Exception):
    """The server could not be reached, or went away before its reply was whole."""


class Connection:
    """Prints as its URL without credentials or query, either of which may be a secret."""

    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            is_usable = False
        # An @ further on is likely to follow a password that holds an unescaped / ? or #.
        if not is_usable or url.count("@") != parts.netloc.count("@"):
            raise StoreError(
                "A backend's URL must have the form http[s]://[USER:PASSWORD@]HOST[:PORT][/PATH],"
                " with special characters percent-encoded"
            )
        self._url = url
        self._shown = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"

    def __str__(self) -> str:
        return self._shown

    async def post(self, body: bytes) -> bytes:
        """The whole reply. No connection is kept, since FaCT++ serves one at a time."""
        import aiohttp  # Slow to import, and most commands need no remote reasoner.

        limits = aiohttp.ClientTimeout(total=None, sock_connect=_CONNECT_SECONDS)
        try:
            async with (
                aiohttp.ClientSession(timeout=limits, headers=_HEADERS, trust_env=False) as session,
                session.post(self._url, data=BytesIO(body), allow_redirects=False) as reply,
            ):
                if reply.status == HTTPStatus.OK:
                    return await reply.read()
                failure = UnreachableError if reply.status in _AWAY else BackendError
                raise failure(f"HTTP status {reply.status}")
        # The text of aiohttp's other errors may quote the whole URL.
        except aiohttp.ClientConnectorError as error:
            raise UnreachableError(str(error.os_error) or "cannot connect") from None
        except TimeoutError:
            raise UnreachableError("the attempt to connect timed out") from None
        except (aiohttp.ClientConnectionError, aiohttp.ClientPayloadError, OSError):
            raise UnreachableError("the connection was lost") from None
        except (aiohttp.ClientError, ValueError) as error:
            raise BackendError(f"no HTTP exchange is possible ({type(error).__name__})") from None
