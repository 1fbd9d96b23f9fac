"""Writing OWL/XML elements, with `owl` as the prefix of their namespace."""

from collections.abc import Callable

from protocol.escaping import escape
from protocol.owl import terms as owl
from protocol.owl.structure import arguments


def write_element(term: owl.Term, iri_of: Callable[[str], str] = str) -> str:
    """One term, with each name as `iri_of` gives it. Equal terms give equal text."""
    tag = f"owl:{type(term).__name__}"
    match term:
        case owl.Entity(name):
            return f'<{tag} IRI="{escape(iri_of(name))}"/>'
        case owl.IRI(name):
            return f"<{tag}>{escape(iri_of(name))}</{tag}>"
        case owl.AnonymousIndividual(node_id):
            return f'<{tag} nodeID="{escape(node_id)}"/>'
        case owl.Literal(text, datatype, language):
            # The Java client drops a language tag that comes with a datatype.
            key, value = ("xml:lang", language) if language else ("datatypeIRI", datatype.iri)
            return f'<{tag} {key}="{escape(value)}">{escape(text)}</{tag}>'
    attribute = ""
    children: list[str] = []
    for argument in arguments(term):
        match argument:
            case int():
                attribute = f' cardinality="{argument}"'
            case str():
                attribute = f' facet="{escape(argument)}"'
            case frozenset():
                children += sorted(write_element(operand, iri_of) for operand in argument)
            case tuple():
                children += (write_element(operand, iri_of) for operand in argument)
            case _:
                children.append(write_element(argument, iri_of))
    return f"<{tag}{attribute}>{''.join(children)}</{tag}>"
