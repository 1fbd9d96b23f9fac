"""Class expressions as DIG concepts, for whoever plays the client."""

from protocol.dig.escaping import escape
from protocol.errors import UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING

_TAGS: dict[type[owl.Term], str] = {
    owl.Class: "catom",
    owl.ObjectProperty: "ratom",
    owl.NamedIndividual: "individual",
    owl.ObjectInverseOf: "inverse",
    owl.ObjectIntersectionOf: "and",
    owl.ObjectUnionOf: "or",
    owl.ObjectComplementOf: "not",
    owl.ObjectOneOf: "iset",
    owl.ObjectSomeValuesFrom: "some",
    owl.ObjectAllValuesFrom: "all",
    owl.ObjectMinCardinality: "atleast",
    owl.ObjectMaxCardinality: "atmost",
}


def write_concept(term: owl.Term) -> str:
    if term in (THING, NOTHING):
        return "<top/>" if term == THING else "<bottom/>"
    if term in BUILT_IN or (tag := _TAGS.get(type(term))) is None:
        raise UnsupportedError(f"{term} cannot be written in DIG")
    if isinstance(term, owl.Entity):
        return f'<{tag} name="{escape(term.iri)}"/>'
    number = ""
    children: list[owl.Term] = []
    for argument in arguments(term):
        if isinstance(argument, int):
            number = f' num="{argument}"'
        else:
            children += argument if isinstance(argument, frozenset) else [argument]
    return f"<{tag}{number}>{''.join(map(write_concept, children))}</{tag}>"
