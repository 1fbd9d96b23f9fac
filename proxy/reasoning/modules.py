"""The TBox, indexed to find the part of it that a job needs.

A module is that of ⊥-locality, made smaller in two ways. An axiom brings in only the symbols that
it supplies. And of a definition A ≡ E, the half A ⊑ E is left out while nothing but the other half
supplies A: a model can then shrink A to E, as A occurs only where shrinking does no harm.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import TypeVar, cast

from protocol.owl.axioms import SubClassOf, TBoxAxiom
from protocol.owl.terms import Class, ClassExpression, Entity
from proxy.reasoning.emptying import Clause, Needs, Rule, narrowest, needs, rules
from proxy.reasoning.plain import Inclusions, reindexed, split_plain, supplied

T = TypeVar("T")
Index = Mapping[Entity, Sequence[Rule]]

_NO_AXIOM = TBoxAxiom()


class TBox:
    """Immutable, so that requests at different revisions can each keep their own."""

    def __init__(self) -> None:
        self.axioms: Mapping[int, TBoxAxiom] = {}
        self._plain = Inclusions()
        self._notable: Sequence[Rule] = ()
        self._unconditional: Sequence[Rule] = ()
        self._rules_by_need: Index = {}
        self._rules_by_supply: Index = {}
        self._analyses: dict[Callable[[TBox], object], object] = {}

    def changed(self, added: Mapping[int, TBoxAxiom], removed: Collection[int] = ()) -> "TBox":
        """Another TBox, built at the cost of the difference."""
        plain_gone, gone = split_plain(self.axioms[id] for id in removed)
        plain_new, others = split_plain(added.values())
        old, new = ([rule for a in axioms for rule in rules(a)] for axioms in (gone, others))
        identities = set(map(id, gone))

        def is_kept(rule: Rule) -> bool:
            return id(rule.definition or rule.axiom) not in identities

        def by(index: Index, keys: Callable[[Rule], Iterable[Entity]]) -> Index:
            entries = ((key, rule) for rule in new for key in keys(rule))
            return reindexed(index, entries, chain.from_iterable(map(keys, old)), is_kept)

        tbox = TBox()
        tbox.axioms = axioms = {**self.axioms, **added}
        for key in removed:
            del axioms[key]
        tbox._plain = self._plain.changed(plain_new, plain_gone)
        tbox._notable = [*filter(is_kept, self._notable), *new]
        tbox._unconditional = [rule for rule in tbox._notable if not rule.needs]
        tbox._rules_by_need = by(self._rules_by_need, lambda rule: chain.from_iterable(rule.needs))
        tbox._rules_by_supply = by(self._rules_by_supply, lambda rule: rule.supplies)
        return tbox

    @property
    def notable(self) -> Sequence[TBoxAxiom]:
        """All but the plain A ⊑ B and A ⊑ ∃r.B, which make up most of a large TBox."""
        return _axioms_of(self._notable)

    def told_parents(self) -> dict[Class, list[Class]]:
        """By the plain A ⊑ B alone."""
        return self._plain.told_parents()

    def analysis(self, analyse: Callable[["TBox"], T]) -> T:
        """What a function finds about this TBox, computed once."""
        if analyse not in self._analyses:
            self._analyses[analyse] = analyse(self)
        return cast(T, self._analyses[analyse])

    def module(
        self, seeds: Iterable[Entity], *, whole_definitions: bool = False
    ) -> list[TBoxAxiom]:
        """Axioms that entail all the TBox does about the seeds, and which classes subsume them.

        With `whole_definitions`, also all it does about those classes.
        """
        fired, plain = dict.fromkeys(self._unconditional), list[TBoxAxiom]()
        pending: list[tuple[Entity, object]] = [(seed, None) for seed in seeds]
        pending += ((symbol, None) for rule in fired for symbol in rule.supplies)
        # Each symbol, with the definition that is its only supplier so far, if one is.
        symbols: dict[Entity, object] = {}
        while pending:
            symbol, supplier = pending.pop()
            if symbol in symbols:
                if symbols[symbol] is None or symbols[symbol] is supplier:
                    continue
                supplier = None
            else:
                for axiom in self._plain.about(symbol):
                    plain.append(axiom)
                    pending += [(each, None) for each in supplied(axiom)]
            symbols[symbol] = supplier
            for rule in self._rules_by_need.get(symbol, ()):
                if rule in fired or (supplier and rule.definition is supplier):
                    continue
                if len(rule.needs) == 1 or _is_met(rule.needs, symbols.keys()):
                    fired[rule] = None
                    defined = None if whole_definitions else _defined(rule)
                    pending += [
                        (s, rule.definition if defined and s == defined else None)
                        for s in rule.supplies
                    ]
        return plain + _axioms_of(fired)

    def sources(self, clause: Clause) -> Set[Entity] | None:
        """Symbols, one of which any seeds must hold for their module to meet the clause.

        None if even no seeds might.
        """
        return self._sources([Rule(_NO_AXIOM, (clause,), ())])

    def sources_of_notable(self, is_wanted: Callable[[TBoxAxiom], bool]) -> Set[Entity] | None:
        """The symbols that can bring such an axiom into a module. None if any can."""
        return self._sources([rule for rule in self._notable if is_wanted(rule.axiom)])

    def sources_of_axioms(
        self, axioms: Iterable[TBoxAxiom], *, whole_definitions: bool = False
    ) -> Set[Entity] | None:
        return self._sources([rule for axiom in axioms for rule in rules(axiom)], whole_definitions)

    def _sources(self, pending: list[Rule], whole_definitions: bool = False) -> Set[Entity] | None:
        """Following just one clause of each rule makes this a graph search."""
        found, exhausted, seen = set[Entity](), set[Entity](), set(pending)
        while pending:
            rule = pending.pop()
            if not rule.needs:
                return None
            spared = None if whole_definitions or _defined(rule) else rule.definition
            needed = narrowest(rule.needs) - exhausted
            found |= needed
            below = self._plain.suppliers(needed, but=exhausted)
            exhausted |= below if spared else below | needed
            direct = self._supplying(needed)
            suppliers = self._supplying(below).union(
                (each for each in direct if each.definition is not spared) if spared else direct
            )
            pending += suppliers - seen
            seen |= suppliers
        return found | exhausted

    def _supplying(self, symbols: Set[Entity]) -> set[Rule]:
        index = self._rules_by_supply
        return {rule for symbol in index.keys() & symbols for rule in index[symbol]}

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


def _defined(rule: Rule) -> Class | None:
    """A, if the rule is the half E ⊑ A of a definition."""
    if rule.definition and isinstance(rule.axiom, SubClassOf) and isinstance(rule.axiom.sup, Class):
        return rule.axiom.sup
    return None


def _axioms_of(rules: Iterable[Rule]) -> list[TBoxAxiom]:
    return list({id(rule.axiom): rule.axiom for rule in rules}.values())


def _is_met(clauses: Needs, symbols: Set[Entity]) -> bool:
    return not any(symbols.isdisjoint(clause) for clause in clauses)
