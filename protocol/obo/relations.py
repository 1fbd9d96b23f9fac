"""The Typedef frames of an OBO file: what each relation is in OWL, and its axioms."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from protocol.obo.annotations import annotation
from protocol.obo.frames import Clause, Frame
from protocol.obo.header import Header
from protocol.obo.vocabulary import SHORTHAND
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import annotation_literal, literal
from protocol.owl.vocabulary import XSD
from protocol.remarks import Remarks

Property = owl.ObjectProperty | owl.DataProperty | owl.AnnotationProperty

_UNDEFINED = "relations with no [Typedef] here are taken to be this ontology's own"
_NOT_IN_OWL = "clauses that OWL cannot express in full are weakened or kept as annotations"
_BEYOND_OWL = (
    *("intersection_of", "union_of", "equivalent_to_chain", "disjoint_over"),
    *("expand_expression_to", "expand_assertion_to"),
)
_CHARACTERISTICS: dict[str, Callable[[Any], ax.Axiom]] = {
    "is_transitive": ax.TransitiveObjectProperty,
    "is_reflexive": ax.ReflexiveObjectProperty,
    "is_irreflexive": ax.IrreflexiveObjectProperty,
    "is_symmetric": ax.SymmetricObjectProperty,
    "is_asymmetric": ax.AsymmetricObjectProperty,
    "is_functional": ax.FunctionalObjectProperty,
    "is_inverse_functional": ax.InverseFunctionalObjectProperty,
}
_WITH_ANOTHER: dict[str, Callable[[Any, Any], ax.Axiom]] = {
    "is_a": ax.SubObjectPropertyOf,
    "intersection_of": ax.SubObjectPropertyOf,
    "union_of": lambda role, part: ax.SubObjectPropertyOf(part, role),
    "inverse_of": ax.InverseObjectProperties,
    "equivalent_to": lambda *roles: ax.EquivalentObjectProperties(frozenset(roles)),
    "disjoint_from": lambda *roles: ax.DisjointObjectProperties(roles),
    "transitive_over": lambda role, over: _chain(role, role, over),
}
_LONGEST_CHAIN = 100


class Relations:
    def __init__(self, typedefs: Mapping[str, Frame], header: Header, remarks: Remarks) -> None:
        self._typedefs = typedefs
        self._header = header
        self._remarks = remarks
        self._properties = {id: self._property(id, frame) for id, frame in typedefs.items()}
        self._frames = {self._properties[id]: frame for id, frame in typedefs.items()}
        self._by_iri = {each.iri: each for each in self._frames}

    def defined(self, id: str) -> Property | None:
        """A relation may also be named by the id that its shorthand stands for."""
        return self._properties.get(id) or self._by_iri.get(self._header.iri(id))

    def named(self, id: str, clause: Clause) -> Property:
        if found := self.defined(id):
            return found
        if ":" not in id:
            self._remarks.add(_UNDEFINED, id, clause.line)
        return owl.ObjectProperty(self._iri(id))

    def role(self, id: str, clause: Clause) -> owl.ObjectProperty:
        if isinstance(found := self.named(id, clause), owl.ObjectProperty):
            return found
        raise clause.fault(f"needs a relation between instances, which {id} is not")

    def has(self, relation: Property, flag: str) -> bool:
        return relation in self._frames and _is_set(self._frames[relation], flag)

    def annotation(self, subject: owl.Entity, clause: Clause) -> ax.Axiom:
        """That of a `property_value`, or of a `relationship` that has no logical meaning."""
        id, value = self.property_value(clause)
        iri = (self.defined(id) or owl.Entity(self._header.iri(id))).iri
        return ax.AnnotationAssertion(owl.AnnotationProperty(iri), owl.IRI(subject.iri), value)

    def property_value(self, clause: Clause) -> tuple[str, owl.IRI | owl.Literal]:
        id, value, *datatype = clause.words(2, 3)
        if datatype:
            return id, annotation_literal(value, owl.Datatype(self._header.iri(datatype[0])))
        is_quoted = clause.value.split(maxsplit=1)[-1].startswith('"')
        return id, literal(value) if is_quoted else owl.IRI(self._header.iri(value))

    def axioms(self) -> Iterator[ax.Axiom]:
        for id, frame in self._typedefs.items():
            relation = self._properties[id]
            yield ax.Declaration(relation)
            if relation.iri != self._iri(id):
                yield ax.AnnotationAssertion(SHORTHAND, owl.IRI(relation.iri), literal(id))
            for clause in frame.clauses:
                if clause.tag in _BEYOND_OWL:
                    self._remarks.add(_NOT_IN_OWL, clause.tag, clause.line)
                if clause.tag in ("relationship", "property_value"):
                    yield self.annotation(relation, clause)
                elif logical := self._logical(relation, clause):
                    yield from logical
                else:
                    yield from annotation(relation, clause, self._header)

    def _logical(self, relation: Property, clause: Clause) -> list[ax.Axiom]:
        match relation, clause.tag:
            case owl.ObjectProperty() as role, _:
                return list(self._of_role(role, clause))
            case owl.DataProperty() as attribute, "is_a":
                above = owl.DataProperty(self.named(clause.word(), clause).iri)
                return [ax.SubDataPropertyOf(attribute, above)]
            case owl.DataProperty() as attribute, "domain":
                return [ax.DataPropertyDomain(attribute, owl.Class(self._target(clause)))]
            case owl.DataProperty() as attribute, "range":
                return [ax.DataPropertyRange(attribute, owl.Datatype(self._target(clause)))]
            case owl.DataProperty() as attribute, "is_functional" if clause.is_true():
                return [ax.FunctionalDataProperty(attribute)]
            case owl.AnnotationProperty() as tag, "is_a":
                parent = owl.AnnotationProperty(self.named(clause.word(), clause).iri)
                return [ax.SubAnnotationPropertyOf(tag, parent)]
        return []

    def _of_role(self, role: owl.ObjectProperty, clause: Clause) -> Iterator[ax.Axiom]:
        tag = clause.tag
        if tag in _CHARACTERISTICS and clause.is_true():
            yield _CHARACTERISTICS[tag](role)
        elif tag in _WITH_ANOTHER:
            if isinstance(other := self.named(clause.word(), clause), owl.ObjectProperty):
                yield _WITH_ANOTHER[tag](role, other)
        elif tag == "domain":
            yield ax.ObjectPropertyDomain(role, owl.Class(self._target(clause)))
        elif tag == "range":
            yield ax.ObjectPropertyRange(role, owl.Class(self._target(clause)))
        elif tag in ("holds_over_chain", "equivalent_to_chain"):
            links = [self.role(id, clause) for id in clause.words(2, _LONGEST_CHAIN)]
            yield _chain(role, *links)
            # What equals a chain absorbs more of a transitive link at either end.
            if tag == "equivalent_to_chain" and self.has(links[0], "is_transitive"):
                yield _chain(role, links[0], role)
            if tag == "equivalent_to_chain" and self.has(links[-1], "is_transitive"):
                yield _chain(role, role, links[-1])

    def _property(self, id: str, frame: Frame) -> Property:
        iri = self._iri(id if ":" in id else self._formal_id(frame) or id)
        if _is_set(frame, "is_metadata_tag"):
            return owl.AnnotationProperty(iri)
        if any(self._target(clause).startswith(XSD) for clause in frame.tagged("range")):
            return owl.DataProperty(iri)
        return owl.ObjectProperty(iri)

    def _formal_id(self, frame: Frame) -> str | None:
        """A shorthand stands for its xref: one in BFO or RO, else one in a declared id space."""

        def rank(xref: str) -> tuple[bool, bool]:
            space = xref.partition(":")[0]
            return space not in ("BFO", "RO"), space not in self._header.id_spaces

        xrefs = [word for clause in frame.tagged("xref") for word in clause.text().split()[:1]]
        return min((xref for xref in xrefs if ":" in xref), key=rank, default=None)

    def _iri(self, id: str) -> str:
        space = self._header.value("default-relationship-id-prefix")
        return self._header.iri(f"{space}:{id}" if space and ":" not in id else id)

    def _target(self, clause: Clause) -> str:
        return self._header.iri(clause.word())


def _is_set(frame: Frame, flag: str) -> bool:
    return any(clause.is_true() for clause in frame.tagged(flag))


def _chain(implied: owl.ObjectProperty, *links: owl.ObjectProperty) -> ax.Axiom:
    return ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), implied)
