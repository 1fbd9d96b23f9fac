"""Descriptions whose conjuncts can be reasoned about one at a time.

An axiom is *simple* if it is in EL and only a class name can be its reason for an existential.
A description is *separable* if its conjuncts are in EL and its module is simple. It then has a
least model, whose root has one branch for each conjunct and one for each named type, and branches
do not affect each other. So it is subsumed by an existential exactly when one conjunct or one
named type is, and by a union exactly when it is subsumed by an operand.
"""

from collections.abc import Iterable, Iterator, Set

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import conjuncts
from protocol.owl.structure import subterms
from protocol.owl.vocabulary import BUILT_IN, LITERAL, NOTHING, THING
from proxy.reasoning.modules import TBox

_ROLE_AXIOMS = (ax.SubObjectPropertyOf, ax.EquivalentObjectProperties, ax.TransitiveObjectProperty)


def is_el_conclusion(expression: owl.ClassExpression) -> bool:
    """Whether the expression may stand on the right of an EL inclusion."""
    match expression:
        case owl.Class():
            return True
        case owl.ObjectSomeValuesFrom(role, filler):
            return _is_plain(role) and is_el_conclusion(filler)
        case owl.ObjectIntersectionOf(operands):
            return all(map(is_el_conclusion, operands))
        case owl.DataHasValue(attribute):
            return _is_plain(attribute)
    return False


def is_el_premise(expression: owl.ClassExpression) -> bool:
    """Whether the expression may stand on the left of an EL inclusion. Unions may, there."""
    match expression:
        case owl.Class():
            return True
        case owl.ObjectSomeValuesFrom(role, filler):
            return _is_plain(role) and is_el_premise(filler)
        case owl.ObjectIntersectionOf(operands) | owl.ObjectUnionOf(operands):
            return all(map(is_el_premise, operands))
        case owl.DataHasValue(attribute) | owl.DataSomeValuesFrom(attribute):
            return _is_plain(attribute)
    return False


def is_simple(axiom: ax.Axiom) -> bool:
    match axiom:
        case ax.SubClassOf(sub, sup):
            return _is_simple_inclusion(sub, sup)
        case ax.EquivalentClasses(operands):
            return all(_is_simple_inclusion(a, b) for a in operands for b in operands if a is not b)
        case ax.DisjointClasses(operands):
            return all(map(is_el_premise, operands))
        case ax.ObjectPropertyDomain(role, domain) | ax.DataPropertyDomain(role, domain):
            return _is_plain(role) and _is_names(domain)
        case ax.ObjectPropertyRange(role, filler):
            return _is_plain(role) and is_el_conclusion(filler)
        case ax.DataPropertyRange(role) | ax.TransitiveObjectProperty(role):
            return _is_plain(role)
        case (
            ax.SubObjectPropertyOf()
            | ax.EquivalentObjectProperties()
            | ax.SubDataPropertyOf()
            | ax.EquivalentDataProperties()
        ):
            return not any(
                isinstance(term, owl.ObjectInverseOf) or term in BUILT_IN
                for term in subterms([axiom])
            )
        case ax.DatatypeDefinition():
            return True
    return False


def sources_of_intricacy(tbox: TBox) -> Set[owl.Entity] | None:
    """The symbols that can bring an axiom that is not simple into a module."""
    return tbox.sources_of_notable(lambda axiom: not is_simple(axiom))


def sources_of_consequence(tbox: TBox) -> Set[owl.Entity] | None:
    """An EL existential with none of these symbols is satisfiable, and no probe subsumes it."""
    firing = tbox.sources_of_notable(
        lambda each: is_simple(each) and not isinstance(each, _ROLE_AXIOMS)
    )
    probed = tbox.sources_of_axioms(ax.SubClassOf(each, NOTHING) for each in probes(tbox))
    return None if firing is None or probed is None else firing | probed


def sources_of_surprise(tbox: TBox) -> Set[owl.Entity] | None:
    """Any other class has only plain inclusions and the role hierarchy in its module.

    Those put nothing into a class but what is told to be below it, so its told parents are enough.
    """
    return tbox.sources_of_notable(
        lambda each: not (is_simple(each) and isinstance(each, _ROLE_AXIOMS))
    )


def probes(tbox: TBox) -> set[owl.ClassExpression]:
    """The restrictions that simple axioms test an element for."""
    return {
        probe
        for axiom in filter(is_simple, tbox.notable)
        for premise in _premises(axiom)
        for probe in atoms(premise)
        if not isinstance(probe, owl.Class)
    }


def atoms(expression: owl.ClassExpression) -> Iterator[owl.ClassExpression]:
    """The names and restrictions that the expression joins by intersection and union."""
    if isinstance(expression, (owl.ObjectIntersectionOf, owl.ObjectUnionOf)):
        for operand in expression.operands:
            yield from atoms(operand)
    else:
        yield expression


def _premises(axiom: ax.Axiom) -> Iterable[owl.ClassExpression]:
    match axiom:
        case ax.SubClassOf(sub):
            return [sub]
        case ax.EquivalentClasses(operands) | ax.DisjointClasses(operands):
            return operands
        case ax.ObjectPropertyDomain(role):
            return [owl.ObjectSomeValuesFrom(role, THING)]
        case ax.DataPropertyDomain(attribute):
            return [owl.DataSomeValuesFrom(attribute, LITERAL)]
    return []


def _is_simple_inclusion(sub: owl.ClassExpression, sup: owl.ClassExpression) -> bool:
    if isinstance(sub, owl.Class):
        return is_el_conclusion(sup)
    return is_el_premise(sub) and _is_names(sup)


def _is_names(expression: owl.ClassExpression) -> bool:
    return all(isinstance(conjunct, owl.Class) for conjunct in conjuncts(expression))


def _is_plain(role: owl.PropertyExpression) -> bool:
    return isinstance(role, owl.Entity) and role not in BUILT_IN
