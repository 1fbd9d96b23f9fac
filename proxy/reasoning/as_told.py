"""Assertions as they were told, put to the backend or shown to an operator."""

from collections.abc import Sequence
from dataclasses import replace

from protocol.escaping import on_one_line
from protocol.owl import axioms as ax
from protocol.owl.functional_writer import write
from protocol.owl.normal import normalise
from protocol.owl.structure import individuals_in
from protocol.owl.terms import Term
from proxy.reasoning.view import View
from storage.facts import AxiomKind, kind_of
from storage.neighbourhoods import Told


def shown(term: Term) -> str:
    return on_one_line(write(term))


async def for_job(view: View, told: Sequence[Told]) -> list[ax.Axiom]:
    """Unless the KB is entangled, an inequality matters only to those whom the rest name."""
    uses, axioms, inequalities = await view.data_uses(), list[ax.Axiom](), []
    for axiom in (normalise(each.axiom) for each in told):
        if isinstance(axiom, ax.DataPropertyAssertion) and axiom.property in uses.by_attribute:
            axioms.append(replace(axiom, value=uses.for_job(axiom.property, axiom.value)))
        elif kind_of(axiom) is AxiomKind.INEQUALITY and not view.kb.entangled:
            inequalities.append(individuals_in([axiom]))
        else:
            axioms.append(axiom)
    named = individuals_in(axioms)
    return axioms + [
        normalise(ax.DifferentIndividuals(tuple(named & each))) for each in inequalities
    ]
