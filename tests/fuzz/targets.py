"""One function for each parser. Given any bytes, it must return or raise one of `REFUSALS`."""

from contextlib import suppress
from functools import cache
from io import BytesIO
from types import SimpleNamespace

from protocol.dig import client as dig_client
from protocol.dig.requests import Asks, Tells, read_request
from protocol.errors import StoreError
from protocol.lines import read_lines
from protocol.manchester.reader import possible_names, read_expression
from protocol.manchester.tokens import name_token, tokenise
from protocol.obo.gaf import read_gaf
from protocol.obo.term_ids import TermIds
from protocol.owl.axioms import Axiom, ClassAssertion, SubClassOf
from protocol.owl.catalog import read_catalog
from protocol.owl.files import read_document
from protocol.owl.functional_reader import read_functional
from protocol.owl.normal import normalise
from protocol.owl.terms import Class, Datatype, Individual, NamedIndividual
from protocol.owl.vocabulary import STANDARD_PREFIXES, XSD
from protocol.owllink import client as owllink_client
from protocol.owllink.requests import Change, Message
from protocol.rdf import vocabulary as words
from protocol.rdf.document import RdfDocument, kinds_in
from protocol.rdf.triples import Parse
from protocol.remarks import Remarks
from protocol.sparql.reader import read_query
from protocol.tables import read_rows
from proxy.backends.factpp import FACTPP
from proxy.backends.hermit import HERMIT
from proxy.backends.job import Job
from proxy.backends.konclude import KONCLUDE
from proxy.backends.names import Names
from proxy.backends.preparation import prepare
from proxy.backends.reasoner import BadReplyError
from proxy.backends.rustdl import RUSTDL
from tests.owllink.reading import read as read_owllink
from tests.test_lifting import outcome

REFUSALS = (StoreError, BadReplyError)
BASE = "http://example.org/base"
_PREFIXES = {"": "urn:x:"}

A, B, C = map(Class, "ABC")
CLASSES = [SubClassOf(A, B), SubClassOf(B, C), SubClassOf(C, B)]
JOB = Job([*CLASSES, ClassAssertion(A, NamedIndividual("x"))], realise=True)


def document(data):
    """Any syntax of a file. The samples decide which one is explored."""
    _take(read_document(BytesIO(data), BASE))


def functional(data):
    """A space before each line's end keeps the lines from being read as a run.

    It would change a literal, and each reading has blank nodes of its own.
    """
    if b"ClassAssertion(" in data and b'"' not in data and b"_:" not in data:
        spaced = data.replace(b")\n", b") \n").replace(b")\r\n", b") \r\n")
        found, expected = (outcome(read_functional(BytesIO(each))) for each in (data, spaced))
        assert found == expected or not (isinstance(found, set) or isinstance(expected, set))
    document(data)


def _take(statements):
    if isinstance(statements, Parse):
        rdf = RdfDocument(statements, spool := BytesIO())
        spool.seek(0)
        statements = rdf.statements(kinds_in([rdf], {}), spool)
    for each in statements:
        if isinstance(each, Axiom):
            normalise(each)


def _expanded(names):
    parts = (name.partition(":") for name in sorted(names))
    return [STANDARD_PREFIXES[prefix] + rest for prefix, _, rest in parts]


_NAMES = [*(f"urn:x:{n}" for n in range(5)), *(f"_:b{n}" for n in range(5))]
_PREDICATES = [words.TYPE] * 12 + _NAMES[:5] + _expanded(words.SCHEMA_PREDICATES)
_VALUES = [
    (text, XSD + kind, None)
    for text in ("1", "-1", "true", "")
    for kind in ("integer", "boolean", "string")
]
_BUILT_IN = ("owl:Thing", "owl:topDataProperty", "rdf:nil", "rdfs:Literal", "xsd:integer")
_OBJECTS = _NAMES * 12 + _VALUES + _expanded([*words.SCHEMA_TYPES, *_BUILT_IN * 3])


def mapping(data):
    """RDF to OWL with no syntax in the way: every three bytes pick a triple."""
    columns = (_NAMES, [*_PREDICATES, XSD + "minInclusive"], _OBJECTS)
    triples = (
        tuple(column[n % len(column)] for column, n in zip(columns, row, strict=True))
        for row in zip(data[::3], data[1::3], data[2::3], strict=False)
    )
    _take(Parse(triples, {}))


def sparql(data):
    read_query(data.decode(errors="replace"))


def manchester(data):
    """The length of a name decides what kind of thing it is."""

    def resolve(token, kinds):
        kind = kinds[len(token.text) % len(kinds)]
        if kind is Datatype:
            return Datatype(XSD + token.text)
        return (NamedIndividual if kind is Individual else kind)(token.text)

    name_token(text := data.decode(errors="replace"))
    list(possible_names(tokens := tokenise(text)))
    normalise(SubClassOf(read_expression(tokens, resolve), A))


def gaf(data):
    lines = read_lines(BytesIO(data), remarks := Remarks())
    _take(read_gaf(TermIds([]), {}, lines, remarks))


def table(data):
    list(read_rows(read_lines(BytesIO(data), remarks := Remarks()), remarks))


def dig_request(data):
    match read_request(BytesIO(data)):
        case Tells() as tells:
            assert outcome(tells.read_in_runs({"age"})) == outcome(tells.read({"age"}))
            _take(tells.read({"age"}))
        case Asks() as asks:
            asks.read({"age"}, False)


def owllink_request(data):
    lifted, plain = Message(BytesIO(data)), Message(BytesIO(data))
    if isinstance(lifted.next(), Change) and plain.next():
        assert outcome(lifted.axioms_in_runs(_PREFIXES)) == outcome(plain.axioms(_PREFIXES))
    for request in read_owllink(data, _PREFIXES):
        if isinstance(request, list):
            _take(request)


def dig_reply(data):
    for read in (dig_client.read_identifier, dig_client.read_kb, dig_client.read_ok):
        with suppress(*REFUSALS):
            read(data)
    for answer in dig_client.read_answers(data, data.count(b" id=")):
        for read in (dig_client.read_truth, dig_client.read_synsets):
            with suppress(*REFUSALS):
                read(answer)


def owllink_reply(data):
    with suppress(*REFUSALS):
        owllink_client.read_description(*owllink_client.read_responses(data, 1))
    read_reply(KONCLUDE, data)


def local_reply(data):
    for reasoner in (FACTPP, HERMIT, RUSTDL):
        with suppress(*REFUSALS):
            read_reply(reasoner, data)


@cache
def written(reasoner):
    job, names = prepare(Job(CLASSES) if reasoner is RUSTDL else JOB), Names()
    return job, names, reasoner.write(job, names)


def read_reply(reasoner, data):
    """Form feeds part the answer from the reasoner's two streams."""
    answer, stdout, stderr, *_ = (data.decode(errors="replace") + "\f\f").split("\f")
    streams = {"stdout": stdout, "stderr": stderr}
    job, names, _ = written(reasoner)
    reply = SimpleNamespace(status=0, text=lambda name: streams.get(name, answer))
    if (edges := reasoner.read(reply, job, names)) is not None:
        names.outcome(edges, job.realise)


TARGETS = {
    **dict.fromkeys(("rdf-xml", "turtle", "owl-xml", "obo"), document),
    "functional": functional,
    "mapping": mapping,
    "catalog": lambda data: read_catalog(BytesIO(data), BASE),
    "gaf": gaf,
    "table": table,
    "sparql": sparql,
    "manchester": manchester,
    "dig-request": dig_request,
    "owllink-request": owllink_request,
    "dig-reply": dig_reply,
    "owllink-reply": owllink_reply,
    "local-reply": local_reply,
}
