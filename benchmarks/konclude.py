"""Konclude holding the whole ABox, by its best route: a loaded file and named query classes."""

import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from xml.sax.saxutils import quoteattr

from lxml import etree

from benchmarks.measuring import Cost, measured
from protocol.owl.axioms import EquivalentClasses
from protocol.owl.functional_writer import write_ontology
from protocol.owl.terms import Class, ClassExpression


def retrieve(
    ontology: Path, queries: Sequence[ClassExpression], folder: Path
) -> tuple[list[set[str]], Cost]:
    names = [Class(f"urn:benchmark:query{n}") for n in range(len(queries))]
    definitions = folder / "queries.ofn"
    axioms = [EquivalentClasses(frozenset(pair)) for pair in zip(names, queries, strict=True)]
    definitions.write_text(write_ontology(axioms), encoding="utf-8")
    files = (quoteattr(f"file:{path.resolve()}") for path in (ontology, definitions))
    requests = [
        '<CreateKB kb="urn:kb"/>',
        *(f'<LoadOntologies kb="urn:kb"><OntologyIRI IRI={f}/></LoadOntologies>' for f in files),
        *(
            f'<GetFlattenedInstances kb="urn:kb" direct="false"><owl:Class IRI="{name.iri}"/>'
            "</GetFlattenedInstances>"
            for name in names
        ),
    ]
    (folder / "request.xml").write_text(
        '<RequestMessage xmlns="http://www.owllink.org/owllink#"'
        f' xmlns:owl="http://www.w3.org/2002/07/owl#">{"".join(requests)}</RequestMessage>'
    )
    cost = _run(folder, "owllinkfile", "-i", "request.xml")
    replies = etree.parse(folder / "reply.xml").getroot().findall("{*}SetOfIndividuals")
    return [{each.get("IRI", "") for each in reply} for reply in replies], cost


def select(
    files: Iterable[Path], queries: Iterable[str], folder: Path
) -> tuple[list[set[tuple[str, ...]]], Cost]:
    """The solutions of each SPARQL query, with values in the order of the variables' names."""
    loads = [f"LOAD <file:{path.resolve()}>" for path in files]
    (folder / "request.rq").write_text("\n".join([*loads, *queries]), encoding="utf-8")
    cost = _run(folder, "sparqlfile", "-s", "request.rq")
    # It writes one document after another.
    documents = (folder / "reply.xml").read_bytes().split(b"<?xml")[1:]
    return [_solutions(etree.fromstring(b"<?xml" + each)) for each in documents], cost


def _solutions(document: etree._Element) -> set[tuple[str, ...]]:
    return {
        tuple(binding[0].text or "" for binding in sorted(result, key=lambda b: b.get("name", "")))
        for result in document.iter("{*}result")
    }


def _run(folder: Path, mode: str, *arguments: str) -> Cost:
    command = ["Konclude", mode, "-w", "2", *arguments, "-o", "reply.xml"]
    with measured() as cost:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return cost
