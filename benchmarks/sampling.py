"""Seeded questions and changes, made from what a workload says, so that they have answers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from random import Random
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.functional_writer import write
from protocol.owl.normal import conjuncts, intersection, union
from protocol.owl.structure import signature
from proxy.graphs import reachable

DEFINED = "urn:benchmark:defined"
_DESCRIPTIONS = 20_000
_ATTEMPTS = 1000


class TooLittleError(Exception):
    """The message says what the ontology has."""


class Sampler:
    def __init__(self, axioms: Iterable[ax.Axiom], seed: int) -> None:
        self._random = Random(seed)
        self._parents = defaultdict[owl.Class, list[owl.Class]](list)
        self._children = defaultdict[owl.Class, list[owl.Class]](list)
        self._wholes = defaultdict[owl.Class, list[owl.ClassExpression]](list)
        self._used = set[owl.ClassExpression]()
        self._descriptions: list[list[owl.ClassExpression]] = []
        for axiom in axioms:
            match axiom:
                case ax.SubClassOf(owl.Class() as sub, owl.Class() as sup):
                    self._parents[sub].append(sup)
                    self._children[sup].append(sub)
                case ax.SubClassOf(owl.Class() as sub, owl.ObjectSomeValuesFrom() as whole):
                    self._wholes[sub].append(whole)
                case ax.ClassAssertion(told) if len(self._descriptions) < _DESCRIPTIONS:
                    self._descriptions.append(sorted(conjuncts(told), key=write) or [told])
        if not self._descriptions:
            raise TooLittleError("no class assertion")

    def expression(self) -> owl.ClassExpression:
        """One not given before: a few conjuncts of some individual, each made more general."""
        for _ in range(_ATTEMPTS):
            description = self._random.choice(self._descriptions)
            parts = [self._general(self._random.choice(description)) for _ in self._few(3)]
            drawn = (union if self._random.random() < 0.2 else intersection)(parts)
            if drawn not in self._used and not isinstance(drawn, owl.Class):
                self._used.add(drawn)
                return drawn
        raise TooLittleError("too few classes to draw new expressions from")

    def description(self) -> owl.ClassExpression:
        """A new one: someone's, together with a new expression."""
        return intersection([*self._random.choice(self._descriptions), self.expression()])

    def move(self) -> tuple[ax.SubClassOf, owl.ClassExpression]:
        """A further parent for a low class in use, and a query whose answer that changes."""
        for _ in range(_ATTEMPTS):
            conjunct = self._conjunct()
            low = _core(conjunct)
            if not low or len(reachable([low], self._children)) > 5:
                continue
            uncle = self._random.choice(self._children.get(self._above(low, 3), [low]))
            if uncle not in reachable([low], self._parents) | reachable([low], self._children):
                return ax.SubClassOf(low, uncle), _with_core(conjunct, uncle)
        raise TooLittleError("no class low in the hierarchy to move")

    def hardening(self, size: int) -> tuple[list[ax.Axiom], list[owl.Class]]:
        """`size` each of definitions, disjunctive ones on those, and disjointness axioms.

        Also a class of each kind of definition.
        """
        names = (owl.Class(f"{DEFINED}{n}") for n in count())
        plain = {next(names): self.expression() for _ in range(size)}
        disjunctive = {
            next(names): union([self._random.choice(list(plain)), self.expression()])
            for _ in range(size)
        }
        axioms = [*_definitions(plain | disjunctive), *self._disjointness(size)]
        return axioms, [next(iter(plain)), next(iter(disjunctive))]

    def coverings(self, size: int) -> list[ax.Axiom]:
        """Classes defined as the union of their children: a real choice for all that is below."""
        families = [each for each, its in self._children.items() if 2 <= len(its) <= 4]
        chosen = self._random.sample(families, min(size, len(families)))
        return _definitions({each: union(self._children[each]) for each in chosen})

    def _disjointness(self, size: int) -> Iterator[ax.Axiom]:
        """Of siblings with no told subclass in common, neither of them told of an individual."""
        told = signature(c for each in self._descriptions for c in each if isinstance(c, owl.Class))
        families = [each for each in self._children.values() if len(each) > 1]
        for family in self._random.sample(families, min(len(families), 20 * size)):
            pair = self._random.sample(family, 2)
            first, second = (reachable([each], self._children) for each in pair)
            if size and first.isdisjoint(second) and told.isdisjoint(first | second):
                size -= 1
                yield ax.DisjointClasses(tuple(pair))

    def _conjunct(self) -> owl.ClassExpression:
        return self._random.choice(self._random.choice(self._descriptions))

    def _general(self, conjunct: owl.ClassExpression) -> owl.ClassExpression:
        if not (core := _core(conjunct)):
            return conjunct
        above = self._above(core, self._random.randrange(3))
        if above in self._wholes and self._random.random() < 0.5:
            return _with_core(conjunct, self._random.choice(self._wholes[above]))
        return _with_core(conjunct, above)

    def _above(self, named: owl.Class, steps: int) -> owl.Class:
        for _ in range(steps):
            named = self._random.choice(self._parents.get(named, [named]))
        return named

    def _few(self, most: int) -> range:
        return range(self._random.randint(1, most))


def _definitions(defined: Mapping[owl.Class, owl.ClassExpression]) -> list[ax.Axiom]:
    return [ax.EquivalentClasses(frozenset(pair)) for pair in defined.items()]


def _core(conjunct: owl.ClassExpression) -> owl.Class | None:
    """The class that a conjunct is, or is an existential restriction to."""
    match conjunct:
        case (owl.Class() as named) | owl.ObjectSomeValuesFrom(_, owl.Class() as named):
            return named
    return None


def _with_core(conjunct: Any, core: owl.ClassExpression) -> owl.ClassExpression:
    return core if isinstance(conjunct, owl.Class) else replace(conjunct, filler=core)
