"""The requests that only ask: their arguments, their ask, and the element of their response."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from protocol import messages as m
from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.grammar import (
    AXIOM,
    CLASS_EXPRESSION,
    DATA_PROPERTY,
    DATA_VALUE,
    INDIVIDUAL,
    OBJECT_PROPERTY_EXPRESSION,
    Kind,
)
from protocol.owl.vocabulary import LITERAL, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from protocol.owllink.elements import TermReader, allow_only, boolean, children
from protocol.xml import Element, local_name


@dataclass(frozen=True, slots=True)
class Query:
    ask: m.Ask
    response: str
    member: owl.Entity | owl.AnonymousIndividual | None = None
    """An argument that belongs in the response even if the KB has never heard of it."""


@dataclass(frozen=True, slots=True)
class _Form:
    """`ask` takes one argument of each kind, then the value of the `flag` attribute if any."""

    response: str
    kinds: tuple[Kind, ...]
    ask: Callable[..., m.Ask]
    flag: str = ""
    default: owl.Term | None = None
    """Stands in for a missing argument."""
    repeats: bool = False
    """Whether more arguments of the last kind may follow."""
    reflexive: bool = False
    """Whether the argument is part of its own answer."""


def read_query(element: Element, reader: TermReader) -> Query:
    name = local_name(element)
    form, given = FORMS[name], children(element)
    allow_only(element, "kb", form.flag)
    kinds = form.kinds + form.kinds[-1:] * (len(given) - len(form.kinds)) * form.repeats
    arguments: list[Any]
    if form.default and not given:
        arguments = [form.default]
    elif len(given) == len(kinds):
        arguments = list(map(reader.read, given, kinds))
    else:
        wanted = ", then ".join(kind.description for kind in kinds) or "no arguments"
        raise MalformedError(f"{name} takes {wanted}")
    flags = [boolean(element.get(form.flag, "false"))] if form.flag else []
    named = form.reflexive and isinstance(arguments[0], owl.Entity | owl.AnonymousIndividual)
    return Query(form.ask(*arguments, *flags), form.response, arguments[0] if named else None)


def _hierarchy(
    noun: str, plural: str, kind: Kind, kin: Callable[..., m.Ask], top: owl.Entity, synonyms: str
) -> dict[str, _Form]:
    """The requests that classes, object properties and data properties have alike."""

    def below(term: owl.Term, direct: bool) -> m.Ask:
        return kin(term, m.Kin.CHILDREN if direct else m.Kin.DESCENDANTS)

    def above(term: owl.Term, direct: bool) -> m.Ask:
        return kin(term, m.Kin.PARENTS if direct else m.Kin.ANCESTORS)

    named = Kind(f"an owl:{noun}", (type(top),))
    return {
        f"GetSub{plural}": _Form(f"SetOf{noun}Synsets", (kind,), below, "direct"),
        f"GetSuper{plural}": _Form(f"SetOf{noun}Synsets", (kind,), above, "direct"),
        f"GetEquivalent{plural}": _Form(
            synonyms, (kind,), lambda term: kin(term, m.Kin.EQUIVALENTS), reflexive=True
        ),
        f"GetDisjoint{plural}": _Form(f"{noun}Synsets", (kind,), _disjoint),
        f"GetSub{noun}Hierarchy": _Form(f"{noun}Hierarchy", (named,), m.Subtree, default=top),
        f"Is{noun}Satisfiable": _Form("BooleanResponse", (kind,), _satisfiable),
    }


def _disjoint(term: owl.ClassExpression | owl.PropertyExpression) -> m.Ask:
    if isinstance(term, owl.ClassExpression):
        return m.ClassKin(owl.ObjectComplementOf(term), m.Kin.EQUIVALENTS_AND_DESCENDANTS)
    return m.DisjointProperties(term)


def _satisfiable(term: owl.ClassExpression | owl.PropertyExpression) -> m.Ask:
    match term:
        case owl.ClassExpression():
            return m.IsSatisfiable(term)
        case owl.ObjectPropertyExpression():
            return m.IsSatisfiable(owl.ObjectSomeValuesFrom(term, THING))
    return m.IsSatisfiable(_has_data(term, owl.DataSomeValuesFrom(term, LITERAL)))


def _has_data(property: owl.DataProperty, restriction: owl.ClassExpression) -> owl.ClassExpression:
    """OWL 2 DL bars the top data property from restrictions. It gives everyone every value."""
    return THING if property == TOP_DATA_PROPERTY else restriction


def _retrieval(
    noun: str, kinds: tuple[Kind, ...], instances: Callable[..., m.Instances], flag: str = ""
) -> dict[str, _Form]:
    """A request for synsets of individuals, and its flattened form."""

    def grouped(*arguments: Any) -> m.Ask:
        flat = instances(*arguments)
        return m.Instances(flat.expression, flat.direct, grouped=True)

    return {
        f"Get{noun}": _Form("SetOfIndividualSynsets", kinds, grouped, flag),
        f"GetFlattened{noun}": _Form("SetOfIndividuals", kinds, instances, flag),
    }


def _instances(expression: owl.ClassExpression, negative: bool) -> m.Instances:
    return m.Instances(owl.ObjectComplementOf(expression) if negative else expression)


def _same(individual: owl.Individual, negative: bool = False) -> m.Instances:
    return _instances(owl.ObjectOneOf(frozenset({individual})), negative)


def _sources(
    property: owl.ObjectPropertyExpression, target: owl.Individual, negative: bool
) -> m.Instances:
    return _instances(owl.ObjectHasValue(property, target), negative)


def _targets(
    property: owl.ObjectProperty | owl.ObjectInverseOf, source: owl.Individual, negative: bool
) -> m.Instances:
    if isinstance(property, owl.ObjectInverseOf):
        return _sources(property.property, source, negative)
    return _sources(owl.ObjectInverseOf(property), source, negative)


def _data_sources(property: owl.DataProperty, value: owl.Literal, negative: bool) -> m.Instances:
    return _instances(_has_data(property, owl.DataHasValue(property, value)), negative)


def _relations(
    plural: str, kind: type[owl.ObjectProperty | owl.DataProperty], far_end: str, far_kind: Kind
) -> dict[str, _Form]:
    """The requests for the properties that hold between two ends, or at one."""
    form = partial(_Form, f"SetOf{kind.__name__}Synsets", flag="negative")
    between = partial(m.PropertiesBetween, kind)
    return {
        f"Get{plural}OfSource": form((INDIVIDUAL,), lambda end, no: between(end, None, no)),
        f"Get{plural}Of{far_end}": form((far_kind,), partial(between, None)),
        f"Get{plural}Between": form((INDIVIDUAL, far_kind), between),
    }


def _directly(axiom: ax.Axiom) -> m.Ask:
    if isinstance(
        axiom, ax.SubClassOf | ax.SubObjectPropertyOf | ax.SubDataPropertyOf | ax.ClassAssertion
    ):
        return m.IsEntailedDirectly(axiom)
    raise MalformedError(f"IsEntailedDirect cannot hold {type(axiom).__name__}")


def _entailment(kinds: tuple[Kind, ...], axiom: Callable[..., Any], repeats: bool = False) -> _Form:
    return _Form(
        "BooleanResponse", kinds, lambda *terms: m.IsEntailed(axiom(*terms)), repeats=repeats
    )


_CLASS, _PROPERTY = CLASS_EXPRESSION, OBJECT_PROPERTY_EXPRESSION
_SIGNATURES: dict[str, type[owl.Entity]] = {
    "Classes": owl.Class,
    "Individuals": owl.NamedIndividual,
    "ObjectProperties": owl.ObjectProperty,
    "DataProperties": owl.DataProperty,
    "AnnotationProperties": owl.AnnotationProperty,
    "Datatypes": owl.Datatype,
}

FORMS: dict[str, _Form] = {
    # Deciding consistency realises the KB, which is all the work that these ask for.
    **dict.fromkeys(
        ("Classify", "Realize", "Realise"), _Form("OK", (), partial(m.IsConsistent, required=True))
    ),
    "IsKBSatisfiable": _Form("BooleanResponse", (), m.IsConsistent),
    "IsKBConsistentlyDeclared": _Form("BooleanResponse", (), m.IsDeclared),
    "GetKBLanguage": _Form("StringResponse", (), m.Language),
    "IsEntailed": _Form("BooleanResponse", (AXIOM,), m.IsEntailed),
    "IsEntailedDirect": _Form("BooleanResponse", (AXIOM,), _directly),
    **{
        f"GetAll{plural}": _Form(f"SetOf{plural}", (), partial(m.Signature, kind))
        for plural, kind in _SIGNATURES.items()
    },
    **_hierarchy("Class", "Classes", _CLASS, m.ClassKin, THING, "SetOfClasses"),
    **_hierarchy(
        "ObjectProperty",
        "ObjectProperties",
        _PROPERTY,
        m.PropertyKin,
        TOP_OBJECT_PROPERTY,
        "SetOfObjectProperties",
    ),
    **_hierarchy(
        "DataProperty",
        "DataProperties",
        DATA_PROPERTY,
        m.PropertyKin,
        TOP_DATA_PROPERTY,
        "DataPropertySynonyms",
    ),
    "GetTypes": _Form("ClassSynsets", (INDIVIDUAL,), m.Types, "direct"),
    "GetFlattenedTypes": _Form("Classes", (INDIVIDUAL,), m.Types, "direct"),
    "GetSameIndividuals": _Form("IndividualSynonyms", (INDIVIDUAL,), _same, reflexive=True),
    **_retrieval("Instances", (_CLASS,), m.Instances, "direct"),
    **_retrieval("DifferentIndividuals", (INDIVIDUAL,), partial(_same, negative=True)),
    **_retrieval("ObjectPropertyTargets", (_PROPERTY, INDIVIDUAL), _targets, "negative"),
    **_retrieval("ObjectPropertySources", (_PROPERTY, INDIVIDUAL), _sources, "negative"),
    **_retrieval("DataPropertySources", (DATA_PROPERTY, DATA_VALUE), _data_sources, "negative"),
    "GetDataPropertyTargets": _Form(
        "SetOfLiterals", (DATA_PROPERTY, INDIVIDUAL), lambda key, source: m.Values(source, key)
    ),
    **_relations("ObjectProperties", owl.ObjectProperty, "Target", INDIVIDUAL),
    **_relations("DataProperties", owl.DataProperty, "Literal", DATA_VALUE),
    # The drafts' names for what became IsEntailed.
    "IsClassSubsumedBy": _entailment((_CLASS, _CLASS), ax.SubClassOf),
    "IsInstanceOf": _entailment((INDIVIDUAL, _CLASS), lambda x, of: ax.ClassAssertion(of, x)),
    "AreClassesEquivalent": _entailment(
        (_CLASS, _CLASS), lambda *classes: ax.EquivalentClasses(frozenset(classes)), repeats=True
    ),
    "AreClassesDisjoint": _entailment(
        (_CLASS, _CLASS), lambda *classes: ax.DisjointClasses(classes), repeats=True
    ),
}
