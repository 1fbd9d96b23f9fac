"""The FaCT++ executable, which starts at once: the fastest on small jobs."""

import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement, inverse, union
from protocol.owl.structure import signature
from protocol.owl.terms import DATA_CARDINALITIES
from protocol.owl.vocabulary import BUILT_IN, LITERAL, NOTHING, THING, TOP_OBJECT_PROPERTY
from proxy.backends.child import Reply
from proxy.backends.constructs import COMPOUND_RANGES, NOMINALS
from proxy.backends.datatypes import data_obstacle
from proxy.backends.factpp_syntax import DATATYPES, write_lisp
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import BOTTOM, TOP, AuxiliaryClass, Names, add_synset
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, Reasoner, expect_all, expect_success

_CONFIGURATION = """[LeveLogger]
file = reasoning.log
allowedLevel = 0
[Tuning]
[Query]
TBox = job.lisp
"""
# ("A"="B") {2: "C" "D"} {1: "BOTTOM"} is a synset, its parents and its children.
_ENTRY = re.compile(r'^(\(?"[^"\n]*".*?) \{\d+:(.*?)\} \{\d+:.*\}$', re.MULTILINE)
_QUOTED = re.compile(r'"(.*?)"')
_EMPTY = AuxiliaryClass("empty")
# It reads these, and then misses some of what they entail.
_MISREAD = (
    ax.HasKey,
    owl.ObjectHasSelf,
    ax.DisjointDataProperties,
    ax.DisjointObjectProperties,
    ax.AsymmetricObjectProperty,
)


def _command() -> list[str] | None:
    program = shutil.which("FaCT++")
    return [program, "job.conf"] if program else None


def _obstacle(job: PreparedJob) -> str | None:
    constructs = job.constructs
    if kind := constructs.first(*_MISREAD):
        return kind
    if TOP_OBJECT_PROPERTY in constructs.of(owl.ObjectProperty):
        return "owl:topObjectProperty"
    return _data_obstacle(job)


def _data_obstacle(job: PreparedJob) -> str | None:
    """It compares single values correctly, but errs on other data ranges and on counting values."""
    constructs = job.constructs
    if datatypes := set(constructs.of(owl.Datatype)) - {LITERAL}:
        return f"the datatype {min(each.iri for each in datatypes)} in this job"
    kind = constructs.first(*DATA_CARDINALITIES, *COMPOUND_RANGES)
    return kind or data_obstacle(constructs, DATATYPES)


def _is_exact(job: PreparedJob) -> bool:
    # It loses a loop on an individual that merges into a nominal.
    return not job.constructs.has(*NOMINALS)


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    return {"job.conf": _CONFIGURATION, "job.lisp": write_lisp(disguised(job.axioms), names)}


def disguised(told: Iterable[ax.Axiom]) -> Iterator[ax.Axiom]:
    """The axioms in a form that FaCT++ does not try to simplify: C ⊑ D ⊔ E, where E is empty.

    It turns cyclic inclusions into definitions, and loses axioms or crashes on the way. It also
    overlooks a functional property when it counts the values of a sub-property. Only plain
    hierarchies are left for it to see.
    """
    axioms = list(as_inclusions(told))
    acyclic = _outside_cycles(axioms)
    yield ax.SubClassOf(_EMPTY, NOTHING)
    # It takes a class with no description of its own to be satisfiable, without a test.
    for entity in signature(axioms) - BUILT_IN:
        if isinstance(entity, owl.Class):
            yield ax.SubClassOf(entity, owl.ObjectComplementOf(_EMPTY))
    for axiom in axioms:
        match axiom:
            case ax.SubClassOf(sub, owl.Class()) if sub in acyclic:
                yield axiom
            case ax.SubClassOf(sub, sup):
                yield ax.SubClassOf(sub, _or_empty(sup))
            case _ if restriction := _on_everything(axiom):
                yield ax.SubClassOf(THING, _or_empty(restriction))
            case _:
                yield axiom


def _on_everything(axiom: ax.Axiom) -> owl.ClassExpression | None:
    """The restriction that a property axiom puts on every individual."""
    match axiom:
        case ax.ObjectPropertyDomain(role, domain):
            return owl.ObjectAllValuesFrom(inverse(role), domain)
        case ax.ObjectPropertyRange(role, filler):
            return owl.ObjectAllValuesFrom(role, filler)
        case ax.FunctionalObjectProperty(role):
            return owl.ObjectMaxCardinality(1, role, THING)
        case ax.InverseFunctionalObjectProperty(role):
            return owl.ObjectMaxCardinality(1, inverse(role), THING)
        case ax.DataPropertyDomain(attribute, domain):
            return union([complement(owl.DataSomeValuesFrom(attribute, LITERAL)), domain])
        case ax.DataPropertyRange(attribute, values):
            return owl.DataAllValuesFrom(attribute, values)
        case ax.FunctionalDataProperty(attribute):
            return owl.DataMaxCardinality(1, attribute, LITERAL)
    return None


def _or_empty(expression: owl.ClassExpression) -> owl.ClassExpression:
    return owl.ObjectUnionOf(frozenset({expression, _EMPTY}))


def _outside_cycles(axioms: Iterable[ax.Axiom]) -> set[owl.Class]:
    """The classes from which no path of inclusions between names leads to a cycle."""
    hierarchy = TopologicalSorter[owl.Class]()
    for axiom in axioms:
        match axiom:
            case ax.SubClassOf(owl.Class() as sub, owl.Class() as sup):
                hierarchy.add(sub, sup)
    with suppress(CycleError):
        hierarchy.prepare()
    acyclic: set[owl.Class] = set()
    while ready := hierarchy.get_ready():
        acyclic.update(ready)
        hierarchy.done(*ready)
    return acyclic - {THING, NOTHING}


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    # The exit status is 0 even when it has given up.
    if warning := re.search(r"WARNING: KB is.*", reply.text("stderr")):
        if "inconsistent" in warning[0]:
            return None
        raise BadReplyError(warning[0])
    edges: Edges = {}
    for synset, parents in _ENTRY.findall(reply.text("Taxonomy.log")):
        members = _names(synset)
        add_synset(edges, members)
        if BOTTOM not in members:
            edges[members[0]] += _names(parents)
    expect_all([*names.given(owl.Class, owl.NamedIndividual), BOTTOM], edges)
    return edges


def _names(text: str) -> list[str]:
    return [{"TOP": TOP, "BOTTOM": BOTTOM}.get(name, ":" + name) for name in _QUOTED.findall(text)]


FACTPP = Reasoner(
    name="FaCT++",
    installation="put FaCT++ on PATH (on Debian: apt install fact++)",
    command=_command,
    obstacle=_obstacle,
    is_exact=_is_exact,
    write=_write,
    read=_read,
    misreads_data=lambda job: bool(_data_obstacle(job)),
)
