"""A random walk of tells, retractions and asks, over DIG and OWLlink on one KB.

After each step the answers must be those of a fresh reasoner given what the KB then holds.
"""

import io

import pytest
from hypothesis import seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

from protocol import messages as m
from protocol.dig.requests import read_request
from protocol.owl import terms as owl
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING
from tests.differential import strategies
from tests.differential.expectation import assert_right
from tests.differential.settings import CASES, SEED, SETTINGS
from tests.dig_client import DigKB, element
from tests.owllink_client import OwllinkKB

BUILT_IN_PROPERTIES = {each.iri for each in BUILT_IN - {THING, NOTHING}}


def structure(term):
    """Equal for structurally equal axioms, whose operands have no order."""
    if isinstance(term, (tuple, frozenset)):
        return tuple(sorted(map(structure, term), key=str))
    if isinstance(term, owl.Term):
        return (type(term).__name__, *map(structure, arguments(term)))
    return term


def as_dig_means_it(axioms):
    """Where OWL has two ways to say what DIG says, Retract must use the one DIG stands for."""
    return list(read_request(io.BytesIO(element("tells", *axioms).encode())).read(set()))


def without_built_ins(ask, answer):
    if isinstance(answer, set) and isinstance(ask, m.Signature):
        return answer - {each.iri for each in BUILT_IN}
    if isinstance(answer, set) and isinstance(
        ask, m.PropertyKin | m.AllProperties | m.PropertiesBetween
    ):
        return {synset - BUILT_IN_PROPERTIES for synset in answer} - {frozenset()}
    return answer


@pytest.mark.parametrize("flavour", strategies.FLAVOURS)
def test_answers_are_those_of_a_fresh_reasoner(server, flavour):
    language = strategies.FLAVOURS[flavour]
    axioms, protocols = strategies.axioms(language), st.sampled_from(["dig", "owllink"])
    asks = st.tuples(protocols, strategies.asks(language)) | st.tuples(
        st.just("owllink"), strategies.owllink_asks(language)
    )

    class Walk(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            owllink = OwllinkKB(server)
            self.clients = {"owllink": owllink, "dig": DigKB(server, owllink.iri)}
            self.told, self.standing = {}, []

        @initialize(
            told=st.lists(axioms, min_size=6, max_size=12), query=strategies.expressions(language)
        )
        def start(self, told, query):
            # Asked after every step, so that what is remembered of it must keep up.
            self.standing = [("dig", m.Instances(query))]
            self.standing += [("dig", m.Instances(each)) for each in strategies.CLASSES]
            self.tell("owllink", told, ("owllink", m.IsConsistent()))

        @rule(protocol=protocols, told=st.lists(axioms, min_size=1, max_size=2), ask=asks)
        def tell(self, protocol, told, ask):
            self.clients[protocol].tell(*told)
            meant = as_dig_means_it(told) if protocol == "dig" else told
            self.told |= {structure(axiom): axiom for axiom in meant}
            self.check(ask)

        @precondition(lambda self: self.told)
        @rule(data=st.data(), absent=st.lists(axioms, max_size=1), ask=asks)
        def retract(self, data, absent, ask):
            present = st.lists(st.sampled_from(list(self.told.values())), min_size=1, max_size=2)
            retracted = data.draw(present) + absent
            self.clients["owllink"].retract(*retracted)
            for axiom in retracted:
                self.told.pop(structure(axiom), None)
            self.check(ask)

        def check(self, ask):
            asked, found = [*self.standing, ask], []
            for protocol, each in asked:
                found.append(without_built_ins(each, self.clients[protocol].ask(each)))
            assert_right(self.told.values(), [each for _, each in asked], found)

        def teardown(self):
            self.clients["owllink"].release()

    walks = settings(SETTINGS, max_examples=max(2, CASES // 2), stateful_step_count=6)
    run_state_machine_as_test(seed(SEED)(Walk), settings=walks)
