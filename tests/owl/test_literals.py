import pytest

from protocol.errors import MalformedError
from protocol.owl.literals import LANG_STRING, annotation_literal, literal
from protocol.owl.terms import Datatype, Literal
from protocol.owl.vocabulary import OWL, PLAIN_LITERAL, STRING, XSD


def datatype(name):
    return Datatype((OWL if name in ("real", "rational") else XSD) + name)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((" a@b ",), Literal(" a@b ", STRING)),
        (("a", None, "EN-gb"), Literal("a", PLAIN_LITERAL, "en-gb")),
        (("a@b@EN", PLAIN_LITERAL), Literal("a@b", PLAIN_LITERAL, "en")),
        (("a@", PLAIN_LITERAL), Literal("a", STRING)),
        (("a", PLAIN_LITERAL), Literal("a", STRING)),
        (("a@b", LANG_STRING, "fr"), Literal("a@b", PLAIN_LITERAL, "fr")),
    ],
)
def test_strings(arguments, expected):
    assert literal(*arguments) == expected


@pytest.mark.parametrize(
    ("name", "written", "kept"),
    [
        ("integer", " +0100\n", "100"),
        ("integer", "-0", "0"),
        pytest.param("integer", "0" + "9" * 5000, "9" * 5000, id="huge"),
        ("byte", "-128", "-128"),
        ("unsignedLong", "18446744073709551615", "18446744073709551615"),
        ("decimal", "010.500", "10.5"),
        ("decimal", "100.0", "100"),
        ("decimal", "-.50", "-0.5"),
        ("decimal", "-0.0", "0"),
        ("boolean", " 1 ", "true"),
        ("boolean", "0", "false"),
        ("double", " 1.0E3 ", "1.0E3"),
        ("float", "-0.0", "-0.0"),
        ("float", "-INF", "-INF"),
        ("rational", "-1/3", "-1/3"),
        ("dateTime", " 2000-02-29T24:00:00 ", "2000-02-29T24:00:00"),
        ("dateTimeStamp", "-0044-03-15T12:00:00.5+01:00", "-0044-03-15T12:00:00.5+01:00"),
        ("hexBinary", "0fB7", "0fB7"),
        ("base64Binary", "YW Jj ZA==", "YW Jj ZA=="),
        ("NCName", "é-1", "é-1"),
        ("string", " a ", " a "),
        ("gYear", " whenever ", " whenever "),
    ],
)
def test_the_spelling_that_is_kept(name, written, kept):
    assert literal(written, datatype(name)) == Literal(kept, datatype(name))


@pytest.mark.parametrize(
    ("name", "written"),
    [
        *(("integer", text) for text in ("abc", "", "1.0", "1_000", "١٢")),
        *(("decimal", text) for text in (".", "1e3", "1,5")),
        *(("double", text) for text in ("inf", "1e", "1.0f")),
        *(("dateTime", f"{day}T00:00:00") for day in ("1900-02-29", "2020-13-01", "2020-04-00")),
        ("dateTime", "2020-01-01"),
        ("dateTimeStamp", "2020-01-01T00:00:00"),
        ("byte", "128"),
        ("positiveInteger", "0"),
        ("boolean", "True"),
        ("rational", "1/0"),
        ("real", "1"),
        ("hexBinary", "abc"),
        ("base64Binary", "abc"),
        ("NCName", "a:b"),
        ("token", "a  b"),
    ],
)
def test_an_ill_typed_literal_is_refused_except_in_an_annotation(name, written):
    with pytest.raises(MalformedError, match=f"is not a valid (xsd|owl):{name}"):
        literal(written, datatype(name))
    assert annotation_literal(written, datatype(name)) == Literal(written, datatype(name))


def test_a_bad_language_tag_is_refused_except_in_an_annotation():
    with pytest.raises(MalformedError, match="'en_GB' is not a valid language tag"):
        literal("a", None, "en_GB")
    assert annotation_literal("a", None, "en_GB") == Literal("a", PLAIN_LITERAL, "en_gb")
