"""The client's side of OWLlink: writing requests, and reading replies with nothing taken on trust.

A response that is not the one expected is a MalformedError, and an error response is raised as
the StoreError that fits.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO

from protocol.errors import (
    BackendError,
    InconsistentError,
    MalformedError,
    StoreError,
    UnknownKBError,
    UnsupportedError,
)
from protocol.escaping import escape
from protocol.owl.vocabulary import OWL, STANDARD_PREFIXES
from protocol.owllink.elements import boolean, children, required
from protocol.owllink.vocabulary import NAMESPACE
from protocol.xml import Element, local_name, read_tree

# Konclude says this in a plain Error.
_NO_SUCH_KB = re.compile(r"KnowledgeBase '.*' does(n't| not) exist\.")

Synset = list[str]


@dataclass(frozen=True)
class Description:
    name: str
    unique_names: bool


@dataclass(frozen=True)
class ClassHierarchy:
    bottom: Synset
    pairs: list[tuple[Synset, list[Synset]]]
    """Each synset that has children, with those."""


def request(tag: str, kb: str, content: str = "") -> str:
    return f'<{tag} kb="{escape(kb)}">{content}</{tag}>'


def message(requests: Iterable[str]) -> str:
    opening = f'<RequestMessage xmlns="{NAMESPACE}" xmlns:owl="{OWL}">'
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', opening, *requests, "</RequestMessage>\n"]
    return "\n".join(lines)


def read_responses(reply: bytes, count: int) -> list[Element]:
    try:
        responses = list(root := read_tree(BytesIO(reply)))
    except MalformedError as error:
        raise MalformedError(f"its reply is cut short or garbled: {error}") from None
    expect(root, "ResponseMessage")
    if len(responses) != count:
        failures = filter(None, map(_failure, responses[:1]))
        raise next(failures, MalformedError("it left a request unanswered, or answered twice"))
    return responses


def expect(response: Element, tag: str) -> Element:
    if failure := _failure(response):
        raise failure
    if local_name(response) != tag:
        raise MalformedError(f"it answered {local_name(response)} in place of {tag}")
    # A warning is how a server says that it ignored an axiom, or that an answer may be incomplete.
    if warning := response.get("warning"):
        raise BackendError(f"it warned: {warning}")
    return response


def read_description(response: Element) -> Description:
    name = required(expect(response, "Description"), "name")
    values = response.findall("*[@key='uniqueNameAssumption']/{*}Literal")
    return Description(name, any(boolean(value.text or "") for value in values))


def read_truth(response: Element) -> bool:
    return boolean(required(expect(response, "BooleanResponse"), "result"))


def read_classes(response: Element, tag: str = "Classes") -> Synset:
    if classes := [_iri(each) for each in children(expect(response, tag), "Class")]:
        return classes
    raise MalformedError(f"it sent an empty {tag}")


def read_hierarchy(response: Element) -> ClassHierarchy:
    parts = children(expect(response, "ClassHierarchy"))
    if not parts:
        raise MalformedError("it sent an empty ClassHierarchy")
    return ClassHierarchy(_synset(parts[0]), list(map(_pair, parts[1:])))


def _pair(pair: Element) -> tuple[Synset, list[Synset]]:
    match children(expect(pair, "ClassSubClassesPair")):
        case [parent, below]:
            return _synset(parent), list(map(_synset, expect(below, "SubClassSynsets")))
    raise MalformedError("it sent a ClassSubClassesPair that is no pair")


def _synset(element: Element) -> Synset:
    return read_classes(element, "ClassSynset")


def _iri(entity: Element) -> str:
    if iri := entity.get("IRI"):
        return iri
    prefix, _, rest = required(entity, "abbreviatedIRI").partition(":")
    if prefix not in STANDARD_PREFIXES:
        raise MalformedError(f"it used the undeclared prefix {prefix}:")
    return STANDARD_PREFIXES[prefix] + rest


def _failure(response: Element) -> StoreError | None:
    tag = local_name(response)
    if not tag.endswith("Error"):
        return None
    said = _gist(response.get("error", tag))
    match tag:
        case "UnsatisfiableKBError":
            return InconsistentError()
        case "KBError":
            return UnknownKBError(said)
        case "SemanticError" | "ProfileViolationError" | "NotSupportedDatatypeError":
            return UnsupportedError(said)
    return UnknownKBError(said) if _NO_SUCH_KB.fullmatch(said) else BackendError(said)


def _gist(error: str) -> str:
    """Konclude's errors are whole logs, in which the cause is the last line of that rank."""
    causes = [line for line in error.splitlines() if line.startswith("{error}")]
    return causes[-1].rpartition("]:")[2] if causes else error
