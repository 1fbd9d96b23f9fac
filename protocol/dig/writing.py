"""Class expressions and axioms as DIG, for whoever plays the client."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from protocol.dig.vocabulary import LANGUAGE, TELLS
from protocol.errors import UnsupportedError
from protocol.escaping import escape
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.functional_writer import write
from protocol.owl.normal import inverse, just
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING

# The constructs whose operands DIG lists in the order of OWL 2.
_TAGS: dict[type[owl.Term], str] = {
    owl.ObjectInverseOf: "inverse",
    owl.ObjectIntersectionOf: "and",
    owl.ObjectUnionOf: "or",
    owl.ObjectComplementOf: "not",
    owl.ObjectOneOf: "iset",
    owl.ObjectSomeValuesFrom: "some",
    owl.ObjectAllValuesFrom: "all",
    owl.ObjectMinCardinality: "atleast",
    owl.ObjectMaxCardinality: "atmost",
    ax.SubClassOf: "impliesc",
    ax.DisjointClasses: "disjoint",
    ax.SubObjectPropertyOf: "impliesr",
    ax.ObjectPropertyDomain: "domain",
    ax.ObjectPropertyRange: "range",
    ax.TransitiveObjectProperty: "transitive",
    ax.FunctionalObjectProperty: "functional",
}
# How each kind of entity is mentioned, and how it is declared.
_ENTITIES = {
    owl.Class: ("catom", "defconcept"),
    owl.ObjectProperty: ("ratom", "defrole"),
    owl.NamedIndividual: ("individual", "defindividual"),
}


@dataclass(frozen=True)
class Writer:
    """Writes for a server that knows the elements in `supported`. Data values are left to callers.

    Whatever it cannot write is an UnsupportedError that quotes the term.
    """

    supported: Set[str] = frozenset({*LANGUAGE, *TELLS})
    spell: Callable[[owl.Entity], str] = attrgetter("iri")

    def write(self, term: owl.Term) -> str:
        try:
            return self._write(term)
        except UnsupportedError as error:
            raise UnsupportedError(f"{error}, in {write(term)[:300]}") from None

    def _write(self, term: owl.Term) -> str:
        if tag := _TAGS.get(type(term)):
            return self._element(tag, *arguments(term))
        match term:
            case owl.Class() if term in (THING, NOTHING):
                return "<top/>" if term == THING else "<bottom/>"
            case owl.Entity():
                return self._named(term, declare=False)
            case ax.Declaration(entity):
                return self._named(entity, declare=True)
            case owl.ObjectHasValue(role, value):
                return self._element("some", role, just(value))
            case owl.ObjectExactCardinality(number, role, filler):
                least = owl.ObjectMinCardinality(number, role, filler)
                return self._element("and", least, owl.ObjectMaxCardinality(number, role, filler))
            case ax.Axiom():
                return self._tells(term)
        raise _inexpressible(term)

    def _tells(self, axiom: ax.Axiom) -> str:
        match axiom:
            case ax.EquivalentClasses(operands):
                # Servers take a name on the left for a definition, which is cheaper to use.
                ordered = sorted(operands, key=lambda each: not isinstance(each, owl.Class))
                return "".join(self._element("equalc", *pair) for pair in pairwise(ordered))
            case ax.InverseObjectProperties(first, second):
                return self._element("equalr", first, inverse(second))
            case ax.SymmetricObjectProperty(role):
                return self._element("equalr", role, inverse(role))
            case ax.InverseFunctionalObjectProperty(role):
                return self._element("functional", inverse(role))
            case ax.ClassAssertion(expression, individual):
                return self._element("instanceof", individual, expression)
            case ax.ObjectPropertyAssertion(role, source, target):
                return self._element("related", source, role, target)
            case ax.SameIndividual(members) if "sameas" in self.supported:
                return "".join(self._element("sameas", *pair) for pair in pairwise(members))
            case ax.SameIndividual(members):
                return self._tells(ax.EquivalentClasses(frozenset(map(just, members))))
            case ax.DifferentIndividuals(listed) if "alldifferent" in self.supported:
                return self._element("alldifferent", listed)
            case ax.DifferentIndividuals(listed):
                return self._element("disjoint", *map(just, listed))
        raise _inexpressible(axiom)

    def _element(self, tag: str, *operands: object) -> str:
        if tag not in self.supported:
            raise UnsupportedError(f"the server does not support <{tag}>")
        number = ""
        children: list[str] = []
        for operand in operands:
            match operand:
                case int():
                    number = f' num="{operand}"'
                case frozenset() | tuple():
                    children += map(self._write, operand)
                case _:
                    assert isinstance(operand, owl.Term)
                    children.append(self._write(operand))
        return f"<{tag}{number}>{''.join(children)}</{tag}>"

    def _named(self, entity: owl.Entity, *, declare: bool) -> str:
        if entity in BUILT_IN:
            raise UnsupportedError(f"DIG cannot express {entity.iri}")
        for kind, tags in _ENTITIES.items():
            if isinstance(entity, kind):
                return f'<{tags[declare]} name="{escape(self.spell(entity))}"/>'
        raise _inexpressible(entity)


def write_concept(term: owl.Term) -> str:
    return Writer().write(term)


def _inexpressible(term: owl.Term) -> UnsupportedError:
    return UnsupportedError(f"DIG cannot express {type(term).__name__}")
