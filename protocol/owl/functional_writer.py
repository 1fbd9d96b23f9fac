"""Writing the functional syntax, whose keywords and argument order the model already has."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import arguments

Atom = owl.Entity | owl.AnonymousIndividual | owl.IRI | owl.Literal
Spelling = Callable[[Any], str]

_ATOMS = (owl.Entity, owl.AnonymousIndividual, owl.IRI, owl.Literal)


def spell_in_full(atom: Atom) -> str:
    """An atom with no prefix. The syntax has no way to escape a name that is not an IRI."""
    if isinstance(atom, owl.AnonymousIndividual):
        return f"_:{atom.node_id}"
    if isinstance(atom, owl.Literal):
        text = atom.lexical.replace("\\", "\\\\").replace('"', '\\"')
        return f'"{text}"@{atom.language}' if atom.language else f'"{text}"^^<{atom.datatype.iri}>'
    return f"<{atom.iri}>"


def write(term: owl.Term, spell: Spelling = spell_in_full) -> str:
    """One term, with each atom as `spell` gives it. Equal terms give equal text."""
    if isinstance(term, _ATOMS):
        return spell(term)
    if isinstance(term, ax.SubClassOf):  # Most of any large ontology, so worth a short cut.
        return f"SubClassOf({write(term.sub, spell)} {write(term.sup, spell)})"
    match term:
        case ax.Declaration(entity):
            return f"Declaration({type(entity).__name__}({spell(entity)}))"
        case ax.HasKey(keyed, objects, data):
            keys = f"({_argument(objects, spell)}) ({_argument(data, spell)})"
            return f"HasKey({write(keyed, spell)} {keys})"
        case owl.FacetRestriction(facet, value):
            return f"<{facet}> {spell(value)}"
    inside = " ".join([_argument(argument, spell) for argument in arguments(term)])
    return f"{type(term).__name__}({inside})"


def write_ontology(
    axioms: Iterable[ax.Axiom],
    spell: Spelling = spell_in_full,
    prefixes: Mapping[str, str] | None = None,
) -> str:
    """A document with one axiom a line. `prefixes` declares those that `spell` uses."""
    head = [f"Prefix({name}:=<{iri}>)" for name, iri in (prefixes or {}).items()]
    return "\n".join([*head, "Ontology(", *[write(axiom, spell) for axiom in axioms], ")\n"])


def _argument(argument: Any, spell: Spelling) -> str:
    if isinstance(argument, owl.Term):
        return write(argument, spell)
    if isinstance(argument, int):
        return str(argument)
    operands = [write(operand, spell) for operand in argument]
    return " ".join(sorted(operands) if isinstance(argument, frozenset) else operands)
