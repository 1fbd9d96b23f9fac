"""The clauses of an OBO frame that have no logical meaning."""

import re
from collections.abc import Iterator

from protocol.obo.frames import Clause
from protocol.obo.header import Header
from protocol.obo.vocabulary import OBO_IN_OWL, PROPERTIES_BY_TAG
from protocol.owl.axioms import AnnotationAssertion
from protocol.owl.terms import IRI, AnnotationProperty, Entity, Literal
from protocol.owl.vocabulary import BOOLEAN, STRING

_TRUE = Literal("true", BOOLEAN)
_SCOPES = ("EXACT", "NARROW", "BROAD")
_DESCRIPTION = re.compile(r'\s+".*')


def annotation(subject: Entity, clause: Clause, header: Header) -> Iterator[AnnotationAssertion]:
    """One, or none for the frame's id and for a flag that is not set."""
    tag = clause.tag
    value: IRI | Literal
    if tag == "id":
        return
    if tag in ("replaced_by", "subset"):
        value = IRI(header.iri(clause.word()))
    elif tag.startswith("is_") and clause.text().lower() in ("true", "false"):
        if not clause.is_true():
            return
        value = _TRUE
    elif tag == "synonym":
        text, scope = clause.quoted()
        tag = f"{scope.lower() if scope in _SCOPES else 'related'}_synonym"
        value = Literal(text, STRING)
    elif tag == "def" or tag.endswith("_synonym") or tag.startswith("expand_"):
        value = Literal(clause.quoted()[0], STRING)
    elif tag == "xref":
        value = Literal(_DESCRIPTION.sub("", clause.text()), STRING)
    else:
        value = Literal(clause.text(), STRING)
    property = PROPERTIES_BY_TAG.get(tag) or AnnotationProperty(OBO_IN_OWL + tag)
    yield AnnotationAssertion(property, IRI(subject.iri), value)
