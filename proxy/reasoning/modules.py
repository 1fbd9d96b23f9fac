"""The TBox, indexed to find the part of it that a job needs."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import TypeVar, cast

from protocol.owl.axioms import SubClassOf, TBoxAxiom
from protocol.owl.terms import Class, ClassExpression, Entity, ObjectProperty, ObjectSomeValuesFrom
from protocol.owl.vocabulary import BUILT_IN
from proxy.reasoning.emptying import Clause, Needs, Rule, narrowest, needs, rules

T = TypeVar("T")
Index = Mapping[Entity, Sequence[Rule]]


class TBox:
    """Immutable, so that requests at different revisions can each keep their own."""

    def __init__(self) -> None:
        self.axioms: Mapping[int, TBoxAxiom] = {}
        self.notable: Sequence[TBoxAxiom] = ()
        """All but the plain A ⊑ B and A ⊑ ∃r.B, which make up most of a large TBox."""
        self._unconditional: Sequence[Rule] = ()
        self._rules_by_need: Index = {}
        self._rules_by_supply: Index = {}
        self._analyses: dict[Callable[[TBox], object], object] = {}

    def changed(self, added: Mapping[int, TBoxAxiom], removed: Collection[int] = ()) -> "TBox":
        """Another TBox, built at the cost of the difference."""
        gone = [self.axioms[id] for id in removed]
        old, new = (
            [rule for a in axioms for rule in rules(a)] for axioms in (gone, added.values())
        )
        identities = set(map(id, gone))

        def is_kept(rule: Rule) -> bool:
            return id(rule.axiom) not in identities

        def reindexed(index: Index, keys: Callable[[Rule], Iterable[Entity]]) -> Index:
            lists = defaultdict[Entity, list[Rule]](list, {key: [] for r in old for key in keys(r)})
            for rule in new:
                for key in keys(rule):
                    lists[key].append(rule)
            if index:
                for key, its in lists.items():
                    its.extend(filter(is_kept, index.get(key, ())))
            return {**index, **lists}

        tbox = TBox()
        tbox.axioms = {key: a for key, a in self.axioms.items() if key not in removed} | dict(added)
        tbox.notable = [axiom for axiom in self.notable if id(axiom) not in identities]
        tbox.notable += [axiom for axiom in added.values() if not _is_plain(axiom)]
        tbox._unconditional = [
            *filter(is_kept, self._unconditional),
            *(r for r in new if not r.needs),
        ]
        tbox._rules_by_need = reindexed(self._rules_by_need, lambda r: chain.from_iterable(r.needs))
        tbox._rules_by_supply = reindexed(self._rules_by_supply, lambda rule: rule.supplies)
        return tbox

    def analysis(self, analyse: Callable[["TBox"], T]) -> T:
        """What a function finds about this TBox, computed once."""
        if analyse not in self._analyses:
            self._analyses[analyse] = analyse(self)
        return cast(T, self._analyses[analyse])

    def module(self, seeds: Iterable[Entity]) -> list[TBoxAxiom]:
        """Axioms that entail all the TBox does about the seeds, their subsumers included.

        This is ⊥-locality, less the symbols that an axiom does not supply. Emptying everything
        outside the symbols collected turns a model of the module into a model of the TBox.
        """
        fired = dict.fromkeys(self._unconditional)
        symbols = {*seeds, *(symbol for rule in fired for symbol in rule.supplies)}
        pending = list(symbols)
        while pending:
            for rule in self._rules_by_need.get(pending.pop(), ()):
                if rule in fired or (len(rule.needs) > 1 and not _is_met(rule.needs, symbols)):
                    continue
                fired[rule] = None
                for symbol in rule.supplies:
                    if symbol not in symbols:
                        symbols.add(symbol)
                        pending.append(symbol)
        return list({id(rule.axiom): rule.axiom for rule in fired}.values())

    def sources(self, clause: Clause) -> Set[Entity] | None:
        """Symbols, one of which any seeds must hold for their module to meet the clause.

        None if even no seeds might. Following one clause of each rule makes it a graph search.
        """
        found = set(clause)
        pending = list(found)
        while pending:
            for rule in self._rules_by_supply.get(pending.pop(), ()):
                if not rule.needs:
                    return None
                ahead = [each for each in narrowest(rule.needs) if each not in found]
                found.update(ahead)
                pending += ahead
        return found

    def sources_of_axioms(self, axioms: Iterable[TBoxAxiom]) -> Set[Entity] | None:
        """The symbols that can bring one of the axioms into a module. None if any can."""
        clauses = [rule.needs for axiom in axioms for rule in rules(axiom)]
        return self.sources(Clause().union(*map(narrowest, clauses))) if all(clauses) else None

    def sources_of_instances(self, expression: ClassExpression) -> list[Set[Entity]]:
        """Sets of symbols, the most telling first, that each meet any subsumee of the expression.

        A satisfiable expression with no symbol in one of them has a model, once emptied, in which
        `expression` has no instance at all.
        """
        clauses, found = set(needs(expression)), []
        while clauses:
            clauses.remove(clause := narrowest(tuple(clauses)))
            if (sources := self.sources(clause)) is not None:
                found.append(sources)
        return found


def meets(symbols: Set[Entity], sources: Set[Entity] | None) -> bool:
    return sources is None or not sources.isdisjoint(symbols)


def _is_met(clauses: Needs, symbols: Set[Entity]) -> bool:
    return not any(clause.isdisjoint(symbols) for clause in clauses)


def _is_plain(axiom: TBoxAxiom) -> bool:
    match axiom:
        case SubClassOf(Class() as sub, Class() as sup):
            return BUILT_IN.isdisjoint((sub, sup))
        case SubClassOf(
            Class() as sub, ObjectSomeValuesFrom(ObjectProperty() as role, Class() as sup)
        ):
            return BUILT_IN.isdisjoint((sub, role, sup))
    return False
