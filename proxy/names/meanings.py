"""What each name may stand for, found in batches so that parsing needs no database."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from protocol.manchester.reader import INDIVIDUAL, Kinds
from protocol.manchester.tokens import Form, Token
from protocol.owl import terms as owl
from protocol.owl.vocabulary import BUILT_IN
from protocol.owllink.names import name_of
from proxy.backends.datatypes import DATATYPE_MAP
from proxy.names.namespaces import Namespaces, escaped, is_absolute, short_name
from storage import labels, searching
from storage.kbs import KB
from storage.naming import ANONYMOUS, find_names, individual_named

Key = tuple[Form, str]
Tiers = Sequence[Collection[Any]]
"""Groups of meanings. The first group that has one of the right kind decides."""

STANDARD: frozenset[owl.Entity] = BUILT_IN | DATATYPE_MAP

_STANDARD_BY_IRI = {entity.iri: entity for entity in STANDARD}
_STANDARD_BY_SHORT_NAME = {short_name(entity.iri): entity for entity in STANDARD}
ENTITY_KINDS = (owl.Class, owl.ObjectProperty, owl.DataProperty, owl.Datatype)
# For more names than these, reading every entity once is quicker than searching.
_FEW = 12


class Meanings:
    def __init__(self, kb: KB, namespaces: Namespaces) -> None:
        self._kb = kb
        self._namespaces = namespaces
        self._entities: dict[Key, Tiers] = {}
        self._individuals: dict[Key, Tiers] = {}
        self._by_short_name: Mapping[str, list[owl.Entity]] | None = None

    def of(self, token: Token, kinds: Kinds) -> list[Any]:
        """Nothing, unless the token has been looked up."""
        known = self._individuals if kinds == INDIVIDUAL else self._entities
        for tier in known.get(token[:2], ()):
            if found := [each for each in tier if isinstance(each, kinds)]:
                return found
        return []

    async def find_entities(self, tokens: Iterable[Token]) -> None:
        keys = {token[:2] for token in tokens} - self._entities.keys()
        texts = {text for form, text in keys if form is not Form.IRI}
        # OBO files write `part_of` for the relation that is labelled "part of".
        spaced = {text: text.replace("_", " ") for text in texts}
        labelled = await self._labelled({*texts, *spaced.values()})
        by_short_name = await self._short_names(texts)
        readings = {text: self._namespaces.readings(text) for text in texts}
        iris = {name_of(text) for _, text in keys}.union(*readings.values(), *labelled.values())
        by_iri = await entities_at(self._kb, iris)

        def at(iris: Iterable[str]) -> list[owl.Entity]:
            return [entity for iri in iris for entity in by_iri.get(iri, ())]

        for form, text in keys:
            if form is Form.IRI:
                self._entities[form, text] = [at([name_of(text)])]
                continue
            named = [at([name_of(text)]), at(readings[text]), by_short_name.get(text, ())]
            last: Tiers = [at(labelled[spaced[text]]), [_STANDARD_BY_SHORT_NAME.get(text)]]
            self._entities[form, text] = [*_ranked(form, named, at(labelled[text])), *last]

    async def find_individuals(
        self, tokens: Iterable[Token], namespaces: Collection[str], *, bare_labels: bool
    ) -> None:
        """Short names are tried in these namespaces. Earlier individuals are forgotten."""
        keys = {token[:2] for token in tokens}
        forms = (Form.QUOTED, Form.STRING, *[Form.WORD] * bare_labels)
        labelled = await self._labelled({text for form, text in keys if form in forms})
        # By the names they are stored under, since few of the guesses will be wanted as terms.
        guesses: dict[Key, Tiers] = {}
        for form, text in keys:
            named: list[Collection[str]] = [[name_of(text)]]
            if form is Form.WORD and text.startswith("_:"):
                named.append([ANONYMOUS + text[2:]])
            elif form is not Form.IRI and not is_absolute(text):
                local = escaped(text)
                named += [self._namespaces.readings(text), {each + local for each in namespaces}]
            guesses[form, text] = _ranked(form, named, labelled[text] if form in forms else ())
        known = await searching.known_individuals(
            self._kb, {name for tiers in guesses.values() for tier in tiers for name in tier}
        )
        self._individuals = {
            key: [list(map(individual_named, known.intersection(tier))) for tier in tiers]
            for key, tiers in guesses.items()
            if not all(map(known.isdisjoint, tiers))
        }

    async def search_individuals(self, token: Token) -> bool:
        """Look for a short name in every namespace, and say whether anyone has it."""
        found = () if token.form is Form.IRI else await self._individuals_called(token.text)
        self._individuals[token[:2]] = [found]
        return bool(found)

    async def search_namesakes(self) -> None:
        """A bare word that was found only as a label may also be the short name of another."""
        for (form, text), (*named, labelled) in self._individuals.items():
            if form is Form.WORD and not any(named):
                self._individuals[form, text] = [{*labelled, *await self._individuals_called(text)}]

    async def _individuals_called(self, text: str) -> set[owl.NamedIndividual]:
        return {
            owl.NamedIndividual(iri)
            for short in {text, escaped(text)}
            if short and short_name(short) == short
            for iri in await searching.individuals_ending(self._kb, short)
            if short_name(iri) == short
        }

    async def _labelled(self, texts: Collection[str]) -> defaultdict[str, set[str]]:
        iris_by_label = defaultdict[str, set[str]](set)
        for label in await labels.reading(self._kb, texts):
            iris_by_label[label.text].add(label.iri)
        return iris_by_label

    async def _short_names(self, texts: Collection[str]) -> Mapping[str, list[owl.Entity]]:
        short = [text for text in texts if short_name(text) == text]
        if self._by_short_name is None:
            if len(short) <= _FEW:
                return _by_short_name(await searching.entities_ending(self._kb, short))
            self._by_short_name = _by_short_name(await searching.all_entities(self._kb))
        return self._by_short_name


async def entities_at(kb: KB, iris: Collection[str]) -> Mapping[str, set[owl.Entity]]:
    """The classes, properties and datatypes that have these IRIs."""
    found = defaultdict[str, set[owl.Entity]](set)
    stored = await find_names(kb, (kind(iri) for iri in iris for kind in ENTITY_KINDS))
    for entity in (*stored, *filter(None, map(_STANDARD_BY_IRI.get, iris))):
        found[entity.iri].add(entity)
    return found


def _ranked(form: Form, named: Tiers, labelled: Collection[Any]) -> Tiers:
    """Quotes ask for a label first, and a bare word for a name."""
    return [*named, labelled] if form is Form.WORD else [labelled, *named]


def _by_short_name(entities: Iterable[owl.Entity]) -> Mapping[str, list[owl.Entity]]:
    found = defaultdict[str, list[owl.Entity]](list)
    for entity in entities:
        if entity not in STANDARD:
            found[short_name(entity.iri)].append(entity)
    return found
