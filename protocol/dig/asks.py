"""An `asks` request as a list of asks, each of which can fail alone."""

from collections.abc import Set

from protocol import messages as ask
from protocol.dig.body import Body
from protocol.dig.codes import Code, DigError, code_of
from protocol.dig.elements import (
    exactly,
    name_of,
    operands,
    optional,
    unexpected,
    unqualified,
)
from protocol.dig.expressions import Expressions, read_individual
from protocol.dig.notes import Notes
from protocol.errors import MalformedError, StoreError
from protocol.messages import Ask, Kin
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import BOTTOM_OBJECT_PROPERTY, THING
from protocol.text import refuse_text
from protocol.xml import Element

_CLASS_KIN = {
    "parents": Kin.PARENTS,
    "children": Kin.CHILDREN,
    "ancestors": Kin.ANCESTORS,
    "descendants": Kin.DESCENDANTS,
    "equivalents": Kin.EQUIVALENTS,
}
# Jena and the OWL API expect a role among its own ancestors and descendants.
_PROPERTY_KIN = {
    "rparents": Kin.PARENTS,
    "rchildren": Kin.CHILDREN,
    "rancestors": Kin.EQUIVALENTS_AND_ANCESTORS,
    "rdescendants": Kin.EQUIVALENTS_AND_DESCENDANTS,
    "requivalents": Kin.EQUIVALENTS,
}
_LISTINGS: dict[str, Ask] = {
    "allConceptNames": ask.AllClasses(),
    "allRoleNames": ask.AllProperties(),
    "allIndividuals": ask.Instances(THING),
}


class Asks:
    def __init__(self, uri: str, body: Body) -> None:
        self.uri = uri
        self._body = body
        self._repairs = Notes()

    @property
    def repairs(self) -> list[str]:
        """The clients' known slips that the last reading made good."""
        return self._repairs.lines()

    def read(self, attributes: Set[str], direct_types: bool) -> list[tuple[str, Ask | StoreError]]:
        """Each id with its ask or its error, for a KB with `attributes` as data properties."""
        self._repairs = Notes()
        expressions = _AskExpressions(attributes, self._repairs)
        asks: list[tuple[str, Ask | StoreError]] = []
        elements = self._body.elements()
        root = next(elements)
        for element in elements:
            key = optional(element, "id") or ""
            try:
                refuse_text(element.tail)
                asks.append((key, _read_ask(element, expressions, direct_types)))
            except StoreError as error:
                asks.append((key, DigError(code_of(error, Code.ASK_FAILED), str(error))))
        try:
            refuse_text(root.text)
        except MalformedError as error:
            failure = DigError(Code.ASK_FAILED, str(error))
            return [(key, failure) for key, _ in asks] or [("", failure)]
        return asks


class _AskExpressions(Expressions):
    """An ask declares nothing, so each use of a name new to the KB is taken as it stands."""

    def is_attribute(self, name: str, kind: str) -> bool:
        return kind == "attribute" or name in self.attributes

    def attribute(self, element: Element) -> owl.DataProperty:
        if unqualified(element.tag) == "ratom":
            return owl.DataProperty(name_of(element))
        return super().attribute(element)

    def relation(self, element: Element) -> owl.ObjectPropertyExpression:
        """The pairs of individuals that a property relates. An attribute relates none."""
        relation = self.property(element)
        return BOTTOM_OBJECT_PROPERTY if isinstance(relation, owl.DataProperty) else relation


def _read_ask(element: Element, read: _AskExpressions, direct_types: bool) -> Ask:
    def concepts(count: int) -> list[owl.ClassExpression]:
        return read.concepts(count, element, operands(element))

    tag = unqualified(element.tag)
    match tag:
        case _ if tag in _LISTINGS:
            exactly(0, element)
            return _LISTINGS[tag]
        case _ if tag in _CLASS_KIN:
            return ask.ClassKin(concepts(1)[0], _CLASS_KIN[tag])
        case _ if tag in _PROPERTY_KIN:
            return ask.PropertyKin(read.property(*exactly(1, element)), _PROPERTY_KIN[tag])
        case "consistentKB":
            if operands(element) and concepts(1) != [THING]:
                raise MalformedError("<consistentKB> may hold only <top>")
            return ask.IsConsistent()
        case "satisfiable":
            (concept,) = concepts(1)
            return ask.IsConsistent() if concept == THING else ask.IsSatisfiable(concept)
        case "subsumes":
            general, specific = concepts(2)
            return ask.IsEntailed(ax.SubClassOf(specific, general))
        case "disjoint":
            return ask.IsEntailed(ax.DisjointClasses(tuple(concepts(2))))
        case "instances":
            return ask.Instances(concepts(1)[0])
        case "instance":
            subject, concept = read.headed(element)
            return ask.IsEntailed(ax.ClassAssertion(concept, read_individual(subject)))
        case "types":
            return ask.Types(read_individual(*exactly(1, element)), direct_types)
        case "roleFillers" | "rolefillers":
            subject, head = exactly(2, element)
            return ask.Fillers(read_individual(subject), read.relation(head))
        case "relatedIndividuals":
            return ask.RelatedPairs(read.relation(*exactly(1, element)))
        case "toldValues":
            subject, head = exactly(2, element)
            return ask.Values(read_individual(subject), read.attribute(head))
    raise unexpected(element, "an ask")
