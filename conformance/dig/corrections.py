"""From what a server replied to what it should have replied.

A fault that recurs has a function here; one that shows once is listed in `corrections.toml`.
Each gives the right answer, so that every recorded exchange is still checked.
"""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from conformance.dig.answers import (
    BOTTOM,
    TOP,
    Answer,
    Element,
    Reply,
    answer,
    from_notation,
    parse,
    read_reply,
    response,
    responses,
    tag,
)

_LISTED = Path(__file__).parent.parent / "cases/dig/corrections.toml"
_ZOO = "http://example.org/zoo#"
_PELLET_ROLES = {
    f"_{end}_{kind}_PROPERTY_" for end in ("TOP", "BOTTOM") for kind in ("OBJECT", "DATA")
}


@dataclass(frozen=True)
class Recording:
    label: str
    request: bytes
    reply: bytes


def corrected(case: str, server: str, recordings: Sequence[Recording]) -> list[Reply]:
    listed = {}
    for correction in tomllib.loads(_LISTED.read_text(encoding="utf-8")).get(case, []):
        matches = [each for each in recordings if correction["request"].encode() in each.request]
        if len(matches) != 1:
            raise ValueError(f"{case}: {correction['request']!r} is in {len(matches)} requests")
        right = from_notation(correction["expect"])
        key = correction.get("id")
        listed[matches[0]] = response(right) if key is None else responses([(key, right)])
    aged = _aged(recordings) if case == "dig/recorded/jena2-awkward" else set()
    return [listed.get(each) or _correct(each, server, aged) for each in recordings]


def _correct(recording: Recording, server: str, aged: set[str]) -> Reply:
    request, document = recording.request, recording.reply
    if document.startswith(b"<html>"):
        # Pellet's reply to ill-formed XML.
        return response(from_notation("error 102"))
    if "\ufffd".encode() in document or "\ufffd" in request.decode(errors="replace"):
        # Protégé wrote é in Latin-1 under a UTF-8 label, and Pellet made it U+FFFD.
        request = request.replace(b"\xe9", "é".encode())
        document = document.replace("\ufffd".encode(), "é".encode())
    asks, reply = parse(request), read_reply(parse(document))
    if tag(asks) == "getIdentifier":
        # The lists differ from server to server, but none may be shorter than this.
        return response(from_notation("identifier catom impliesc satisfiable"))
    if tag(asks) != "asks":
        return reply
    if reply.root == "response":
        ((_, failure),) = reply.answers
        return responses((ask.get("id"), _failure_of(ask, failure)) for ask in asks)
    asks_by_id = {ask.get("id", ""): ask for ask in asks}
    answers = []
    # Pellet puts an <ok/> with no id in the reply to an empty `asks`.
    for key, given in reply.answers if asks_by_id else ():
        ask = asks_by_id[key or ""]
        right = _from_pellet(given) if server == "pellet" else _from_factpp(ask, given)
        answers.append((key, _with_aged(ask, right, aged) if aged else right))
    return responses(answers)


def _failure_of(ask: Element, failure: Answer) -> Answer:
    """Pellet fails a whole `asks` at once, even when consistency is what was asked."""
    shape = [tag(element) for element in ask.iter()]
    if failure.kind == "inconsistent" and shape in (["consistentKB"], ["satisfiable", "top"]):
        return Answer("false")
    return failure


def _from_pellet(given: Answer) -> Answer:
    """Pellet leaks its top and bottom roles, writes `attribute` in a role set, which Jena cannot
    read, and gives an empty group when nothing is equivalent."""
    if given.kind not in ("roles", "concepts"):
        return given
    groups = [{name.removeprefix("<attribute>") for name in group} for group in given.groups]
    return answer(given.kind, filter(None, (group - _PELLET_ROLES for group in groups)))


def _from_factpp(ask: Element, given: Answer) -> Answer:
    """FaCT++ gives only direct types, and leaves a role out of its own ancestors."""
    match tag(ask):
        case "types":
            indirect = [[TOP], [_ZOO + "Animal"]]
            if _subject(ask) == _ZOO + "ann":
                indirect.append([_ZOO + "Person", _ZOO + "Human"])
            return answer(given.kind, [*given.groups, *indirect])
        case "rancestors":
            return answer(given.kind, [*given.groups, [_subject(ask)]])
    return given


def _aged(recordings: Sequence[Recording]) -> set[str]:
    """Aged, and the name that Jena made up for its definition, `atleast 1 ratom age`."""
    (tells, *_) = (parse(each.request) for each in recordings if b"<tells" in each.request)
    definitions = (axiom for axiom in tells if tag(axiom) == "equalc")
    (made_up,) = (
        axiom[1].get("name", "") for axiom in definitions if _subject(axiom) == _ZOO + "Aged"
    )
    return {_ZOO + "Aged", made_up}


def _with_aged(ask: Element, given: Answer, aged: set[str]) -> Answer:
    """Pellet takes `age` there for a role with no fillers, and so finds Aged unsatisfiable.

    It is an attribute with the domain Animal, and tom has a value for it.
    """
    if given.kind != "concepts":
        return given
    groups = [set(group) - aged if BOTTOM in group else set(group) for group in given.groups]
    if (tag(ask), _subject(ask)) in {
        ("allConceptNames", ""),
        ("descendants", _ZOO + "Animal"),
        ("types", _ZOO + "tom"),
    }:
        groups.append(aged)
    return answer(given.kind, groups)


def _subject(element: Element) -> str:
    return element[0].get("name", "") if len(element) else ""
