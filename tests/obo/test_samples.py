"""The GO Consortium's own files, against a closure over a plain reading of them."""

import re

from proxy.endpoint import Endpoint
from proxy.loading import load
from tests.loads import query
from tests.outside import shared

GAFS = ("goa_yeast.gaf", "gene_association.goa_yeast.1.gaf")


class Reading:
    def __init__(self, folder):
        self.ids, self.edges, self.annotations = {}, set(), set()
        primary = {}
        for frame in (
            (folder / "goslim_generic.obo").read_text().split("\n[Typedef]")[0].split("[Term]")[1:]
        ):
            term, name = re.search(r"id: (\S+)\nname: (.*)", frame).groups()
            self.ids[name] = term
            primary |= dict.fromkeys(re.findall(r"alt_id: (\S+)", frame), term)
            for kind, above in re.findall(r"\n(is_a:|relationship: part_of) (\S+)", frame):
                self.edges.add((term, kind == "is_a:", above))
        for name in GAFS:
            for line in (folder / name).read_text().splitlines():
                if len(row := line.split("\t")) > 8 and not row[3]:
                    self.annotations.add((row[1], row[8], primary.get(row[4], row[4])))

    def below(self, terms, *, by_parts=False):
        while (
            more := {sub for sub, is_a, sup in self.edges if sup in terms and (is_a or by_parts)}
            - terms
        ):
            terms = terms | more
        return terms

    def kinds(self, name):
        return self.below({self.ids[name]})

    def parts(self, name):
        wholes = self.below({self.ids[name]}, by_parts=True)
        return self.below({sub for sub, is_a, sup in self.edges if not is_a and sup in wholes})

    def products(self, aspect, terms):
        return {
            f"http://identifiers.org/uniprot/{product}"
            for product, its, term in self.annotations
            if its == aspect and term in terms
        }


async def test_the_samples_answer_queries_written_with_labels(kb):
    folder = shared("data/go/samples")
    await load(Endpoint(kb.store), kb.iri, [folder / "goslim_generic.obo"])
    await load(Endpoint(kb.store), kb.iri, [folder / name for name in GAFS])
    go = Reading(folder)
    organelles = go.products("C", go.kinds("organelle"))
    for text, expected in {
        "'located in' some organelle": organelles,
        "'located in' some ('part of' some cell)": go.products("C", go.parts("cell")),
        "'located in' some organelle and enables some molecular_function": (
            organelles & go.products("F", go.kinds("molecular_function"))
        ),
        "'involved in' some GO:0008150": go.products("P", go.kinds("biological_process")),
    }.items():
        assert 0 < len(expected) < len({product for product, *_ in go.annotations})
        assert await query(kb, text) == expected, text
