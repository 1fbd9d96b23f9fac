"""The conformance runner catches what is wrong, and its cases leave out no element."""

import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from lxml import etree

import conformance
from conformance.dig.answers import NAMESPACE, from_notation, responses
from conformance.dig.conversation import Conversation, Exchange
from protocol.dig import replies
from protocol.xml import local_name
from tests.outside import PROJECT, shared

EXPECTED = {
    "1": "true",
    "2": "concepts B A | ⊤",
    "3": "individuals y x",
    "4": "pairs x y",
    "5": "values sval é | ival 3",
    "6": "roles r",
    "7": "inconsistent",
    "8": "error 402",
}
RIGHT = f"""<responses xmlns="{NAMESPACE}"><true id="1"/>
<conceptSet id="2"><synonyms><top/></synonyms>
<synonyms><catom name="A"/><catom name="B"/></synonyms></conceptSet>
<individualSet id="3"><individual name="x"/> <individual name="y"/></individualSet>
<individualPairSet id="4"><individualPair><individual name="x"/><individual name="y"/>
</individualPair></individualPairSet><ival id="5">3</ival><sval id="5">&#233;</sval>
<roleSet id="6"><synonyms><ratom name="r"/></synonyms></roleSet>
<error id="7" code="400" message="Inconsistent KB">Inconsistent KB</error>
<error id="8" code="402" message="What?"/>
</responses>"""


def problems_with(reply, status=200):
    expected = responses((key, from_notation(text)) for key, text in EXPECTED.items())
    case = Conversation("case", [Exchange("asks", b"<asks/>", expected)])
    return case.play(lambda body, content_type: (status, reply.encode()))


def test_a_right_reply_passes_in_any_order_within_its_sets():
    assert problems_with(RIGHT) == []


@pytest.mark.parametrize(
    ("right", "wrong", "complaint"),
    [
        ("<true", "<false", "expected true, got false"),
        ('<catom name="B"/>', "", "id '2'"),
        ('<catom name="B"/>', '</synonyms><synonyms><catom name="B"/>', "id '2'"),
        ("<top/>", "<top/></synonyms><synonyms><top/>", "id '2'"),
        ("</conceptSet>", "<synonyms/></conceptSet>", "id '2'"),
        ("</individualSet>", '<individual name="x"/></individualSet>', "id '3'"),
        ("</individualSet>", '<error message="Cut short"/></individualSet>', "id '3'"),
        ('"x"/><individual name="y"', '"y"/><individual name="x"', "id '4'"),
        ("ival", "sval", "id '5'"),
        ("ratom", "attribute", "id '6'"),
        (">Inconsistent KB<", ">Contradiction<", "id '7'"),
        ("402", "400", "id '8'"),
        ('<true id="1"/>', "", "expected <responses>"),
        ('id="1"', 'id="one"', "expected <responses>"),
        ("responses", "response", "expected <responses>"),
        ("2003/02/", "", "namespace"),
        ("<top/>", f'<d:top xmlns:d="{NAMESPACE}"/>', "namespace"),
        ("\n</responses>", "</responses>", "newline"),
        ("&#233;", "é", "ASCII"),
        (' code="402"', '\ncode="402"', "spaces"),
        (' message="What?"', "", "message"),
        ("</responses>", "", "not XML"),
    ],
)
def test_a_wrong_reply_is_caught(right, wrong, complaint):
    (problem,) = problems_with(RIGHT.replace(right, wrong))
    assert complaint in problem


def test_a_wrong_status_is_caught():
    (problem,) = problems_with(RIGHT, 500)
    assert "status 500" in problem


class Agreeable(BaseHTTPRequestHandler):
    """Gives its identifier, makes KBs, and says `ok` to all else."""

    def do_POST(self):
        request = self.rfile.read(int(self.headers["Content-Length"]))
        reply = replies.kb("urn:x:1") if b"<newKB" in request else replies.ok()
        self.send_response(200)
        self.end_headers()
        self.wfile.write(replies.identifier("1") if b"<getIdentifier" in request else reply)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def agreeable_url():
    with HTTPServer(("127.0.0.1", 0), Agreeable) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_no_case_that_asks_anything_passes_without_answers(agreeable_url):
    cases = conformance.cases(shared("data/dig").parent)
    passed = [case.name for case in cases if not conformance.run(case, agreeable_url)]
    assert passed == ["dig/own/identifier", "dig/probes/identifier"]


@pytest.mark.parametrize(
    ("names", "status", "said"),
    [
        (["identifier"], 0, "1 of 1 cases passed"),
        (["identifier", "dig/own/lifecycle"], 1, "FAIL dig/own/lifecycle: line"),
        (["nonesuch"], 2, "no case has 'nonesuch'"),
    ],
)
def test_the_command(agreeable_url, names, status, said):
    command = [sys.executable, "-m", "conformance", agreeable_url, *names]
    done = subprocess.run(command, cwd=PROJECT, capture_output=True, text=True)
    assert done.returncode == status
    assert said in done.stdout + done.stderr


def tags_sent():
    files = (PROJECT / "conformance/cases/dig").glob("*.xml")
    return {local_name(e) for path in files for e in etree.parse(path).iter(etree.Element)}


def test_every_element_in_the_identifier_is_in_some_case():
    listed = {local_name(e) for e in etree.fromstring(replies.identifier("1")).findall("*/*/*")}
    assert listed - tags_sent() == {"concrete", "values"}  # Headings, which no request holds.


def test_every_element_in_the_schema_is_in_some_case():
    schema = etree.parse(shared("data/dig/schemas/dig-1.1.xsd"))
    declared = {element.get("name") for element in schema.findall(".//{*}element[@name]")}
    only_in_replies = {
        *("response", "responses", "ok", "warning", "error", "kb", "true", "false", "synonyms"),
        *("conceptSet", "roleSet", "individualSet", "individualPairSet", "individualPair"),
        *("identifier", "supports", "language", "tell", "ask", "concrete", "values"),
        "uniqueNameAssumption",
    }
    abstract = {"conceptSequence"}
    assert declared - tags_sent() == only_in_replies | abstract
