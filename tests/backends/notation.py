"""Short ways to write jobs, and to run them."""

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from proxy.backends.job import Job
from proxy.backends.selection import select_backend
from tests.backends.random_jobs import entailments
from tests.outside import program

A, B, C, D, E = map(owl.Class, "ABCDE")
r, s, t = map(owl.ObjectProperty, "rst")
d, e = map(owl.DataProperty, "de")
a, b, c = map(owl.NamedIndividual, "abc")
sub, some, only = ax.SubClassOf, owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom
inv, no = owl.ObjectInverseOf, owl.ObjectComplementOf

PROGRAMS = {"konclude": "Konclude", "factpp": "FaCT++"}
SPECS = ["auto", "embedded", "hermit", "konclude", "factpp"]


def same(*operands):
    return ax.EquivalentClasses(frozenset(operands))


def both(*operands):
    return owl.ObjectIntersectionOf(frozenset(operands))


def either(*operands):
    return owl.ObjectUnionOf(frozenset(operands))


def chain(*links, implies):
    return ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), implies)


def literal(text, datatype="integer"):
    return owl.Literal(str(text), owl.Datatype(v.XSD + datatype))


def has(text, datatype="integer"):
    return owl.DataHasValue(d, literal(text, datatype))


def within(datatype, **facets):
    bounds = (
        owl.FacetRestriction(v.XSD + facet, value if type(value) is owl.Literal else literal(value))
        for facet, value in facets.items()
    )
    restriction = owl.DatatypeRestriction(owl.Datatype(v.XSD + datatype), frozenset(bounds))
    return owl.DataSomeValuesFrom(d, restriction)


def pairs(text):
    """ "A<B a<B" as a set of pairs."""
    return {tuple(pair.split("<")) for pair in text.split()}


def backend(spec, timeout=60):
    if spec in PROGRAMS:
        program(PROGRAMS[spec])
    return select_backend(spec, timeout)


async def entailed(spec, *axioms):
    job = Job(axioms, realise=True)
    return entailments(job, await backend(spec).run(job))
