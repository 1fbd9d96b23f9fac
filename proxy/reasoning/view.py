"""One revision of a KB, with its TBox and taxonomy loaded when first needed."""

import asyncio
from collections import OrderedDict, defaultdict
from collections.abc import Awaitable, Callable, Hashable
from typing import Any, Generic, TypeVar

from protocol.owl.terms import Class
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.job import Backend
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import Reasoner
from proxy.reasoning.modules import TBox
from storage import abox, derived, told
from storage.derived import Remembered
from storage.kbs import KB

T = TypeVar("T")

_KBS_IN_MEMORY = 16


class Recent(Generic[T]):
    """One value for each recently used KB, rebuilt when its version changes."""

    def __init__(self) -> None:
        self._values = OrderedDict[int, tuple[Hashable, T]]()

    async def get(self, kb: KB, version: Hashable, build: Callable[[], Awaitable[T]]) -> T:
        entry = self._values.get(kb.id)
        if entry is None or entry[0] != version:
            entry = self._values[kb.id] = (version, await build())
        self._values.move_to_end(kb.id)
        if len(self._values) > _KBS_IN_MEMORY:
            self._values.popitem(last=False)
        return entry[1]


class Memory:
    """What a process keeps between requests. The database decides whether it still holds."""

    def __init__(self) -> None:
        self.tboxes = Recent[TBox]()
        self.taxonomies = Recent[Hierarchy[Class]]()


class View:
    def __init__(self, kb: KB, backend: Backend, memory: Memory) -> None:
        self.kb = kb
        self.learned: dict[str, Remembered] = {}
        """Answers worth storing, by question."""
        self._backend = backend
        self._memory = memory
        self._taxonomy: Hierarchy[Class] | None = None

    def learn(self, question: str, answer: Any) -> None:
        self.learned[question] = Remembered(self.kb.revision, answer)

    async def individual_count(self) -> int:
        return await abox.count(self.kb)

    async def reasoner(self) -> Reasoner:
        tbox = await self._memory.tboxes.get(self.kb, self.kb.tbox_revision, self._load_tbox)
        return Reasoner(tbox, self._backend)

    async def taxonomy(self) -> Hierarchy[Class]:
        """The KB must be realised."""
        if self._taxonomy is None:
            version = (self.kb.basis, await told.newest_entity(self.kb))
            self._taxonomy = await self._memory.taxonomies.get(
                self.kb, version, self._load_taxonomy
            )
        return self._taxonomy

    async def _load_tbox(self) -> TBox:
        return await asyncio.to_thread(TBox, await told.tbox(self.kb))

    async def _load_taxonomy(self) -> Hierarchy[Class]:
        classes = await told.entities(self.kb, Class)
        edges = defaultdict[Class, list[Class]](list)
        for sub, sup in await derived.taxonomy(self.kb):
            edges[classes[sub]].append(classes[sup])
        return Hierarchy(edges, THING, NOTHING, classes.values())
