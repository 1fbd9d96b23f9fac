"""The generated names that stand for a client's, since those can be any string."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom
from protocol.owl.functional_writer import spell_in_full, write_ontology
from protocol.owl.vocabulary import NOTHING, STANDARD_PREFIXES, THING, TOP_OBJECT_PROPERTY
from proxy.backends.job import Outcome

NAMESPACE = "urn:job#"
TOP, BOTTOM = "owl:Thing", "owl:Nothing"


class AuxiliaryClass(owl.Class):
    """A class that a rewrite introduces. It equals none of the client's, and is in no Outcome."""

    __slots__ = ()


class AuxiliaryProperty(owl.ObjectProperty):
    __slots__ = ()


class AuxiliaryDataProperty(owl.DataProperty):
    __slots__ = ()


class AuxiliaryIndividual(owl.NamedIndividual):
    __slots__ = ()


OBJECT = AuxiliaryClass("object")
"""Where values have become elements, this class of all other elements stands for owl:Thing."""

_LETTERS: dict[type, str] = {
    owl.Class: "C",
    owl.ObjectProperty: "R",
    owl.DataProperty: "D",
    owl.NamedIndividual: "I",
    AuxiliaryClass: "X",
    AuxiliaryProperty: "S",
    AuxiliaryDataProperty: "E",
    AuxiliaryIndividual: "J",
}


class Names:
    """The names of one job, such as `:C12`, handed out as it is written."""

    def __init__(self) -> None:
        # Keyed by kind and then by IRI, because a string hashes much faster than a term.
        self._names: dict[type, dict[str, str]] = {kind: {} for kind in _LETTERS}
        self._names[owl.Class].update({THING.iri: TOP, NOTHING.iri: BOTTOM})
        self._names[owl.ObjectProperty][TOP_OBJECT_PROPERTY.iri] = "owl:topObjectProperty"
        self._entities: dict[str, Any] = {TOP: THING, BOTTOM: NOTHING}
        self._blank_nodes: dict[str, str] = {}

    def spell(self, atom: Any) -> str:
        names = self._names.get(type(atom))
        if names is None:
            if isinstance(atom, owl.AnonymousIndividual):
                return self._blank_nodes.setdefault(atom.node_id, f"_:b{len(self._blank_nodes)}")
            return spell_in_full(atom)
        name = names.get(atom.iri)
        if name is None:
            name = names[atom.iri] = f":{_LETTERS[type(atom)]}{len(names)}"
            self._entities[name] = atom
        return name

    def has(self, entity: owl.Entity) -> bool:
        return entity.iri in self._names[type(entity)]

    def entity(self, name: str) -> owl.Entity | None:
        return self._entities.get(name)

    def given(self, *kinds: type) -> list[str]:
        """The names generated so far for entities of exactly these kinds."""
        return [name for kind in kinds for name in self._names[kind].values() if name[0] == ":"]

    def ontology(self, axioms: Iterable[Axiom]) -> str:
        """The axioms in functional syntax, under generated names."""
        return write_ontology(axioms, self.spell, {"": NAMESPACE, **STANDARD_PREFIXES})

    def restore(self, message: str) -> str:
        """A reasoner's message with the client's names put back."""

        def original(found: re.Match[str]) -> str:
            entity = self._entities.get(":" + found[1])
            return entity.iri if entity else found[0]

        return re.sub(rf"(?:{NAMESPACE}|:)([A-Z][0-9]+)\b", original, message)

    def outcome(self, edges: Mapping[str, Sequence[str]], realise: bool) -> Outcome:
        """The Outcome of a graph in which classes and individuals point at what subsumes them."""
        if self.has(OBJECT):
            edges = {**edges, TOP: [*edges.get(TOP, ()), self.spell(OBJECT)]}
        classes = {name: self._entities[name] for name in self._names[owl.Class].values()}

        def classes_above(start: str) -> list[owl.Class]:
            try:
                return [classes[name] for name in edges[start]]
            except KeyError:
                return list(through_other_nodes(start))

        def through_other_nodes(start: str) -> Iterator[owl.Class]:
            seen, pending = {start}, [start]
            while pending:
                for name in edges.get(pending.pop(), ()):
                    if name not in seen:
                        seen.add(name)
                        if name in classes:
                            yield classes[name]
                        else:
                            pending.append(name)

        above = {
            named: classes_above(name)
            for name, named in classes.items()
            if name in edges and name != BOTTOM
        }
        individuals = self.given(owl.NamedIndividual) if realise else []
        return Outcome(True, above, {self._entities[i]: classes_above(i) for i in individuals})


def abbreviate(text: str) -> str:
    """A reasoner's output with its full IRIs turned back into generated names."""
    return text.replace(NAMESPACE, ":").replace(STANDARD_PREFIXES["owl"], "owl:")


def expand(name: str) -> str:
    """The full IRI of a generated name."""
    prefix, _, rest = name.partition(":")
    return STANDARD_PREFIXES.get(prefix, NAMESPACE) + rest


def add_synset(edges: dict[str, list[str]], members: Sequence[str]) -> None:
    """Join equivalent nodes in a cycle or, if they are empty, lead each to owl:Nothing."""
    if BOTTOM in members:
        for member in members:
            edges.setdefault(member, []).append(BOTTOM)
    elif len(members) > 1:
        for position, member in enumerate(members):
            edges.setdefault(members[position - 1], []).append(member)
    else:
        edges.setdefault(members[0], [])
