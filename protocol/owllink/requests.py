"""The requests of one RequestMessage, read in order and no sooner than they are needed."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from typing import IO

from protocol.body import Body
from protocol.errors import MalformedError, StoreError
from protocol.owl.axioms import Axiom
from protocol.owl.document import ClassAssertions
from protocol.owl.names import Names
from protocol.owl.xml_reader import XML_BASE
from protocol.owllink.elements import (
    TermReader,
    allow_only,
    boolean,
    children,
    refuse_content,
    required,
)
from protocol.owllink.lone_tell import ends_with_only_tell, lifted_axioms
from protocol.owllink.queries import FORMS, Query, read_query
from protocol.owllink.settings import value_to_store
from protocol.owllink.stream import Stream
from protocol.owllink.vocabulary import NAMESPACES, RETRACTION, RETRACTION_NAMESPACE
from protocol.text import refuse_text
from protocol.xml import Element, local_name, located
from protocol.xml_memo import shared_memo


@dataclass(frozen=True, slots=True)
class GetDescription:
    pass


@dataclass(frozen=True, slots=True)
class CreateKB:
    kb: str | None
    name: str | None
    prefixes: dict[str, str]


@dataclass(frozen=True, slots=True)
class ReleaseKB:
    kb: str


@dataclass(frozen=True, slots=True)
class GetSettings:
    kb: str


@dataclass(frozen=True, slots=True)
class GetPrefixes:
    kb: str


@dataclass(frozen=True, slots=True)
class Set:
    kb: str
    key: str
    value: str | None
    """None if there is nothing to change."""


@dataclass(frozen=True, slots=True)
class LoadOntologies:
    kb: str
    iris: list[str]
    mappings: dict[str, str]
    consider_imports: bool


@dataclass(frozen=True, slots=True)
class Change:
    """A Tell or a Retract. `Message.axioms` has its content."""

    kb: str
    retracts: bool


@dataclass(frozen=True, slots=True)
class Queries:
    """The first of a run of queries on one KB. `Message.queries` reads the run."""

    kb: str


Request = (
    GetDescription
    | CreateKB
    | ReleaseKB
    | GetSettings
    | GetPrefixes
    | Set
    | LoadOntologies
    | Change
    | Queries
)

_PLAIN: dict[str, type[ReleaseKB | GetSettings | GetPrefixes]] = {
    kind.__name__: kind for kind in (ReleaseKB, GetSettings, GetPrefixes)
}


class Message:
    """A well-formed message in a seekable file. It must stay on the thread that made it.

    OWL content is read apart from its request, because it takes the prefixes of a KB that an
    earlier request of the same message may have created.
    """

    def __init__(self, source: IO[bytes]) -> None:
        self._body = body = Body(source)
        # A Tell is stored only once it has been read to its end, so a lone one needs no check.
        self._is_lone_tell = ends_with_only_tell(body.rewound())
        self._stream = Stream(body)
        self._is_lone_tell &= _name(_first_request(self._stream)) == "Tell"
        if not self._is_lone_tell:
            # Read it all once, so that nothing of an ill-formed message is ever applied.
            self._stream.finish()
            self._stream = Stream(body)
        self._request: Element | None = None

    def next(self) -> Request | StoreError | None:
        """The next request, or why it is refused. None at the end."""
        if self._request is not None:
            if self._is_lone_tell:
                return None
            self._stream.advance()
        self._request = request = self._stream.current()
        if request is None:
            return None
        try:
            return self._read(request)
        except StoreError as error:
            return located(error, request)

    def axioms(self, prefixes: Mapping[str, str]) -> Iterator[Axiom]:
        """The axioms of the Change that `next` gave."""
        request = self._request
        assert request is not None
        reader = TermReader(prefixes, base := self._base(request))
        reader.memo = shared_memo((frozenset(prefixes.items()), base))
        element, read = request, reader.axiom
        try:
            for element in self._stream.children(request):
                refuse_text(element.tail)
                yield read(element)
            # The schema asks for an axiom, but the meaning of none is plain.
            refuse_text(request.text)
            if self._is_lone_tell:
                self._stream.finish()
        except MalformedError as error:
            raise located(error, element) from None

    def axioms_in_runs(self, prefixes: Mapping[str, str]) -> Iterator[Axiom | ClassAssertions]:
        """The same, sooner: with `ClassAssertions`, and perhaps some axioms twice."""
        if self._is_lone_tell:
            with suppress(StoreError):
                yield from lifted_axioms(self._body, prefixes, self._base)
                return
            self._stream = Stream(self._body)
            self._request = self._stream.current()
        yield from self.axioms(prefixes)

    def queries(self, prefixes: Mapping[str, str]) -> list[Query | StoreError]:
        """The run of Queries that `next` gave, each as its query or as why it is refused."""
        request = self._request
        assert request is not None
        self._request = None
        kb, reader_at = request.get("kb"), cache(partial(TermReader, prefixes))
        run: list[Query | StoreError] = []
        while request is not None and _name(request) in FORMS and request.get("kb") == kb:
            try:
                reader = reader_at(self._base(request))
                run.append(read_query(self._stream.complete(request), reader))
            except StoreError as error:
                run.append(located(error, request))
            self._stream.advance()
            request = self._stream.current()
        return run

    def _base(self, request: Element) -> str:
        return request.get(XML_BASE, self._stream.root.get(XML_BASE, ""))

    def _read(self, request: Element) -> Request:
        name = _name(request)
        if name in FORMS:
            return Queries(required(request, "kb"))
        if name in ("Tell", "Retract"):
            allow_only(request, "kb")
            return Change(required(request, "kb"), retracts=name == "Retract")
        self._stream.complete(request)
        match name:
            case "GetDescription":
                allow_only(request)
                refuse_content(request)
                return GetDescription()
            case _ if name in _PLAIN:
                allow_only(request, "kb")
                refuse_content(request)
                return _PLAIN[name](required(request, "kb"))
            case "CreateKB":
                return _create(request)
            case "Set":
                return _set(request)
            case "LoadOntologies" | "LoadOntology":
                return _load(request)
            case _ if name.startswith("{"):
                raise StoreError(f"{name} belongs to an extension that is not supported")
        raise MalformedError(f"{name} is not an OWLlink request")


def _first_request(stream: Stream) -> Element:
    if _name(stream.root) != "RequestMessage":
        raise MalformedError(f"expected OWLlink's RequestMessage, found {stream.root.tag}")
    request = stream.current()
    refuse_text(stream.root.text)
    if request is None:
        raise MalformedError("the RequestMessage holds no request")
    return request


def _name(element: Element) -> str:
    """The local name of an element of the protocol, and the whole tag of any other."""
    namespace, _, name = element.tag.removeprefix("{").rpartition("}")
    is_retract = name == "Retract" and namespace in (RETRACTION, RETRACTION_NAMESPACE)
    return name if not namespace or namespace in NAMESPACES or is_retract else element.tag


def _create(request: Element) -> CreateKB:
    allow_only(request, "kb", "name")
    if request.get("kb") == "":
        raise MalformedError("the kb attribute is empty")
    names, prefixes = Names(), {}
    for prefix in children(request, "Prefix"):
        # Some drafts end the name with its colon.
        name, iri = required(prefix, "name").removesuffix(":"), required(prefix, "fullIRI")
        refuse_content(prefix)
        if ":" in name:
            raise MalformedError(f"the prefix name {name!r} holds a colon")
        prefixes[name] = names.declare(name, iri).iri
    return CreateKB(request.get("kb"), request.get("name"), prefixes)


def _set(request: Element) -> Set:
    allow_only(request, "kb", "key")
    kb, key = required(request, "kb"), required(request, "key")
    literals = children(request, "Literal")
    if not literals or any(map(len, literals)):
        raise MalformedError("Set takes one or more Literals of plain text")
    return Set(kb, key, value_to_store(key, [literal.text or "" for literal in literals]))


def _load(request: Element) -> LoadOntologies:
    allow_only(request, "kb", "considerImports")
    iris: list[str] = []
    mappings: dict[str, str] = {}
    for child in children(request, "OntologyIRI", "IRIMapping"):
        refuse_content(child)
        if local_name(child) == "OntologyIRI":
            iris.append(required(child, "IRI"))
            continue
        key, value = required(child, "key"), required(child, "value")
        if mappings.setdefault(key, value) != value:
            raise MalformedError(f"{key} is mapped twice")
    if not iris:
        raise MalformedError(f"{local_name(request)} holds no OntologyIRI")
    consider_imports = boolean(request.get("considerImports", "true"))
    return LoadOntologies(required(request, "kb"), iris, mappings, consider_imports)
