"""What a case is, whatever its protocol, and running one."""

from collections.abc import Callable
from contextlib import closing
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Protocol
from urllib.parse import urlsplit

# Sends a body with a content type, and gives the reply's status and body.
Post = Callable[[bytes, str], tuple[int, bytes]]

_PATIENCE = 300  # seconds


class Case(Protocol):
    @property
    def name(self) -> str: ...

    def play(self, post: Post) -> list[str]:
        """Hold the conversation, and give one line for each thing wrong with the replies."""


def run(case: Case, url: str) -> list[str]:
    """The case's problems with the server at `url`. It passed if there are none."""
    parts = urlsplit(url)
    target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    kind = HTTPSConnection if parts.scheme == "https" else HTTPConnection
    try:
        # One connection kept alive, as the real clients have.
        with closing(kind(parts.netloc, timeout=_PATIENCE)) as connection:

            def post(body: bytes, content_type: str) -> tuple[int, bytes]:
                connection.request("POST", target, body, {"Content-Type": content_type})
                reply = connection.getresponse()
                return reply.status, reply.read()

            return case.play(post)
    except (OSError, HTTPException) as error:
        return [f"no complete reply: {error!r}"]
