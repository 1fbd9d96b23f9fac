"""The answers of FaCT++ given a whole KB. It shares no code with the product's backends.

Every question is put as a consistency test, the least that a reasoner can be trusted with.
"""

import subprocess
import tempfile
from itertools import combinations
from pathlib import Path

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import signature
from protocol.owl.vocabulary import INTEGER, LITERAL, MIN_INCLUSIVE, NOTHING, STRING, THING

SOMEONE = owl.NamedIndividual("someone")
_CONFIG = "[LeveLogger]\nfile = log\nallowedLevel = 0\n[Tuning]\n[Query]\nTBox = kb.lisp\n"
_DEFINERS = {
    owl.Class: "defprimconcept",
    owl.ObjectProperty: "defprimrole",
    owl.DataProperty: "defdatarole",
    owl.NamedIndividual: "defindividual",
}
_OPERATORS = {
    owl.ObjectInverseOf: "inv",
    owl.ObjectIntersectionOf: "and",
    owl.ObjectUnionOf: "or",
    owl.ObjectComplementOf: "not",
    owl.ObjectOneOf: "one-of",
    owl.ObjectSomeValuesFrom: "some",
    owl.ObjectAllValuesFrom: "all",
    owl.ObjectMinCardinality: "atleast",
    owl.ObjectMaxCardinality: "atmost",
    owl.DataSomeValuesFrom: "some",
    owl.DataHasValue: "some",
    ax.SubClassOf: "implies_c",
    ax.EquivalentClasses: "equal_c",
    ax.SubObjectPropertyOf: "implies_r",
    ax.SubDataPropertyOf: "implies_r",
    ax.ObjectPropertyDomain: "domain",
    ax.DataPropertyDomain: "domain",
    ax.ObjectPropertyRange: "range",
    ax.DataPropertyRange: "range",
    ax.TransitiveObjectProperty: "transitive",
    ax.FunctionalObjectProperty: "functional",
    ax.FunctionalDataProperty: "functional",
}


class NoVerdictError(Exception):
    """FaCT++ crashed or did not finish."""


def lisp(term):
    match term:
        case int():
            return str(term)
        case frozenset() | tuple():
            return " ".join(sorted(map(lisp, term)))
        case owl.Datatype():
            return {INTEGER: "(number)", STRING: "(string)", LITERAL: "*TOP*"}[term]
        case owl.Entity(name):
            return {THING: "*TOP*", NOTHING: "*BOTTOM*"}.get(term, name)
        case owl.Literal(text, datatype):
            return f"(number {text})" if datatype == INTEGER else f'(string "{text}")'
        case owl.FacetRestriction(facet, value):
            return f"({'ge' if facet == MIN_INCLUSIVE else 'le'} {lisp(value)})"
        case owl.DatatypeRestriction(_, facets):
            return f"(and {lisp(facets)})" if len(facets) > 1 else lisp(facets)
        case ax.Declaration():
            return ""
        case ax.DisjointClasses(operands):
            pairs = combinations(map(lisp, operands), 2)
            return " ".join(f"(implies_c (and {a} {b}) *BOTTOM*)" for a, b in pairs)
        case ax.ClassAssertion(expression, individual):
            return f"(instance {lisp(individual)} {lisp(expression)})"
        case ax.ObjectPropertyAssertion(role, source, target):
            return f"(related {lisp(source)} {lisp(role)} {lisp(target)})"
        case ax.DataPropertyAssertion(attribute, source, value):
            return lisp(ax.ClassAssertion(owl.DataHasValue(attribute, value), source))
        case ax.SameIndividual(operands):
            first, *others = sorted(map(lisp, operands))
            return " ".join(f"(instance {first} (one-of {other}))" for other in others)
        case ax.DifferentIndividuals(operands):
            pairs = combinations(map(lisp, operands), 2)
            return " ".join(f"(instance {a} (not (one-of {b})))" for a, b in pairs)
    parts = (lisp(getattr(term, name)) for name in term.__match_args__)
    return f"({_OPERATORS[type(term)]} {' '.join(parts)})"


def factpp_finds_consistent(axioms):
    entities = signature(axioms) - {THING, NOTHING}
    lines = sorted(f"({_DEFINERS[type(e)]} {e.iri})" for e in entities if type(e) in _DEFINERS)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.conf").write_text(_CONFIG + "Target = *TOP*\n")
        Path(folder, "kb.lisp").write_text("\n".join([*lines, *map(lisp, axioms), ""]))
        try:
            done = subprocess.run(
                ["FaCT++", "job.conf"], cwd=folder, capture_output=True, text=True, timeout=3
            )
        except subprocess.TimeoutExpired:
            raise NoVerdictError from None
    if done.returncode < 0:
        raise NoVerdictError
    said = done.stdout + done.stderr
    if "KB is inconsistent" in said:
        return False
    assert "is satisfiable" in said, said
    return True


class Oracle:
    def __init__(self, axioms, finds_consistent=factpp_finds_consistent):
        self.axioms = list(axioms)
        self._finds_consistent = finds_consistent
        self._verdicts = {}

    def names(self, kind):
        return {entity for entity in signature(self.axioms) if isinstance(entity, kind)}

    def allows(self, *axioms):
        if axioms not in self._verdicts:
            self._verdicts[axioms] = self._finds_consistent([*self.axioms, *axioms])
        return self._verdicts[axioms]

    def is_instance(self, individual, expression):
        return not self.allows(ax.ClassAssertion(owl.ObjectComplementOf(expression), individual))

    def is_subclass(self, sub, sup):
        return sub == sup or not self.allows(
            ax.ClassAssertion(sub, SOMEONE), ax.ClassAssertion(owl.ObjectComplementOf(sup), SOMEONE)
        )

    def are_related(self, source, role, target):
        nominal = owl.ObjectOneOf(frozenset({target}))
        return self.is_instance(source, owl.ObjectSomeValuesFrom(role, nominal))

    def is_subproperty(self, sub, sup, values):
        """`values` must hold one of each kind of value that the KB can tell apart."""
        if isinstance(sub, owl.DataProperty):
            return all(
                self.is_subclass(owl.DataHasValue(sub, value), owl.DataHasValue(sup, value))
                for value in values
            )
        other = owl.ObjectOneOf(frozenset({owl.NamedIndividual("other")}))
        return self.is_subclass(*(owl.ObjectSomeValuesFrom(role, other) for role in (sub, sup)))
