"""Equivalences as pairs of inclusions, for reasoners that mishandle definitions.

FaCT++ and Konclude unfold A ≡ C lazily. That goes wrong when the definition is cyclic or A has
other axioms: both find A ≡ ¬A consistent.
"""

from collections.abc import Iterable, Iterator

from protocol.owl import axioms as ax


def as_inclusions(axioms: Iterable[ax.Axiom]) -> Iterator[ax.Axiom]:
    for axiom in axioms:
        if isinstance(axiom, ax.EquivalentClasses):
            operands = list(axiom.operands)
            yield from map(ax.SubClassOf, operands, operands[1:] + operands[:1])
        else:
            yield axiom
