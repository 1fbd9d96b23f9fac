"""Random jobs about the values of one element, and what they entail by trying every case."""

import math
import operator
import random
from collections import Counter
from fractions import Fraction
from itertools import product

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from proxy.backends.job import Job
from tests.backends.notation import both, d, either, literal, no, same

MOST = 3  # No restriction tells this many values from more.
FLAVOURS = {
    "integers": "integer integer integer nonNegativeInteger nonPositiveInteger string",
    "decimals": "integer decimal decimal string boolean",
    "doubles": "double double double integer",
}
_NAMED = {
    "integer": ["-1", "0", "1", "2", "3"],
    "decimal": ["0", "1", "1.5", "2"],
    "double": ["-1.0", "-0.0", "0.0", "5e-324", "1.0"],
    "string": ["x", "y"],
    "boolean": ["true", "false"],
}
_TESTS = {
    v.MIN_INCLUSIVE: operator.ge,
    v.MIN_EXCLUSIVE: operator.gt,
    v.MAX_INCLUSIVE: operator.le,
    v.MAX_EXCLUSIVE: operator.lt,
}
_COUNTS = {
    owl.DataMinCardinality: operator.ge,
    owl.DataMaxCardinality: operator.le,
    owl.DataExactCardinality: operator.eq,
}
# Enough of each kind of value that the ranges can tell apart.
_UNIVERSE = [
    *(("number", Fraction(n, 8)) for n in range(-40, 57)),
    *(("double", repr(n / 4)) for n in range(-8, 9)),
    *(("double", text) for text in ("-0.0", "5e-324", "nan")),
    *(("string", text) for text in "uvwxy"),
    *(("boolean", text) for text in ("true", "false")),
    *(("other", n) for n in range(MOST)),
]


def _value(named):
    kind = named.datatype.iri.removeprefix(v.XSD)
    is_number = kind in ("integer", "decimal")
    return ("number", Fraction(named.lexical)) if is_number else (kind, named.lexical)


def _holds(values, value):
    kind, content = value
    match values:
        case owl.DataOneOf(literals):
            return value in map(_value, literals)
        case owl.DataComplementOf(operand):
            return not _holds(operand, value)
        case owl.DataUnionOf(operands):
            return any(_holds(each, value) for each in operands)
        case owl.DataIntersectionOf(operands):
            return all(_holds(each, value) for each in operands)
        case owl.DatatypeRestriction(datatype, facets):
            return _holds(datatype, value) and all(
                _TESTS[each.facet](float(content), float(each.value.lexical)) for each in facets
            )
    name = values.iri.rpartition("#")[2]
    if kind != "number":
        return name in (kind, "Literal")
    is_whole = content == math.floor(content)
    return {
        "integer": is_whole,
        "nonNegativeInteger": is_whole and content >= 0,
        "nonPositiveInteger": is_whole and content <= 0,
    }.get(name, name in ("decimal", "Literal"))


def _range(dice, flavour, compound):
    name = dice.choice(FLAVOURS[flavour].split())
    datatype = owl.Datatype(v.XSD + name)

    def named():
        kind = name if name in _NAMED else "integer"
        return literal(dice.choice(_NAMED[kind]), kind)

    if compound and dice.random() < 0.4:
        one, other = (_range(dice, flavour, False) for _ in range(2))
        kind = dice.choice([owl.DataUnionOf, owl.DataIntersectionOf, None])
        return kind(frozenset({one, other})) if kind else owl.DataComplementOf(one)
    if dice.random() < 0.2:
        return owl.DataOneOf(frozenset(named() for _ in range(1 + compound)))
    if name in ("string", "boolean") or dice.random() < 0.2:
        return dice.choice([datatype, datatype, v.LITERAL])
    facets = dice.sample(sorted(_TESTS), dice.randint(1, 2))
    bounds = frozenset(owl.FacetRestriction(facet, named()) for facet in facets)
    return owl.DatatypeRestriction(datatype, bounds)


def value_problem(flavour, seed, *, counting=True, compound=True):
    """A job, and its entailments in the form of `random_jobs.entailments`."""
    dice = random.Random(f"{flavour} {seed}")
    ranges = [_range(dice, flavour, compound) for _ in range(3)]
    is_functional = dice.random() < 0.3
    meanings, axioms = {"Thing": lambda _: True}, [ax.FunctionalDataProperty(d)] * is_functional
    kinds = [owl.DataSomeValuesFrom, owl.DataAllValuesFrom, *list(_COUNTS) * counting]
    atoms = [owl.Class(f"A{n}") for n in range(5)]
    for number, atom in enumerate(atoms):
        kind, count, which = dice.choice(kinds), dice.randrange(MOST), number % len(ranges)
        arguments = (count, d) if kind in _COUNTS else (d,)
        axioms.append(same(atom, kind(*arguments, ranges[which])))
        meanings[atom.iri] = _meaning(kind, count, which)
    for number in range(4):
        one, other = dice.sample(atoms, 2)
        join, is_met = dice.choice([(both, all), (either, any)])
        is_negated = dice.random() < 0.5
        axioms.append(same(owl.Class(f"Q{number}"), join(one, no(other) if is_negated else other)))
        meanings[f"Q{number}"] = lambda held, x=(is_met, one.iri, other.iri, is_negated): x[0](
            [meanings[x[1]](held), meanings[x[2]](held) != x[3]]
        )

    sizes = Counter(tuple(_holds(each, value) for each in ranges) for value in _UNIVERSE)
    most = MOST if counting and not is_functional else 1
    worlds = set()
    for counts in product(*(range(min(size, most) + 1) for size in sizes.values())):
        if not is_functional or sum(counts) <= 1:
            held = dict(zip(sizes, counts, strict=True))
            worlds.add(frozenset(name for name, meaning in meanings.items() if meaning(held)))
    expected = set()
    for name in meanings:
        own = [world for world in worlds if name in world]
        above = frozenset.intersection(*own) - {name, "Thing"} if own else {"Nothing"}
        expected |= {(name, each) for each in above}
    return Job(axioms), expected


def _meaning(kind, count, which):
    def is_met(held):
        inside = sum(n for signature, n in held.items() if signature[which])
        if kind in _COUNTS:
            return _COUNTS[kind](inside, count)
        return inside > 0 if kind is owl.DataSomeValuesFrom else inside == sum(held.values())

    return is_met
