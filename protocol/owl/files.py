"""Reading an ontology file in whichever syntax it has."""

from collections.abc import Iterator
from typing import IO

from protocol.errors import MalformedError
from protocol.lines import read_lines
from protocol.obo.mapping import read_obo
from protocol.owl.document import Statement
from protocol.owl.functional_reader import read_functional
from protocol.owl.vocabulary import OWL, RDF
from protocol.owl.xml_reader import read_owl_xml
from protocol.rdf.triples import Parse
from protocol.rdf.turtle import parse_turtle
from protocol.rdf.xml import RDF_ROOT, parse_rdf_xml
from protocol.remarks import Remarks
from protocol.syntaxes import Syntax, recognise, unreadable
from protocol.xml import line_of, read_elements


def read_document(
    source: IO[bytes],
    base: str,
    remarks: Remarks | None = None,
    encoding: str | None = None,
    *,
    in_runs: bool = False,
) -> Iterator[Statement] | Parse:
    """The triples of a document in RDF, or the statements of any other ontology.

    `source` is only read forward, by `read(size)`. Any fault in it is a MalformedError.
    `base` is the IRI of the document, against which relative IRIs are resolved.
    `remarks` and `encoding` are for OBO. `in_runs` allows `ClassAssertions`.
    """
    syntax, source = recognise(source)
    match syntax:
        case Syntax.XML:
            return _read_xml(source, base)
        case Syntax.TURTLE:
            return parse_turtle(source, base)
        case Syntax.FUNCTIONAL:
            return read_functional(source, in_runs=in_runs)
        case Syntax.OBO:
            remarks = remarks or Remarks()
            return read_obo(read_lines(source, remarks, encoding), base, remarks)
    raise MalformedError(f"expected an ontology, found {syntax.value}", 1)


def read_ontology(source: IO[bytes]) -> Iterator[Statement]:
    """The statements of an ontology that is not in RDF, as they are written."""
    document = read_document(source, "urn:instancestore:document")
    if isinstance(document, Parse):
        raise MalformedError("expected functional syntax or OWL/XML, found RDF", 1)
    yield from document


def _read_xml(source: IO[bytes], base: str) -> Iterator[Statement] | Parse:
    elements = read_elements(source)
    root = next(elements)
    # RDF/XML may do without rdf:RDF if it describes a single resource.
    if root.tag == RDF_ROOT or any(RDF in str(name) for name in root.attrib):
        return parse_rdf_xml(root, elements, base)
    if root.tag not in (f"{{{OWL}}}Ontology", "Ontology"):
        raise unreadable(f"XML with the root {root.tag}", line_of(root))
    return read_owl_xml(root, elements)
