"""Horn-SHI, and what its axioms pass along an edge.

A KB in this logic has a least model, in which no two names are the same element. Data values are
Horn too, as long as no axiom asserts that one exists without saying which.
"""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property
from protocol.owl.structure import subterms
from protocol.owl.vocabulary import BUILT_IN, THING
from proxy.reasoning.modules import TBox
from proxy.reasoning.roles import role_hierarchy

_ROLE_AXIOMS = (
    *(ax.SubObjectPropertyOf, ax.EquivalentObjectProperties, ax.InverseObjectProperties),
    *(ax.SymmetricObjectProperty, ax.TransitiveObjectProperty),
    *(ax.SubDataPropertyOf, ax.EquivalentDataProperties, ax.DisjointDataProperties),
    *(ax.DataPropertyRange, ax.FunctionalDataProperty, ax.DatatypeDefinition),
)


@dataclass(frozen=True, slots=True)
class Passage:
    """If a is a `test` and `role`(a, b) is asserted, or a sub-role of it, then b is a `gift`."""

    test: owl.ClassExpression
    role: owl.ObjectPropertyExpression
    gift: owl.ClassExpression


def is_premise(expression: owl.ClassExpression) -> bool:
    """Whether it may stand on the left of a Horn inclusion, and so be a query."""
    match expression:
        case owl.Class():
            return True
        case owl.ObjectIntersectionOf(operands) | owl.ObjectUnionOf(operands):
            return all(map(is_premise, operands))
        case owl.ObjectSomeValuesFrom(role, filler) | owl.ObjectMinCardinality(1, role, filler):
            return named_property(role) not in BUILT_IN and is_premise(filler)
        case owl.DataHasValue(d) | owl.DataSomeValuesFrom(d) | owl.DataMinCardinality(_, d):
            return d not in BUILT_IN
    return False


def is_conclusion(expression: owl.ClassExpression) -> bool:
    """Whether it may stand on the right of a Horn inclusion."""
    match expression:
        case owl.Class():
            return True
        case owl.ObjectIntersectionOf(operands):
            return all(map(is_conclusion, operands))
        case owl.ObjectComplementOf(operand):
            return is_premise(operand)
        case owl.ObjectUnionOf(operands):
            asserted = [each for each in operands if not isinstance(each, owl.ObjectComplementOf)]
            return len(asserted) < 2 and all(map(is_conclusion, operands))
        case (
            owl.ObjectSomeValuesFrom(role, filler)
            | owl.ObjectAllValuesFrom(role, filler)
            | owl.ObjectMinCardinality(_, role, filler)
        ):
            return named_property(role) not in BUILT_IN and is_conclusion(filler)
        case owl.DataHasValue(d) | owl.DataAllValuesFrom(d):
            return d not in BUILT_IN
    return False


def is_horn_conjunct(conjunct: owl.ClassExpression) -> bool:
    """Whether an individual with edges can be told this and still be precompleted.

    It must bring no test that other individuals would have to be put to.
    """
    return is_conclusion(conjunct) and not any(
        isinstance(term, owl.DataProperty)
        or (isinstance(term, owl.ObjectComplementOf) and any(_restrictions([term])))
        for term in subterms([conjunct])
    )


def is_horn(axiom: ax.TBoxAxiom) -> bool:
    match axiom:
        case ax.SubClassOf(sub, sup):
            return is_premise(sub) and is_conclusion(sup)
        case ax.EquivalentClasses(operands):
            return all(is_premise(each) and is_conclusion(each) for each in operands)
        case ax.DisjointClasses(operands):
            return all(map(is_premise, operands))
        case ax.ObjectPropertyDomain(role, filler) | ax.ObjectPropertyRange(role, filler):
            return is_conclusion(owl.ObjectAllValuesFrom(role, filler))
        case ax.DataPropertyDomain(attribute, domain):
            return attribute not in BUILT_IN and is_conclusion(domain)
    return isinstance(axiom, _ROLE_AXIOMS) and not any(
        isinstance(term, owl.ObjectPropertyChain) or term in BUILT_IN for term in subterms([axiom])
    )


def sources_of_non_horn(tbox: TBox) -> Set[owl.Entity] | None:
    return tbox.sources_of_notable(lambda axiom: not is_horn(axiom))


def tbox_passages(tbox: TBox) -> set[Passage]:
    found = set()
    for axiom in filter(is_horn, tbox.notable):
        premises: Iterable[owl.ClassExpression] = ()
        conclusions: Iterable[owl.ClassExpression] = ()
        match axiom:
            case ax.SubClassOf(sub, sup):
                premises, conclusions = [sub], [sup]
            case ax.EquivalentClasses(operands):
                premises = conclusions = operands
            case ax.DisjointClasses(operands):
                premises = operands
            case ax.ObjectPropertyRange(role, filler):
                found.add(Passage(THING, role, filler))
                conclusions = [filler]
            case ax.ObjectPropertyDomain(role, filler):
                found.add(Passage(THING, inverse(role), filler))
                conclusions = [filler]
            case ax.DataPropertyDomain(_, filler):
                conclusions = [filler]
        found |= premise_passages(tbox, premises) | conclusion_passages(tbox, conclusions)
    return found


def premise_passages(tbox: TBox, premises: Iterable[owl.ClassExpression]) -> set[Passage]:
    """Whoever has an r-edge to a C is an ∃r.C. So is, for a transitive t ⊑ r, whoever has a
    t-edge to a C or to an ∃t.C."""
    roles, found = tbox.analysis(role_hierarchy), set()
    for restriction in _restrictions(premises):
        role, filler = restriction.property, restriction.filler
        found.add(Passage(filler, inverse(role), owl.ObjectSomeValuesFrom(role, filler)))
        for transitive in roles.transitive_below(role):
            gift = owl.ObjectSomeValuesFrom(transitive, filler)
            found |= {Passage(test, inverse(transitive), gift) for test in (filler, gift)}
    return found


def conclusion_passages(tbox: TBox, conclusions: Iterable[owl.ClassExpression]) -> set[Passage]:
    """An ∀r.C passes C along its r-edges, and ∀t.C along those of a transitive t ⊑ r."""
    roles, found = tbox.analysis(role_hierarchy), set()
    for term in subterms(conclusions):
        if isinstance(term, owl.ObjectComplementOf):
            found |= premise_passages(tbox, [term.operand])
        elif isinstance(term, owl.ObjectAllValuesFrom):
            found.add(Passage(term, term.property, term.filler))
            for transitive in roles.transitive_below(term.property):
                test = owl.ObjectAllValuesFrom(transitive, term.filler)
                found |= {Passage(test, transitive, gift) for gift in (term.filler, test)}
    return found


def _restrictions(
    terms: Iterable[owl.Term],
) -> Iterator[owl.ObjectSomeValuesFrom | owl.ObjectMinCardinality]:
    existential = (owl.ObjectSomeValuesFrom, owl.ObjectMinCardinality)
    return (term for term in subterms(terms) if isinstance(term, existential))
