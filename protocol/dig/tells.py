"""A `tells` request as a stream of axioms."""

import re
from collections import deque
from collections.abc import Iterator, Sequence, Set
from functools import partial
from itertools import islice, pairwise

from protocol.dig import concrete
from protocol.dig.body import Body
from protocol.dig.codes import Code, DigError, code_of
from protocol.dig.elements import (
    MissingOperandError,
    exactly,
    name_of,
    operands,
    optional,
    unexpected,
    unqualified,
)
from protocol.dig.expressions import Expressions, read_individual
from protocol.dig.notes import Notes
from protocol.dig.vocabulary import PROPERTIES
from protocol.errors import MalformedError, StoreError, UnsupportedError
from protocol.lifting import PLAIN_VALUE, Lifting, Shape
from protocol.messages import Clear, Tell
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import says_nothing
from protocol.owl.structure import signature
from protocol.text import refuse_text
from protocol.xml import Element, line_of

_DECLARED_KINDS = {"defrole": "ratom", "deffeature": "feature", "defattribute": "attribute"}
_TAKING_ROLES = frozenset(
    {"some", "all", "atleast", "atmost", "inverse", "related"}
    | {"impliesr", "equalr", "domain", "range", "transitive", "functional"}
)


_SUBJECT = re.compile(rb"[ \t\r\n]*<(?:\w+:)?individual name=%s ?/>" % PLAIN_VALUE)


def _dissect(content: bytes) -> tuple[bytes, bytes] | None:
    return (subject := _SUBJECT.match(content)) and (subject[1], content[subject.end() :])


_ASSERTIONS = Shape(b"instanceof", b"and", b"some", _dissect)


class Tells:
    def __init__(self, uri: str, body: Body) -> None:
        self.uri = uri
        self._body = body
        self._warnings = Notes()
        self._repairs = Notes()

    @property
    def warnings(self) -> list[str]:
        """The tells that the last reading skipped."""
        return self._warnings.lines()

    @property
    def repairs(self) -> list[str]:
        """The clients' known slips that the last reading made good."""
        return self._repairs.lines()

    def read(self, attributes: Set[str]) -> Iterator[Tell]:
        """The tells in order, for a KB that holds `attributes` as data properties.

        Raises DigError at the first tell that is refused.
        """
        return self._read(attributes, None)

    def read_in_runs(self, attributes: Set[str]) -> Iterator[Tell]:
        """The same, sooner: with `ClassAssertions`, and perhaps some tells twice."""
        try:
            yield from self._read(attributes, Lifting(_ASSERTIONS))
        except DigError:
            yield from self.read(attributes)

    def _read(self, attributes: Set[str], lifting: Lifting | None) -> Iterator[Tell]:
        self._warnings, self._repairs = Notes(), Notes()
        stretches = iter(_scan_attributes(self._body))
        expressions = Expressions({*attributes, *next(stretches, ())}, self._repairs)
        features = expressions.features
        elements = self._body.elements(lifting.chunks if lifting else None)
        root = element = next(elements)
        try:
            for element in elements:
                if element.tail:
                    refuse_text(element.tail)
                tag = unqualified(element.tag)
                if lifting and tag == lifting.tag:
                    known = frozenset(expressions.attributes)
                    yield lifting.assertions(element, known, str, partial(_plainly, known))
                    continue
                if tag == "clearKB":
                    exactly(0, element)
                    expressions.attributes = next(stretches, frozenset())
                    yield Clear()
                    continue
                try:
                    axioms = _read_tell(tag, element, expressions)
                except MissingOperandError as gap:
                    self._warnings.add(element, f"skipped {_outline(element)}: {gap}")
                    features.clear()
                    continue
                yield from axioms
                if features:
                    yield from map(_functional, dict.fromkeys(features))
                    features.clear()
            element = root
            refuse_text(root.text)
            if lifting:
                lifting.refuse_unread()
        except DigError:
            raise
        except StoreError as error:
            message = f"Refused {_outline(element)} at line {line_of(element)}: {error}"
            if not lifting:
                # Ill-formed XML further on is the graver fault.
                deque(elements, maxlen=0)
            raise DigError(code_of(error, Code.TELL_FAILED), message) from None


def _plainly(attributes: Set[str], element: Element) -> owl.ClassExpression:
    """A concept that can be remembered, having no feature or repair to note each time."""
    read = Expressions(attributes, Notes())
    concept = read.concept(element)
    if read.features or read.repairs.lines():
        raise UnsupportedError("the concept must be read in its place")
    return concept


def _scan_attributes(body: Body) -> list[Set[str]]:
    """The attributes of each stretch of the request between one `clearKB` and the next.

    A name is one if it is declared or tagged as one. A role's declaration outweighs the tag,
    unless that stands where no role can.
    """
    if not body.may_hold(b"attribute"):
        return []
    certain, tagged, roles = set[str](), set[str](), set[str]()
    stretches: list[Set[str]] = []
    for tell in islice(body.elements(), 1, None):
        tag = unqualified(tell.tag)
        if tag == "clearKB":
            stretches.append(certain | (tagged - roles))
            certain, tagged, roles = set(), set(), set()
        elif tag in _DECLARED_KINDS:
            (certain if tag == "defattribute" else roles).add(optional(tell, "name") or "")
        else:
            for use in tell.iter("{*}attribute"):
                takes_role = unqualified(next(use.iterancestors(), tell).tag) in _TAKING_ROLES
                (tagged if takes_role else certain).add(optional(use, "name") or "")
    return [*stretches, certain | (tagged - roles)]


def _outline(tell: Element) -> str:
    """The tell's tag and the first name in it, since a whole request may be one line."""
    name = next((name for part in tell.iter() if (name := part.get("name"))), None)
    return f"<{unqualified(tell.tag)}>" + (f" about {name[:200]}" if name else "")


def _read_tell(tag: str, element: Element, read: Expressions) -> Sequence[ax.Axiom]:
    match tag:
        case "instanceof":
            subject, concept = read.headed(element)
            return (ax.ClassAssertion(concept, read_individual(subject)),)
        case "defindividual":
            return (ax.Declaration(owl.NamedIndividual(name_of(element))),)
        case "related":
            subject, head, target = exactly(3, element)
            first, role, second = read_individual(subject), read.role(head), read_individual(target)
            if isinstance(role, owl.ObjectInverseOf):
                return (ax.ObjectPropertyAssertion(role.property, second, first),)
            return (ax.ObjectPropertyAssertion(role, first, second),)
        case "value":
            subject, head, content = exactly(3, element)
            attribute, value = read.attribute(head), concrete.read_value(content)
            return (ax.DataPropertyAssertion(attribute, read_individual(subject), value),)
        case "defconcept":
            return (ax.Declaration(owl.Class(name_of(element))),)
        case "defrole" | "deffeature" | "defattribute":
            return (ax.Declaration(read.named_property(element, _DECLARED_KINDS[tag])),)
        case "impliesc":
            return (ax.SubClassOf(*read.concepts(2, element, operands(element))),)
        case "domain" | "range":
            return _domains_or_ranges(tag, element, read)
        case "rangeint" | "rangestring" | "rangefloat" | "rangeboolean":
            datatype = concrete.DATATYPES[tag.removeprefix("range")]
            return (ax.DataPropertyRange(read.attribute(*exactly(1, element)), datatype),)
        case "transitive":
            return (ax.TransitiveObjectProperty(read.role(*exactly(1, element))),)
        case "functional":
            return (_functional(read.property(*exactly(1, element))),)
        case "impliesr":
            return (_sub_property(*map(read.property, exactly(2, element))),)
        case "defannotation":
            raise UnsupportedError("annotation roles are not supported")
    axiom = _read_group(tag, element, read)
    # With fewer than two operands, all that is left of it is that it uses their names.
    return [*map(ax.Declaration, signature([axiom]))] if says_nothing(axiom) else (axiom,)


def _read_group(tag: str, element: Element, read: Expressions) -> ax.Axiom:
    """A tell that makes its operands all equal, or all distinct."""
    match tag:
        case "equalc":
            concepts = read.concepts(2, element, operands(element))
            if individuals := _singletons(concepts):
                return ax.SameIndividual(frozenset(individuals))
            return ax.EquivalentClasses(frozenset(concepts))
        case "disjoint":
            concepts = list(map(read.concept, operands(element)))
            if individuals := _singletons(concepts):
                return ax.DifferentIndividuals(individuals)
            return ax.DisjointClasses(tuple(concepts))
        case "equalr":
            return _equivalent_properties(*map(read.property, exactly(2, element)))
        case "sameas":
            return ax.SameIndividual(frozenset(map(read_individual, exactly(2, element))))
        case "differentfrom":
            return ax.DifferentIndividuals(tuple(map(read_individual, exactly(2, element))))
        case "alldifferent":
            return ax.DifferentIndividuals(tuple(map(read_individual, operands(element))))
    raise unexpected(element, "a tell")


def _singletons(concepts: Sequence[owl.ClassExpression]) -> tuple[owl.Individual, ...]:
    """The concepts' members if each is a one-member `iset`: an ABox fact dressed as an axiom."""
    members: list[owl.Individual] = []
    for concept in concepts:
        if not isinstance(concept, owl.ObjectOneOf) or len(concept.individuals) != 1:
            return ()
        members += concept.individuals
    return tuple(members)


def _domains_or_ranges(tag: str, element: Element, read: Expressions) -> list[ax.Axiom]:
    """Protégé puts several domains in one element, each after its own copy of the role."""
    children = operands(element)
    if len(children) < 2:
        raise MissingOperandError(element)
    later = [n for n in range(2, len(children)) if unqualified(children[n].tag) in PROPERTIES]
    if later:
        read.repairs.add(element, f"split a <{tag}> into {len(later) + 1}")
    axioms = []
    for start, end in pairwise([0, *later, len(children)]):
        (concept,) = read.concepts(1, element, children[start + 1 : end])
        axioms.append(_domain_or_range(tag, read.property(children[start]), concept))
    return axioms


def _domain_or_range(
    tag: str, subject: owl.PropertyExpression, concept: owl.ClassExpression
) -> ax.Axiom:
    if isinstance(subject, owl.DataProperty):
        if tag == "domain":
            return ax.DataPropertyDomain(subject, concept)
        return ax.DataPropertyRange(subject, concrete.as_data_range(concept))
    kind = ax.ObjectPropertyDomain if tag == "domain" else ax.ObjectPropertyRange
    return kind(subject, concept)


def _functional(subject: owl.PropertyExpression) -> ax.Axiom:
    match subject:
        case owl.DataProperty():
            return ax.FunctionalDataProperty(subject)
        case owl.ObjectInverseOf(role):
            return ax.InverseFunctionalObjectProperty(role)
    return ax.FunctionalObjectProperty(subject)


def _sub_property(sub: owl.PropertyExpression, sup: owl.PropertyExpression) -> ax.Axiom:
    if isinstance(sub, owl.DataProperty) and isinstance(sup, owl.DataProperty):
        return ax.SubDataPropertyOf(sub, sup)
    if isinstance(sub, owl.DataProperty) or isinstance(sup, owl.DataProperty):
        raise MalformedError("it relates a role to an attribute")
    return ax.SubObjectPropertyOf(sub, sup)


def _equivalent_properties(
    first: owl.PropertyExpression, second: owl.PropertyExpression
) -> ax.Axiom:
    if isinstance(first, owl.DataProperty) and isinstance(second, owl.DataProperty):
        return ax.EquivalentDataProperties(frozenset({first, second}))
    if isinstance(first, owl.DataProperty) or isinstance(second, owl.DataProperty):
        raise MalformedError("it relates a role to an attribute")
    for role, other in ((first, second), (second, first)):
        if isinstance(role, owl.ObjectProperty) and isinstance(other, owl.ObjectInverseOf):
            if other.property == role:
                return ax.SymmetricObjectProperty(role)
            return ax.InverseObjectProperties(role, other.property)
    return ax.EquivalentObjectProperties(frozenset({first, second}))
