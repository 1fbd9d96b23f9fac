"""Random tells and asks over DIG, against FaCT++ given the whole KB each time."""

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from tests.differential import strategies
from tests.differential.expectation import assert_right
from tests.differential.settings import SEED, SETTINGS
from tests.dig_client import DigKB


def sessions(flavour):
    """Rounds of tells and asks. A later round may add only assertions, and repeats earlier asks."""
    first = st.lists(strategies.axioms(flavour), min_size=5, max_size=12)
    later = st.lists(strategies.assertions(flavour), max_size=4) | st.lists(
        strategies.axioms(flavour), max_size=4
    )
    asks = st.lists(strategies.asks(flavour), min_size=2, max_size=4)
    return st.tuples(st.tuples(first, asks), st.tuples(later, asks), st.tuples(later, st.just([])))


@pytest.mark.parametrize("flavour", strategies.FLAVOURS)
def test_answers_are_those_for_the_whole_kb(server, flavour):
    @seed(SEED)
    @SETTINGS
    @given(sessions(strategies.FLAVOURS[flavour]))
    def check(rounds):
        kb, told, asked = DigKB(server), [], []
        for tells, asks in rounds:
            kb.tell(*tells)
            told += tells
            asked = asked[-3:] + asks
            assert_right(told, asked, kb.ask_all(asked))
        kb.release()

    check()
