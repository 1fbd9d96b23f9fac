"""Assertions one to a line must read as they do when all on one line."""

import pytest

from protocol.owl.files import read_ontology
from protocol.owl.terms import AnonymousIndividual
from tests.owl.reading import Pipe, axioms, fault, functional, statements

R, S = "ObjectSomeValuesFrom(:r :A)", "ObjectSomeValuesFrom(:s :B)"
AWKWARD = 'DataHasValue(:d ") ObjectSomeValuesFrom(:r :A) ")'
EXPRESSIONS = [
    *(":A", R, S, AWKWARD, f"ObjectUnionOf({R} {S})", f"ObjectIntersectionOf({R})"),
    f"ObjectIntersectionOf({R} {S})",
    f"ObjectIntersectionOf({S} :A {R} :B :A)",
    f"ObjectIntersectionOf(:A {S} {AWKWARD})",
    f"ObjectIntersectionOf({R} ObjectSomeValuesFrom(:s ObjectIntersectionOf({R} {S})))",
    f"ObjectIntersectionOf({R} ObjectIntersectionOf({S} {R}))",
    f'Annotation(rdfs:label "x") {R}',
]
LINES = [f"ClassAssertion({e} {name})" for name in (":x", "<urn:y>", ":z") for e in EXPRESSIONS]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\n\n  ", " # ClassAssertion(:A :w)\n"])
def test_line_ends_mean_nothing(ending):
    assert axioms(functional(ending.join(LINES))) == axioms(functional(" ".join(LINES)))


def test_a_chunk_may_end_anywhere():
    document = functional(" " * 70_000 + "\n".join(LINES * 20))
    assert list(read_ontology(Pipe(document.encode(), [977]))) == statements(
        document.replace("\n", " ")
    )


def test_a_line_inside_a_literal_is_text():
    inside = "\n".join(["", *["ClassAssertion(:A :x)"] * 3, ""])
    assert (
        len(
            axioms(
                functional(f'ClassAssertion(:A :y)\nClassAssertion(DataHasValue(:d "{inside}") :y)')
            )
        )
        == 2
    )


def test_a_blank_node_is_one_individual():
    told = axioms(functional("ClassAssertion(:A _:b)\n" * 3))
    assert len(set(told)) == 1
    assert isinstance(told[0].individual, AnonymousIndividual)


@pytest.mark.parametrize("bad", [f"{R} ex:x", f"{R} x", f"{R} {S} :x", "ObjectIntersectionOf() :x"])
def test_a_fault_among_good_lines_is_found_on_its_own(bad):
    lines = [*LINES, f"ClassAssertion({bad})", *LINES]
    assert fault(functional("\n".join(lines)))[0] == 3 + len(LINES)
