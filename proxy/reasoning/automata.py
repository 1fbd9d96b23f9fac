"""For each role, an automaton that accepts the paths which imply it.

The role axioms are a grammar: r stands for each of its sub-roles and chains. OWL 2 DL lets r recur
only at one end of its own chains, or as r∘r, and that makes its language regular.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise

from protocol.owl.normal import inverse
from proxy.graphs import reachable
from proxy.reasoning.modules import TBox
from proxy.reasoning.roles import Role, RoleHierarchy, role_hierarchy

Move = tuple[int, Role | None, int]
"""From a state to a state, along an edge of a role or, with None, on the spot."""

_MOST_STATES = 1000
_START, _END = 0, 1


@dataclass(frozen=True)
class Automaton:
    """Deterministic and minimal. It starts in state 0."""

    moves: Sequence[tuple[int, Role, int]]
    accepting: Set[int]

    @cached_property
    def letters(self) -> Set[Role]:
        return {letter for _, letter, _ in self.moves}

    @cached_property
    def is_simple(self) -> bool:
        """Whether every path is a single edge."""
        return all(state == 0 and to != 0 for state, _, to in self.moves)

    @cached_property
    def turns(self) -> Set[Role]:
        """The roles along which a path can go and come straight back."""
        leaving = {(state, letter) for state, letter, _ in self.moves}
        return {letter for _, letter, to in self.moves if (to, inverse(letter)) in leaving}


class _NoAutomatonError(Exception):
    pass


class Automata:
    def __init__(self, roles: RoleHierarchy) -> None:
        self._roles = roles
        self._chains = [*roles.chains, *(((each, each), each) for each in roles.transitive)]
        self._built: dict[Role, Automaton | None] = {}

    def of(self, role: Role) -> Automaton | None:
        """None if the role's chains are irregular, or the automaton would be too large."""
        if role not in self._built:
            self._built[role] = None  # Only irregular chains lead back here.
            try:
                self._built[role] = _minimal(list(self._moves(role)))
            except _NoAutomatonError:
                return None
        return self._built[role]

    def _moves(self, role: Role) -> Iterator[Move]:
        below, states = self._roles.below(role), count(_END + 1)
        synonyms = {each for each in below if role in self._roles.below(each)}
        yield from ((_START, each, _END) for each in below)
        for links, sup in self._chains:
            if sup not in below:
                continue
            if sup not in synonyms:
                yield from self._path(_START, [sup], _END, states)
            elif len(links) == 2 and synonyms.issuperset(links):
                yield _END, None, _START
            elif links[0] in synonyms:
                yield from self._path(_END, links[1:], _END, states)
            elif links[-1] in synonyms:
                yield from self._path(_START, links[:-1], _START, states)
            else:
                yield from self._path(_START, links, _END, states)

    def _path(
        self, start: int, links: Sequence[Role], end: int, states: Iterator[int]
    ) -> Iterator[Move]:
        """A copy of each link's automaton, one after the other."""
        stops = [start, *(next(states) for _ in links[1:]), end]
        for link, (before, after) in zip(links, pairwise(stops), strict=False):
            if (automaton := self.of(link)) is None:
                raise _NoAutomatonError
            copy = defaultdict[int, int](lambda: next(states))
            yield before, None, copy[0]
            yield from ((copy[state], letter, copy[to]) for state, letter, to in automaton.moves)
            yield from ((copy[state], None, after) for state in automaton.accepting)


def automata(tbox: TBox) -> Automata:
    return Automata(tbox.analysis(role_hierarchy))


def _minimal(moves: Iterable[Move]) -> Automaton:
    """Reversing and determinising twice gives the minimal automaton (Brzozowski)."""
    mirrored = _reversed(moves, {_END})
    return _reversed(mirrored.moves, mirrored.accepting)


def _reversed(moves: Iterable[Move], accepting: Set[int]) -> Automaton:
    """The subset construction, run from the accepting states back to state 0."""
    free, entering = (
        defaultdict[int, list[int]](list),
        defaultdict[int, list[tuple[Role, int]]](list),
    )
    for state, letter, to in moves:
        if letter is None:
            free[to].append(state)
        else:
            entering[to].append((letter, state))
    subsets = [frozenset(reachable(accepting, free))]
    numbers, found = {subsets[0]: 0}, []
    for subset in subsets:
        before = defaultdict[Role, set[int]](set)
        for letter, state in (each for member in subset for each in entering[member]):
            before[letter].add(state)
        for letter, states in before.items():
            if (ahead := frozenset(reachable(states, free))) not in numbers:
                numbers[ahead] = len(subsets)
                subsets.append(ahead)
            found.append((numbers[subset], letter, numbers[ahead]))
        if len(subsets) > _MOST_STATES:
            raise _NoAutomatonError
    return Automaton(found, {numbers[subset] for subset in subsets if _START in subset})
