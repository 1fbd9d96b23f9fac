"""Reading expressions and names against a KB, and spelling them so that they read back."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from typing import Any, Self, TypeVar

from protocol.manchester import writer
from protocol.manchester.reader import (
    CLASS,
    DATATYPE,
    INDIVIDUAL,
    PROPERTY,
    Kinds,
    possible_names,
    read_expression,
)
from protocol.manchester.tokens import (
    ExpressionError,
    Form,
    Token,
    bracketed,
    is_word,
    name_token,
    quoted,
    tokenise,
)
from protocol.owl import terms as owl
from protocol.owl.structure import names_in, subterms
from protocol.owllink.names import name_of
from proxy.names.errors import NOUNS, AmbiguousNameError, UnknownNameError
from proxy.names.labelling import labels_of
from proxy.names.meanings import Meanings
from proxy.names.namespaces import Namespaces, escaped, is_absolute, prefix_of, short_name
from proxy.names.suggestions import resembling
from storage.kbs import KB

T = TypeVar("T")

_KINDS = (CLASS, PROPERTY, DATATYPE, INDIVIDUAL)


class Lexicon:
    """The names of one KB, for the length of one transaction."""

    def __init__(self, kb: KB, namespaces: Namespaces, home: str | None) -> None:
        self.kb = kb
        self.namespaces = namespaces
        self._home = home
        self._meanings = Meanings(kb, namespaces)

    @classmethod
    async def of(cls, kb: KB, *, create: bool = False) -> Self:
        """With `create`, an unknown individual is new, and a bare one in the default namespace."""
        namespaces = await Namespaces.of(kb)
        return cls(kb, namespaces, await namespaces.default(kb) if create else None)

    async def expression(self, text: str) -> owl.ClassExpression:
        await self.prepare([text])
        await self._meanings.search_namesakes()
        return await self._thoroughly(self.parse, text)

    async def individual(self, text: str) -> owl.Individual:
        return (await self.individuals([text]))[0]

    async def individuals(self, texts: Collection[str]) -> list[owl.Individual]:
        """Names that stand alone, and so need no quotes or brackets."""
        await self.prepare(individuals=texts)
        await self._meanings.search_namesakes()
        return [await self._thoroughly(self.parse_individual, text) for text in texts]

    async def prepare(
        self, expressions: Iterable[str] = (), individuals: Iterable[str] = ()
    ) -> None:
        """Look up a batch at once. Until the next, its texts can be parsed, on any thread."""
        entities, named = list[Token](), list[Token]()
        for text in set(individuals):
            with suppress(ExpressionError):
                named.append(name_token(text))
        for text in set(expressions):
            with suppress(ExpressionError):
                for token, is_individual in possible_names(tokenise(text)):
                    (named if is_individual else entities).append(token)
        await self._find(entities, named)

    def parse(self, text: str) -> owl.ClassExpression:
        """A prepared expression. Unlike `expression`, it neither searches nor suggests."""
        return read_expression(tokenise(text), self._resolve)

    def parse_individual(self, text: str) -> owl.Individual:
        individual: owl.Individual = self._resolve(name_token(text), INDIVIDUAL)
        return individual

    async def explained(self, error: ExpressionError) -> ExpressionError:
        """An error of `parse`, with what was probably meant. It ends the prepared batch."""
        if not isinstance(error, UnknownNameError):
            return error
        token, kinds = error.token, error.kinds
        await self._find([token], [token])
        for other in _KINDS:
            if self._meanings.of(token, other):
                noun = "data property" if other == PROPERTY and kinds[0] in other else NOUNS[other]
                article = "an" if other == INDIVIDUAL else "a"
                remark = f"that is the name of {article} {noun}"
                return UnknownNameError(token, kinds, remark=remark)
        similar = await resembling(self.kb, token.text, kinds)
        spelt = await self.spellings(similar)
        return UnknownNameError(token, kinds, [spelt[name] for name in similar])

    async def spellings(self, names: Collection[Any]) -> dict[Any, str]:
        """For each entity or individual, the most readable text that stands for it alone."""
        entities = [name for name in names if isinstance(name, owl.Entity)]
        by_iri = await labels_of(self.kb, (entity.iri for entity in entities), foreign=False)
        options = {
            entity: {
                text: name_token(text) for text in self._options(entity, by_iri.get(entity.iri))
            }
            for entity in entities
        }
        tokens: dict[bool, list[Token]] = {False: [], True: []}
        for entity, its in options.items():
            tokens[isinstance(entity, owl.Individual)] += its.values()
        await self._find(tokens[False], tokens[True])
        spelt = {name: writer.spell_in_full(name) for name in names}
        for entity, its in options.items():
            kinds = next((kinds for kinds in _KINDS if isinstance(entity, kinds)), CLASS)
            fitting = (text for text in its if self._meanings.of(its[text], kinds) == [entity])
            spelt[entity] = next(fitting, spelt[entity])
        return spelt

    async def write(self, terms: Collection[owl.Term]) -> list[str]:
        """Class expressions, properties or literals in the Manchester syntax."""
        spelt = await self.spellings(names_in(subterms(terms)))
        return [writer.write(term, spelt.__getitem__) for term in terms]

    def _options(self, entity: owl.Entity, label: str | None) -> list[str]:
        short = short_name(entity.iri)
        options = []
        if label and label.isprintable():
            options.append(label if is_word(label) else quoted(label))
        if is_word(short) and not isinstance(entity, owl.Datatype):
            options.append(short)
        return [*options, self.namespaces.abbreviate(entity.iri)]

    async def _find(self, entities: Collection[Token], individuals: Collection[Token]) -> None:
        if any(token.text.startswith(":") for token in (*entities, *individuals)):
            self.namespaces.prefixes[""] = await self.namespaces.default(self.kb)
        await self._meanings.find_entities(entities)
        namespaces = self.namespaces.declared() | ({self._home} if self._home else set())
        # A new individual must not be taken for an old one that happens to be labelled so.
        await self._meanings.find_individuals(
            individuals, namespaces, bare_labels=self._home is None
        )

    def _resolve(self, token: Token, kinds: Kinds) -> Any:
        found = self._meanings.of(token, kinds)
        if len(found) == 1:
            return found[0]
        if kinds == INDIVIDUAL and self._home is not None:
            new = self._new_individual(token, self._home)
            if new in found or not found:
                return new
        if not found:
            raise UnknownNameError(token, kinds)
        iris = sorted({each.iri for each in found})
        if len(iris) == 1:
            fault = f"{bracketed(iris[0])} is both an object property and a data property"
            raise ExpressionError(fault, token.position)
        raise AmbiguousNameError(token, kinds, list(map(self.namespaces.abbreviate, iris)))

    def _new_individual(self, token: Token, home: str) -> owl.NamedIndividual:
        text = token.text
        if not text or min(text) < " ":
            raise ExpressionError(f"{token} cannot name an individual", token.position)
        if token.form is Form.IRI or is_absolute(text):
            return owl.NamedIndividual(name_of(text))
        if text.startswith("<") or "://" in text:
            raise ExpressionError(f"{token} is not a valid IRI", token.position)
        if token.form is not Form.WORD or prefix_of(text) is None:
            # DIG's names have no namespace, and may be any text.
            return owl.NamedIndividual(home + escaped(text) if home else text)
        if iri := self.namespaces.expand(text):
            return owl.NamedIndividual(iri)
        advice = "; a full IRI goes between < and >"
        raise ExpressionError(f"unknown prefix in {token}", token.position, advice)

    async def _thoroughly(self, parse: Callable[[str], T], text: str) -> T:
        while True:
            try:
                return parse(text)
            except UnknownNameError as error:
                is_individual = error.kinds == INDIVIDUAL
                if not (is_individual and await self._meanings.search_individuals(error.token)):
                    raise await self.explained(error) from None
