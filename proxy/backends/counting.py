"""Cardinalities that hold of everything or of nothing. Konclude misses that ⊤ ⊑ ≥0 r.⊥."""

from typing import Any

from protocol.owl import terms as owl
from protocol.owl.normal import normalise
from protocol.owl.structure import rebuild
from protocol.owl.terms import DATA_CARDINALITIES, OBJECT_CARDINALITIES
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.constructs import Constructs

_CARDINALITIES = (*OBJECT_CARDINALITIES, *DATA_CARDINALITIES)


def has_trivial_counts(constructs: Constructs) -> bool:
    return any(map(_constant, constructs.of(*_CARDINALITIES)))


def without_trivial_counts(term: Any) -> Any:
    if isinstance(term, (owl.Entity, owl.Literal)):
        return term
    term = normalise(rebuild(term, without_trivial_counts))
    return _constant(term) or term


def _constant(term: owl.Term) -> owl.Class | None:
    match term:
        case owl.ObjectMinCardinality(0) | owl.DataMinCardinality(0):
            return THING
        case owl.ObjectMaxCardinality(_, _, filler) if filler == NOTHING:
            return THING
        case owl.ObjectMinCardinality(count, _, filler) | owl.ObjectExactCardinality(
            count, _, filler
        ) if filler == NOTHING:
            return NOTHING if count else THING
    return None
