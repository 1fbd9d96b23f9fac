"""The logical clauses of Term and Instance frames, as axioms."""

from collections.abc import Iterator, Sequence

from protocol.errors import MalformedError
from protocol.obo.frames import Clause
from protocol.obo.header import Header
from protocol.obo.relations import Relations
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import THING
from protocol.remarks import Remarks

TERM_TAGS = (
    *("is_a", "relationship", "intersection_of", "union_of", "equivalent_to", "disjoint_from"),
    "property_value",
)
INSTANCE_TAGS = ("instance_of", "relationship", "property_value")

_COUNTS = ("cardinality", "minCardinality", "maxCardinality")
_NOT_NECESSARY = "relationships marked not_necessary are left out"
_TRANSITIVE = "cardinalities on a transitive relation, which OWL 2 DL forbids, are weakened"
_LONE = "definitions with a single intersection_of or union_of are read as equivalences"


class Terms:
    def __init__(self, header: Header, relations: Relations, remarks: Remarks) -> None:
        self._header = header
        self._relations = relations
        self._remarks = remarks

    def of_term(self, term: owl.Class, clauses: Sequence[Clause]) -> Iterator[ax.Axiom]:
        for clause in clauses:
            match clause.tag:
                case "is_a":
                    yield ax.SubClassOf(self._subject(term, clause), self._operand(clause, 1))
                case "equivalent_to":
                    pair = self._subject(term, clause), self._operand(clause, 1)
                    yield ax.EquivalentClasses(frozenset(pair))
                case "disjoint_from":
                    yield ax.DisjointClasses(
                        (self._subject(term, clause), self._operand(clause, 1))
                    )
                case "relationship":
                    yield from self._relationship(term, clause)
                case "property_value":
                    yield self._relations.annotation(term, clause)
        for tag, join in (
            ("intersection_of", owl.ObjectIntersectionOf),
            ("union_of", owl.ObjectUnionOf),
        ):
            if parts := [clause for clause in clauses if clause.tag == tag]:
                operands = frozenset(self._operand(clause, 2) for clause in parts)
                if len(operands) == 1:
                    self._remarks.add(_LONE, tag, parts[0].line)
                definition = join(operands) if len(operands) > 1 else next(iter(operands))
                yield ax.EquivalentClasses(frozenset({term, definition}))

    def of_instance(self, instance: owl.NamedIndividual, clause: Clause) -> ax.Axiom:
        if clause.tag == "instance_of":
            return ax.ClassAssertion(self._operand(clause, 1), instance)
        id, value = self._relations.property_value(clause)
        relation = self._relations.defined(id)
        if clause.tag == "relationship":
            relation = self._relations.named(id, clause)
        match relation, value:
            case owl.ObjectProperty() as role, owl.IRI(iri):
                return ax.ObjectPropertyAssertion(role, instance, owl.NamedIndividual(iri))
            case owl.DataProperty() as attribute, owl.Literal(lexical, datatype, language):
                try:
                    checked = literal(lexical, datatype, language)
                except MalformedError as error:
                    raise MalformedError(str(error), clause.line) from None
                return ax.DataPropertyAssertion(attribute, instance, checked)
        return self._relations.annotation(instance, clause)

    def _relationship(self, term: owl.Class, clause: Clause) -> Iterator[ax.Axiom]:
        id, target = clause.words(2)
        subject, qualifiers = self._subject(term, clause), clause.qualifiers()
        if id == "is_a":
            yield ax.SubClassOf(subject, self._class(target))
        elif not isinstance(role := self._relations.named(id, clause), owl.ObjectProperty):
            yield self._relations.annotation(term, clause)
        else:
            if qualifiers.get("not_necessary") == "true":
                self._remarks.add(_NOT_NECESSARY, f"{id} {target}", clause.line)
            else:
                yield ax.SubClassOf(subject, self._restriction(role, target, clause))
            if qualifiers.get("inverse_necessary") == "true":
                inverse = owl.ObjectSomeValuesFrom(owl.ObjectInverseOf(role), subject)
                yield ax.SubClassOf(self._class(target), inverse)

    def _subject(self, term: owl.Class, clause: Clause) -> owl.ClassExpression:
        """Qualifiers can narrow the term to make a general inclusion."""
        match clause.qualifiers():
            case {"gci_relation": id, "gci_filler": filler}:
                role = self._relations.role(id, clause)
                context = owl.ObjectSomeValuesFrom(role, self._class(filler))
                return owl.ObjectIntersectionOf(frozenset({term, context}))
            case {"gci_relation": _} | {"gci_filler": _}:
                raise clause.fault("needs both gci_relation and gci_filler")
        return term

    def _operand(self, clause: Clause, most: int) -> owl.ClassExpression:
        """A class or, if two words are allowed, a relation and its target."""
        *relation, target = clause.words(1, most if most > 1 else None)
        if not relation:
            return self._class(target)
        return self._restriction(self._relations.role(relation[0], clause), target, clause)

    def _restriction(
        self, role: owl.ObjectProperty, target: str, clause: Clause
    ) -> owl.ClassExpression:
        filler, qualifiers = self._class(target), clause.qualifiers()
        some = owl.ObjectSomeValuesFrom(role, filler)
        if not qualifiers.keys().isdisjoint(_COUNTS):
            return self._counted(role, filler, clause)
        if qualifiers.get("all_only") == "true":
            only = owl.ObjectAllValuesFrom(role, filler)
            is_both = qualifiers.get("all_some") == "true"
            return owl.ObjectIntersectionOf(frozenset({some, only})) if is_both else only
        if self._relations.has(role, "is_class_level"):
            return owl.ObjectHasValue(role, owl.NamedIndividual(filler.iri))
        return some

    def _counted(
        self, role: owl.ObjectProperty, filler: owl.Class, clause: Clause
    ) -> owl.ClassExpression:
        qualifiers = clause.qualifiers()
        try:
            exact, least, most = (_count(qualifiers.get(name)) for name in _COUNTS)
        except ValueError:
            raise clause.fault("needs a whole number as a cardinality") from None
        if 0 in (exact, most):
            return owl.ObjectAllValuesFrom(role, owl.ObjectComplementOf(filler))
        if self._relations.has(role, "is_transitive"):
            if exact or most or (least or 0) > 1:
                if clause.tag != "relationship":
                    # A weaker definition would admit instances that the file does not.
                    raise clause.fault("counts a transitive relation, which OWL 2 DL forbids")
                self._remarks.add(_TRANSITIVE, " ".join(clause.words(2)), clause.line)
            return owl.ObjectSomeValuesFrom(role, filler) if exact or least else THING
        if exact:
            return owl.ObjectExactCardinality(exact, role, filler)
        bounds: list[owl.ClassExpression] = [
            kind(count, role, filler)
            for kind, count in ((owl.ObjectMinCardinality, least), (owl.ObjectMaxCardinality, most))
            if count is not None
        ]
        return bounds[0] if len(bounds) == 1 else owl.ObjectIntersectionOf(frozenset(bounds))

    def _class(self, id: str) -> owl.Class:
        return owl.Class(self._header.iri(id))


def _count(text: str | None) -> int | None:
    if text is not None and not text.isdecimal():
        raise ValueError(text)
    return None if text is None else int(text)
