"""The client's side of DIG: writing requests, and reading replies with nothing taken on trust.

A reply that is not the one expected is a MalformedError. An error in it, wherever it stands,
is raised as the StoreError that fits.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from io import BytesIO

from protocol.dig.codes import Code
from protocol.dig.elements import name_of, required
from protocol.dig.vocabulary import NAMESPACE
from protocol.errors import (
    BackendError,
    InconsistentError,
    MalformedError,
    StoreError,
    UnknownKBError,
    UnsupportedError,
)
from protocol.escaping import escape
from protocol.owl.vocabulary import NOTHING, THING
from protocol.xml import Element, local_name, read_tree

_FACTPP_INCONSISTENT = 900
# Pellet's words, then Racer's.
_INCONSISTENT = re.compile(r"Inconsistent KB|ABox \S+ is incoherent\.")
_UNSUPPORTED = set(map(str, (Code.UNSUPPORTED, Code.UNSUPPORTED_TELL, Code.UNSUPPORTED_ASK)))
_BUILT_IN = {"top": THING.iri, "bottom": NOTHING.iri}

Ask = tuple[str, str]
"""A tag, and its operands as written."""


@dataclass(frozen=True)
class Identifier:
    name: str
    constructs: frozenset[str]
    """The elements of its language and its tells."""
    asks: frozenset[str]
    unique_names: bool


def request(tag: str, uri: str | None = None, content: Iterable[str] = ()) -> bytes:
    # Pellet ignores the tells of a request whose elements have a prefix.
    opening = f'<{tag} xmlns="{NAMESPACE}"' + (f' uri="{escape(uri)}">' if uri else ">")
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', opening, *content, f"</{tag}>\n"]
    return "\n".join(lines).encode()


def asks_request(uri: str, asks: Iterable[Ask]) -> bytes:
    written = (f'<{tag} id="q{n}">{operands}</{tag}>' for n, (tag, operands) in enumerate(asks))
    return request("asks", uri, written)


def read_identifier(reply: bytes) -> Identifier:
    root, children = _read(reply, "identifier")

    def listed(kind: str) -> frozenset[str]:
        lists = (found for child in children for found in child.iterchildren(f"{{*}}{kind}"))
        return frozenset(local_name(each) for found in lists for each in found)

    language, tells = listed("language"), listed("tell")
    if not (language and tells):
        raise MalformedError("its identifier does not list what it supports")
    unique = any(True for child in children for _ in child.iter("{*}uniqueNameAssumption"))
    return Identifier(required(root, "name"), language | tells, listed("ask"), unique)


def read_kb(reply: bytes) -> str:
    # An empty name would address the default KB, which is not ours to fill or release.
    if not (uri := required(_sole(reply, "kb"), "uri")):
        raise MalformedError("it gave the new KB no name")
    return uri


def read_ok(reply: bytes) -> None:
    _sole(reply, "ok")


def read_answers(reply: bytes, count: int) -> list[Element]:
    """One answer for each ask of an `asks_request`, in its order."""
    _, children = _read(reply, "responses")
    answers_by_id = {child.get("id"): child for child in children}
    ids = [f"q{n}" for n in range(count)]
    if len(children) != count or answers_by_id.keys() != set(ids):
        raise MalformedError("its answers do not match the asks")
    return [answers_by_id[id] for id in ids]


def read_truth(answer: Element) -> bool:
    return local_name(_expect(answer, "true", "false")) == "true"


def read_synsets(answer: Element) -> list[list[str]]:
    """The groups of a conceptSet, with the IRIs of OWL for top and bottom."""
    groups = (_expect(group, "synonyms") for group in _expect(answer, "conceptSet"))
    return [list(map(_concept_name, group)) for group in groups if len(group)]


def _concept_name(element: Element) -> str:
    return _BUILT_IN.get(local_name(element)) or name_of(_expect(element, "catom"))


def _sole(reply: bytes, tag: str) -> Element:
    _, children = _read(reply, "response")
    if len(children) != 1:
        raise MalformedError(f"its reply does not hold just one <{tag}>")
    return _expect(children[0], tag)


def _read(reply: bytes, tag: str) -> tuple[Element, Sequence[Element]]:
    children = list(root := read_tree(BytesIO(reply)))
    # FaCT++ nests errors inside a set. A warning is how a server says that it skipped a tell.
    reports = (each for top in (root, *children) for each in top.iter("{*}error", "{*}warning"))
    if failures := list(map(_failure, reports)):
        # Inconsistency is an answer, so it counts only where nothing else went wrong.
        raise min(failures, key=lambda failure: isinstance(failure, InconsistentError))
    return _expect(root, tag), children


def _failure(report: Element) -> StoreError:
    label, details = report.get("message", "").strip(), (report.text or "").strip()
    said = ": ".join(dict.fromkeys(filter(None, (label, details)))) or "an unexplained error"
    code = report.get("code")
    if local_name(report) == "warning":
        return BackendError(f"it warned: {said}")
    if code == str(_FACTPP_INCONSISTENT) or any(map(_INCONSISTENT.fullmatch, (label, details))):
        return InconsistentError()
    if code == str(Code.UNKNOWN_KB):
        return UnknownKBError(said)
    return UnsupportedError(said) if code in _UNSUPPORTED else BackendError(said)


def _expect(element: Element, *tags: str) -> Element:
    if local_name(element) not in tags:
        raise MalformedError(f"it sent <{local_name(element)}> in place of <{tags[0]}>")
    return element
