"""The Lisp syntax that FaCT++ reads."""

from collections.abc import Iterable
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import named_property
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import (
    INTEGER,
    LITERAL,
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    STRING,
)
from proxy.backends.names import (
    BOTTOM,
    TOP,
    AuxiliaryClass,
    AuxiliaryDataProperty,
    AuxiliaryIndividual,
    AuxiliaryProperty,
    Names,
)

DATATYPES = {LITERAL: "*TOP*", STRING: "(string)", INTEGER: "(number)"}
_FACETS = {MIN_INCLUSIVE: "ge", MIN_EXCLUSIVE: "gt", MAX_INCLUSIVE: "le", MAX_EXCLUSIVE: "lt"}

_BUILT_IN = {TOP: "*TOP*", BOTTOM: "*BOTTOM*", "owl:topObjectProperty": "*UROLE*"}
_DECLARATIONS: dict[str, tuple[type, ...]] = {
    "defprimconcept": (owl.Class, AuxiliaryClass),
    "defprimrole": (owl.ObjectProperty, AuxiliaryProperty),
    "defdatarole": (owl.DataProperty, AuxiliaryDataProperty),
    "defindividual": (owl.NamedIndividual, AuxiliaryIndividual),
}
# Each number stands for that field of the term.
_TEMPLATES: dict[type, str] = {
    owl.ObjectInverseOf: "(inv {0})",
    owl.ObjectPropertyChain: "(compose {0})",
    owl.ObjectIntersectionOf: "(and {0})",
    owl.ObjectUnionOf: "(or {0})",
    owl.ObjectComplementOf: "(not {0})",
    owl.ObjectOneOf: "(one-of {0})",
    owl.ObjectSomeValuesFrom: "(some {0} {1})",
    owl.ObjectAllValuesFrom: "(all {0} {1})",
    owl.ObjectHasValue: "(some {0} (one-of {1}))",
    owl.ObjectMinCardinality: "(atleast {0} {1} {2})",
    owl.ObjectMaxCardinality: "(atmost {0} {1} {2})",
    owl.ObjectExactCardinality: "(and (atleast {0} {1} {2}) (atmost {0} {1} {2}))",
    owl.DataIntersectionOf: "(and {0})",
    owl.DataUnionOf: "(or {0})",
    owl.DataComplementOf: "(not {0})",
    owl.DataOneOf: "(d-one-of {0})",
    owl.DatatypeRestriction: "(and {0} {1})",
    owl.DataSomeValuesFrom: "(some {0} {1})",
    owl.DataAllValuesFrom: "(all {0} {1})",
    owl.DataHasValue: "(some {0} {1})",
    owl.DataMinCardinality: "(atleast {0} {1} {2})",
    owl.DataMaxCardinality: "(atmost {0} {1} {2})",
    owl.DataExactCardinality: "(and (atleast {0} {1} {2}) (atmost {0} {1} {2}))",
    ax.SubClassOf: "(implies_c {0} {1})",
    ax.DisjointClasses: "(disjoint {0})",
    ax.SubObjectPropertyOf: "(implies_r {0} {1})",
    ax.DisjointObjectProperties: "(disjoint_r {0})",
    ax.ReflexiveObjectProperty: "(reflexive {0})",
    ax.IrreflexiveObjectProperty: "(irreflexive {0})",
    ax.SymmetricObjectProperty: "(symmetric {0})",
    ax.AsymmetricObjectProperty: "(asymmetric {0})",
    ax.TransitiveObjectProperty: "(transitive {0})",
    ax.SubDataPropertyOf: "(implies_r {0} {1})",
    ax.EquivalentDataProperties: "(equal_r {0})",
    ax.ClassAssertion: "(instance {1} {0})",
    ax.SameIndividual: "(same {0})",
    ax.DifferentIndividuals: "(different {0})",
    ax.ObjectPropertyAssertion: "(related {1} {0} {2})",
}


def write_lisp(axioms: Iterable[ax.Axiom], names: Names) -> str:
    def write(term: Any) -> str:
        if template := _TEMPLATES.get(type(term)):
            return template.format(*map(write, arguments(term)))
        match term:
            case owl.Datatype():
                return DATATYPES[term]
            case owl.Entity():
                name = names.spell(term)
                return _BUILT_IN.get(name) or name[1:]
            case owl.Literal(text, datatype):
                return f'(string "{text}")' if datatype == STRING else f"(number {text})"
            case owl.FacetRestriction(facet, value):
                return f"({_FACETS[facet]} {write(value)})"
            case owl.ObjectHasSelf(role):  # It does not see that an inverse has the same loops.
                return f"(self-ref {write(named_property(role))})"
            case int():
                return str(term)
        return " ".join(map(write, term))

    body = [write(axiom) for axiom in axioms]
    declarations = [
        f"({keyword} {name[1:]})"
        for keyword, kinds in _DECLARATIONS.items()
        for name in names.given(*kinds)
    ]
    return "\n".join([*declarations, *body, ""])
