"""Which term an annotation's id stands for today, by what the ontology says of its ids."""

from collections import defaultdict
from collections.abc import Iterable

from protocol.obo.vocabulary import ALTERNATIVE_ID, DEPRECATED, NAMESPACE, REPLACED_BY, obo_iri
from protocol.owl.axioms import AnnotationAssertion, Axiom, Declaration
from protocol.owl.terms import IRI, Class, Literal

PROPERTIES = (ALTERNATIVE_ID, DEPRECATED, REPLACED_BY, NAMESPACE)

_ASPECTS = {"molecular_function": "F", "biological_process": "P", "cellular_component": "C"}
_ALTERNATIVE = "annotations to an alternative id are moved to its term"
_REPLACED = "annotations to an obsolete term are moved to its replacement"
_OBSOLETE = "annotations to an obsolete term with no single replacement are left out"
_UNKNOWN = "annotations to a term that no loaded ontology declares are kept, with no superclass"


class TermIds:
    def __init__(self, axioms: Iterable[Axiom]) -> None:
        """`axioms` are the KB's declarations, and its annotations with the `PROPERTIES`."""
        self._declared: set[str] = set()
        self._obsolete: set[str] = set()
        self._primary: dict[str, str] = {}
        self._replacements = defaultdict[str, set[str]](set)
        self._aspects: dict[str, str | None] = {}
        for axiom in axioms:
            match axiom:
                case Declaration(Class(term)):
                    self._declared.add(term)
                case AnnotationAssertion(tag, IRI(term), IRI(text) | Literal(text)):
                    if tag == ALTERNATIVE_ID:
                        self._primary[obo_iri(text)] = term
                    elif tag == REPLACED_BY:
                        self._replacements[term].add(text if "://" in text else obo_iri(text))
                    elif tag == NAMESPACE:
                        self._aspects[term] = _ASPECTS.get(text)
                    elif text == "true":
                        self._obsolete.add(term)

    def current(self, id: str) -> tuple[str | None, str | None]:
        """The IRI of the term to assert, if there is one, and any remark to make."""
        term, remark, seen = obo_iri(id), None, set()
        while term not in seen:
            seen.add(term)
            is_live = term in self._declared and term not in self._obsolete
            if term in self._primary and not is_live:
                term, remark = self._primary[term], remark or _ALTERNATIVE
            elif term not in self._obsolete:
                return term, remark or (None if is_live else _UNKNOWN)
            elif len(self._replacements[term]) == 1:
                (term,), remark = self._replacements[term], _REPLACED
        return None, _OBSOLETE

    def aspect(self, term: str) -> str | None:
        return self._aspects.get(term)
