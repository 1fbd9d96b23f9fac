"""The plain inclusions A ⊑ B and A ⊑ ∃r.B, indexed as a graph.

They make up most of a large TBox. Each needs only A, so it can do without a `Rule`.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any, TypeVar

from protocol.owl.axioms import SubClassOf, TBoxAxiom
from protocol.owl.terms import Class, Entity, ObjectProperty, ObjectSomeValuesFrom
from protocol.owl.vocabulary import BUILT_IN_IRIS

K = TypeVar("K")
T = TypeVar("T")


@dataclass(frozen=True)
class Inclusions:
    """Keyed by IRI, which hashes far faster than a term."""

    _by_sub: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    _by_filler: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    """By B."""
    _by_role: Mapping[str, Sequence[Any]] = field(default_factory=dict)

    def changed(self, added: Collection[Any], gone: Collection[Any]) -> "Inclusions":
        identities = set(map(id, gone))

        def by(index: Mapping[str, Any], key: Callable[[Any], str | None]) -> Mapping[Any, Any]:
            entries = ((iri, axiom) for axiom in added if (iri := key(axiom)) is not None)
            return reindexed(index, entries, map(key, gone), lambda a: id(a) not in identities)

        return Inclusions(
            by(self._by_sub, lambda a: a.sub.iri),
            by(self._by_filler, lambda a: (a.sup if type(a.sup) is Class else a.sup.filler).iri),
            by(self._by_role, lambda a: None if type(a.sup) is Class else a.sup.property.iri),
        )

    def about(self, symbol: Entity) -> Sequence[SubClassOf]:
        """Those with the symbol on the left."""
        return self._by_sub.get(symbol.iri, ()) if type(symbol) is Class else ()

    def told_parents(self) -> dict[Class, list[Class]]:
        return {
            its[0].sub: [each.sup for each in its if type(each.sup) is Class]
            for its in self._by_sub.values()
            if its
        }

    def suppliers(self, symbols: Iterable[Entity], but: Set[Entity]) -> set[Entity]:
        """The classes with a path of inclusions to one of the symbols that avoids some others."""
        indexes: dict[type, Any] = {Class: self._by_filler, ObjectProperty: self._by_role}
        pending = [indexes.get(type(each), {}).get(each.iri, ()) for each in symbols]
        seen, found = set[str](), set[Entity]()
        while pending:
            for axiom in pending.pop():
                if (iri := axiom.sub.iri) not in seen:
                    seen.add(iri)
                    if not (but and axiom.sub in but):
                        found.add(axiom.sub)
                        pending.append(self._by_filler.get(iri, ()))
        return found


def supplied(inclusion: Any) -> Sequence[Entity]:
    sup = inclusion.sup
    return (sup,) if type(sup) is Class else (sup.property, sup.filler)


def split_plain(axioms: Iterable[TBoxAxiom]) -> tuple[list[TBoxAxiom], list[TBoxAxiom]]:
    """The plain inclusions, and the other axioms."""
    plain: list[TBoxAxiom] = []
    others: list[TBoxAxiom] = []
    for axiom in axioms:
        (plain if _is_plain(axiom) else others).append(axiom)
    return plain, others


def reindexed(
    index: Mapping[K, Sequence[T]],
    entries: Iterable[tuple[K, T]],
    losing: Iterable[K],
    is_kept: Callable[[T], bool],
) -> Mapping[K, Sequence[T]]:
    """A copy with new entries, and with only those to be kept under the keys that lose some."""
    lists = defaultdict[K, list[T]](list, {key: [] for key in losing})
    for key, value in entries:
        lists[key].append(value)
    for key, its in lists.items() if index else ():
        its.extend(filter(is_kept, index.get(key, ())))
    return {**index, **lists}


def _is_plain(axiom: TBoxAxiom) -> bool:
    if (
        type(axiom) is not SubClassOf
        or type(axiom.sub) is not Class
        or axiom.sub.iri in BUILT_IN_IRIS
    ):
        return False
    sup = axiom.sup
    if type(sup) is ObjectSomeValuesFrom:
        if type(sup.property) is not ObjectProperty or sup.property.iri in BUILT_IN_IRIS:
            return False
        sup = sup.filler
    return type(sup) is Class and sup.iri not in BUILT_IN_IRIS
