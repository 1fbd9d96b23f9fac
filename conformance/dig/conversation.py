"""A DIG case: requests in order, each with the reply that it must get."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from xml.sax.saxutils import escape

from lxml import etree

from conformance.case import Post
from conformance.dig.answers import NAMESPACE, Answer, Reply, parse, read_reply, response
from conformance.dig.rules import broken_rules

KB = "urn:conformance:kb"


@dataclass(frozen=True)
class Exchange:
    """`creates` is the URI that stands, in later requests, for the KB that this one creates."""

    label: str
    request: bytes
    expected: Reply
    content_type: str = "text/xml"
    creates: str | None = None


@dataclass(frozen=True)
class Conversation:
    name: str
    exchanges: Sequence[Exchange]

    def play(self, post: Post) -> list[str]:
        problems: list[str] = []
        uris: dict[bytes, bytes] = {}
        for exchange in self.exchanges:
            request = exchange.request
            for placeholder, uri in uris.items():
                request = request.replace(placeholder, uri)
            status, document = post(request, exchange.content_type)
            found = _judge(exchange.expected, status, document)
            problems += [f"{exchange.label}: {problem}" for problem in found]
            if exchange.creates:
                if not (created := _created_uri(document)):
                    break
                uris[f'"{exchange.creates}"'.encode()] = created
        # Some clients never release their KB.
        for uri in uris.values():
            post(b'<releaseKB xmlns="%s" uri=%s/>' % (NAMESPACE.encode(), uri), "text/xml")
        return problems


def new_kb(placeholder: str = KB) -> Exchange:
    request = f'<newKB xmlns="{NAMESPACE}"/>'.encode()
    return Exchange("newKB", request, response(Answer("kb")), creates=placeholder)


def _created_uri(document: bytes) -> bytes | None:
    """The new KB's URI as a quoted attribute value."""
    try:
        kb = parse(document).find("{*}kb")
    except etree.XMLSyntaxError:
        return None
    return None if kb is None else f'"{escape(kb.get("uri", ""))}"'.encode()


def _judge(expected: Reply, status: int, document: bytes) -> Iterator[str]:
    if status != 200:
        yield f"status {status}, on which Jena discards the body"
    try:
        root = parse(document)
    except etree.XMLSyntaxError as error:
        yield f"the reply is not XML ({error.msg}): {document[:80]!r}"
        return
    yield from broken_rules(document, root)
    actual = read_reply(root)
    wanted_ids, ids = ([key for key, _ in reply.answers] for reply in (expected, actual))
    if (actual.root, ids) != (expected.root, wanted_ids):
        said = " ".join("".join(map(str, root.itertext())).split())[:200]
        yield f"expected <{expected.root}> {wanted_ids}, got <{actual.root}> {ids} {said}"
        return
    reasons = {error.get("id"): error.get("message") for error in root.iter("{*}error")}
    for (key, wanted), (_, given) in zip(expected.answers, actual.answers, strict=True):
        if not wanted.accepts(given):
            where = "" if key is None else f"id {key!r}: "
            why = f" ({reasons[key]!r})" if key in reasons else ""
            yield f"{where}expected {wanted}, got {given}{why}"
