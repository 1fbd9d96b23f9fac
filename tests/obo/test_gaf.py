"""GAF files, loaded with their ontology or after it."""

import gzip

import pytest

from protocol.errors import MalformedError, UnknownKBError
from tests.loads import load_into, query

OBO = "http://purl.obolibrary.org/obo/"
ENABLES, INVOLVED_IN, LOCATED_IN = "RO_0002327", "RO_0002331", "RO_0001025"
ONTOLOGY = """format-version: 1.2
default-namespace: molecular_function

[Term]
id: GO:1

[Term]
id: GO:2
is_a: GO:1
alt_id: GO:3

[Term]
id: GO:4
is_obsolete: true
replaced_by: GO:5

[Term]
id: GO:5
is_obsolete: true
replaced_by: GO:3

[Term]
id: GO:6
is_obsolete: true
consider: GO:2

[Term]
id: GO:7
namespace: biological_process

[Term]
id: GO:8
is_obsolete: true
replaced_by: GO:7
"""


def gaf(*rows):
    """Each row is a gene product, a qualifier, a term and an aspect. The first is on line 2."""
    lines = ["!gaf-version: 2.2"]
    for product, qualifier, term, aspect in (row.split(",") for row in rows):
        cells = ["UniProtKB", product, product.upper(), qualifier, term, "PMID:1", "IDA", ""]
        rest = ["", "", "protein", "taxon:1", "20200101", "UniProt", "", ""]
        lines.append("\t".join([*cells, aspect, *rest]))
    return "\n".join(lines) + "\n"


async def products(kb, relation, term):
    found = await kb.instances(f"ObjectSomeValuesFrom(<{OBO}{relation}> <{OBO}GO_{term}>)")
    return {name.removeprefix("http://identifiers.org/uniprot/") for name in found}


@pytest.mark.parametrize("together", [True, False])
async def test_old_ids_are_followed_and_not_is_never_asserted(kb, tmp_path, together):
    annotations = gaf(
        *("plain,enables,GO:2,F", "old,,GO:2,F", "alt,,GO:3,F", "replaced,,GO:4,F"),
        *("gone,,GO:6,F", "moved,enables,GO:8,F", "unknown,,GO:9,C", "part,contributes_to,GO:2,F"),
        *("no,NOT|enables,GO:2,F", "no,NOT,GO:3,F", "no,contributes_to|not,GO:1,F"),
    )
    files = {"a.gaf.gz": gzip.compress(annotations.encode())}
    if not together:
        await load_into(kb, tmp_path, {"go.obo": ONTOLOGY})
    warnings = await load_into(kb, tmp_path, files | ({"go.obo": ONTOLOGY} if together else {}))
    assert await products(kb, ENABLES, 1) == {"plain", "old", "alt", "replaced"}
    assert await products(kb, "RO_0002326", 1) == {"part"}
    assert await products(kb, ENABLES, 6) == await products(kb, ENABLES, 7) == set()
    assert await products(kb, INVOLVED_IN, 7) == {"moved"}
    assert await products(kb, LOCATED_IN, 9) == {"unknown"}
    assert len(await kb.instances("owl:Thing")) == 9
    assert [warning.removeprefix("a.gaf.gz: ") for warning in warnings] == [
        "annotations to an alternative id are moved to its term (1): GO:3 on line 4",
        "annotations to an obsolete term are moved to its replacement (2):"
        " GO:4 on line 5, GO:8 on line 7",
        "annotations to an obsolete term with no single replacement are left out (1):"
        " GO:6 on line 6",
        "annotations to a term that no loaded ontology declares are kept, with no superclass (1):"
        " GO:9 on line 8",
        "NOT annotations are left out (3): GO:2 on line 10, GO:3 on line 11, GO:1 on line 12",
    ]


async def test_ids_are_followed_through_an_ontology_in_owl(kb, tmp_path):
    ontology = f"""@prefix : <{OBO}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
      :IAO_0100001 a owl:AnnotationProperty .
      :GO_2 a owl:Class; <http://www.geneontology.org/formats/oboInOwl#hasAlternativeId> "GO:3" .
      :GO_4 a owl:Class; owl:deprecated true; :IAO_0100001 "GO:2" ."""
    await load_into(kb, tmp_path, {"a.gaf": gaf("a,,GO:3,F", "b,,GO:4,F"), "go.ttl": ontology})
    assert await products(kb, ENABLES, 2) == {"a", "b"}


async def test_a_symbol_that_a_spreadsheet_quoted_is_the_label(kb, tmp_path):
    await load_into(kb, tmp_path, {"a.gaf": gaf("p1,,GO:2,F").replace("P1", '"DUR1,2"')})
    assert await query(kb, "{'DUR1,2'}") == {"http://identifiers.org/uniprot/p1"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (gaf("b,maybe,GO:2,F"), "unknown qualifier 'maybe'"),
        (gaf("b,enables|part_of,GO:2,F"), "more than one relation"),
        (gaf("b,,nucleus,C"), "expected a term such as GO:0005634 in column 5"),
        (gaf("b,,GO:2,X"), "expected the aspect F, P or C"),
        (gaf(",,GO:2,F"), "the first two columns"),
        (gaf("b,,GO:2,F").replace("\t", " "), "expected 17 tab-separated columns, found 1"),
    ],
)
async def test_a_bad_row_is_named_and_nothing_is_stored(kb, tmp_path, text, message):
    with pytest.raises(MalformedError, match=f"a.gaf:4: {message}"):
        await load_into(kb, tmp_path, {"go.obo": ONTOLOGY, "a.gaf": gaf("a,,GO:2,F") + text})
    with pytest.raises(UnknownKBError):
        await kb.instances("owl:Thing")
