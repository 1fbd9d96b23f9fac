import pytest
from hypothesis import given
from hypothesis import strategies as st

from protocol.owllink.names import ESCAPED, iri_of, name_of

pieces = st.sampled_from([ESCAPED, "http://", "a", ":", "/", "#", "%", "%41", "%25", "%3A", " "])
names = st.lists(pieces | st.text(st.characters(), max_size=2)).map("".join)


@pytest.mark.parametrize(
    "name",
    [
        *("http://e.org/o#A", "http://e.org/é%20x?a[]=1#b[0]", "urn:uuid:1", "ex:A", "file:///x"),
        *("http://[::1]:80/a", "http://e.org", "http://e.org/#", ESCAPED + "%41", ESCAPED + "a:b"),
    ],
)
def test_an_iri_stands_for_itself(name):
    assert iri_of(name) == name_of(name) == name


@pytest.mark.parametrize(
    "name",
    [
        *("A", "", "#A", "a b", "ex:", "ex:#a", "http://", "1a:b", "http://e.org/a b"),
        *("http://e.org/a#b#c", "http://e.org/100%", "http://e.org/a[1]", "ex:a|b", "ex:\u2003"),
        *("ex:a\n", "\0", "\ud800", ESCAPED + "A"),
    ],
)
def test_what_java_would_refuse_or_would_be_mistaken_is_escaped(name):
    assert iri_of(name).startswith(ESCAPED)
    assert iri_of(name) != name


@given(names)
def test_every_name_comes_back(name):
    assert name_of(iri_of(name)) == name


@given(names)
def test_every_iri_that_we_give_comes_back(name):
    iri = iri_of(name)
    assert iri_of(name_of(iri)) == iri
    assert " " not in iri
