"""A seeded sample of the W3C's tests against a real server, and the runner's own judgement."""

import random
from dataclasses import replace

import pytest

from conformance.w3c.suite import Problem, read_suite
from conformance.w3c.trial import Verdict, judge
from tests.outside import shared
from tests.servers import serving


@pytest.fixture(scope="module")
def verdict(tmp_path_factory):
    documents = tmp_path_factory.mktemp("documents")
    db = tmp_path_factory.mktemp("w3c") / "store.db"
    with serving(db, "--allow-load", str(documents)) as server:
        yield lambda problem: judge(problem, server.url, documents)


def test_a_sample_is_answered_rightly(verdict):
    suite = read_suite(shared("data/owllink/cases/w3c-owl2"))
    assert len(suite) == 266
    # These hold the tests that go unanswered: see docs/conformance.md.
    left_out = ("description-logic", "miscellaneous-00", "Consistent-dateTime")
    quick = [each for each in suite if not any(name in each.name for name in left_out)]
    verdicts = {each.name: verdict(each) for each in random.Random(1).sample(quick, 15)}
    assert {name: found for name, found in verdicts.items() if found[0] != Verdict.RIGHT} == {}


def ontology(axioms):
    return f"Prefix(:=<urn:x:>) Ontology({axioms})".encode()


PREMISE = ontology(
    "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)"
    "ClassAssertion(:B :b) ClassAssertion(:C :c)"
)
SOME_B = "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"is_consistent": False}, Verdict.WRONG),
        ({"conclusion": ontology(SOME_B)}, Verdict.RIGHT),
        ({"non_conclusion": ontology(SOME_B)}, Verdict.WRONG),
        ({"conclusion": ontology(SOME_B + "ClassAssertion(:C _:x)")}, Verdict.WRONG),
        ({"conclusion": ontology("ObjectPropertyAssertion(:r _:x _:y)")}, Verdict.RIGHT),
        ({"conclusion": ontology("ObjectPropertyAssertion(:r _:x _:x)")}, Verdict.UNANSWERED),
        ({"premise": b"Ontology("}, Verdict.UNANSWERED),
    ],
)
def test_verdicts(verdict, changes, expected):
    assert verdict(replace(Problem("own", PREMISE, {}, True), **changes))[0] == expected
