"""The response to a query, from the answer to its ask."""

from collections.abc import AsyncIterator, Collection, Iterable, Sequence
from itertools import chain

from protocol import messages as m
from protocol.errors import StoreError
from protocol.escaping import escape
from protocol.owl import terms as owl
from protocol.owl.xml_writer import write_element
from protocol.owllink import replies
from protocol.owllink.elements import BLANK_NODE_SCOPE
from protocol.owllink.queries import Query
from protocol.owllink.spelling import Spelling
from protocol.streaming import Fallible, closing

_PAIRS = {
    "Class": "ClassSubClassesPair",
    "ObjectProperty": "ObjectPropertySubObjectPropertiesPair",
    "DataProperty": "DataPropertySubDataPropertiesPair",
}


def response(query: Query, answer: m.Answer, spelling: Spelling) -> Fallible:
    return Fallible(_pieces(query, answer, spelling), replies.error)


async def _pieces(query: Query, answer: m.Answer, spelling: Spelling) -> AsyncIterator[str]:
    tag = query.response
    match answer:
        case StoreError():
            yield replies.error(answer)
        case bool() if tag == "OK":
            yield replies.ok()
        case bool():
            yield f'<{tag} result="{str(answer).lower()}"/>\n'
        case str():
            yield f'<{tag} result="{escape(answer)}"/>\n'
        case m.Individuals():
            yield f"<{tag}>"
            write = _individual_synsets if tag.endswith("Synsets") else _individuals
            async with closing(answer.pages):
                async for piece in write(query, answer, spelling):
                    yield piece
            yield f"</{tag}>\n"
        case _:
            yield f"<{tag}>{_content(query, answer, spelling)}</{tag}>\n"


def _content(query: Query, answer: m.Answer, spelling: Spelling) -> str:
    match answer:
        case m.ClassSynsets() | m.PropertySynsets() if query.response.endswith("Synsets"):
            return _synsets(answer.synsets, spelling)
        case m.ClassSynsets() | m.PropertySynsets():
            members: set[owl.Entity] = set(chain.from_iterable(answer.synsets))
            if isinstance(query.member, owl.Entity):
                members.add(query.member)
            return _entities(members, spelling)
        case m.Entities(entities):
            return _entities(set(entities), spelling)
        case m.Literals(values):
            return "".join(map(write_element, dict.fromkeys(values)))
        case m.Tree(bottom, children_by_parent):
            kind = _kind(bottom)
            pair, below = _PAIRS[kind], f"Sub{kind}Synsets"
            return _synsets([bottom], spelling) + "".join(
                f"\n<{pair}>{_synsets([parent], spelling)}"
                f"<{below}>{_synsets(children, spelling)}</{below}></{pair}>"
                for parent, children in children_by_parent.items()
            )
    raise TypeError(f"no query of OWLlink gives a {type(answer).__name__}")


async def _individuals(
    query: Query, answer: m.Individuals, spelling: Spelling
) -> AsyncIterator[str]:
    argument: str | None = None
    match query.member:
        case owl.Entity(name):
            yield _named([argument := name], spelling)
        case owl.AnonymousIndividual(node_id):
            label = node_id.removeprefix(f"{BLANK_NODE_SCOPE}_")
            yield write_element(owl.AnonymousIndividual(label))
    async for names in answer.pages:
        yield _named([name for name in names if name != argument], spelling)


async def _individual_synsets(
    _: Query, answer: m.Individuals, spelling: Spelling
) -> AsyncIterator[str]:
    written: set[frozenset[str]] = set()
    async for names in answer.pages:
        alone = [name for name in names if name not in answer.synsets]
        shared = {answer.synsets[name] for name in names if name in answer.synsets} - written
        written |= shared
        groups = spelling.elements("NamedIndividual", alone)
        groups += (_named(sorted(synset), spelling) for synset in shared)
        yield "".join([f"<IndividualSynset>{group}</IndividualSynset>" for group in groups])


def _named(individuals: Sequence[str], spelling: Spelling) -> str:
    return "".join(spelling.elements("NamedIndividual", individuals))


def _synsets(synsets: Iterable[frozenset[owl.Entity]], spelling: Spelling) -> str:
    return "".join(
        f"<{_kind(synset)}Synset>{_entities(synset, spelling)}</{_kind(synset)}Synset>"
        for synset in dict.fromkeys(synsets)
        if synset
    )


def _entities(entities: Collection[owl.Entity], spelling: Spelling) -> str:
    names = sorted(entity.iri for entity in entities)
    return "".join(spelling.elements(_kind(entities), names)) if names else ""


def _kind(entities: Iterable[owl.Entity]) -> str:
    return type(next(iter(entities))).__name__
