"""Konclude, given one OWLlink request file: the fastest on large jobs beyond EL.

It is asked only for the hierarchy and for types, because its other answers are unreliable.
"""

import shutil

from lxml import etree

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import INTEGER, OWL, STRING, THING, XSD
from proxy.backends.child import Reply
from proxy.backends.datatypes import DECIMAL, data_obstacle
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import (
    NAMESPACE,
    AuxiliaryClass,
    AuxiliaryIndividual,
    Names,
    abbreviate,
    add_synset,
)
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, Reasoner, expect_success

_OWLLINK = "http://www.owllink.org/owllink#"
_REQUEST = f"""<RequestMessage xmlns="{_OWLLINK}" xmlns:owl="{OWL}">
<CreateKB kb="urn:job"/>
<LoadOntologies kb="urn:job"><OntologyIRI IRI="file:job.ofn"/></LoadOntologies>
<IsKBSatisfiable kb="urn:job"/>
<GetSubClassHierarchy kb="urn:job"/>
{{}}</RequestMessage>
"""
_TYPES = '<GetFlattenedTypes kb="urn:job"><owl:NamedIndividual IRI="{}"/></GetFlattenedTypes>\n'
# A hierarchy with nothing below owl:Thing does not list its equivalents.
_SPARE = AuxiliaryClass("spare")

# It takes rdfs:Literal for an unknown datatype, and ignores language tags.
_DATATYPES = (INTEGER, STRING, DECIMAL, owl.Datatype(XSD + "double"))
# Beyond these it gives wrong answers: with counting, nominals, Self, data, the range of a chain,
# and on the types of individuals even in ALC.
_SHI = frozenset(
    {
        owl.ObjectProperty,
        owl.ObjectInverseOf,
        owl.ObjectIntersectionOf,
        owl.ObjectUnionOf,
        owl.ObjectComplementOf,
        owl.ObjectSomeValuesFrom,
        owl.ObjectAllValuesFrom,
        ax.EquivalentClasses,
        ax.DisjointClasses,
        ax.SubObjectPropertyOf,
        ax.SymmetricObjectProperty,
        ax.TransitiveObjectProperty,
        ax.ObjectPropertyDomain,
        ax.ObjectPropertyRange,
    }
)


def _command() -> list[str] | None:
    program = shutil.which("Konclude")
    # With one worker, which is the default, it hangs.
    options = ["-w", "2", "-i", "request.xml", "-o", "response.xml"]
    return [program, "owllinkfile", *options] if program else None


def _obstacle(job: PreparedJob) -> str | None:
    constructs = job.constructs
    if kind := constructs.first(ax.HasKey, ax.DisjointDataProperties, ax.AsymmetricObjectProperty):
        return kind
    has_individuals = constructs.has(owl.NamedIndividual, AuxiliaryIndividual)
    kind = constructs.first(ax.IrreflexiveObjectProperty, ax.DisjointObjectProperties)
    if kind and has_individuals:
        return f"{kind} together with individuals"
    return data_obstacle(constructs, _DATATYPES)


def _is_exact(job: PreparedJob) -> bool:
    if job.constructs.terms_by_kind.keys() - _SHI:
        return False
    # It overlooks a class that is told to equal owl:Thing when that class is a filler.
    inclusions = (each for each in as_inclusions(job.axioms) if isinstance(each, ax.SubClassOf))
    return all(inclusion.sub != THING for inclusion in inclusions)


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    ontology = names.ontology([*as_inclusions(job.axioms), ax.SubClassOf(_SPARE, THING)])
    asks = "".join(_TYPES.format(NAMESPACE + name[1:]) for name in _asked(job, names))
    return {"job.ofn": ontology, "request.xml": _REQUEST.format(asks)}


def _asked(job: PreparedJob, names: Names) -> list[str]:
    return names.given(owl.NamedIndividual) if job.realise else []


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    try:
        message = etree.fromstring(abbreviate(reply.text("response.xml")).encode(), _parser())
    except etree.XMLSyntaxError:
        raise BadReplyError("its answer is cut short") from None
    individuals = _asked(job, names)
    if len(message) != 4 + len(individuals):
        raise BadReplyError("it left a request unanswered")
    _, loaded, satisfiable, hierarchy, *types = message
    _expect(loaded, "OK")
    if _expect(satisfiable, "BooleanResponse").get("result") == "false":
        return None
    edges: Edges = {}
    bottom, *pairs = _expect(hierarchy, "ClassHierarchy")
    add_synset(edges, _members(bottom))
    for synset, children in pairs:
        parent = _add_once(edges, synset)
        for child in children:
            edges[_add_once(edges, child)].append(parent)
    for individual, classes in zip(individuals, types, strict=True):
        edges[individual] = _members(_expect(classes, "Classes"))
    return edges


def _parser() -> etree.XMLParser:
    return etree.XMLParser(remove_blank_text=True, huge_tree=True, resolve_entities=False)


def _expect(response: etree._Element, name: str) -> etree._Element:
    if response.tag != f"{{{_OWLLINK}}}{name}":
        said = response.get("error") or " ".join(map(str, response.itertext()))
        raise BadReplyError(f"it answered {etree.QName(response).localname}: {said[:300]}")
    return response


def _members(classes: etree._Element) -> list[str]:
    return [member.get("IRI", "") for member in classes]


def _add_once(edges: Edges, synset: etree._Element) -> str:
    members = _members(synset)
    if members[0] not in edges:
        add_synset(edges, members)
    return members[0]


KONCLUDE = Reasoner(
    name="Konclude",
    installation="put Konclude on PATH (on Debian: apt install konclude)",
    command=_command,
    obstacle=_obstacle,
    is_exact=_is_exact,
    write=_write,
    read=_read,
)
