"""Which individuals of an ABox part are instances of some expressions."""

from collections import defaultdict
from collections.abc import Callable, Collection
from typing import Any

from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom, ClassAssertion, SubClassOf
from protocol.owl.normal import intersection, normalise, union
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import THING
from proxy.backends.job import Focus
from proxy.reasoning.components import Part
from proxy.reasoning.emptying import occurrences
from proxy.reasoning.jobs import Reasoner, fresh_class


async def members(
    reasoner: Reasoner,
    part: Part,
    queries: Collection[owl.ClassExpression],
    subjects: Collection[owl.Individual] = (),
) -> dict[owl.ClassExpression, set[owl.Individual]]:
    """The instances of each query, in one job: among `subjects` if given, stored or not.

    A nominal {b} that occurs only positively becomes a fresh class asserted of b. That class may
    be just {b} and cannot be less, so the answer is the same and the job has no nominal.
    """
    markers = defaultdict[owl.Individual, owl.Class](fresh_class)
    names = {fresh_class(): query for query in queries}
    everyone = {*subjects} or {*part.members, *part.representatives}
    axioms: list[Axiom] = list(part.axioms)
    # Confining the queries to the subjects spares the reasoner a test for each other individual.
    asked = THING
    if subjects:
        asked = fresh_class()
        axioms.extend(ClassAssertion(asked, each) for each in subjects)
    for name, query in names.items():
        if has_only_positive_nominals(query):
            query = replace_nominals(query, markers.__getitem__)
        axioms.append(SubClassOf(intersection([asked, query]), name))
    axioms.extend(ClassAssertion(marker, individual) for individual, marker in markers.items())

    entailed = await reasoner.run(axioms, realise=True, focus=Focus(targets=names))
    found = {query: set[owl.Individual]() for query in queries}
    for individual in everyone:
        for name in names.keys() & entailed.classes.above_any(entailed.types.get(individual, ())):
            found[names[name]].add(individual)
    return found


def has_only_positive_nominals(expression: owl.ClassExpression) -> bool:
    return all(
        positive for term, positive in occurrences(expression) if isinstance(term, owl.Individual)
    )


def replace_nominals(
    expression: owl.ClassExpression, substitute: Callable[[owl.Individual], owl.Class]
) -> owl.ClassExpression:
    def replace(term: Any) -> Any:
        match term:
            case owl.ObjectOneOf(individuals):
                return union(map(substitute, individuals))
            case owl.ObjectHasValue(role, value):
                return owl.ObjectSomeValuesFrom(role, substitute(value))
        return rebuild(term, replace)

    replaced: owl.ClassExpression = replace(expression)
    return normalise(replaced)
