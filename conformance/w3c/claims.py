"""A conclusion as axioms that can be asked one at a time."""

from collections.abc import Iterable, Iterator
from io import BytesIO

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.files import read_document
from protocol.owl.normal import intersection, inverse
from protocol.owl.structure import individuals_in
from protocol.owl.vocabulary import THING, TOP_OBJECT_PROPERTY
from protocol.rdf.document import RdfDocument, kinds_in
from protocol.rdf.triples import Parse


def claims(conclusion: bytes, context: Iterable[bytes], base: str) -> list[ax.Axiom]:
    """`context` has the documents that may declare what kind each name is."""
    statements = read_document(BytesIO(conclusion), base)
    if isinstance(statements, Parse):
        document = RdfDocument(statements, spool := BytesIO())
        others = (read_document(BytesIO(each), base) for each in context)
        companions = [RdfDocument(each, BytesIO()) for each in others if isinstance(each, Parse)]
        spool.seek(0)
        statements = document.statements(kinds_in([document, *companions], {}), spool)
    return list(rolled_up(s for s in statements if isinstance(s, (ax.TBoxAxiom, ax.Assertion))))


def rolled_up(axioms: Iterable[ax.Axiom]) -> Iterator[ax.Axiom]:
    """The axioms with each tree of anonymous individuals as one existential restriction.

    Such an individual is a variable of the whole document, so its axioms cannot be asked apart.
    """
    pending: list[ax.Axiom] = []
    for axiom in dict.fromkeys(axioms):
        if _blanks(axiom):
            pending.append(axiom)
        else:
            yield axiom
    visited: set[owl.Individual] = set()

    def describe(node: owl.Individual) -> owl.ClassExpression:
        if not isinstance(node, owl.AnonymousIndividual):
            return owl.ObjectOneOf(frozenset({node}))
        if node in visited:
            raise UnsupportedError("The conclusion's anonymous individuals form a cycle")
        visited.add(node)
        own = [axiom for axiom in pending if node in _blanks(axiom)]
        pending[:] = (axiom for axiom in pending if axiom not in own)
        return intersection([said_of(node, axiom) for axiom in own])

    def said_of(node: owl.Individual, axiom: ax.Axiom) -> owl.ClassExpression:
        match axiom:
            case ax.ClassAssertion(expression) if not _blanks(expression):
                return expression
            case ax.DataPropertyAssertion(attribute, _, value):
                return owl.DataHasValue(attribute, value)
            case ax.ObjectPropertyAssertion(role, source, target) if source == node:
                return owl.ObjectSomeValuesFrom(role, describe(target))
            case ax.ObjectPropertyAssertion(role, source, _):
                return owl.ObjectSomeValuesFrom(inverse(role), describe(source))
        raise UnsupportedError(f"The conclusion has an anonymous individual in {axiom}")

    # A tree that hangs from a name needs no top property, which few reasoners have.
    while edge := next(filter(_hangs_from_a_name, pending), None):
        pending.remove(edge)
        (name,) = individuals_in([edge]) - _blanks(edge)
        yield ax.ClassAssertion(said_of(name, edge), name)
    while pending:
        tree = describe(_blanks(pending[0]).pop())
        yield ax.SubClassOf(THING, owl.ObjectSomeValuesFrom(TOP_OBJECT_PROPERTY, tree))


def _blanks(term: owl.Term) -> set[owl.Individual]:
    return {each for each in individuals_in([term]) if isinstance(each, owl.AnonymousIndividual)}


def _hangs_from_a_name(axiom: ax.Axiom) -> bool:
    is_edge = isinstance(axiom, ax.ObjectPropertyAssertion)
    return is_edge and _blanks(axiom) != individuals_in([axiom])
