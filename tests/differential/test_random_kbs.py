"""Random tells and asks over DIG, against FaCT++ given the whole KB each time.

DIFFERENTIAL_CASES, _SEED and _BACKEND in the environment make a longer or different run.
"""

import os

import pytest
from hypothesis import HealthCheck, assume, event, given, seed, settings
from hypothesis import strategies as st

from tests.differential import strategies
from tests.differential.expectation import expected
from tests.differential.oracle import NoVerdictError, Oracle
from tests.dig_client import DigKB
from tests.outside import program
from tests.servers import serving

CASES = int(os.environ.get("DIFFERENTIAL_CASES", "10"))
SEED = int(os.environ.get("DIFFERENTIAL_SEED", "1"))
BACKEND = os.environ.get("DIFFERENTIAL_BACKEND", "auto")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    program("FaCT++")
    db = tmp_path_factory.mktemp("differential") / "store.db"
    with serving(db, "--backend", BACKEND, "--job-timeout", "20") as server:
        yield server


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
    @settings(max_examples=CASES, deadline=None, database=None, suppress_health_check=HealthCheck)
    @given(sessions(strategies.FLAVOURS[flavour]))
    def check(rounds):
        kb, told, asked = DigKB(server), [], []
        for tells, asks in rounds:
            kb.tell(*tells)
            told += tells
            asked = asked[-3:] + asks
            oracle = Oracle(told)
            try:
                wanted = [expected(oracle, ask) for ask in asked]
            except NoVerdictError:
                assume(False)
            for ask, right, found in zip(asked, wanted, kb.ask_all(asked), strict=True):
                assert found == right, ask
        event("consistent" if oracle.allows() else "inconsistent")
        kb.release()

    check()
