"""Small random jobs, fragment by fragment, and outcomes in a form that can be compared."""

import random

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from protocol.owl.normal import normalise, says_nothing
from protocol.owl.structure import signature
from proxy.backends.job import Job

EL = "and some some subrole transitive"
ALC = "and some or not all disjoint domain range"
SHI = f"{ALC} subrole transitive inverse symmetric"
FRAGMENTS = {
    "el": EL,
    "el+": f"{EL} left-or disjoint domain range bottom-class",
    "el-chains": f"{EL} left-or disjoint domain chain bottom-class",
    "el-chains-ranges": f"{EL} domain range chain",
    "alc": f"{ALC} bottom-class",
    "shi": SHI,
    "shi-abox": f"{SHI} abox",
    "shif": f"{SHI} functional",
    "shif-abox": f"{SHI} functional abox equality",
    "equality": f"{SHI} abox equality",
    "alcq": f"{ALC} subrole count",
    "shiq-abox": f"{SHI} count functional abox equality",
    "nominals": f"{SHI} nominal abox equality",
    "shoiq": f"{SHI} nominal count functional abox equality",
    "self": f"{SHI} self abox",
    "reflexive": f"{SHI} reflexive abox",
    "chains": f"{SHI} chain abox",
    "disjoint-roles": f"{SHI} disjoint-roles abox equality",
    "top": f"{SHI} top abox",
    "bottom": f"{SHI} bottom abox",
    "values": "and or not some data abox",
    "functional-values": "and or not some data functional-data abox",
    "bounds": "and or not data bounds functional-data abox",
    "data-ranges": "and or not data bounds ranges functional-data abox",
    "data-counts": "and or not data bounds data-count abox",
    "disjoint-data": "and or not data functional-data disjoint-data abox",
}


class Dice:
    """Draws terms that use only the given features."""

    def __init__(self, features, seed):
        self.features = features.split()
        self.random = random.Random(seed)

    def pick(self, makers):
        allowed = [
            make
            for feature, some in makers.items()
            for make in some * (self.features.count(feature) if feature else 1)
        ]
        return self.random.choice(allowed)()

    def several(self, make):
        return [make() for _ in range(self.random.choice([2, 2, 2, 3]))]

    def named(self):
        if self.random.random() < 0.06:
            return self.pick({"": [lambda: v.THING], "bottom-class": [lambda: v.NOTHING]})
        return owl.Class(self.random.choice("ABCDEF"))

    def individual(self):
        return owl.NamedIndividual(self.random.choice("abcd"))

    def role(self):
        role = owl.ObjectProperty(self.random.choice("rrsst"))
        return self.pick(
            {
                "": [lambda: role] * 3,
                "inverse": [lambda: owl.ObjectInverseOf(role)],
                "top": [lambda: v.TOP_OBJECT_PROPERTY],
                "bottom": [lambda: v.BOTTOM_OBJECT_PROPERTY],
            }
        )

    def attribute(self):
        return owl.DataProperty(self.random.choice("dde"))

    def integer(self):
        return owl.Literal(str(self.random.randint(-1, 3)), v.INTEGER)

    def literal(self):
        text = owl.Literal(self.random.choice("xy"), v.STRING)
        return self.random.choice([self.integer(), self.integer(), text])

    def interval(self):
        low = self.random.choice([v.MIN_INCLUSIVE, v.MIN_EXCLUSIVE])
        high = self.random.choice([v.MAX_INCLUSIVE, v.MAX_EXCLUSIVE])
        facets = self.random.choice([[low], [high], [low, high]])
        bounds = [owl.FacetRestriction(facet, self.integer()) for facet in facets]
        return owl.DatatypeRestriction(v.INTEGER, frozenset(bounds))

    def data_range(self, depth=1):
        def inner():
            return self.data_range(0)

        compound = [
            lambda: owl.DataComplementOf(inner()),
            lambda: owl.DataUnionOf(frozenset(self.several(inner))),
            lambda: owl.DataIntersectionOf(frozenset(self.several(inner))),
            lambda: owl.DataOneOf(frozenset(self.several(self.literal))),
        ]
        return self.pick(
            {
                "": [lambda: v.LITERAL],
                "bounds": [self.interval] * 3 + [lambda: self.random.choice([v.INTEGER, v.STRING])],
                "ranges": compound * depth,
            }
        )

    def expression(self, depth=2, left=False):
        if depth == 0 or self.random.random() < 0.25:
            return self.named()

        def inner():
            return self.expression(depth - 1, left)

        def either():
            return owl.ObjectUnionOf(frozenset(self.several(inner)))

        def count(kinds, role, filler):
            return self.random.choice(kinds)(self.random.randint(0, 3), role, filler)

        objects = [owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality]
        data = [owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality]
        return self.pick(
            {
                "and": [lambda: owl.ObjectIntersectionOf(frozenset(self.several(inner)))],
                "or": [either],
                "left-or": [either] * left,
                "not": [lambda: owl.ObjectComplementOf(inner())],
                "some": [lambda: owl.ObjectSomeValuesFrom(self.role(), inner())],
                "all": [lambda: owl.ObjectAllValuesFrom(self.role(), inner())],
                "count": [lambda: count(objects, self.role(), inner())] * 3,
                "self": [lambda: owl.ObjectHasSelf(self.role())],
                "nominal": [
                    lambda: owl.ObjectOneOf(frozenset({self.individual(), self.individual()})),
                    lambda: owl.ObjectHasValue(self.role(), self.individual()),
                ],
                "data": [
                    lambda: owl.DataHasValue(self.attribute(), self.literal()),
                    lambda: owl.DataSomeValuesFrom(self.attribute(), self.data_range()),
                    lambda: owl.DataAllValuesFrom(self.attribute(), self.data_range()),
                ],
                "data-count": [lambda: count(data, self.attribute(), self.data_range())] * 2,
            }
        )

    def axiom(self):
        role, who, attribute = self.role, self.individual, self.attribute

        def chain():
            return owl.ObjectPropertyChain(tuple(self.several(role)))

        return self.pick(
            {
                "": [
                    lambda: ax.SubClassOf(self.named(), self.expression()),
                    lambda: ax.SubClassOf(self.expression(left=True), self.expression(1)),
                    lambda: ax.EquivalentClasses(frozenset({self.named(), self.expression()})),
                ]
                * 3,
                "disjoint": [lambda: ax.DisjointClasses((self.named(), self.expression(1, True)))],
                "domain": [lambda: ax.ObjectPropertyDomain(role(), self.expression(1))],
                "range": [lambda: ax.ObjectPropertyRange(role(), self.expression(1))],
                "subrole": [lambda: ax.SubObjectPropertyOf(role(), role())] * 2
                + [lambda: ax.EquivalentObjectProperties(frozenset({role(), role()}))],
                "transitive": [lambda: ax.TransitiveObjectProperty(role())],
                "symmetric": [lambda: ax.SymmetricObjectProperty(role())],
                "inverse": [lambda: ax.InverseObjectProperties(role(), role())],
                "chain": [lambda: ax.SubObjectPropertyOf(chain(), role())] * 3,
                "reflexive": [lambda: ax.ReflexiveObjectProperty(role())] * 2,
                "functional": [
                    lambda: ax.FunctionalObjectProperty(role()),
                    lambda: ax.InverseFunctionalObjectProperty(role()),
                ]
                * 2,
                "disjoint-roles": [
                    lambda: ax.DisjointObjectProperties((role(), role())),
                    lambda: ax.AsymmetricObjectProperty(role()),
                    lambda: ax.IrreflexiveObjectProperty(role()),
                ],
                "abox": [
                    lambda: ax.ClassAssertion(self.expression(), who()),
                    lambda: ax.ObjectPropertyAssertion(role(), who(), who()),
                ]
                * 4,
                "equality": [
                    lambda: ax.SameIndividual(frozenset({who(), who()})),
                    lambda: ax.DifferentIndividuals(tuple({who(): 0, who(): 0})),
                ],
                "nominal": [lambda: ax.NegativeObjectPropertyAssertion(role(), who(), who())],
                "data": [
                    lambda: ax.DataPropertyAssertion(attribute(), who(), self.literal()),
                    lambda: ax.SubDataPropertyOf(attribute(), attribute()),
                    lambda: ax.DataPropertyDomain(attribute(), self.named()),
                    lambda: ax.DataPropertyRange(attribute(), self.data_range()),
                ],
                "functional-data": [lambda: ax.FunctionalDataProperty(attribute())] * 3,
                "disjoint-data": [lambda: ax.DisjointDataProperties((attribute(), attribute()))]
                * 2,
            }
        )


def random_job(fragment, seed):
    """A few axioms, and defined classes that bring out what they entail."""
    dice = Dice(FRAGMENTS[fragment], f"{fragment} {seed}")
    axioms = [dice.axiom() for _ in range(dice.random.randint(3, 11))]
    for number in range(8):
        axioms.append(ax.EquivalentClasses(frozenset({owl.Class(f"Q{number}"), dice.expression()})))
    axioms = [axiom for axiom in map(normalise, axioms) if not says_nothing(axiom)]
    return Job(axioms, realise="abox" in dice.features)


def entailments(job, outcome):
    """Each subsumption and type as a pair of names, or None for an inconsistent job."""
    if not outcome.consistent:
        return None
    pairs = set()
    for entity in signature(job.axioms) | {v.THING}:
        if isinstance(entity, owl.Class) and entity != v.NOTHING:
            pending = [entity, v.THING]
        elif isinstance(entity, owl.NamedIndividual) and job.realise:
            pending = [*outcome.types.get(entity, ()), v.THING]
        else:
            continue
        reached = set()
        while pending:
            if (named := pending.pop()) not in reached:
                reached.add(named)
                pending += outcome.above.get(named, ())
        reached = {v.NOTHING} if v.NOTHING in reached else reached - {entity, v.THING}
        pairs |= {(_short(entity), _short(named)) for named in reached}
    return pairs


def _short(entity):
    return entity.iri.removeprefix(v.OWL)
