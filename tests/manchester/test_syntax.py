"""The Manchester syntax against the functional one. Names stand for themselves here."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocol.manchester.reader import MAX_DEPTH, possible_names, read_expression
from protocol.manchester.tokens import ExpressionError, tokenise
from protocol.manchester.writer import write
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import STANDARD_PREFIXES
from tests.terms import expression


def read(text):
    """A property that begins with d is a data property."""
    tokens = tokenise(text)
    announced = set(possible_names(tokens))

    def resolve(token, kinds):
        assert (token, kinds == (owl.Individual,)) in announced
        prefix, _, local = token.text.partition(":")
        iri = STANDARD_PREFIXES[prefix] + local if prefix in STANDARD_PREFIXES else token.text
        if owl.DataProperty in kinds and iri.startswith("d"):
            return owl.DataProperty(iri)
        return owl.NamedIndividual(iri) if kinds == (owl.Individual,) else kinds[0](iri)

    return read_expression(tokens, resolve)


def restricted(datatype, facets):
    return f"DataSomeValuesFrom(:d DatatypeRestriction({datatype} {facets}))"


MEANINGS = {
    "A or B and not C": "ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))",
    "(A OR B)AND\n\tC": "ObjectIntersectionOf(ObjectUnionOf(:A :B) :C)",
    "A that r some B and C": "ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B) :C)",
    "not r only not s some A": "ObjectComplementOf(ObjectAllValuesFrom(:r"
    " ObjectComplementOf(ObjectSomeValuesFrom(:s :A))))",
    "inverse r value max": "ObjectHasValue(ObjectInverseOf(:r) :max)",
    "inverse(r) Self": "ObjectHasSelf(ObjectInverseOf(:r))",
    "r some Self": "ObjectHasSelf(:r)",
    "r min 2 and r max 3 Max": "ObjectIntersectionOf(ObjectMinCardinality(2 :r)"
    " ObjectMaxCardinality(3 :r :Max))",
    "(r exactly 0)": "ObjectExactCardinality(0 :r)",
    "{a, O'Brien, 7}": "ObjectOneOf(:a <O'Brien> :7)",
    "'and' or <x#y> or ‘a b’": "ObjectUnionOf(:and <x#y> <a b>)",
    r"'5'-end' or '3\' end'": "ObjectUnionOf(<5'-end> <3' end>)",
    'r some "a b"': "ObjectSomeValuesFrom(:r <a b>)",
    "d min 1 or d max 2 xsd:int or d exactly 3": "ObjectUnionOf(DataMinCardinality(1 :d)"
    " DataMaxCardinality(2 :d xsd:int) DataExactCardinality(3 :d))",
    "d some xsd:int or A": "ObjectUnionOf(DataSomeValuesFrom(:d xsd:int) :A)",
    "d only (xsd:int and not {1} or xsd:string)": "DataAllValuesFrom(:d DataUnionOf(xsd:string"
    ' DataIntersectionOf(xsd:int DataComplementOf(DataOneOf("1"^^xsd:integer)))))',
    "d some {-07, .50, 1e3, 2.5f, true}": 'DataSomeValuesFrom(:d DataOneOf("-7"^^xsd:integer'
    ' "0.5"^^xsd:decimal "1e3"^^xsd:double "2.5"^^xsd:float "true"^^xsd:boolean))',
    r'd some {"a \"b\" \\", "chat"@FR, "3"^^xsd:byte}': "DataSomeValuesFrom(:d DataOneOf("
    r'"a \"b\" \\" "chat"@fr "3"^^xsd:byte))',
    "d some xsd:integer[<9,>1]": restricted(
        "xsd:integer", 'xsd:maxExclusive "9"^^xsd:integer xsd:minExclusive "1"^^xsd:integer'
    ),
    "d some xsd:double[≥ 1, <= 2.5]": restricted(
        "xsd:double", 'xsd:minInclusive "1"^^xsd:double xsd:maxInclusive "2.5"^^xsd:double'
    ),
    'd some xsd:dateTime[< "2020-01-01T00:00:00Z"]': restricted(
        "xsd:dateTime", 'xsd:maxExclusive "2020-01-01T00:00:00Z"^^xsd:dateTime'
    ),
    r'd some xsd:string[pattern "\d+", minLength 1, maxLength 3, length 2]': restricted(
        "xsd:string",
        r'xsd:pattern "\\d+" xsd:minLength "1"^^xsd:integer xsd:maxLength "3"^^xsd:integer'
        ' xsd:length "2"^^xsd:integer',
    ),
    'd some rdf:PlainLiteral[langRange "en"]': restricted("rdf:PlainLiteral", 'rdf:langRange "en"'),
}


@pytest.mark.parametrize("text", MEANINGS)
def test_meaning(text):
    meant = expression(MEANINGS[text])
    assert read(text) == meant
    assert read(write(meant)) == meant


@pytest.mark.parametrize(
    ("text", "position", "message"),
    [
        ("", 1, "expected a class expression, found the end"),
        ("A and ", 6, "expected a class expression, found the end"),
        ("A and some B", 7, "expected a class expression, found 'some'"),
        ("(A or B", 8, "expected 'and', 'or' or ')'"),
        ("A)", 2, "expected 'and', 'or' or the end, found ')'"),
        ("r some kinase activity", 15, "a name with spaces needs quotes"),
        ("r some 'kinase", 8, "unclosed quote"),
        ("r min A", 7, "expected a non-negative integer"),
        ("r min -1", 7, "expected a non-negative integer"),
        ("{a b}", 4, "expected ',' or '}'"),
        ("{}", 2, "expected an individual"),
        ("d Self", 3, "expected 'some', 'only'"),
        ("d value tom", 9, "expected a literal"),
        ('d value "x"^^xsd:integer', 9, "'x' is not a valid xsd:integer"),
        ('d value "x"@', 13, "expected a language tag"),
        ("d some xsd:integer[= 1]", 20, "expected a facet"),
        ('d some xsd:integer[> "a"]', 22, "> takes a value of the datatype"),
        ("d some xsd:string[length -1]", 26, "length takes a non-negative integer"),
        ("(" * 5000, MAX_DEPTH + 1, "nested more than"),
        ("not " * 5000, 4 * MAX_DEPTH + 1, "nested more than"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_has_its_position(text, position, message):
    with pytest.raises(ExpressionError) as raised:
        read(text)
    assert message in str(raised.value)
    assert raised.value.position == position
    assert f"at character {position}" in str(raised.value)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("a <>=\\'\"’”\n#(é", max_size=6))
def test_any_name_and_any_text_reads_back(text):
    value = owl.DataHasValue(owl.DataProperty("d" + text), literal(text))
    term = owl.ObjectUnionOf(frozenset({owl.Class(text), value}))
    assert read(write(term)) == term


PIECES = "A r d some only value min 1 and or not inverse Self ( ) { } [ ] , < > ^^ ' \" @ xsd:int"


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=8).map(" ".join))
def test_any_text_is_read_or_refused(text):
    try:
        term = read(text)
    except ExpressionError as error:
        assert 1 <= error.position <= len(text) + 1
    else:
        assert read(write(term)) == term
