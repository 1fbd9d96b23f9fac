"""Writing stored axioms, a page at a time, as a document that any OWL tool reads.

A KB can hold what the functional syntax cannot: DIG's names are any strings, and its lists may be
empty. So such names are escaped as they are for OWLlink, and axioms are written in normal form.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from hashlib import blake2b

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.abbreviations import Abbreviations
from protocol.owl.functional_writer import Atom, spell_in_full, write
from protocol.owl.normal import normalise, says_nothing
from protocol.owl.structure import signature
from protocol.owl.vocabulary import BUILT_IN
from protocol.owllink.names import iri_of

_SUB = (ax.SubClassOf, ax.SubObjectPropertyOf, ax.SubDataPropertyOf)


class Document:
    def __init__(self, prefixes: Mapping[str, str], iri: str | None) -> None:
        self._iri = iri
        self._abbreviations = Abbreviations(
            {name: start for name, start in sorted(prefixes.items()) if iri_of(start) == start}
        )
        self._name = lru_cache(maxsize=100_000)(self._spell_name)

    def head(self) -> str:
        lines = [f"Prefix({name}:=<{iri}>)\n" for name, iri in sorted(self._abbreviations.prefixes)]
        name = f"<{iri_of(self._iri)}>" if self._iri else ""
        return f"{''.join(lines)}Ontology({name}\n"

    def page(self, axioms: Iterable[ax.Axiom]) -> str:
        """One axiom a line."""
        lines: list[str] = []
        # Individuals share descriptions. The entry holds the object, so that its id stays its own.
        shared: dict[int, tuple[owl.Term, str]] = {}
        for axiom in axioms:
            if not isinstance(axiom, ax.ClassAssertion):
                lines += (write(each, self._spell) for each in _writable(axiom))
                continue
            if (key := id(axiom.expression)) not in shared:
                normal = normalise(axiom.expression)
                lines += (write(each, self._spell) for each in _lost(axiom.expression, normal))
                shared[key] = axiom.expression, write(normal, self._spell)
            individual = write(axiom.individual, self._spell)
            lines.append(f"ClassAssertion({shared[key][1]} {individual})")
        return "\n".join([*lines, ""])

    def tail(self) -> str:
        return ")\n"

    def _spell(self, atom: Atom) -> str:
        if isinstance(atom, owl.AnonymousIndividual):
            return "_:b" + blake2b(ascii(atom.node_id).encode(), digest_size=12).hexdigest()
        if not isinstance(atom, owl.Literal):
            return self._name(atom.iri)
        text = spell_in_full(atom)
        if atom.language:
            return text
        return text.removesuffix(f"<{atom.datatype.iri}>") + self._name(atom.datatype.iri)

    def _spell_name(self, name: str) -> str:
        iri = iri_of(name)
        return (iri == name and self._abbreviations.of(iri)) or f"<{iri}>"


def _writable(axiom: ax.Axiom) -> Iterator[ax.Axiom]:
    normal = normalise(axiom)
    if says_nothing(normal) and not isinstance(normal, _SUB):
        yield from map(ax.Declaration, signature([axiom]) - BUILT_IN)
    else:
        yield normal
        yield from _lost(axiom, normal)


def _lost(told: owl.Term, normal: owl.Term) -> Iterator[ax.Axiom]:
    """Declarations that keep the names which the normal form drops, as in `A or owl:Thing`."""
    if normal != told:
        yield from map(ax.Declaration, signature([told]) - signature([normal]) - BUILT_IN)
