"""The OWLlink queries that get a job's outcome, and the edges in their responses."""

from collections.abc import Sequence

from protocol.errors import InconsistentError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import THING
from protocol.owl.xml_writer import write_element
from protocol.owllink import client
from protocol.xml import Element
from proxy.backends.names import BOTTOM, AuxiliaryClass, Names, add_synset, expand
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, expect_all, known_classes

SPARE = ax.SubClassOf(AuxiliaryClass("spare"), THING)
"""To be told with each job: a hierarchy with nothing below owl:Thing omits its equivalents."""


def queries(kb: str, job: PreparedJob, names: Names) -> list[str]:
    individuals = (owl.NamedIndividual(expand(name)) for name in _asked(job, names))
    return [
        client.request("IsKBSatisfiable", kb),
        client.request("GetSubClassHierarchy", kb),
        *(client.request("GetFlattenedTypes", kb, write_element(each)) for each in individuals),
    ]


def read_edges(responses: Sequence[Element], job: PreparedJob, names: Names) -> Edges:
    """Raises InconsistentError if that is the answer."""
    satisfiable, classified, *types = responses
    if not client.read_truth(satisfiable):
        raise InconsistentError
    edges: Edges = {}

    def add_once(synset: client.Synset) -> str:
        members = known_classes(synset, names)
        if members[0] not in edges:
            add_synset(edges, members)
        return members[0]

    try:
        hierarchy = client.read_hierarchy(classified)
        add_once(hierarchy.bottom)
        expect_all([BOTTOM], edges)
        for synset, children in hierarchy.pairs:
            parent = add_once(synset)
            for child in children:
                edges[add_once(child)].append(parent)
        for individual, classes in zip(_asked(job, names), types, strict=True):
            edges[individual] = known_classes(client.read_classes(classes), names)
    except InconsistentError:
        raise BadReplyError("it finds the KB both consistent and inconsistent") from None
    expect_all(names.given(owl.Class), edges)
    return edges


def _asked(job: PreparedJob, names: Names) -> list[str]:
    return names.given(owl.NamedIndividual) if job.realise else []
