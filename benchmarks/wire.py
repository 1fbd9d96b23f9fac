"""Writing requests and reading replies. A refusal ends the benchmark."""

from collections.abc import Iterable
from pathlib import Path

from lxml import etree

from protocol.dig.vocabulary import NAMESPACE
from protocol.escaping import escape
from protocol.owl.vocabulary import OWL
from protocol.owllink import client
from protocol.owllink.vocabulary import RETRACTION_NAMESPACE
from protocol.xml import Element, local_name


def dig(tag: str, content: str, kb: str) -> bytes:
    return f'<{tag} xmlns="{NAMESPACE}" uri="{kb}">{content}</{tag}>'.encode()


def owllink(requests: Iterable[str]) -> bytes:
    retract = f'<Retract xmlns="{RETRACTION_NAMESPACE}" '
    return client.message(requests).replace("<Retract ", retract).encode()


def loading(kb: str, path: Path) -> str:
    iri = escape(f"file:{path.resolve()}")
    return client.request("LoadOntologies", kb, f'<OntologyIRI IRI="{iri}"/>')


def responses(reply: bytes) -> list[Element]:
    """The answers in a reply of either protocol."""
    found = list(etree.fromstring(reply))
    for each in found:
        if local_name(each).lower().endswith("error"):
            raise SystemExit(f"A request was refused: {each.get('error') or each.text}")
    return found


def iris_in(answer: Element) -> set[str]:
    return {
        each.get("name") or each.get("IRI") or each.get("abbreviatedIRI", "").replace("owl:", OWL)
        for each in answer
    }


def names_in(reply: bytes) -> set[str]:
    """The members of the last answer."""
    return iris_in(responses(reply)[-1])
