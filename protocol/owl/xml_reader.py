"""Reading OWL/XML: single elements, and whole documents as a stream."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, cast

from protocol.errors import MalformedError
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom
from protocol.owl.document import Import, OntologyName, Prefix, Statement
from protocol.owl.grammar import Kind, Rule
from protocol.owl.literals import LANG_STRING, annotation_literal, literal
from protocol.owl.names import Names
from protocol.owl.vocabulary import PLAIN_LITERAL, STANDARD_PREFIXES
from protocol.xml import Element, local_name, located
from protocol.xml_memo import ElementMemo

XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")

_ATOMS: dict[str, type] = {
    **grammar.ENTITY_TYPES,
    "AnonymousIndividual": owl.AnonymousIndividual,
    "Literal": owl.Literal,
    "IRI": owl.IRI,
    "AbbreviatedIRI": owl.IRI,
}


def read_owl_xml(root: Element, children: Iterator[Element]) -> Iterator[Statement]:
    """The statements of an Ontology element, from what `read_elements` yields."""
    base = root.get(XML_BASE) or root.get("ontologyIRI") or ""
    reader = ElementReader({}, base)
    element = root
    try:
        for attribute in ("ontologyIRI", "versionIRI"):
            if iri := root.get(attribute):
                yield OntologyName(resolve(iri, root.get(XML_BASE, "")))
        for element in children:
            match local_name(element):
                case "Prefix":
                    yield reader.declare(element)
                case "Import":
                    if not (iri := (element.text or "").strip()):
                        raise MalformedError("Import holds no IRI")
                    yield Import(resolve(iri, base))
                case "Annotation":
                    reader.read(element, grammar.ANNOTATION)
                case _:
                    yield reader.axiom(element)
    except MalformedError as error:
        raise located(error, element) from None


class ElementReader:
    """Turns elements into terms. A fault is a MalformedError with the line of its element.

    `prefixes` are added to the standard ones. Relative IRIs are appended to `base`, or to an
    xml:base on or within the element read. Readers given the same `scope` share blank nodes.
    """

    def __init__(
        self, prefixes: Mapping[str, str], base: str = "", scope: str | None = None
    ) -> None:
        self._names = Names(prefixes, scope)
        self._base = base
        self.memo = ElementMemo()

    def axiom(self, element: Element) -> Axiom:
        return cast(Axiom, self.read(element, grammar.AXIOM))

    def class_expression(self, element: Element) -> owl.ClassExpression:
        return cast(owl.ClassExpression, self.read(element, grammar.CLASS_EXPRESSION))

    def read(self, element: Element, kind: Kind) -> owl.Term:
        """The term, which must be of this kind."""
        return cast(owl.Term, self._term(element, kind, self._base, 0))

    def declare(self, element: Element) -> Prefix:
        """Take in a Prefix element."""
        try:
            name = _attribute(element, "name").removesuffix(":")
            prefix = self._names.declare(name, resolve(_attribute(element, "IRI"), self._base))
        except MalformedError as error:
            raise located(error, element) from None
        self.memo = ElementMemo()  # A standard prefix may have changed its meaning.
        return prefix

    def _term(self, element: Element, kind: Kind, base: str, depth: int) -> Any:
        name = local_name(element)
        base = element.get(XML_BASE, base)
        try:
            if atom := _ATOMS.get(name):
                if not issubclass(atom, kind.types):
                    raise kind.mismatch(name)
                return self.atom(element, name, kind, base)
            rule = grammar.rule_for(name, kind)
            if kind is not grammar.CLASS_EXPRESSION or depth > 2 or base is not self._base:
                return self._construct(element, rule, base, depth)
            key, term = self.memo.recall(element)
            if term is None:
                self.memo.keep(key, term := self._construct(element, rule, base, depth))
            return term
        except MalformedError as error:
            raise located(error, element) from None

    def _construct(self, element: Element, rule: Rule, base: str, depth: int) -> Any:
        if depth > grammar.MAX_DEPTH:
            raise MalformedError(grammar.TOO_DEEP)
        fixed = rule.fixed
        operands: list[Any] = []
        if grammar.CARDINALITY in fixed:
            operands.append(grammar.cardinality(_attribute(element, "cardinality")))
        elif grammar.FACET in fixed:
            operands.append(_built_in(_attribute(element, "facet"), base))
        elif grammar.DATA_RANGE in fixed:
            rule.check_unary(len(element.findall("{*}DataProperty")))
        for child in element.iterchildren("*"):
            count = len(operands)
            kind = fixed[count] if count < len(fixed) else rule.rest
            if not count and rule.may_be_annotated and local_name(child) == "Annotation":
                self._term(child, grammar.ANNOTATION, base, depth + 1)
            elif kind is grammar.NO_MORE:
                raise located(rule.too_many(local_name(child)), child)
            else:
                operands.append(self._term(child, kind, base, depth + 1))
        if len(operands) < rule.least:
            raise rule.too_few(len(operands))
        return rule.make(*operands)

    def atom(self, element: Element, name: str, kind: Kind, base: str) -> owl.Term:
        if len(element):
            raise MalformedError(f"{name} cannot hold other elements")
        match name:
            case "Literal":
                return _literal(element, kind, base)
            case "AnonymousIndividual":
                return self._names.blank_node(_attribute(element, "nodeID"))
            case "IRI":
                return owl.IRI(resolve((element.text or "").strip(), base))
            case "AbbreviatedIRI":
                return owl.IRI(self._expand((element.text or "").strip()))
        full, abbreviated = element.get("IRI"), element.get("abbreviatedIRI")
        if full is not None and abbreviated is None:
            return grammar.ENTITY_TYPES[name](resolve(full, base))
        if abbreviated is not None and full is None:
            return grammar.ENTITY_TYPES[name](self._expand(abbreviated))
        raise MalformedError(f"{name} needs either an IRI or an abbreviatedIRI attribute")

    def _expand(self, abbreviated: str) -> str:
        prefix, colon, local = abbreviated.partition(":")
        return self._names.expand(prefix, local) if colon else self._names.expand("", abbreviated)


def _literal(element: Element, kind: Kind, base: str) -> owl.Literal:
    written = element.get("datatypeIRI")
    iri = _built_in(written, base) if written else PLAIN_LITERAL.iri
    # Here the tag is in xml:lang, never in the text: the OWL API writes "ann@home" unescaped.
    datatype = None if iri in (PLAIN_LITERAL.iri, LANG_STRING.iri) else owl.Datatype(iri)
    build = annotation_literal if kind is grammar.ANNOTATION_VALUE else literal
    return build(element.text or "", datatype, element.get(_XML_LANG, ""))


def _built_in(iri: str, base: str) -> str:
    """A datatype or facet. It should be written in full, but some clients send "xsd:integer"."""
    prefix, colon, local = iri.partition(":")
    if colon and prefix in STANDARD_PREFIXES:
        return STANDARD_PREFIXES[prefix] + local
    return resolve(iri, base)


def resolve(iri: str, base: str) -> str:
    """Append a relative IRI to the base, as the OWL API does. URL joining would differ."""
    if _SCHEME.match(iri):
        return iri
    if iri.startswith(":"):
        raise MalformedError(f"{iri!r} is no IRI: a prefixed name belongs in abbreviatedIRI")
    return base + iri


def _attribute(element: Element, name: str) -> str:
    value = element.get(name)
    if value is None:
        raise MalformedError(f"{local_name(element)} has no {name} attribute")
    return value
