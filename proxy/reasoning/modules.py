"""The TBox, indexed to find the part of it that a job needs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property

from protocol.owl.axioms import TBoxAxiom
from protocol.owl.terms import ClassExpression, Entity
from proxy.reasoning.emptying import Clause, Needs, Rule, narrowest, needs, rules
from proxy.reasoning.hierarchy import reachable
from proxy.reasoning.separability import is_simple
from proxy.reasoning.values import DataUses


class TBox:
    def __init__(self, axioms: Sequence[TBoxAxiom]) -> None:
        self.axioms = axioms
        self._rules = [rule for axiom in axioms for rule in rules(axiom)]
        self._unconditional = [rule for rule in self._rules if not rule.needs]
        self._rules_by_need = defaultdict[Entity, list[Rule]](list)
        for rule in self._rules:
            for clause in rule.needs:
                for symbol in clause:
                    self._rules_by_need[symbol].append(rule)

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
                if rule in fired or (len(rule.needs) > 1 and not is_met(rule.needs, symbols)):
                    continue
                fired[rule] = None
                for symbol in rule.supplies:
                    if symbol not in symbols:
                        symbols.add(symbol)
                        pending.append(symbol)
        return list({id(rule.axiom): rule.axiom for rule in fired}.values())

    def sources(self, clause: Clause) -> Set[Entity] | None:
        """Symbols, one of which any seeds must hold for their module to meet the clause.

        None if even the empty seed set might.
        """
        found = reachable(clause, self._sources_by_symbol)
        always = (symbol for rule in self._unconditional for symbol in rule.supplies)
        return found if found.isdisjoint(always) else None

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

    @cached_property
    def sources_of_intricacy(self) -> Set[Entity] | None:
        """The symbols that can bring an axiom that is not simple into a module. None if any can."""
        intricate = [rule for rule in self._rules if not is_simple(rule.axiom)]
        if not all(rule.needs for rule in intricate):
            return None
        return self.sources(Clause().union(*(narrowest(rule.needs) for rule in intricate)))

    @cached_property
    def data_uses(self) -> DataUses:
        return DataUses(self.axioms)

    @cached_property
    def _sources_by_symbol(self) -> Mapping[Entity, Sequence[Entity]]:
        # Watching one clause of each rule makes reachability a plain graph search.
        sources = defaultdict[Entity, list[Entity]](list)
        for rule in self._rules:
            if rule.needs:
                for symbol in rule.supplies:
                    sources[symbol].extend(narrowest(rule.needs))
        return sources


def is_met(clauses: Needs, symbols: Set[Entity]) -> bool:
    return not any(clause.isdisjoint(symbols) for clause in clauses)
