"""The five requests of DIG, told apart by their root element."""

from dataclasses import dataclass
from typing import IO

from protocol.dig.asks import Asks
from protocol.dig.body import Body
from protocol.dig.codes import Code, DigError
from protocol.dig.elements import optional, unqualified
from protocol.dig.tells import Tells

__all__ = ["Asks", "GetIdentifier", "NewKB", "ReleaseKB", "Request", "Tells", "read_request"]


@dataclass(frozen=True, slots=True)
class GetIdentifier:
    pass


@dataclass(frozen=True, slots=True)
class NewKB:
    pass


@dataclass(frozen=True, slots=True)
class ReleaseKB:
    uri: str


Request = GetIdentifier | NewKB | ReleaseKB | Tells | Asks


def read_request(body: IO[bytes]) -> Request:
    """The request in a seekable file, which must stay open until its tells or asks are read.

    A missing `uri` is "". All but a `tells` are known to be well-formed XML once this returns.
    """
    document = Body(body)
    elements = document.elements()
    root = next(elements)
    tag, uri = unqualified(root.tag), optional(root, "uri") or ""
    if tag == "tells":
        return Tells(uri, document)
    children = sum(1 for _ in elements)
    request: Request
    match tag:
        case "asks":
            return Asks(uri, document)
        case "getIdentifier":
            request = GetIdentifier()
        case "newKB":
            request = NewKB()
        case "releaseKB":
            request = ReleaseKB(uri)
        case _:
            raise DigError(Code.UNKNOWN_REQUEST, f"<{tag}> is not a DIG request")
    if children or (root.text or "").strip():
        raise DigError(Code.UNSUPPORTED, f"<{tag}> must be empty")
    return request
