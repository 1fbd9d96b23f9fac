"""A workload in which each tell is one household, which takes every route but the whole-KB one.

Households share no individual, so what holds of one holds of each, whatever else is stored.
"""

from collections import defaultdict
from functools import cache
from itertools import count

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in
from tests.differential.expectation import assert_right, expected
from tests.differential.oracle import Oracle
from tests.terms import axioms, expression

TBOX = axioms("""
    SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) SubObjectPropertyOf(:owns :likes)
    EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet)) FunctionalObjectProperty(:mother)
    SubClassOf(DataHasValue(:age "18"^^xsd:integer) :Adult)
""")
QUERIES = [
    expression(each)
    for each in (":Pet", ":Owner", ":Adult", "ObjectSomeValuesFrom(:likes :Dog)", "owl:Thing")
]
ASKS = [m.Instances(each) for each in QUERIES]


def household(key):
    """Leaving out any one axiom changes an answer."""
    told = """ClassAssertion(ObjectUnionOf(:Cat :Dog) :shadow_#)
        SubClassOf(:Breed_# :Dog) ClassAssertion(:Breed_# :rex_#)
        ObjectPropertyAssertion(:owns :ann_# :rex_#)
        DataPropertyAssertion(:age :ann_# "18"^^xsd:integer)
        ObjectPropertyAssertion(:mother :kit_# :mog_#) ClassAssertion(:Cat :mog_#)
        ObjectPropertyAssertion(:mother :kit_# :puss_#)"""
    return axioms(told.replace("#", key))


@cache
def _answers_for_one():
    oracle = Oracle(TBOX + household("0"))
    return [{name.partition("_")[0] for name in expected(oracle, ask)} for ask in ASKS]


def households_in(answers):
    """The keys of the households that the answers to ASKS show. Each must be whole."""
    found = defaultdict(lambda: [set() for _ in ASKS])
    for position, names in enumerate(answers):
        assert isinstance(names, set), names
        for name in names:
            member, _, key = name.partition("_")
            found[key][position].add(member)
    assert {key: its for key, its in found.items() if its != _answers_for_one()} == {}
    return set(found)


def assert_as_a_fresh_reasoner(keys, answers):
    """Given the whole KB, nobody in an answer can be outside its query, and all others can."""
    told = [*TBOX, *(axiom for key in keys for axiom in household(key))]
    everyone = individuals_in(told)
    for query, names in zip(QUERIES, answers, strict=True):
        inside, outside = frozenset(map(owl.NamedIndividual, names)), owl.ObjectComplementOf(query)
        assert inside and inside <= everyone
        one = ax.ClassAssertion(
            owl.ObjectIntersectionOf(frozenset({owl.ObjectOneOf(inside), outside})),
            owl.NamedIndividual("someone"),
        )
        assert_right([*told, one], [m.IsConsistent()], [False])
        others = [ax.ClassAssertion(outside, each) for each in everyone - inside]
        assert_right([*told, *others], [m.IsConsistent()], [True])


class Client:
    """Tells and retracts households of its own, and knows which were acknowledged."""

    def __init__(self, name, random, most):
        self.held, self.in_doubt, self.acknowledged = set(), None, 0
        self._name, self._random, self._most, self._numbers = name, random, most, count()

    def change(self, kb):
        retracts = len(self.held) > self._random.randint(1, self._most)
        self.in_doubt = key = (
            self._random.choice(sorted(self.held))
            if retracts
            else f"{self._name}x{next(self._numbers)}"
        )
        (kb.retract if retracts else kb.tell)(*household(key))
        self.held ^= {key}
        self.in_doubt, self.acknowledged = None, self.acknowledged + 1

    def compare(self, keys):
        """Gives whether the change that got no reply, if there is one, was made."""
        own = {key for key in keys if key.startswith(f"{self._name}x")}
        assert own ^ self.held <= {self.in_doubt}
        made = self.in_doubt and own != self.held
        self.held, self.in_doubt = own, None
        return made
