"""What each ask means, spelled out naively in terms of the oracle's entailments."""

import warnings
from contextlib import suppress
from itertools import product

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING
from tests.differential.oracle import NoVerdictError, Oracle, hermit_finds_consistent
from tests.differential.strategies import EVERY_KIND_OF_VALUE

INCONSISTENT = "Inconsistent KB"


def assert_right(axioms, asks, answers):
    """FaCT++ has faults of its own, so where it differs or crashes HermiT decides."""
    oracle, second_opinion = Oracle(axioms), Oracle(axioms, hermit_finds_consistent)
    for ask, found in zip(asks, answers, strict=True):
        with suppress(NoVerdictError):
            if found == expected(oracle, ask):
                continue
        assert found == expected(second_opinion, ask), ask
        warnings.warn(f"HermiT stood in for FaCT++ on {type(ask).__name__}", stacklevel=1)


def expected(oracle, ask):
    """A bool, INCONSISTENT, or a set of names, of pairs, of values or of synsets of names."""
    if isinstance(ask, m.IsConsistent):
        return oracle.allows()
    if isinstance(ask, m.Signature):
        return {each.iri for each in oracle.names(ask.kind) - BUILT_IN}
    if not oracle.allows():
        return INCONSISTENT
    everyone = oracle.names(owl.NamedIndividual)
    classes = oracle.names(owl.Class) | {THING, NOTHING}

    def is_subproperty(sub, sup):
        return sub == sup or oracle.is_subproperty(sub, sup, EVERY_KIND_OF_VALUE)

    def is_strictly_sub(sub, sup):
        return oracle.is_subclass(sub, sup) and not oracle.is_subclass(sup, sub)

    def are_same(one, other):
        return one == other or oracle.is_instance(one, owl.ObjectOneOf(frozenset({other})))

    match ask:
        case m.IsSatisfiable(expression):
            return not oracle.is_subclass(expression, NOTHING)
        case m.IsEntailed(axiom):
            return oracle.entails(axiom, EVERY_KIND_OF_VALUE)
        case m.IsEntailedDirectly(ax.SubClassOf(sub, sup)):
            is_between = (is_strictly_sub(sub, c) and is_strictly_sub(c, sup) for c in classes)
            return is_strictly_sub(sub, sup) and not any(is_between)
        case m.Instances(expression, direct, grouped):
            lower = [each for each in classes if direct and is_strictly_sub(each, expression)]
            found = {
                each
                for each in everyone
                if oracle.is_instance(each, expression)
                and not any(oracle.is_instance(each, subclass) for subclass in lower)
            }
            return _synsets(found, are_same) if grouped else {each.iri for each in found}
        case m.PropertiesBetween(_, source, target, negative):
            kind = ax.NegativeObjectPropertyAssertion if negative else ax.ObjectPropertyAssertion
            pairs = list(
                product([source] if source else everyone, [target] if target else everyone)
            )
            roles = oracle.names(owl.ObjectProperty)
            found = {r for r in roles if any(oracle.entails(kind(r, *pair), ()) for pair in pairs)}
            return _synsets(found, is_subproperty)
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
