"""What each ask means, spelled out naively in terms of the oracle's entailments."""

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import NOTHING, THING
from tests.differential.strategies import EVERY_KIND_OF_VALUE

INCONSISTENT = "Inconsistent KB"


def expected(oracle, ask):
    """A bool, INCONSISTENT, or a set of names, of pairs, of values or of synsets of names."""
    if ask in (m.IsConsistent(), m.IsSatisfiable(THING)):
        return oracle.allows()
    if not oracle.allows():
        return INCONSISTENT
    everyone = oracle.names(owl.NamedIndividual)
    classes = oracle.names(owl.Class) | {THING, NOTHING}

    def is_subproperty(sub, sup):
        return sub == sup or oracle.is_subproperty(sub, sup, EVERY_KIND_OF_VALUE)

    match ask:
        case m.IsSatisfiable(expression):
            return not oracle.is_subclass(expression, NOTHING)
        case m.IsEntailed(ax.SubClassOf(sub, sup)):
            return oracle.is_subclass(sub, sup)
        case m.IsEntailed(ax.DisjointClasses((one, other))):
            return oracle.is_subclass(one, owl.ObjectComplementOf(other))
        case m.IsEntailed(ax.ClassAssertion(expression, individual)):
            return oracle.is_instance(individual, expression)
        case m.Instances(expression):
            return {each.iri for each in everyone if oracle.is_instance(each, expression)}
        case m.Fillers(source, role):
            return {each.iri for each in everyone if oracle.are_related(source, role, each)}
        case m.RelatedPairs(role):
            return {
                (a.iri, b.iri) for a in everyone for b in everyone if oracle.are_related(a, role, b)
            }
        case m.Values(individual, attribute):
            has = {value: owl.DataHasValue(attribute, value) for value in EVERY_KIND_OF_VALUE}
            return {value for value in has if oracle.is_instance(individual, has[value])}
        case m.Types(individual):
            types = {each for each in classes if oracle.is_instance(individual, each)}
            return _synsets(types, oracle.is_subclass)
        case m.AllClasses():
            return _synsets(classes, oracle.is_subclass)
        case m.AllProperties():
            kinds = (owl.ObjectProperty, owl.DataProperty)
            return set().union(*(_synsets(oracle.names(kind), is_subproperty) for kind in kinds))
        case m.ClassKin(expression, kin):
            return _kin(expression, kin, classes, oracle.is_subclass)
        case m.PropertyKin(asked, kin):
            kind = owl.DataProperty if isinstance(asked, owl.DataProperty) else owl.ObjectProperty
            return _kin(asked, kin, oracle.names(kind), is_subproperty)
    raise AssertionError(ask)


def _kin(asked, kin, names, is_sub):
    names = names | {asked} if isinstance(asked, owl.Entity) else names
    above = {each for each in names if is_sub(asked, each)}
    below = {each for each in names if is_sub(each, asked)}
    ancestors, descendants = above - below, below - above

    def is_strictly_sub(sub, sup):
        return is_sub(sub, sup) and not is_sub(sup, sub)

    match kin:
        case m.Kin.PARENTS:
            chosen = {a for a in ancestors if not any(is_strictly_sub(b, a) for b in ancestors)}
        case m.Kin.CHILDREN:
            chosen = {a for a in descendants if not any(is_strictly_sub(a, b) for b in descendants)}
        case _:
            chosen = {
                m.Kin.ANCESTORS: ancestors,
                m.Kin.DESCENDANTS: descendants,
                m.Kin.EQUIVALENTS: above & below,
                m.Kin.EQUIVALENTS_AND_ANCESTORS: above,
                m.Kin.EQUIVALENTS_AND_DESCENDANTS: below,
            }[kin]
    return _synsets(chosen, is_sub)


def _synsets(names, is_sub):
    return {frozenset(b.iri for b in names if is_sub(a, b) and is_sub(b, a)) for a in names}
