"""Our own cases, whose answers are worked out from the semantics.

A file holds steps in the notation of `notation`. A step goes on over indented lines, a blank line
ends a message, and a line that begins with # is a comment.

    REQUEST => RESPONSE       OK() if there is no arrow. A request with no `kb` goes to a fresh KB.
    <XML> => RESPONSE ...     A whole message, sent as it is. `$kb` stands for the fresh KB.
    document NAME TEXT        A file that the server can load as `$documents/NAME`.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from lxml import etree

from conformance.owllink.conversation import Conversation, Exchange, Expectation, Setting
from conformance.owllink.notation import NAMESPACE, OWL, elements, tag
from conformance.owllink.shapes import shape

_PREFIXES = {"": "http://example.org/", "dig": "urn:instancestore:name:"}
_RETRACT = "{http://www.owllink.org/ext/retraction#}Retract"
_STEP = re.compile(r"^\S.*(?:\n +\S.*)*", re.MULTILINE)

_Step = tuple[str, str]  # Its label and its text.


def own_cases(directory: Path, setting: Setting) -> list[Conversation]:
    return [_case(path, setting) for path in sorted(directory.glob("*.txt"))]


def _case(path: Path, setting: Setting) -> Conversation:
    exchanges, documents = [_message([("start", "CreateKB() => KB(kb=$kb)")])], {}
    for steps in _paragraphs(path.read_text(encoding="utf-8")):
        if steps[0][1].startswith("document "):
            for _, text in steps:
                _, name, content = text.split(maxsplit=2)
                documents[name] = content.encode()
        elif steps[0][1].startswith("<"):
            exchanges += (_raw(*step) for step in steps)
        else:
            exchanges.append(_message(steps))
    return Conversation(f"owllink/own/{path.stem}", exchanges, setting, documents)


def _paragraphs(text: str) -> Iterator[list[_Step]]:
    for paragraph in re.finditer(r"(?:.+\n)+", text):
        steps = [
            (f"line {len(text[: step.start() + 1].splitlines())}", step[0])
            for step in _STEP.finditer(text, *paragraph.span())
            if not step[0].startswith("#")
        ]
        if steps:
            yield steps


def _raw(label: str, text: str) -> Exchange:
    request, responses = text.split("=>")
    expected = [Expectation(label, shape(each)) for each in elements(responses, _PREFIXES)]
    return Exchange(request.strip().encode(), expected, request.startswith(("<tells", "<asks")))


def _message(steps: Sequence[_Step]) -> Exchange:
    namespaces = {None: NAMESPACE, "owl": OWL}
    root = etree.Element(f"{{{NAMESPACE}}}RequestMessage", nsmap=namespaces)  # type: ignore[arg-type]
    expected = []
    for label, text in steps:
        asked, _, answered = text.partition("=>")
        (request,) = elements(asked, _PREFIXES)
        (response,) = elements(answered or "OK()", _PREFIXES)
        name = tag(request)
        if name not in ("CreateKB", "GetDescription"):
            request.set("kb", request.get("kb", "$kb"))
        if name == "Retract":
            request.tag = _RETRACT
        root.append(request)
        expected.append(Expectation(label, shape(response), name.startswith("GetAll")))
    return Exchange(etree.tostring(root, encoding="UTF-8"), expected)
