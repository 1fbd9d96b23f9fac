"""Which constructs a job uses."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import arguments

NOMINALS = (owl.ObjectOneOf, owl.ObjectHasValue)
COMPOUND_RANGES = (owl.DataComplementOf, owl.DataIntersectionOf, owl.DataUnionOf, owl.DataOneOf)


@dataclass(frozen=True)
class Constructs:
    """Every occurrence of a term other than a named class or a SubClassOf, by its kind.

    Those two are most of a large job, and no reasoner has trouble with either.
    """

    terms_by_kind: dict[type, list[Any]] = field(default_factory=dict)

    def has(self, *kinds: type) -> bool:
        return any(kind in self.terms_by_kind for kind in kinds)

    def first(self, *kinds: type) -> str | None:
        """The name of the first of these kinds that occurs."""
        return next((kind.__name__ for kind in kinds if kind in self.terms_by_kind), None)

    def of(self, *kinds: type) -> list[Any]:
        return [term for kind in kinds for term in self.terms_by_kind.get(kind, ())]


def survey(axioms: Iterable[ax.Axiom]) -> Constructs:
    """The constructs of these axioms. A literal's datatype does not count as a data range."""
    found: dict[type, list[Any]] = {}
    pending: list[Any] = list(axioms)
    while pending:
        term = pending.pop()
        kind = type(term)
        if kind is owl.Class:
            continue
        if kind is ax.SubClassOf:
            pending += term.sub, term.sup
        elif kind is frozenset or kind is tuple:
            pending += term
        elif isinstance(term, owl.Term):
            found.setdefault(kind, []).append(term)
            if not isinstance(term, (owl.Entity, owl.Literal)):
                pending += arguments(term)
    return Constructs(found)
