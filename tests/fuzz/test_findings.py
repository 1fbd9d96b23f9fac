"""Each input with which the fuzzer broke a parser, cut down. Now it gets a clear refusal."""

import pytest

from proxy.backends.factpp import FACTPP
from proxy.backends.hermit import HERMIT
from proxy.backends.rustdl import RUSTDL
from tests.fuzz.targets import REFUSALS, TARGETS, read_reply

RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'


@pytest.mark.parametrize(
    ("target", "text", "cause"),
    [
        ("rdf-xml", f'<rdf:RDF {RDF} xmlns:x=" "/>', "not a valid URI"),
        ("rdf-xml", f'<rdf:RDF {RDF} xmlns::about=""/>', "QName"),
        ("rdf-xml", f'<a:b:c xmlns:a="urn:x:" {RDF} rdf:about=""/>', "QName"),
        ("rdf-xml", '<rdf:RDF a="b"><c xmlns="relative"/></rdf:RDF>', "prefix rdf"),
        (
            "rdf-xml",
            f'<rdf:RDF {RDF} xmlns:o="rel"><o:C><o:p rdf:parseType="Literal"><o:T/></o:p></o:C>'
            "</rdf:RDF>",
            "namespace",
        ),
    ],
)
def test_documents(target, text, cause):
    with pytest.raises(REFUSALS, match=cause):
        TARGETS[target](text.encode())


@pytest.mark.parametrize(
    ("reasoner", "text", "cause"),
    [
        (HERMIT, "", "cut short"),
        (HERMIT, '{"": []},', "cut short"),
        (HERMIT, '{"urn:job#I0": []}\fEquivalentClasses( )\n\n', "it wrote"),
        (HERMIT, "{}\f\n", "leaves out"),
        (HERMIT, '{"urn:job#I0": []}\f  \n\n', "it wrote"),
        (FACTPP, '"C {1:} {1:}', "leaves out"),
        (RUSTDL, "1", "not a list of names"),
        (RUSTDL, '{":C2": [[]]}', "not a list of names"),
    ],
)
def test_the_replies_of_reasoners(reasoner, text, cause):
    with pytest.raises(REFUSALS, match=cause):
        read_reply(reasoner, text.encode())
