"""One revision of a KB, with its TBox and taxonomy loaded when first needed."""

import asyncio
from collections import OrderedDict, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Generic, TypeVar

from protocol.errors import InconsistentError
from protocol.owl.axioms import Axiom
from protocol.owl.terms import Class, ClassExpression, Term
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.job import Backend
from proxy.reasoning.explanation import Explanation
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import Reasoner
from proxy.reasoning.modules import TBox
from proxy.reasoning.values import DataUses
from storage import abox, derived, told
from storage.answers import Remembered
from storage.facts import AxiomKind
from storage.kbs import KB
from storage.selections import Selection

T = TypeVar("T")

_KBS_IN_MEMORY = 16
_CONJUNCTS_KEPT = 50_000


class Recent(Generic[T]):
    """The latest value, and its version, for each of the KBs used last."""

    def __init__(self) -> None:
        self._entries = OrderedDict[int | None, tuple[Any, T]]()

    def get(self, kb_id: int | None) -> tuple[Any, T] | None:
        if kb_id in self._entries:
            self._entries.move_to_end(kb_id)
        return self._entries.get(kb_id)

    def put(self, kb_id: int | None, version: Any, value: T) -> T:
        self._entries[kb_id] = (version, value)
        if len(self._entries) > _KBS_IN_MEMORY:
            self._entries.popitem(last=False)
        return value


class Memory:
    """What a process keeps between requests. The database decides whether it still holds."""

    def __init__(self) -> None:
        self.tboxes = Recent[TBox]()
        self.taxonomies = Recent[Hierarchy[Class]]()
        self.conjuncts = Recent[dict[int, ClassExpression]]()
        self.just_told: tuple[int, Mapping[int, Axiom]] | None = None
        """A KB and the TBox axioms of its latest tell, which need not be read back."""

    def take_just_told(self, kb_id: int) -> Mapping[int, Axiom]:
        if not self.just_told or self.just_told[0] != kb_id:
            return {}
        (_, axioms), self.just_told = self.just_told, None
        return axioms


class View:
    def __init__(self, kb: KB, backend: Backend, memory: Memory) -> None:
        self.kb = kb
        self.learned: dict[str, Remembered] = {}
        """Answers worth storing, by question."""
        self.suspects: list[Selection] | None = None
        """If set, realisation goes on past each inconsistency, and lists here where it showed."""
        self.explanation = Explanation()
        self._backend = backend
        self._memory = memory
        self._reasoner: Reasoner | None = None
        self._taxonomy: Hierarchy[Class] | None = None
        self._data_uses: DataUses | None = None

    def learn(self, question: str, answer: Any) -> None:
        self.learned[question] = Remembered(self.kb.revision, answer)

    def refute(self, suspects: Selection) -> None:
        """Report unsatisfiable descriptions or completions, or those in an inconsistent job."""
        if self.suspects is None:
            raise InconsistentError
        self.suspects.append(suspects)

    async def individual_count(self) -> int:
        return await abox.count(self.kb)

    async def reasoner(self) -> Reasoner:
        self._reasoner = self._reasoner or Reasoner(await self._tbox(), self._backend)
        return self._reasoner

    async def taxonomy(self) -> Hierarchy[Class]:
        """The KB must be realised."""
        if self._taxonomy is None:
            kb, recent = self.kb, self._memory.taxonomies
            (revision, version), known = recent.get(kb.id) or ((None, None), None)
            if known is None or revision != kb.revision:
                now = (kb.basis, kb.tbox_revision, await told.entity_version(kb, Class))
                known = known if known and version == now else await self._load_taxonomy()
                recent.put(kb.id, (kb.revision, now), known)
            self._taxonomy = known
        return self._taxonomy

    async def conjuncts(self, ids: Collection[int]) -> dict[int, ClassExpression]:
        """Ids are never reused, so what one stands for can be kept."""
        _, known = self._memory.conjuncts.get(self.kb.id) or (None, {})
        found = {id: known[id] for id in known.keys() & ids}
        found |= (new := await told.conjuncts(self.kb, [id for id in ids if id not in found]))
        known.update(new)
        self._memory.conjuncts.put(self.kb.id, None, known if len(known) < _CONJUNCTS_KEPT else {})
        return found

    async def data_uses(self, terms: Iterable[Term] = ()) -> DataUses:
        """How the KB, its plain values apart, and some further terms use data properties."""
        if self._data_uses is None:
            in_tbox = (await self.reasoner()).tbox.analysis(_data_mentions)
            self._data_uses = DataUses([*in_tbox, *await told.data_terms(self.kb)])
        further = DataUses(terms).mentions
        return DataUses(self._data_uses.mentions + further) if further else self._data_uses

    async def _tbox(self) -> TBox:
        """Ids are never reused, so any TBox of this KB or its base is a good start."""
        kb, recent = self.kb, self._memory.tboxes
        known = recent.get(kb.id)
        if known and known[0] == kb.tbox_revision:
            return known[1]
        lent = recent.get(kb.base)
        start = known[1] if known else lent[1] if lent and lent[0] <= kb.fork else TBox()
        ids = set(await told.axiom_ids(kb, AxiomKind.TBOX))
        added = await told.axioms(kb, ids - start.axioms.keys(), self._memory.take_just_told(kb.id))
        removed = start.axioms.keys() - ids
        if len(removed) == len(start.axioms):
            start, removed = TBox(), set()
        return recent.put(
            kb.id, kb.tbox_revision, await asyncio.to_thread(start.changed, added, removed)
        )

    async def _load_taxonomy(self) -> Hierarchy[Class]:
        classes = await told.entities(self.kb, Class)
        edges = defaultdict[Class, list[Class]](list)
        for sub, sup in await derived.taxonomy(self.kb):
            edges[classes[sub]].append(classes[sup])
        return Hierarchy(edges, THING, NOTHING, classes.values())


def _data_mentions(tbox: TBox) -> list[Term]:
    return DataUses(tbox.notable).mentions
