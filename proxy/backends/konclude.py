"""Konclude, given one OWLlink request file: the fastest on large jobs beyond EL.

It is asked only for the hierarchy and for types, because its other answers are unreliable.
"""

import shutil

from protocol.errors import InconsistentError, StoreError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import named_property
from protocol.owl.structure import subterms
from protocol.owl.terms import DATA_CARDINALITIES, OBJECT_CARDINALITIES
from protocol.owl.vocabulary import BUILT_IN, INTEGER, LITERAL, STRING, THING, XSD
from protocol.owllink import client
from proxy.backends.child import Reply
from proxy.backends.datatypes import DECIMAL, data_obstacle
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import AuxiliaryDataProperty, AuxiliaryIndividual, Names
from proxy.backends.owllink_queries import SPARE, queries, read_edges
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, Reasoner, expect_success

_KB = "urn:job"
_LOADING = (
    client.request("CreateKB", _KB),
    client.request("LoadOntologies", _KB, '<OntologyIRI IRI="file:job.ofn"/>'),
)

# It takes rdfs:Literal for an unknown datatype, and ignores language tags.
_DATATYPES = (INTEGER, STRING, DECIMAL, owl.Datatype(XSD + "double"))
_MISREAD = (
    ax.HasKey,
    owl.ObjectHasSelf,
    ax.DisjointDataProperties,
    ax.AsymmetricObjectProperty,
    *DATA_CARDINALITIES,
)
_COUNTING = (*OBJECT_CARDINALITIES, ax.FunctionalObjectProperty, ax.InverseFunctionalObjectProperty)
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
    if kind := constructs.first(*_MISREAD):
        return kind
    has_individuals = constructs.has(owl.NamedIndividual, AuxiliaryIndividual)
    kind = constructs.first(ax.IrreflexiveObjectProperty, ax.DisjointObjectProperties)
    if kind and has_individuals:
        return f"{kind} together with individuals"
    asserted = subterms(each for each in job.axioms if not isinstance(each, ax.EquivalentClasses))
    limits = (owl.ObjectMaxCardinality, owl.ObjectExactCardinality)
    limited = {
        named_property(each.property)
        for each in asserted
        if isinstance(each, limits) and each.filler != THING
    }
    if any(each.property in limited for each in constructs.of(ax.ObjectPropertyAssertion)):
        return "a qualified at-most restriction on a property that has assertions"
    if _counts_an_enumeration(job):
        return "a functional or counted property on an enumerated class"
    return data_obstacle(constructs, _DATATYPES)


def _counts_an_enumeration(job: PreparedJob) -> bool:
    """Whether an axiom has a counted property, and also an enumeration or a class beside one.

    It misses the clashes that come of merging into the members.
    """
    counted = {named_property(each.property) for each in job.constructs.of(*_COUNTING)}
    if not (counted and job.constructs.has(owl.ObjectOneOf)):
        return False
    contents = [set(subterms([axiom])) - BUILT_IN for axiom in job.axioms]
    enumerations = set(job.constructs.of(owl.ObjectOneOf))
    beside = (term for terms in contents if terms & enumerations for term in terms)
    enumerated = enumerations | {term for term in beside if isinstance(term, owl.Class)}
    return any(terms & counted and terms & enumerated for terms in contents)


def _misreads_data(job: PreparedJob) -> bool:
    """Even as elements it miscounts values of several kinds, so such a job stays to be refused."""
    constructs = job.constructs
    has_kinds = constructs.has(owl.Literal) or set(constructs.of(owl.Datatype)) - {LITERAL}
    if constructs.has(ax.DisjointDataProperties) or (
        constructs.has(*DATA_CARDINALITIES) and has_kinds
    ):
        return False
    return constructs.has(owl.DataProperty, AuxiliaryDataProperty)


def _is_exact(job: PreparedJob) -> bool:
    if job.constructs.terms_by_kind.keys() - _SHI:
        return False
    # It overlooks a class that is told to equal owl:Thing when that class is a filler.
    inclusions = (each for each in as_inclusions(job.axioms) if isinstance(each, ax.SubClassOf))
    return all(inclusion.sub != THING for inclusion in inclusions)


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    ontology = names.ontology([*as_inclusions(job.axioms), SPARE])
    requests = [*_LOADING, *queries(_KB, job, names)]
    return {"job.ofn": ontology, "request.xml": client.message(requests)}


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    count = len(_LOADING) + len(queries(_KB, job, names))
    try:
        _, loaded, *found = client.read_responses(reply.text("response.xml").encode(), count)
        client.expect(loaded, "OK")
        return read_edges(found, job, names)
    except InconsistentError:
        return None
    except StoreError as error:
        raise BadReplyError(str(error)[:300]) from None


KONCLUDE = Reasoner(
    name="Konclude",
    installation="put Konclude on PATH (on Debian: apt install konclude)",
    command=_command,
    obstacle=_obstacle,
    is_exact=_is_exact,
    write=_write,
    read=_read,
    misreads_data=_misreads_data,
)
