"""Checking a job, and rewriting it into the forms that every reasoner reads alike.

Each rewrite keeps all entailments about the client's classes and named individuals.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property, says_nothing, union
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    LITERAL,
    NOTHING,
    PLAIN_LITERAL,
    STRING,
    THING,
)
from proxy.backends.constructs import Constructs, survey
from proxy.backends.counting import has_trivial_counts, without_trivial_counts
from proxy.backends.datatypes import DATATYPE_MAP, canonical, check_datatypes, reads_strings
from proxy.backends.job import Focus, Job
from proxy.backends.names import AuxiliaryDataProperty, AuxiliaryIndividual, AuxiliaryProperty
from proxy.backends.restrictions import check_restrictions
from proxy.backends.roles import Role, merge_synonyms, synonyms

_EMPTY_PROPERTY = AuxiliaryProperty(BOTTOM_OBJECT_PROPERTY.iri)
_EMPTY_DATA_PROPERTY = AuxiliaryDataProperty(BOTTOM_DATA_PROPERTY.iri)


@dataclass(frozen=True)
class PreparedJob:
    """A job within OWL 2 DL, with no declaration, bottom property or defined datatype."""

    axioms: Sequence[ax.Axiom]
    realise: bool
    constructs: Constructs
    focus: Focus | None = None


def prepare(job: Job) -> PreparedJob:
    axioms = _plain(job.axioms)
    constructs = survey(axioms)
    if _has_terms_to_replace(constructs):
        axioms = _replace_terms(axioms, constructs)
        constructs = survey(axioms)
    check_restrictions(constructs)
    check_datatypes(constructs)
    if has_trivial_counts(constructs):
        axioms = _plain(map(without_trivial_counts, axioms))
        constructs = survey(axioms)
    if constructs.has(ax.EquivalentObjectProperties) or synonyms(constructs):
        axioms = _plain(merge_synonyms(axioms, constructs))
        constructs = survey(axioms)
    return PreparedJob(axioms, job.realise, constructs, job.focus)


def _plain(axioms: Iterable[ax.Axiom]) -> list[ax.Axiom]:
    plain: list[ax.Axiom] = []
    for axiom in axioms:
        if type(axiom) is ax.SubClassOf:
            plain.append(axiom)
        else:
            plain += (form for form in _plain_forms(axiom) if not says_nothing(form))
    return plain


def _plain_forms(axiom: ax.Axiom) -> Iterator[ax.Axiom]:
    match axiom:
        case ax.Declaration(owl.NamedIndividual() as individual):
            yield ax.ClassAssertion(THING, individual)
        case ax.Declaration():
            pass
        case ax.DisjointUnion(whole, operands):
            yield ax.EquivalentClasses(frozenset({whole, union(operands)}))
            yield from _plain_forms(ax.DisjointClasses(operands))
        case (
            ax.DisjointClasses(members)
            | ax.DisjointObjectProperties(members)
            | ax.DisjointDataProperties(members)
            | ax.DifferentIndividuals(members)
        ):
            # Parsers read these as sets, and so miss that a repeated member is empty.
            counts = Counter[Any](members)
            yield type(axiom)(tuple(counts))
            yield from (_emptiness(member) for member, count in counts.items() if count > 1)
        case ax.SubObjectPropertyOf(owl.ObjectPropertyChain([link]), sup):
            yield ax.SubObjectPropertyOf(link, sup)
        case ax.SubObjectPropertyOf(sub, sup) if sub == sup:
            pass
        case ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup) if links == (sup, sup):
            yield ax.TransitiveObjectProperty(named_property(sup))
        case ax.SubObjectPropertyOf(sub, sup) if sub == inverse(sup):
            yield ax.SymmetricObjectProperty(named_property(sup))
        case ax.SubObjectPropertyOf(sub, owl.ObjectInverseOf(named)):
            yield ax.SubObjectPropertyOf(_reversed(sub), named)
        case ax.InverseObjectProperties(first, second):
            yield ax.EquivalentObjectProperties(frozenset({first, inverse(second)}))
        case (
            ax.TransitiveObjectProperty(owl.ObjectInverseOf(named))
            | ax.SymmetricObjectProperty(owl.ObjectInverseOf(named))
            | ax.AsymmetricObjectProperty(owl.ObjectInverseOf(named))
            | ax.ReflexiveObjectProperty(owl.ObjectInverseOf(named))
            | ax.IrreflexiveObjectProperty(owl.ObjectInverseOf(named))
        ):
            yield type(axiom)(named)
        case ax.DataPropertyAssertion(role, source, value):
            yield ax.ClassAssertion(owl.DataHasValue(role, value), source)
        case ax.NegativeDataPropertyAssertion(role, source, value):
            yield ax.ClassAssertion(owl.ObjectComplementOf(owl.DataHasValue(role, value)), source)
        case ax.NegativeObjectPropertyAssertion(link, source, target):
            yield ax.ClassAssertion(
                owl.ObjectComplementOf(owl.ObjectHasValue(link, target)), source
            )
        case _:
            yield axiom


def _reversed(sub: Role | owl.ObjectPropertyChain) -> Role | owl.ObjectPropertyChain:
    if isinstance(sub, owl.ObjectPropertyChain):
        return owl.ObjectPropertyChain(tuple(map(inverse, reversed(sub.links))))
    return inverse(sub)


def _emptiness(term: Any) -> ax.Axiom:
    match term:
        case owl.ObjectPropertyExpression():
            return ax.SubClassOf(owl.ObjectSomeValuesFrom(term, THING), NOTHING)
        case owl.DataProperty():
            return ax.SubClassOf(owl.DataSomeValuesFrom(term, LITERAL), NOTHING)
        case owl.Individual():
            return ax.ClassAssertion(NOTHING, term)
    return ax.SubClassOf(term, NOTHING)


def _has_terms_to_replace(constructs: Constructs) -> bool:
    return constructs.has(
        owl.DataProperty, owl.Datatype, owl.AnonymousIndividual
    ) or BOTTOM_OBJECT_PROPERTY in constructs.of(owl.ObjectProperty)


def _replace_terms(axioms: Sequence[ax.Axiom], constructs: Constructs) -> list[ax.Axiom]:
    definitions = _datatype_definitions(constructs)
    verbatim = reads_strings(constructs)
    # Keys apply to named individuals alone. Nothing else can tell that one has a name.
    has_keys = constructs.has(ax.HasKey)
    tokens: dict[owl.Literal, str] = {}
    expanding: set[owl.Datatype] = set()

    def replace(term: Any) -> Any:
        if type(term) is owl.Class:
            return term
        match term:
            case owl.Literal():
                value = canonical(term)
                if verbatim or value.datatype not in (STRING, PLAIN_LITERAL):
                    return value
                # Only the identity of a string matters here, and any parser can read a token.
                token = tokens.setdefault(value, f"s{len(tokens)}")
                return owl.Literal(token, value.datatype, value.language and "en")
            case owl.Datatype() if term in definitions:
                if term in expanding:
                    raise UnsupportedError(f"The datatype {term.iri} is defined by itself")
                expanding.add(term)
                expansion = replace(definitions[term])
                expanding.remove(term)
                return expansion
            case owl.Entity():
                return empties.get(term, term)
            case owl.AnonymousIndividual(node_id):
                return term if has_keys else AuxiliaryIndividual(node_id)
            case owl.DatatypeRestriction(datatype, facets):
                if datatype in definitions:
                    raise UnsupportedError(f"The defined datatype {datatype.iri} has no facets")
                return rebuild(term, replace) if facets else datatype
            case owl.DataOneOf(members) | owl.DataUnionOf(members) if not members:
                return owl.DataComplementOf(LITERAL)
        return _without_lone_operand(rebuild(term, replace))

    empties: dict[owl.Entity, owl.Entity] = {}
    if BOTTOM_OBJECT_PROPERTY in constructs.of(owl.ObjectProperty):
        empties[BOTTOM_OBJECT_PROPERTY] = _EMPTY_PROPERTY
    if BOTTOM_DATA_PROPERTY in constructs.of(owl.DataProperty):
        empties[BOTTOM_DATA_PROPERTY] = _EMPTY_DATA_PROPERTY
    replaced = _plain(replace(each) for each in axioms if type(each) is not ax.DatatypeDefinition)
    return [*replaced, *map(_emptiness, empties.values())]


def _without_lone_operand(term: Any) -> Any:
    """Operands that differed only in the spelling of a value have become one."""
    match term:
        case (
            owl.ObjectIntersectionOf(operands)
            | owl.ObjectUnionOf(operands)
            | owl.DataIntersectionOf(operands)
            | owl.DataUnionOf(operands)
        ) if len(operands) == 1:
            return next(iter(operands))
    return term


def _datatype_definitions(constructs: Constructs) -> dict[owl.Datatype, owl.DataRange]:
    definitions: dict[owl.Datatype, owl.DataRange] = {}
    for axiom in constructs.of(ax.DatatypeDefinition):
        defined = axiom.datatype
        if defined in DATATYPE_MAP or definitions.setdefault(defined, axiom.range) != axiom.range:
            raise UnsupportedError(f"The datatype {defined.iri} has more than one definition")
    return definitions
