"""The distinct completions that a precompletion meets, and what the backend has said of them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from typing import Any

from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom, SubClassOf
from protocol.owl.normal import conjuncts, intersection
from protocol.owl.vocabulary import THING
from proxy.reasoning.components import Conjuncts, describe
from proxy.reasoning.jobs import Reasoner, batches, fresh_class
from proxy.reasoning.view import View
from storage import derived
from storage.encoding import encode_completion
from storage.selections import Selection


class Completions:
    def __init__(self, view: View, reasoner: Reasoner, context: Sequence[Axiom] = ()) -> None:
        self.conjuncts: dict[int, Conjuncts] = {}
        self.types: dict[int, Collection[owl.Class]] = {}
        self._view, self._reasoner, self._context = view, reasoner, context
        self._ids: dict[Conjuncts, int] = {}
        self._verdicts = defaultdict[int, dict[owl.ClassExpression, bool]](dict)

    async def load(self, ids: Iterable[int]) -> None:
        """Read stored completions and told descriptions."""
        kb = self._view.kb
        if unread := set(ids) - self.conjuncts.keys():
            self.conjuncts |= await derived.completions(kb, [id for id in unread if id < 0])
            self.conjuncts |= await describe(kb, [id for id in unread if id > 0])

    def extended(self, id: int, gifts: Iterable[owl.ClassExpression]) -> int:
        whole = self.conjuncts[id].union(*map(conjuncts, gifts))
        if whole not in self._ids:
            self._ids[whole] = encode_completion(whole)[0]
            self.conjuncts[self._ids[whole]] = whole
        return self._ids[whole]

    def passes(self, id: int, test: owl.ClassExpression) -> bool:
        return test == THING or self._verdicts[id][test]

    async def classify(self, tests: Mapping[int, Set[owl.ClassExpression]]) -> None:
        """Find the types of each completion, and which of its tests subsume it."""
        untried = {id: its - {THING, *self._verdicts[id]} for id, its in tests.items()}
        for batch in batches([id for id in tests if untried[id] or id not in self.types]):
            names = {id: fresh_class() for id in batch}
            test_names = {
                test: fresh_class() for test in set[Any]().union(*map(untried.__getitem__, batch))
            }
            axioms = [
                SubClassOf(name, intersection(self.conjuncts[id])) for id, name in names.items()
            ]
            axioms += [SubClassOf(test, name) for test, name in test_names.items()]
            entailed = await self._reasoner.run([*axioms, *self._context])
            if empty := {id for id, name in names.items() if name in entailed.classes.empty}:
                self._view.refute(Selection(empty))
            for id, name in names.items():
                # An empty one would pass every test, and make suspects of all its neighbours.
                above = () if id in empty else entailed.classes.above(name)
                self.types[id] = entailed.told_above(name)
                self._verdicts[id] |= {test: test_names[test] in above for test in untried[id]}
