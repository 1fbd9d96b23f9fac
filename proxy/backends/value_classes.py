"""Data ranges as class expressions, over classes that stand for kinds of value."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement, intersection, union
from protocol.owl.values import identity, satisfies
from protocol.owl.vocabulary import BOOLEAN, LITERAL, STRING, THING, XSD
from proxy.backends.constructs import Constructs
from proxy.backends.names import AuxiliaryClass
from proxy.backends.number_lines import END, NUMERIC, START, Cut, Line, place, size, stretches

# Datatypes that share no value with each other or with a number.
_DISJOINT = {STRING, BOOLEAN} | {
    owl.Datatype(XSD + name) for name in ("dateTime", "anyURI", "hexBinary", "base64Binary")
}
# Reasoners expand DisjointClasses into pairs.
_MOST_PAIRWISE = 32


class ValueClasses:
    """A class for each value that a job names, and for each kind that its ranges tell apart.

    The kinds are datatypes, and the stretches between the job's bounds on numbers. What they
    cannot express raises an UnsupportedError, whose message is just a name for it.
    """

    def __init__(self, constructs: Constructs) -> None:
        datatypes = set(constructs.of(owl.Datatype)) - {LITERAL}
        if other := datatypes - _DISJOINT - NUMERIC:
            raise UnsupportedError(f"the datatype {min(each.iri for each in other)}")
        cuts = defaultdict[Line, set[Cut]](lambda: {START, END})
        for each in {*(datatypes & NUMERIC), *constructs.of(owl.DatatypeRestriction)}:
            for line, ends in stretches(each).items():
                cuts[line].update(ends)
        self._cuts = {line: sorted(its) for line, its in cuts.items()}
        self._datatypes = {each: AuxiliaryClass(each.iri) for each in datatypes & _DISJOINT}
        self._sizes: dict[owl.Class, float] = {
            _stretch(line, number): count
            for line, its in self._cuts.items()
            for number, ends in enumerate(pairwise(its))
            if (count := size(line, *ends))
        } | {kind: 2 if each == BOOLEAN else math.inf for each, kind in self._datatypes.items()}
        self._values_by_kind = defaultdict[owl.Class | None, set[owl.Class]](set)

    def of(self, values: owl.DataRange | owl.Literal) -> owl.ClassExpression:
        match values:
            case owl.Literal():
                kind = self._kind(values)
                self._values_by_kind[kind].add(named := AuxiliaryClass(f"= {identity(values)}"))
                return named
            case owl.DataOneOf(parts) | owl.DataUnionOf(parts):
                return union(map(self.of, parts))
            case owl.DataIntersectionOf(operands):
                return intersection(map(self.of, operands))
            case owl.DataComplementOf(operand):
                return complement(self.of(operand))
            case owl.Datatype() if values == LITERAL:
                return THING
            case owl.Datatype() if values in self._datatypes:
                return self._datatypes[values]
        assert isinstance(values, (owl.Datatype, owl.DatatypeRestriction))
        covered = (
            _stretch(line, number)
            for line, ends in stretches(values).items()
            for number in range(*map(self._cuts[line].index, ends))
        )
        return union(kind for kind in covered if kind in self._sizes)

    def axioms(self) -> Iterator[ax.Axiom]:
        """What holds of the kinds, and of the values that `of` has met."""
        yield from _disjoint(list(self._sizes))
        for kind, values in self._values_by_kind.items():
            within = kind or complement(union(self._sizes))
            yield from (ax.SubClassOf(named, within) for named in values)
            yield from _disjoint(list(values))
            if kind and len(values) == self._sizes[kind]:
                yield ax.SubClassOf(kind, union(values))

    def scarce(self, wanted: int) -> Iterator[tuple[owl.ClassExpression, int]]:
        """The sets of like values that have fewer members than `wanted`, each with its size."""
        yield from ((named, 1) for values in self._values_by_kind.values() for named in values)
        for kind, count in self._sizes.items():
            named = self._values_by_kind.get(kind, set())
            if 0 < count - len(named) < wanted:
                yield intersection([kind, complement(union(named))]), int(count) - len(named)

    def _kind(self, literal: owl.Literal) -> owl.Class | None:
        if found := place(literal):
            line, below = found
            cuts = self._cuts.get(line)
            return _stretch(line, bisect_right(cuts, below) - 1) if cuts else None
        for datatype, kind in self._datatypes.items():
            if (is_within := satisfies(literal, datatype)) is None:
                raise UnsupportedError(f"the datatype {literal.datatype.iri}")
            if is_within:
                return kind
        return None


def _stretch(line: Line, number: int) -> owl.Class:
    return AuxiliaryClass(f"{line.name} {number}")


def _disjoint(members: Sequence[owl.Class]) -> Iterator[ax.Axiom]:
    """Many classes are kept apart by giving each a different binary number."""
    if len(members) > _MOST_PAIRWISE:
        for digit in range(len(members).bit_length()):
            one = AuxiliaryClass(f"digit {digit} after {members[0].iri}")
            for number, member in enumerate(members):
                yield ax.SubClassOf(member, one if number >> digit & 1 else complement(one))
    elif len(members) > 1:
        yield ax.DisjointClasses(tuple(members))
