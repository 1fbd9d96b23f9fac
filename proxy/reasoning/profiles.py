"""What the TBox can notice of each conjunct of a separable description.

The **profile** of a class name is itself, and that of a restriction is the intersection of the
probes that subsume it. The TBox sees nothing else of a separable description's conjuncts. So the
description has the same named subsumers as its **summary**, the intersection of their profiles,
and far more descriptions share a summary.
"""

import asyncio
from collections.abc import Iterable, Mapping

from protocol.owl.axioms import SubClassOf
from protocol.owl.normal import intersection
from protocol.owl.structure import signature
from protocol.owl.terms import Class, ClassExpression, ObjectSomeValuesFrom
from protocol.owl.vocabulary import NOTHING
from proxy.reasoning.components import Conjuncts
from proxy.reasoning.jobs import Reasoner, fresh_class
from proxy.reasoning.modules import meets
from proxy.reasoning.separability import (
    is_el_conclusion,
    probes,
    sources_of_consequence,
    sources_of_intricacy,
)
from storage.told import Descriptions


class Profiles:
    def __init__(self, reasoner: Reasoner) -> None:
        self.seen: set[int] = set()
        self._reasoner = reasoner
        self._intricate: set[int] = set()
        """The conjuncts that make a description inseparable."""
        self._profiles: dict[int, ClassExpression] = {}
        """By conjunct, unless it is owl:Thing. A fresh name stands for each set of probes."""
        self._names: dict[Conjuncts, Class] = {}
        self._definitions: dict[ClassExpression, SubClassOf] = {}

    async def add(self, conjuncts: Mapping[int, ClassExpression], *, as_told: bool) -> None:
        """`as_told` lets each conjunct be its own profile, which needs no job."""
        unseen = {id: conjuncts[id] for id in conjuncts.keys() - self.seen}
        self.seen.update(unseen)
        unclear = await asyncio.to_thread(self._add_evident, unseen)
        if as_told:
            self._profiles |= unclear
        elif unclear:
            await self._add_probed(unclear)

    def summaries(self, page: Descriptions) -> tuple[dict[int, Conjuncts], dict[int, Conjuncts]]:
        """The summary of each separable description, and the conjuncts of each other one."""
        summaries, inseparable, shared = {}, {}, dict[Conjuncts, Conjuncts]()
        noticed = set(self._profiles).intersection
        for id, parts in page.parts.items():
            if self._intricate.isdisjoint(parts):
                summary = Conjuncts([self._profiles[part] for part in noticed(parts)])
                summaries[id] = shared.setdefault(summary, summary)
            else:
                inseparable[id] = page.conjuncts_of(id)
        return summaries, inseparable

    def definitions(self, summaries: Iterable[Conjuncts]) -> list[SubClassOf]:
        """Those of the fresh names in the summaries."""
        used = set[ClassExpression]().union(*summaries)
        return [axiom for name, axiom in self._definitions.items() if name in used]

    def _add_evident(self, conjuncts: Mapping[int, ClassExpression]) -> dict[int, ClassExpression]:
        """Gives the others."""
        tbox, unclear = self._reasoner.tbox, {}
        intricate = tbox.analysis(sources_of_intricacy)
        consequential = tbox.analysis(sources_of_consequence)
        for id, conjunct in conjuncts.items():
            symbols = signature([conjunct])
            if not is_el_conclusion(conjunct) or meets(symbols, intricate):
                self._intricate.add(id)
            elif isinstance(conjunct, Class):
                self._profiles[id] = conjunct
            elif (
                not isinstance(conjunct, ObjectSomeValuesFrom)
                or NOTHING in symbols
                or meets(symbols, consequential)
            ):
                unclear[id] = conjunct
        return unclear

    async def _add_probed(self, conjuncts: Mapping[int, ClassExpression]) -> None:
        names = {id: fresh_class() for id in conjuncts}
        axioms = [SubClassOf(name, conjuncts[id]) for id, name in names.items()]
        probe_names = {fresh_class(): probe for probe in self._reasoner.tbox.analysis(probes)}
        tests = [SubClassOf(probe, name) for name, probe in probe_names.items()]
        classes = (await self._reasoner.run(axioms, tests=tests)).classes
        for id, name in names.items():
            if name in classes.empty:
                self._profiles[id] = NOTHING
            elif passed := classes.above_any([name]) & probe_names.keys():
                self._profiles[id] = self._name(Conjuncts(probe_names[each] for each in passed))

    def _name(self, passed: Conjuncts) -> Class:
        if passed not in self._names:
            name = self._names[passed] = fresh_class()
            self._definitions[name] = SubClassOf(name, intersection(passed))
        return self._names[passed]
