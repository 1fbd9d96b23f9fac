"""Walking and rebuilding terms, whatever their kind."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, TypeVar

from protocol.owl.axioms import HasKey
from protocol.owl.terms import Entity, Individual, ObjectHasValue, ObjectOneOf, ObjectProperty, Term
from protocol.owl.vocabulary import TOP_OBJECT_PROPERTY

T = TypeVar("T", bound=Term)


def arguments(term: Term) -> Sequence[Any]:
    """The term's fields, in the order of the functional syntax."""
    return _readers[type(term)](term)


class _Readers(dict[type, Callable[[Term], Sequence[Any]]]):
    def __missing__(self, kind: Any) -> Callable[[Term], Sequence[Any]]:
        read = attrgetter(*kind.__match_args__)
        self[kind] = read if len(kind.__match_args__) > 1 else lambda term: (read(term),)
        return self[kind]


_readers = _Readers()


def subterms(terms: Iterable[Term]) -> Iterator[Term]:
    """The terms and everything inside them, once for each occurrence."""
    pending = list(terms)
    while pending:
        term = pending.pop()
        yield term
        if isinstance(term, Entity):
            continue
        for argument in _readers[type(term)](term):
            if isinstance(argument, Term):
                pending.append(argument)
            elif isinstance(argument, (frozenset, tuple)):
                pending.extend(argument)


def signature(terms: Iterable[Term]) -> set[Entity]:
    return {term for term in subterms(terms) if isinstance(term, Entity)}


def individuals_in(terms: Iterable[Term]) -> set[Individual]:
    return {term for term in subterms(terms) if isinstance(term, Individual)}


def names_in(inside: Iterable[Term]) -> set[Term]:
    """The entities and anonymous individuals among some subterms."""
    return {term for term in inside if isinstance(term, (Entity, Individual))}


def names_and_entanglement(term: Term) -> tuple[set[Term], bool]:
    """Its names, and whether it lets individuals with no path between them affect each other."""
    names, entangles, pending = set[Term](), False, list[Any]([term])
    while pending:
        part = pending.pop()
        if isinstance(part, (Entity, Individual)):
            names.add(part)
            entangles |= type(part) is ObjectProperty and part == TOP_OBJECT_PROPERTY
        elif isinstance(part, Term):
            pending += _readers[type(part)](part)
            entangles |= type(part) in (ObjectOneOf, ObjectHasValue, HasKey)
        elif isinstance(part, (frozenset, tuple)):
            pending += part
    return names, entangles


def rebuild(term: T, change: Callable[[Any], Any]) -> T:
    """A term of the same kind, with `change` applied to each term directly inside it."""
    changed = []
    for argument in arguments(term):
        if isinstance(argument, Term):
            argument = change(argument)
        elif isinstance(argument, (frozenset, tuple)):
            argument = type(argument)(map(change, argument))
        changed.append(argument)
    return type(term)(*changed)
