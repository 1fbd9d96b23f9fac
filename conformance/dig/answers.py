"""Answers in a form that compares as sets do, read from a reply or from a case's notation.

The notation is a kind, then names as a shell would split them, with `|` between groups:

    true    false    ok    warning    kb    inconsistent    error 402    identifier some all
    concepts A B | ⊤      roles r | s t      individuals x y      pairs x y | y z
    values ival 3 | sval 'two words'
"""

import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from lxml import etree

Element = etree._Element

NAMESPACE = "http://dl.kr.org/dig/2003/02/lang"
TOP, BOTTOM = "⊤", "⊥"

_SYNSET_KINDS = {"conceptSet": ("concepts", "catom"), "roleSet": ("roles", "ratom")}


@dataclass(frozen=True)
class Answer:
    """Groups are sorted and keep their repeats, since a repeat is a fault."""

    kind: str
    groups: tuple[tuple[str, ...], ...] = ()

    def accepts(self, actual: "Answer") -> bool:
        if self.kind == actual.kind == "identifier":
            return set(self.groups) <= set(actual.groups)
        return self == actual

    def __str__(self) -> str:
        between = " " if self.kind in ("individuals", "identifier") else " | "
        shown = between.join(" ".join(map(_shown, group)) for group in self.groups)
        return f"{self.kind} {shown}".rstrip()


@dataclass(frozen=True)
class Reply:
    """The root's name, and each answer with its id. Only answers to asks have one."""

    root: str
    answers: tuple[tuple[str | None, Answer], ...]


def answer(kind: str, groups: Iterable[Iterable[str]] = ()) -> Answer:
    match kind:
        case "individuals" | "identifier":
            groups = [[name] for group in groups for name in group]
        case "concepts" | "roles":
            groups = map(sorted, groups)
    return Answer(kind, tuple(sorted(map(tuple, groups))))


def from_notation(text: str) -> Answer:
    kind, *words = shlex.split(text)
    return answer(kind, [list(group) for bar, group in groupby(words, "|".__eq__) if not bar])


def responses(answers: Iterable[tuple[str | None, Answer]]) -> Reply:
    """The reply to an `asks`, in which a `toldValues` with no value has no answer at all."""
    return Reply("responses", tuple(pair for pair in answers if pair[1] != Answer("values")))


def response(only: Answer) -> Reply:
    return Reply("identifier" if only.kind == "identifier" else "response", ((None, only),))


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def parse(document: bytes) -> Element:
    parser = etree.XMLParser(remove_comments=True, remove_pis=True, resolve_entities=False)
    return etree.fromstring(document, parser)


def read_reply(root: Element) -> Reply:
    if tag(root) == "identifier":
        return response(answer("identifier", [set(map(tag, root.findall("*/*/*")))]))
    answers: list[tuple[str | None, Answer]] = []
    for (key, is_value), run in groupby(root, lambda e: (e.get("id"), tag(e).endswith("val"))):
        if is_value:
            answers.append((key, answer("values", [(tag(e), e.text or "") for e in run])))
        else:
            answers += [(key, _read_answer(element)) for element in run]
    return Reply(tag(root), tuple(answers))


def _read_answer(element: Element) -> Answer:
    match kind := tag(element):
        case "conceptSet" | "roleSet":
            kind, member = _SYNSET_KINDS[kind]
            return answer(kind, [_members(group, "synonyms", member) for group in element])
        case "individualSet":
            return answer("individuals", [_members(element, kind, "individual")])
        case "individualPairSet":
            return answer("pairs", [_members(p, "individualPair", "individual") for p in element])
        case "error" if element.text == "Inconsistent KB" and element.get("code") == "400":
            return Answer("inconsistent")
        case "error":
            return answer("error", [[element.get("code", "")]])
        case "ok" if len(element) and all(tag(child) == "warning" for child in element):
            return Answer("warning")
    return answer(kind, [[f"<{tag(child)}>"] for child in element])


def _members(group: Element, group_tag: str, member_tag: str) -> list[str]:
    """The names in the group. An element that does not belong shows as its tag."""
    if tag(group) != group_tag:
        return [f"<{tag(group)}>"]
    special = {"top": TOP, "bottom": BOTTOM}
    return [
        member.get("name", "<nameless>")
        if tag(member) == member_tag
        else special.get(tag(member), f"<{tag(member)}>{member.get('name', '')}")
        for member in group
    ]


def _shown(name: str) -> str:
    return name if name and name.isprintable() and " " not in name else repr(name)
