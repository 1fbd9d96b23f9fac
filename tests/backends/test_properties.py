"""A data property hierarchy, asked through classes as the reasoning layer asks it."""

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from tests.backends.notation import d, e, entailed, no, pairs, same


async def test_data_property_inclusions_show_as_subsumptions():
    value = owl.DataProperty("value")
    axioms = [ax.SubDataPropertyOf(d, e), ax.FunctionalDataProperty(value)]
    for each in (d, e):
        inside, outside = (owl.DataProperty(f"{side} {each.iri}") for side in ("in", "out"))
        axioms += [
            ax.SubDataPropertyOf(inside, each),
            ax.SubDataPropertyOf(inside, value),
            ax.SubDataPropertyOf(outside, value),
            ax.DisjointDataProperties((outside, each)),
            same(owl.Class(f"P{each.iri}"), owl.DataSomeValuesFrom(inside, v.LITERAL)),
            same(owl.Class(f"N{each.iri}"), no(owl.DataSomeValuesFrom(outside, v.LITERAL))),
        ]
    assert await entailed("auto", *axioms) == pairs("Pd<Nd Pd<Ne Pe<Ne")
