"""The TBox, indexed to find the part of it that a job needs.

A module is that of ⊥-locality, made smaller in two ways. An axiom brings in only the symbols that
it supplies. And of a definition A ≡ E, the half A ⊑ E is left out while nothing but the other half
supplies A: a model can then shrink A to E, as A occurs only where shrinking does no harm.
"""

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

_NO_AXIOM = TBoxAxiom()


class TBox:
    """Immutable, so that requests at different revisions can each keep their own."""

    def __init__(self) -> None:
        self.axioms: Mapping[int, TBoxAxiom] = {}
        self._notable: Sequence[Rule] = ()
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
            return id(rule.definition or rule.axiom) not in identities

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
        tbox._notable = [
            *filter(is_kept, self._notable),
            *(r for r in new if not _is_plain(r.axiom)),
        ]
        tbox._unconditional = [
            *filter(is_kept, self._unconditional),
            *(r for r in new if not r.needs),
        ]
        tbox._rules_by_need = reindexed(self._rules_by_need, lambda r: chain.from_iterable(r.needs))
        tbox._rules_by_supply = reindexed(self._rules_by_supply, lambda rule: rule.supplies)
        return tbox

    @property
    def notable(self) -> Sequence[TBoxAxiom]:
        """All but the plain A ⊑ B and A ⊑ ∃r.B, which make up most of a large TBox."""
        return _axioms_of(self._notable)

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
        fired = dict.fromkeys(self._unconditional)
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
        return _axioms_of(fired)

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
            for symbol in narrowest(rule.needs) - exhausted:
                found.add(symbol)
                if not spared:
                    exhausted.add(symbol)
                for supplier in self._rules_by_supply.get(symbol, ()):
                    if supplier not in seen and not (spared and supplier.definition is spared):
                        seen.add(supplier)
                        pending.append(supplier)
        return found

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
