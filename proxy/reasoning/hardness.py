"""Which components must go to the backend whole: those that are not Horn."""

from collections.abc import Collection, Set

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in, signature, subterms
from proxy.reasoning.components import Part
from proxy.reasoning.horn import is_horn_conjunct, sources_of_non_horn
from proxy.reasoning.modules import TBox, meets
from proxy.reasoning.view import View
from storage import abox, told

_OPENING = (
    *(ax.SameIndividual, ax.FunctionalObjectProperty, ax.InverseFunctionalObjectProperty),
    *(owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality),
    *(ax.ReflexiveObjectProperty, owl.ObjectHasSelf),
)


async def non_horn_individuals(view: View, since: int, besides: Collection[int]) -> Collection[int]:
    """Of the linked individuals changed since a revision, and some besides, those whose own
    assertions are not Horn or can bring an axiom that is not into a module."""
    kb, sources = view.kb, (await view.reasoner()).tbox.analysis(sources_of_non_horn)
    descriptions = await told.descriptions(kb, await abox.linked_descriptions(kb, since, besides))
    non_horn = {
        id
        for id, conjunct in descriptions.conjuncts.items()
        if not is_horn_conjunct(conjunct) or meets(signature([conjunct]), sources)
    }
    holding = [
        id
        for id, its in descriptions.parts.items()
        if sources is None or not non_horn.isdisjoint(its)
    ]
    properties = [
        id
        for kind in (owl.ObjectProperty, owl.DataProperty)
        for id, each in (await told.asserted_properties(kb, kind)).items()
        if sources and each in sources
    ]
    return await abox.linked_with(kb, since, besides, holding, properties)


def openness(tbox: TBox, part: Part) -> dict[int, bool]:
    """For each member, whether its component may have equal individuals, or demanded loops.

    If not, it has forest-shaped models, and only role axioms relate two of its individuals.
    """
    sources = tbox.analysis(sources_of_openness)
    opened = individuals_in(
        each for each in part.axioms if opens(each) or meets(signature([each]), sources)
    )
    return {
        part.members[individual]: is_open
        for component in part.components()
        for is_open in [not opened.isdisjoint(component)]
        for individual in component
    }


def sources_of_openness(tbox: TBox) -> Set[owl.Entity] | None:
    return tbox.sources_of_notable(opens)


def opens(term: owl.Term) -> bool:
    return any(isinstance(each, _OPENING) for each in subterms([term]))
