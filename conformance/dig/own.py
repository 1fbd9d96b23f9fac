"""Our own cases, whose answers are worked out from the semantics.

A file holds DIG requests in order. `expect` gives an answer in the notation of `answers`: each
ask has one, and any other request defaults to its plain success. The requests go to a fresh KB
unless they have a `uri`, and `<newKB as="URI"/>` makes another. An ask's id defaults to its line.
`<raw>` sends its text as it is, with an optional `encoding` and `content-type`; if that text is
an `asks`, `id` is the id of its one ask.
"""

from pathlib import Path

from lxml import etree

from conformance.case import Case
from conformance.dig.answers import (
    NAMESPACE,
    Element,
    from_notation,
    parse,
    response,
    responses,
)
from conformance.dig.conversation import KB, Conversation, Exchange, new_kb


def own_cases(directory: Path) -> list[Case]:
    return [
        Conversation(f"dig/own/{path.stem}", [new_kb(), *map(_exchange, parse(path.read_bytes()))])
        for path in sorted(directory.glob("*.xml"))
    ]


def _exchange(step: Element) -> Exchange:
    label = f"line {step.sourceline}"
    wanted = from_notation(_take(step, "expect", "ok"))
    expected = response(wanted)
    match step.tag:
        case "newKB":
            return new_kb(_take(step, "as"))
        case "raw":
            if "id" in step.attrib:
                expected = responses([(step.get("id"), wanted)])
            request = (step.text or "").strip().encode(step.get("encoding", "utf-8"))
            return Exchange(label, request, expected, step.get("content-type", "text/xml"))
        case "asks":
            for ask in step:
                ask.set("id", ask.get("id", f"line{ask.sourceline}"))
            expected = responses(
                (ask.get("id"), from_notation(_take(ask, "expect"))) for ask in step
            )
    if step.tag in ("tells", "asks", "releaseKB"):
        step.set("uri", step.get("uri", KB))
    step.set("xmlns", NAMESPACE)
    return Exchange(label, etree.tostring(step, encoding="UTF-8", with_tail=False), expected)


def _take(element: Element, key: str, default: str | None = None) -> str:
    """An attribute that is meant for the runner, and so must not reach the server."""
    value = element.get(key, default)
    if value is None:
        raise ValueError(f"<{element.tag}> at line {element.sourceline} has no {key}")
    element.attrib.pop(key, "")
    return value
