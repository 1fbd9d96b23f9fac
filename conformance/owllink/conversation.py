"""An OWLlink case: messages in order, each with the responses that it must get."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from xml.sax.saxutils import quoteattr

from lxml import etree

from conformance.case import Post
from conformance.dig.answers import parse
from conformance.owllink.notation import NAMESPACE, PREFIXES, Element, tag
from conformance.owllink.rules import broken_rules
from conformance.owllink.shapes import Shape, shape

DOCUMENTS = "$documents"
"""Stands in a request for the URI of the folder that holds the case's documents."""

_OWN_NAMESPACES = tuple(PREFIXES.values())


@dataclass(frozen=True)
class Expectation:
    """If `is_signature`, built-in entities do not count: servers differ on listing them."""

    label: str
    response: Shape
    is_signature: bool = False


@dataclass(frozen=True)
class Exchange:
    """An expected KB that the request does not name stands for the one the server invents."""

    request: bytes
    expected: Sequence[Expectation]
    is_dig: bool = False


@dataclass(frozen=True)
class Setting:
    """The schema that replies must follow, and a folder that the server may load from."""

    schema: etree.XMLSchema | None = None
    folder: Path | None = None


@dataclass(frozen=True)
class Conversation:
    """With `prefixes`, abbreviated and full IRIs count as the same."""

    name: str
    exchanges: Sequence[Exchange]
    setting: Setting
    documents: Mapping[str, bytes] = field(default_factory=dict)
    prefixes: Mapping[str, str] | None = None

    def play(self, post: Post) -> list[str]:
        problems: list[str] = []
        stand_ins, created = self._write_documents(), set[str]()
        for exchange in self.exchanges:
            request = exchange.request
            for placeholder, value in stand_ins.items():
                request = request.replace(placeholder.encode(), value.encode())
            status, document = post(request, "text/xml")
            label = exchange.expected[0].label
            try:
                root = parse(document)
            except etree.XMLSyntaxError as error:
                problems.append(f"{label}: the reply is not XML ({error.msg}): {document[:80]!r}")
                break
            created |= {kb.get("kb", "") for kb in root.iter("{*}KB")}
            faults = [f"status {status}, on which the Java client throws"] * (status != 200)
            if not exchange.is_dig:
                faults += broken_rules(root, self.setting.schema)
            if len(root) != len(exchange.expected):
                said = etree.tostring(root, encoding="unicode")[:400]
                faults.append(f"expected {len(exchange.expected)} responses, got {said}")
            else:
                problems += self._judge(exchange, root, stand_ins)
            problems += [f"{label}: {fault}" for fault in faults]
        # The Java client never releases its KB.
        if releases := "".join(f"<ReleaseKB kb={quoteattr(kb)}/>" for kb in created):
            post(
                f'<RequestMessage xmlns="{NAMESPACE}">{releases}</RequestMessage>'.encode(),
                "text/xml",
            )
        return problems

    def _write_documents(self) -> dict[str, str]:
        if not self.documents or self.setting.folder is None:
            return {}
        for name, content in self.documents.items():
            (self.setting.folder / name).write_bytes(content)
        return {DOCUMENTS: self.setting.folder.resolve().as_uri()}

    def _judge(self, exchange: Exchange, root: Element, stand_ins: dict[str, str]) -> Iterator[str]:
        for expected, element in zip(exchange.expected, root, strict=True):
            wanted, given = expected.response, shape(element, self.prefixes)
            if wanted.tag == tag(element) == "KB":
                if (kb := wanted.get("kb")).encode() not in exchange.request:
                    stand_ins[kb] = given.get("kb")
                wanted = Shape("KB", (("kb", stand_ins.get(kb, kb)),))
            if expected.is_signature:
                wanted, given = _without_built_ins(wanted), _without_built_ins(given)
            if not wanted.accepts(given):
                why = f" ({reason!r})" if (reason := element.get("error")) else ""
                yield f"{expected.label}: expected {wanted}, got {given}{why}"


def _without_built_ins(entities: Shape) -> Shape:
    kept = (each for each in entities.children if not each.get("IRI").startswith(_OWN_NAMESPACES))
    return replace(entities, children=tuple(kept))
