"""Assertions lifted out of XML must read as they do in their place, and so must faults."""

import random
from io import BytesIO

import pytest

from protocol.dig.body import Body
from protocol.dig.tells import Tells
from protocol.errors import MalformedError, StoreError
from protocol.messages import Clear
from protocol.owl.document import ClassAssertions
from protocol.owllink.requests import Message
from tests.dig.documents import a, b, n, r, s, x, y
from tests.owllink_client import message

SOME, OTHER = f"<some>{r}{a}</some>", f"<some>{s}<top/></some>"
CONCEPTS = [
    *(a, SOME, f"<and>{SOME}</and>", f"<and>{SOME}{SOME}</and>", f"<or>{SOME}{OTHER}</or>"),
    *(f"<and>{SOME}{OTHER}</and>", f"<and>\n {a}\n {SOME}\n {OTHER}\n</and>"),
    *(f"<and>{SOME}{b}{OTHER}</and>", f"<and>{OTHER}<some>{r}{SOME}</some></and>"),
]
NAMES = [
    x,
    y,
    '<individual name="é 猫"/>',
    '<individual name="a&amp;b"/>',
    "<individual name='z'/>",
]
ODD = [
    *("<clearKB/>", '<defattribute name="s"/>', f"<impliesc>{a}</impliesc>", "text", "<", "\n"),
    f"<!-- <instanceof>{x}{b}</instanceof> -->",
    f"<value>{x}{n}<sval><![CDATA[<instanceof>{x}{b}</instanceof>]]></sval></value>",
    f"<impliesc><instanceof>{x}{b}</instanceof>{a}</impliesc>",
    f"<equalr>{f'<instanceof>{x}{b}</instanceof>' * 2}</equalr>",
    f"<instanceof>{x}<and>{SOME}<or/></and></instanceof>",
    f"<instanceof>{x}<and>{SOME}{OTHER.replace('ratom', 'feature')}</and></instanceof>",
    *(
        f"<instanceof>{x}{inside}</instanceof>"
        for inside in ("", a + b, f"<and>{a}text{SOME}</and>")
    ),
    f'<instanceof><individual name="\x01"/>{a}</instanceof>',
]


def outcome(tells):
    """What the KB would then hold, or the error."""
    held = set()
    try:
        for tell in tells:
            if isinstance(tell, Clear):
                held = {tell}
            else:
                held.update(tell.axioms() if isinstance(tell, ClassAssertions) else [tell])
    except StoreError as error:
        return str(error), getattr(error, "line", None)
    return held


def content(rng, assertion, subjects, expressions, odd):
    parts = [assertion(rng.choice(subjects), rng.choice(expressions)) for _ in range(12)]
    parts += rng.sample(odd, rng.randrange(3))
    return rng.choice(["", "\n", "\r\n  "]).join(rng.sample(parts, len(parts)))


def dig(told):
    return Tells("k", Body(BytesIO(f'<?xml version="1.0"?>\n<tells>{told}</tells>'.encode())))


def test_dig():
    rng = random.Random(1)
    for _ in range(300):
        told = content(rng, "<instanceof>{}{}</instanceof>".format, NAMES, CONCEPTS, ODD)
        attributes, lifted, plain = set(rng.sample("sq", 1)), dig(told), dig(told)
        assert outcome(lifted.read_in_runs(attributes)) == outcome(plain.read(attributes)), told
        assert (lifted.warnings, lifted.repairs) == (plain.warnings, plain.repairs)


def test_owllink():
    named, rng = '<owl:Class abbreviatedIRI="p:A"/>', random.Random(1)
    role = '<owl:ObjectProperty IRI="#r"/>'
    some = f"<owl:ObjectSomeValuesFrom>{role}{named}</owl:ObjectSomeValuesFrom>"
    other = some.replace("#r", "urn:s")
    both = "<owl:ObjectIntersectionOf>{}</owl:ObjectIntersectionOf>".format
    expressions = [named, some, *map(both, (some, some + some, some + other, f" {named} {other} "))]
    iris = ("urn:x", "#y", "urn:instancestore:name:a%20b")
    subjects = [f'<owl:NamedIndividual IRI="{iri}"/>' for iri in iris]
    subjects += [
        '<owl:NamedIndividual abbreviatedIRI="p:z"/>',
        '<owl:AnonymousIndividual nodeID="b"/>',
    ]
    assertion = "<owl:ClassAssertion>{1}{0}</owl:ClassAssertion>".format
    odd = ["\n", " ", "<", "text", assertion(subjects[0], ""), assertion(subjects[0], both(role))]
    for _ in range(200):
        told = content(rng, assertion, subjects, expressions, odd)
        tell = f'<Tell kb="urn:kb" xml:base="{rng.choice(["urn:one", "urn:two"])}">{told}</Tell>'
        prefixes, outcomes = {"p": rng.choice(["urn:p:", "urn:q:"])}, []
        for read in (Message.axioms_in_runs, Message.axioms):
            try:
                request = Message(BytesIO(message(tell).encode()))
            except StoreError as error:
                outcomes.append(str(error))
                continue
            request.next()
            outcomes.append(outcome(read(request, prefixes)))
        assert outcomes[0] == outcomes[1], told


@pytest.mark.parametrize("read", [Message.axioms_in_runs, Message.axioms])
def test_a_tell_that_is_closed_too_early_is_refused_however_long(read):
    told = '<owl:ClassAssertion><owl:Class IRI="urn:A"/><owl:NamedIndividual IRI="urn:x"/>'
    tell = f'<Tell kb="urn:kb"/>{f"{told}</owl:ClassAssertion>" * 20_000}</Tell>'
    with pytest.raises(MalformedError, match="Tell"):
        request = Message(BytesIO(message(tell).encode()))
        request.next()
        list(read(request, {}))


@pytest.mark.parametrize("tail", ["", "<stray/>"])
def test_runs_span_chunks(tail):
    assertion = f'<instanceof><individual name="i{{}}"/><and>{SOME}{OTHER}</and></instanceof>\n'
    told = "".join(map(assertion.format, range(3000)))
    runs = list(dig(told).read_in_runs(set()))
    assert 1 < len(runs) < 30
    assert outcome(dig(told + tail).read_in_runs(set())) == outcome(dig(told + tail).read(set()))
