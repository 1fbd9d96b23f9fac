"""Choosing the order of a join, by counting a few rows instead of keeping statistics.

The join starts at the atom with the fewest rows. It applies each test as soon as it can, and goes
on with the atom that adds the fewest rows to a sample of those so far. Counts stop early, so
planning costs about as much as the smallest choice, however large the others are.
"""

from collections.abc import Mapping, Sequence

from sqlalchemy import func, select

from protocol.sparql.query import Variable
from storage.atoms import Atom, Member, Slot, Valued
from storage.joins import Join
from storage.kbs import KB

_SAMPLE = 32
_FIRST_CAP = 256


async def plan(kb: KB, atoms: Sequence[Atom]) -> Join:
    join, pending = Join(kb), [*atoms, *_only_named(atoms)]
    while pending:
        tests = [atom for atom in pending if all(map(join.knows, atom.slots))]
        # An edge rules out more rows than a type does, and costs less to look up.
        chosen = sorted(tests, key=lambda atom: isinstance(atom, Member))
        for atom in chosen or [await _cheapest(kb, join, pending)]:
            await join.add(atom)
            pending.remove(atom)
    return join


def _only_named(atoms: Sequence[Atom]) -> list[Member]:
    """What keeps anonymous individuals from the variables that have no type."""
    typed = {atom.slots[0] for atom in atoms if isinstance(atom, Member)}
    ends = dict.fromkeys(
        slot for atom in atoms for slot in atom.slots[: 1 if isinstance(atom, Valued) else 2]
    )
    return [Member((each,)) for each in ends if isinstance(each, Variable) and each not in typed]


async def _cheapest(kb: KB, join: Join, atoms: Sequence[Atom]) -> Atom:
    adjacent = [atom for atom in atoms if not join.keys.keys().isdisjoint(atom.slots)]
    candidates = adjacent or [atom for atom in atoms if not _is_everyone(atom)] or atoms
    if len(candidates) == 1:
        return candidates[0]
    samples: dict[Slot, Sequence[int]] = {}
    for slot in {slot for atom in candidates for slot in atom.slots}:
        if isinstance(slot, int):
            samples[slot] = [slot]
        elif slot in join.keys:
            samples[slot] = await kb.values(join.select(join.keys[slot]).distinct().limit(_SAMPLE))
    cap = _FIRST_CAP
    while True:
        sizes = [await _size(kb, atom, samples, cap) for atom in candidates]
        if min(sizes) < cap:
            return candidates[sizes.index(min(sizes))]
        cap *= 8


def _is_everyone(atom: Atom) -> bool:
    return isinstance(atom, Member) and atom.selection is None


async def _size(kb: KB, atom: Atom, samples: Mapping[Slot, Sequence[int]], cap: int) -> float:
    """The atom's rows for each member of the sample, counted only until they reach the cap."""
    sampled = max(1, *(len(samples.get(slot, ())) for slot in atom.slots))
    total = 0
    for scan in atom.outline(kb):
        columns = zip(atom.slots, scan.columns, strict=True)
        known = (column.in_(samples[slot]) for slot, column in columns if slot in samples)
        rows = select(scan.columns[0]).where(*scan.conditions, *known).limit(cap * sampled)
        total += await kb.connection.scalar(select(func.count()).select_from(rows.subquery())) or 0
    return total / sampled
