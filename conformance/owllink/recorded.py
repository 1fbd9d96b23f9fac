"""Recorded traffic: the sessions of the Java clients, and the standard examples.

Requests are replayed byte for byte, but for the IRI of a KB that the server names, and for a
mapping that makes the server load the primer from a local file.
"""

import re
import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from fnmatch import fnmatch
from pathlib import Path

from lxml import etree

from conformance.dig.answers import parse
from conformance.owllink.conversation import DOCUMENTS, Conversation, Exchange, Expectation, Setting
from conformance.owllink.notation import PREFIXES, Element, elements, tag
from conformance.owllink.shapes import Shape, shape

_CORRECTIONS = Path(__file__).parent.parent / "cases/owllink/corrections.toml"
_PRIMER = "http://www.owllink.org/ontologies/primer.owl"
_FAMILIES = "http://example.com/owl/families/"

_Recording = tuple[str, bytes, bytes]  # A label, a request and its reply.


def transcript_cases(directory: Path, setting: Setting) -> list[Conversation]:
    cases = []
    for folder in sorted(directory.glob("client-*")):
        name = f"owllink/recorded/{folder.name.removeprefix('client-')}"
        recordings = [*map(_recording, sorted(folder.glob("*.request.xml")))]
        exchanges = _exchanges(name, recordings, {**PREFIXES, "": "http://example.org/t#"})
        for broken in folder.glob("ill-formed-*.txt"):
            refusal = Expectation(broken.name, Shape("SyntaxError"))
            exchanges.append(Exchange(broken.read_bytes(), [refusal]))
        cases.append(Conversation(name, exchanges, setting, prefixes=PREFIXES))
    return cases


def example_cases(directory: Path, setting: Setting) -> list[Conversation]:
    primer = _primer(directory / "owl-primer-mod.owx")
    mapping = f'<IRIMapping key="{_PRIMER}" value="{DOCUMENTS}/primer.owx"/>'.encode()
    cases = []
    for path in sorted(directory.glob("owllink-example-*-request-*.xml")):
        name = f"owllink/examples/{path.name.split('-')[2]}"
        label, request, reply = _recording(path)
        request, loads = re.subn(rb"(?=</LoadOntologies>)", mapping, request)
        declared = etree.fromstring(request).iter("{*}Prefix")
        prefixes = PREFIXES | {each.get("name", ""): each.get("fullIRI", "") for each in declared}
        exchanges = _exchanges(name, [(label, request, reply)], {**prefixes, "": _FAMILIES})
        documents = {"primer.owx": primer} if loads else {}
        cases.append(Conversation(name, exchanges, setting, documents, prefixes))
    return cases


def _recording(request: Path) -> _Recording:
    reply = request.with_name(request.name.replace("request", "response"))
    return request.name, request.read_bytes(), reply.read_bytes()


def _primer(path: Path) -> bytes:
    """The ontology that Racer answered from, as far as its answers tell.

    The copy beside the examples equates John, a parent, with Jack, who is none, and so is
    inconsistent. It also uses minorAge without defining it, which OWL 2 DL forbids.
    """
    root = etree.fromstring(path.read_bytes())
    (clash,) = (same for same in root.iter("{*}SameIndividual") if same[1].get("IRI") == "Jack")
    root.remove(clash)
    minor_age = """Tell(DatatypeDefinition(^minorAge DatatypeRestriction(^xsd:integer
        FacetRestriction(facet={0}minInclusive 0) FacetRestriction(facet={0}maxInclusive 18))))"""
    root.extend(elements(minor_age.format(PREFIXES["xsd"]), {"": _FAMILIES})[0])
    return etree.tostring(root)


def _exchanges(
    case: str, recordings: Sequence[_Recording], prefixes: Mapping[str, str]
) -> list[Exchange]:
    listed = {
        (each["request"], each.get("nth", 1)): shape(elements(each["expect"], prefixes)[0])
        for pattern, corrections in tomllib.loads(_CORRECTIONS.read_text("utf-8")).items()
        if fnmatch(case, pattern)
        for each in corrections
    }
    exchanges, seen = [], Counter[str]()
    for label, request, reply in recordings:
        expected = []
        for asked, answered in zip(parse(request), parse(reply), strict=True):
            seen[name := tag(asked)] += 1
            recorded = _portable(answered, prefixes)
            if (right := listed.pop((name, seen[name]), None)) == recorded:
                raise ValueError(f"{case}: the correction of {name} changes nothing")
            where = f"{label}, {name} {seen[name]}"
            expected.append(Expectation(where, right or recorded, name.startswith("GetAll")))
        exchanges.append(Exchange(request, expected))
    if listed:
        raise ValueError(f"{case}: there is no request for the corrections {[*listed]}")
    return exchanges


def _portable(response: Element, prefixes: Mapping[str, str]) -> Shape:
    """The response less what is particular to the server that gave it."""
    whole = shape(response, prefixes)
    match whole.tag:
        case "Description":
            version = (child for child in whole.children if child.tag == "ProtocolVersion")
            return Shape(whole.tag, children=tuple(version))
        case "Settings":
            common = Shape("Setting", (("key", "abbreviatesIRIs"),))
            return Shape(whole.tag, children=(common,))
    # Konclude repeats an error's message in a child element.
    return Shape(whole.tag) if whole.tag.endswith("Error") else whole
