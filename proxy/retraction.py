"""Retracting all that has been told about some individuals."""

from collections.abc import Collection, Iterator, Set
from typing import NamedTuple

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in
from proxy.names.lexicon import Lexicon
from proxy.names.meanings import entities_at
from proxy.transaction import Transaction
from storage import abox, recounting
from storage.naming import individual_named


class Retraction(NamedTuple):
    individuals: int
    assertions: int
    """Those that went or lost an individual, annotations included."""
    warnings: list[str]


async def retract_named(transaction: Transaction, names: Collection[str]) -> Retraction:
    """What an assertion says of others alone is kept, and so is the TBox."""
    kb = transaction.kb
    lexicon = await Lexicon.of(kb)
    stored = await abox.find(kb, await lexicon.individuals(names))
    gone, ids = set(stored), [each.id for each in stored.values()]

    naming = await recounting.axioms_naming(kb, ids)
    tbox = [axiom for axiom in naming if isinstance(axiom, ax.TBoxAxiom)]
    iris = {each.iri for each in gone if isinstance(each, owl.NamedIndividual)}
    axioms = {
        *(axiom for axiom in naming if not isinstance(axiom, ax.TBoxAxiom)),
        *await recounting.facts_of(kb, ids),
        # Where a class or a property has the same IRI, the annotations are its too.
        *await recounting.annotations_naming(kb, iris - (await entities_at(kb, iris)).keys()),
    }
    remains = [rest for axiom in axioms for rest in _without(gone, axiom)]

    described: dict[str, set[str]] = {}
    for name, assertions in (await recounting.class_assertions_naming(kb, ids)).items():
        subject, described[name] = individual_named(name), set()
        for text, conjuncts in assertions.items():
            rest = frozenset(each for each in conjuncts if gone.isdisjoint(individuals_in([each])))
            if subject in gone or rest != conjuncts:
                described[name].add(text)
                if rest and subject not in gone:
                    remains.append(ax.ClassAssertion(recounting.conjunction(rest), subject))

    await transaction.retract_stored(described)
    await transaction.retract([*axioms, *(ax.Declaration(owl.NamedIndividual(i)) for i in iris)])
    await transaction.tell(remains)
    kept = sorted((await lexicon.spellings(gone & individuals_in(tbox))).values())
    return Retraction(
        len(gone),
        len(axioms) + sum(map(len, described.values())),
        [f"{name} stays in the KB, because a class or property axiom names it" for name in kept],
    )


def _without(gone: Set[owl.Individual], axiom: ax.Axiom) -> Iterator[ax.Axiom]:
    """What an equality or an inequality says of the others."""
    if isinstance(axiom, ax.SameIndividual | ax.DifferentIndividuals):
        others = [each for each in axiom.operands if each not in gone]
        if len(others) > 1 and isinstance(axiom, ax.SameIndividual):
            yield ax.SameIndividual(frozenset(others))
        elif len(others) > 1:
            yield ax.DifferentIndividuals(tuple(others))
