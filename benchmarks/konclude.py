"""Konclude holding the whole ABox, by its best route: a loaded file and named query classes."""

import subprocess
from collections.abc import Sequence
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
    command = ["Konclude", "owllinkfile", "-w", "2", "-i", "request.xml", "-o", "reply.xml"]
    with measured() as cost:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    replies = etree.parse(folder / "reply.xml").getroot().findall("{*}SetOfIndividuals")
    return [{each.get("IRI", "") for each in reply} for reply in replies], cost
