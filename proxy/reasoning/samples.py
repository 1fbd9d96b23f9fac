"""Values that between them behave, on some data properties, in every way that a value can."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.values import identity
from protocol.owl.vocabulary import BOOLEAN, INTEGER, MAX_INCLUSIVE, MIN_INCLUSIVE, STRING, XSD
from proxy.reasoning.values import DataUses

# These share no value, and digits spell values of each. Those that most reasoners know come last.
_ENDLESS = [*(owl.Datatype(XSD + name) for name in ("anyURI", "float", "double")), INTEGER, STRING]
# Without xsd:anyURI, whose sample stands for the values that are in none of these.
_TESTABLE = {*_ENDLESS[1:], *INTEGER_BOUNDS, BOOLEAN}


def samples(uses: DataUses, attributes: Collection[owl.DataProperty]) -> list[owl.Literal] | None:
    """One value of each likeness, with the attributes taken as one family.

    None if a range goes beyond plain datatypes and bounds on integers, as a pattern does.
    """
    kinship = ax.EquivalentDataProperties(frozenset(attributes))
    use = DataUses([*uses.mentions, kinship]).by_attribute[next(iter(attributes))]
    if not all(map(_is_plain, use.tests)):
        return None
    limits = {
        owl.FacetRestriction(facet, owl.Literal(str(end), INTEGER))
        for datatype in INTEGER_BOUNDS.keys() & use.tests
        for facet, end in zip((MIN_INCLUSIVE, MAX_INCLUSIVE), INTEGER_BOUNDS[datatype], strict=True)
        if end is not None
    }
    forced = replace(use, tests=use.tests | limits, counts_to=0).forced_values()
    unnamed = [_first_outside(use.literals, datatype) for datatype in _ENDLESS]
    return list({use.likeness(each): each for each in (*forced, *unnamed)}.values())


def _is_plain(test: owl.Datatype | owl.FacetRestriction) -> bool:
    if isinstance(test, owl.Datatype):
        return test in _TESTABLE
    is_bound = test.facet.endswith(("Inclusive", "Exclusive"))
    return is_bound and test.value.datatype in INTEGER_BOUNDS and len(test.value.lexical) < 100


def _first_outside(named: Collection[str], datatype: owl.Datatype) -> owl.Literal:
    candidates = (owl.Literal(str(number), datatype) for number in count())
    return next(each for each in candidates if identity(each) not in named)
