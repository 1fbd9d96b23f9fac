"""Saying that an individual is in a class expression, in the form that is cheapest to reason on."""

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import conjuncts, intersection


def assertions_of(individual: owl.Individual, expression: owl.ClassExpression) -> list[ax.Axiom]:
    """Each `r value x` among the conjuncts becomes an edge or a value, which means the same.

    Left as it is, it would be a nominal, and one nominal sends a whole ABox to the backend.
    """
    facts: list[ax.Axiom] = []
    rest: list[owl.ClassExpression] = []
    pending = [expression]
    while pending:
        match part := pending.pop():
            case owl.ObjectIntersectionOf():
                pending += conjuncts(part)
            case owl.ObjectHasValue(role, target):
                facts.append(ax.ObjectPropertyAssertion(role, individual, target))
            case owl.DataHasValue(attribute, value):
                facts.append(ax.DataPropertyAssertion(attribute, individual, value))
            case _:
                rest.append(part)
    if not facts:
        return [ax.ClassAssertion(expression, individual)]
    return [*facts, ax.ClassAssertion(intersection(rest), individual)] if rest else facts
