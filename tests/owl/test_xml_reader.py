import pytest
from lxml import etree

from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.vocabulary import INTEGER, PLAIN_LITERAL, RDF, STRING, THING
from protocol.owl.xml_reader import ElementReader
from tests.owl.reading import axioms, fault, owl_xml

A = '<Class IRI="A"/>'
R = '<ObjectProperty IRI="r"/>'
P = '<DataProperty IRI="p"/>'


def under_a(expression):
    return f"<SubClassOf>{A}{expression}</SubClassOf>"


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        (under_a('\n<Class abbreviatedIRI="ex:B"/>'), 4, "unknown prefix 'ex:'"),
        (under_a(f"\n{R}\n"), 4, "expected a class expression, found ObjectProperty"),
        (under_a("\n\n"), 3, "SubClassOf has too few operands"),
        (under_a(f"{A}\n{A}"), 4, "SubClassOf has too many operands"),
        (under_a('<Class IRI=":B"/>'), 3, "a prefixed name belongs in abbreviatedIRI"),
        (under_a("<Class/>"), 3, "either an IRI or an abbreviatedIRI"),
        (under_a('<Class IRI="B" abbreviatedIRI="owl:Thing"/>'), 3, "either an IRI or"),
        (under_a(f'<Class IRI="B">{A}</Class>'), 3, "Class cannot hold other elements"),
        (under_a(f"<ObjectMinCardinality>{R}</ObjectMinCardinality>"), 3, "no cardinality"),
        (
            under_a(f'<DataMinCardinality cardinality="1.5">{P}</DataMinCardinality>'),
            3,
            "expected a non-negative integer, found '1.5'",
        ),
        (under_a(f"\n<DataAllValuesFrom>{P}{P}{A}</DataAllValuesFrom>"), 4, "n-ary data ranges"),
        (
            under_a(
                f'<DataHasValue>{P}\n<Literal datatypeIRI="xsd:byte">300</Literal></DataHasValue>'
            ),
            4,
            "'300' is not a valid xsd:byte",
        ),
        (A, 3, "expected an axiom, found Class"),
        ("<Subclass/>", 3, "expected an axiom, found Subclass"),
        ("\n<DLSafeRule><Body/><Head/></DLSafeRule>", 4, "SWRL rules are not supported"),
        ("<Import/>", 3, "Import holds no IRI"),
        ('<Prefix name="a"/>', 3, "Prefix has no IRI attribute"),
        ("<SubClassOf>\n</Declaration>", 4, "ill-formed XML"),
    ],
)
@pytest.mark.parametrize("padding", [0, 70_000])
def test_a_fault_is_named_with_its_line(body, line, cause, padding):
    found, message = fault(owl_xml("\n" * padding + body))
    assert cause in message
    assert found == line + padding


def test_nesting_is_limited():
    def nested(depth):
        return owl_xml(
            under_a("<ObjectComplementOf>" * depth + A + "</ObjectComplementOf>" * depth)
        )

    assert len(axioms(nested(200))) == 1
    assert fault(nested(201)) == (3, "expressions are nested more than 200 deep")
    line, message = fault(nested(5000))
    assert line == 3
    assert "deep" in message


@pytest.mark.parametrize(
    ("attributes", "entity", "expected"),
    [
        ('xml:base="http://e.org/o" ontologyIRI="urn:o"', 'IRI="#A"', "http://e.org/o#A"),
        ('xml:base="http://e.org/o#"', 'IRI="A"', "http://e.org/o#A"),
        ('ontologyIRI="http://e.org/o"', 'IRI="#A"', "http://e.org/o#A"),
        ('xml:base="http://e.org/o#"', 'IRI="urn:A"', "urn:A"),
        ('xml:base="http://e.org/o"', 'IRI="#a:b"', "http://e.org/o#a:b"),
        ('xml:base="http://e.org/o#"', 'IRI="A" xml:base="urn:inner:"', "urn:inner:A"),
        ("", 'IRI="A"', "A"),
    ],
)
def test_a_relative_iri_is_appended_to_the_base(attributes, entity, expected):
    document = owl_xml(f"<Declaration><Class {entity}/></Declaration>", attributes)
    assert axioms(document) == [ax.Declaration(owl.Class(expected))]


def test_repeated_text_gives_one_object_unless_its_base_differs():
    axiom = under_a(f"<ObjectComplementOf>{A}</ObjectComplementOf>")
    rebased = axiom.replace("<SubClassOf>", '<SubClassOf xml:base="urn:y:">')
    first, second, third = (read.sup for read in axioms(owl_xml(axiom + axiom + rebased)))
    assert first is second
    assert third == owl.ObjectComplementOf(owl.Class("urn:y:A"))


@pytest.mark.parametrize(
    ("attributes", "text", "expected"),
    [
        ("", " a\nb ", owl.Literal(" a\nb ", STRING)),
        ("", "", owl.Literal("", STRING)),
        ("", "a<![CDATA[<b>]]>c", owl.Literal("a<b>c", STRING)),
        (f'datatypeIRI="{RDF}PlainLiteral"', "ann@home", owl.Literal("ann@home", STRING)),
        (
            f'datatypeIRI="{RDF}langString" xml:lang="EN"',
            "a",
            owl.Literal("a", PLAIN_LITERAL, "en"),
        ),
        ('datatypeIRI="xsd:integer"', "\n 05\n", owl.Literal("5", INTEGER)),
    ],
)
def test_literals(attributes, text, expected):
    element = etree.fromstring(f"<Literal {attributes}>{text}</Literal>")
    assert ElementReader({}).read(element, grammar.DATA_VALUE) == expected


def test_single_elements_are_read_with_the_given_prefixes_and_base():
    reader, parse = ElementReader({"": "urn:y:"}, "urn:x:"), etree.fromstring
    assert reader.read(parse('<Datatype abbreviatedIRI="T"/>'), grammar.ENTITY) == owl.Datatype(
        "urn:y:T"
    )
    assert reader.class_expression(parse('<Class abbreviatedIRI="owl:Thing"/>')) == THING
    assert reader.read(parse(P), grammar.DATA_PROPERTY) == owl.DataProperty("urn:x:p")
    inverse = parse(f"<ObjectInverseOf><!-- why -->{R}</ObjectInverseOf>")
    assert reader.read(inverse, grammar.OBJECT_PROPERTY_EXPRESSION) == owl.ObjectInverseOf(
        owl.ObjectProperty("urn:x:r")
    )
    with pytest.raises(MalformedError, match="expected an individual, found Class") as caught:
        reader.read(parse(f"\n{A}"), grammar.INDIVIDUAL)
    assert caught.value.line == 2


def test_readers_share_blank_nodes_only_within_a_scope():
    def blank(node_id, scope):
        element = etree.Element("AnonymousIndividual", nodeID=node_id)
        return ElementReader({}, scope=scope).read(element, grammar.INDIVIDUAL)

    assert blank("_:genid1", "kb") == blank("genid1", "kb") != blank("genid1", "other")
    assert blank("genid1", None) != blank("genid1", None)
