"""Moving individuals between shared descriptions as assertions come and go."""

from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from storage import schema
from storage.backlog import Backlog
from storage.dialects import among
from storage.encoding import assertions_of, encode_description, listed_conjuncts
from storage.interning import find_hashed, intern
from storage.kbs import KB
from storage.naming import ANONYMOUS

CACHE_SIZE = 100_000


@dataclass
class Changes:
    """What one batch says of individuals, by name."""

    hashes: Mapping[str, int]
    """Of all the names."""
    told: Mapping[str, str] = field(default_factory=dict)
    """Class assertions, written as a description."""
    declared: Set[str] = frozenset()
    linked: Set[str] = frozenset()
    valued: Set[str] = frozenset()


class Describer:
    """Writes individuals and their descriptions, for the length of one transaction."""

    def __init__(self, kb: KB, backlog: Backlog) -> None:
        """New rows go to `backlog`, which must be flushed between calls."""
        self.vacated: set[int] = set()
        """Descriptions that someone has left, and that nobody may hold any more."""
        self._kb = kb
        self._backlog = backlog
        self._description_ids: dict[str, int] = {}
        self._stamp = 0

    @property
    def stamp(self) -> int:
        """What this transaction writes to `touched`."""
        self._stamp = self._stamp or self._kb.next_id()
        return self._stamp

    async def add(self, changes: Changes) -> tuple[dict[str, int], list[int]]:
        """Apply the changes, creating individuals as needed.

        Gives the ids of all but the plain newcomers, and those to `touch` if the batch turns out
        to hold anything new.
        """
        kb, names, told = self._kb, changes.hashes, changes.told
        stored = await self._find(names)
        targets = {}
        for name, old in (await self._assertions(stored, told)).items():
            if not (new := assertions_of(told[name])) <= old:
                targets[name] = encode_description(old | new)
        # All but the plain newcomers, who have nothing but class assertions.
        singular = {*stored, *changes.declared, *changes.linked, *changes.valued}
        singular |= names.keys() - told.keys()
        targets |= {name: told.get(name, "") for name in singular - stored.keys()}
        plain = {name: told[name] for name in told if name not in singular} if singular else told
        description_ids = await self._intern(chain(plain.values(), targets.values()))
        self._add_plain(plain, names, description_ids)

        ids, created, changed, untouched = {}, [], {}, []
        for name in filter(singular.__contains__, names):
            # Keys apply to named individuals only, so no representative can stand for a blank node.
            anonymous = name.startswith(ANONYMOUS)
            declared, linked = name in changes.declared, anonymous or name in changes.linked
            is_tracked = linked or name in changes.valued
            if name not in stored:
                stamp = self.stamp if is_tracked else 0
                id = ids[name] = kb.next_id()
                description = description_ids[targets[name]]
                created.append(
                    (id, names[name], name, description, anonymous, declared, linked, stamp)
                )
                continue
            _, id, description, was_declared, was_linked, touched = row = stored[name]
            ids[name] = id
            if name in targets or declared > was_declared or linked > was_linked:
                description = description_ids[targets[name]] if name in targets else description
                changed[id] = self._moved(row, description, declared or was_declared, linked)
            if is_tracked and not touched == self._stamp > 0:
                untouched.append(id)
        self._backlog.add(schema.individuals, created)
        await kb.update_by_id(schema.individuals, changed)
        return ids, untouched

    def _add_plain(
        self, told: Mapping[str, str], hashes: Mapping[str, int], description_ids: Mapping[str, int]
    ) -> None:
        """New, named individuals with nothing but class assertions: most of a large load."""
        # Those who share a description are retrieved together, so they get neighbouring rows.
        held = dict(zip(told, map(description_ids.__getitem__, told.values()), strict=True))
        names = sorted(held, key=held.__getitem__)
        columns = (
            *(self._kb.next_ids(len(names)), map(hashes.__getitem__, names)),
            *(names, sorted(held.values())),
        )
        self._backlog.add(schema.individuals, zip(*columns, strict=True), (False, False, False, 0))

    async def remove(self, changes: Changes) -> dict[str, int]:
        """Take assertions and declarations away. Gives the ids of those who are known."""
        stored = await self._find(changes.hashes)
        targets = {
            name: encode_description(kept)
            for name, old in (await self._assertions(stored, changes.told)).items()
            if (kept := old - assertions_of(changes.told[name])) != old
        }
        description_ids = await self._intern(targets.values())
        changed = {}
        for name, row in stored.items():
            declared = row.declared and name not in changes.declared
            if name in targets or declared != row.declared:
                description = description_ids[targets[name]] if name in targets else row.description
                changed[row.id] = self._moved(row, description, declared, row.linked)
        await self._kb.update_by_id(schema.individuals, changed)
        return {name: row.id for name, row in stored.items()}

    async def touch(self, ids: Collection[int]) -> None:
        if ids:
            await self._kb.update(
                schema.individuals, among(schema.individuals.c.id, ids), touched=self.stamp
            )

    def _moved(self, row: Any, description: int, declared: bool, linked: bool) -> dict[str, Any]:
        self.vacated.add(row.description)
        stamp = self.stamp  # Taking it moves the revision on, which any change must.
        return {
            "description": description,
            "declared": declared,
            "linked": linked or row.linked,
            "touched": stamp if linked or row.touched else 0,
        }

    async def _find(self, names: Mapping[str, int]) -> dict[str, Any]:
        columns = ("description", "declared", "linked", "touched")
        return await find_hashed(self._kb, schema.individuals, names, *columns)

    async def _assertions(
        self, stored: Mapping[str, Any], names: Collection[str]
    ) -> dict[str, set[str]]:
        """The present assertions of those of the names that are stored."""
        held = {name: row.description for name, row in stored.items() if name in names}
        if not held:
            return {}
        table = schema.descriptions
        statement = self._kb.select(table, "id", "text").where(
            among(table.c.id, set(held.values()))
        )
        by_id = {id: assertions_of(text) for id, text in await self._kb.rows(statement)}
        return {name: by_id[description] for name, description in held.items()}

    async def _intern(self, texts: Iterable[str]) -> Mapping[str, int]:
        if len(self._description_ids) > CACHE_SIZE:
            self._description_ids.clear()
        unseen = [text for text in dict.fromkeys(texts) if text not in self._description_ids]
        ids, new = await intern(self._kb, schema.descriptions, unseen, backlog=self._backlog)
        lists = {ids[text]: listed_conjuncts(text) for text in new}
        self._backlog.add_index(schema.descriptions_by_conjunct, lists)
        self._description_ids.update(ids)
        return self._description_ids
