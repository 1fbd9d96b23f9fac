"""Seeded data in the shape of the Gene Ontology and its annotations.

There are three branches of classes, with is-a and part-of edges. Each individual has one
existential restriction for each of its annotations, and a fixed share of the individuals have a
description that nobody before them had. A larger file begins with the whole of a smaller one.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from random import Random

CLASSES = 38_600
_GENES = "http://example.org/gene/"
# Each role with its branch's share of the classes.
_BRANCHES = {"takesPartIn": 0.67, "hasFunction": 0.25, "locatedIn": 0.08}
_FURTHER_PARENT = 0.4
_PART_OF = 0.17
_NEW_DESCRIPTION = 0.173
_FIRST_DESCRIPTIONS = 1000


def write(ontology: Path, queries: Path, count: int, classes: int, seed: int) -> None:
    random = Random(seed)
    branches = {
        role: [f":{role[0].upper()}{n:07}" for n in range(max(40, int(share * classes)))]
        for role, share in _BRANCHES.items()
    }
    expressions = _expressions(branches)
    defined = {f":Defined{n}": each for n, each in enumerate(expressions[:5])}
    queries.write_text("\n".join(["query", *defined, *expressions[5:]]) + "\n")
    with ontology.open("w") as file:
        file.write("Prefix(:=<http://example.org/generated#>)\n")
        file.write(f"Prefix(gene:=<{_GENES}>)\n")
        file.write("Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\n")
        file.write("Ontology(<http://example.org/generated>\nTransitiveObjectProperty(:partOf)\n")
        file.writelines(f"Declaration(ObjectProperty(:{role}))\n" for role in [*branches, "partOf"])
        for names in branches.values():
            file.writelines(_branch(names, random))
        for name, expression in defined.items():
            file.write(f"Declaration(Class({name}))\nEquivalentClasses({name} {expression})\n")
        file.writelines(_assertions(branches, count, random))
        file.write(")\n")


def individuals(numbers: Iterable[int]) -> set[str]:
    return {_GENES + _gene(number) for number in numbers}


def _gene(number: int) -> str:
    """Distinct, and in no order."""
    return f"G{number * 2_654_435_761 % 2**32:08X}"


def _branch(names: Sequence[str], random: Random) -> Iterator[str]:
    """A class's parents come before it. Further ones are cousins of the first, as in GO."""
    for number, name in enumerate(names):
        yield f"Declaration(Class({name}))\n"
        yield f'AnnotationAssertion(rdfs:label {name} "term {number}")\n'
        if not number:
            continue
        parents = {first := int(number * random.random() ** 1.3 / 2)}
        while random.random() < _FURTHER_PARENT:
            parents.add(int(first * random.uniform(0.7, 1)))
        yield from (f"SubClassOf({name} {names[parent]})\n" for parent in sorted(parents))
        if random.random() < _PART_OF:
            whole = names[random.randrange(number) // 8]
            yield f"SubClassOf({name} ObjectSomeValuesFrom(:partOf {whole}))\n"


def _assertions(branches: dict[str, list[str]], count: int, random: Random) -> Iterator[str]:
    annotations = [_some(role, name) for role, names in branches.items() for name in names]
    random.shuffle(annotations)
    # A few terms are on many genes, and the rarest two fifths on none.
    del annotations[len(annotations) * 3 // 5 :]
    weights = list(accumulate((rank + 5) ** -1.05 for rank in range(len(annotations))))
    held: list[str] = []
    for number in range(count):
        is_first = number < _FIRST_DESCRIPTIONS
        if is_first or random.random() < _NEW_DESCRIPTION:
            size = 1 + int(random.lognormvariate(2 if is_first else 2.3, 0.7))
            parts = [*dict.fromkeys(random.choices(annotations, cum_weights=weights, k=size))]
            held.append(f"ObjectIntersectionOf({' '.join(parts)})" if parts[1:] else parts[0])
        else:
            held.append(random.choice(held))
        yield f"ClassAssertion({held[-1]} gene:{_gene(number)})\n"


def _expressions(branches: dict[str, list[str]]) -> list[str]:
    """Of the shapes and the breadths of the published queries."""

    def some(role: str, position: float, part: bool = False) -> str:
        name = branches[role][int(position * len(branches[role]))]
        return _some(role, _some("partOf", name) if part else name)

    process, function, place = branches
    return [
        some(function, 0.01),
        some(function, 0.005),
        some(process, 0.02),
        some(place, 0.01, part=True),
        f"ObjectIntersectionOf({some(function, 0.003)} {some(place, 0.007)})",
        some(function, 0.0002),
        f"ObjectIntersectionOf({some(function, 0.01)} {some(process, 0.002)})",
        f"ObjectIntersectionOf({some(process, 0.004)} {some(place, 0.02)} {some(function, 0.02)})",
        some(process, 0.006, part=True),
        f"ObjectUnionOf({some(function, 0.008)} {some(function, 0.012)})",
        f"ObjectIntersectionOf({some(process, 0.3)} {some(place, 0.4)})",
    ]


def _some(role: str, filler: str) -> str:
    return f"ObjectSomeValuesFrom(:{role} {filler})"
