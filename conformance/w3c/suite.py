"""Reading the tests from the Working Group's all.rdf."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

_RESOURCE = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}resource"
_WANTED = {"status": "Approved", "semantics": "DIRECT", "species": "DL"}
_IMPORTS = {
    "http://www.w3.org/2002/03owlt/miscellaneous/consistent001": "consistent001.rdf",
    "http://www.w3.org/2002/03owlt/miscellaneous/consistent002": "consistent002.rdf",
    "http://www.w3.org/2002/03owlt/imports/support011-A": "support011-A.rdf",
}


@dataclass(frozen=True)
class Problem:
    """The premise entails all of the conclusion, and not all of the non-conclusion."""

    name: str
    premise: bytes
    imports: Mapping[str, bytes]
    is_consistent: bool
    conclusion: bytes | None = None
    non_conclusion: bytes | None = None


def read_suite(folder: Path) -> list[Problem]:
    files = {iri: (folder / name).read_bytes() for iri, name in _IMPORTS.items()}
    problems = []
    for test in etree.parse(folder / "all.rdf").getroot().iterchildren("*"):
        if all(value in _values(test, key) for key, value in _WANTED.items()):
            premise = _document(test, "Premise") or b""
            problems.append(
                Problem(
                    test.findtext("{*}identifier", ""),
                    premise,
                    files if test.find("{*}importedOntology") is not None else {},
                    "InconsistencyTest" not in _values(test, "type"),
                    _document(test, "Conclusion"),
                    _document(test, "NonConclusion"),
                )
            )
    return problems


def _values(test: etree._Element, key: str) -> set[str]:
    return {each.get(_RESOURCE, "").rpartition("#")[2] for each in test.iterfind("{*}" + key)}


def _document(test: etree._Element, role: str) -> bytes | None:
    text = test.findtext(f"{{*}}fs{role}Ontology") or test.findtext(f"{{*}}rdfXml{role}Ontology")
    return text.encode() if text else None
