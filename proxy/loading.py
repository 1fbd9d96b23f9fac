"""Loading files, and the ontologies they import, into a KB in one transaction."""

import asyncio
import os
from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from protocol.encoding import codec_named
from protocol.errors import StoreError, UnknownKBError
from protocol.owl.catalog import CATALOG, Catalog, read_catalog, rewrite
from protocol.owl.document import OntologyName
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.rdf.document import kinds_in
from protocol.rdf.kinds import KINDS
from protocol.syntaxes import Syntax
from proxy.documents import Allowed, UnavailableError, local_path, obtain
from proxy.endpoint import Endpoint
from proxy.instance_files import tell_gaf, tell_table
from proxy.scratch import scratch_folder
from proxy.sources import Opener, Source, faults_of, open_plainly
from proxy.transaction import Transaction

# OWL 1 files import these, and they add nothing.
_BUILT_IN = {iri for each in STANDARD_PREFIXES.values() for iri in (each, each.removesuffix("#"))}
_LATE_IMPORT = "an import that comes after an axiom is not followed, so load that ontology too"

# Adds the document that an import names, given the importer's catalogs.
Finder = Callable[[str, Sequence[Catalog]], Awaitable[None]]


async def load(
    endpoint: Endpoint,
    iri: str,
    paths: Sequence[Path],
    opener: Opener = open_plainly,
    *,
    ignore_imports: bool = False,
    encoding: str | None = None,
) -> list[str]:
    """Add the files to the KB, creating it if need be, or store nothing. Returns warnings.

    Nothing is fetched. With `ignore_imports`, a missing import is only a warning.
    `encoding` is that of the OBO files, GAF files and tables that are not Unicode.
    """
    codec = codec_named(encoding) if encoding else None
    if encoding and not codec:
        raise StoreError(f"unknown encoding {encoding!r}")

    async def find(ontology: str, catalogs: Sequence[Catalog]) -> None:
        location = _catalogued(ontology, catalogs)
        if location and (path := local_path(location)) and path.is_file():
            await loading.add(str(path), ontology, path, catalogs)
        elif location:
            raise UnavailableError(f"{CATALOG} puts it at {location}, which is no file here")
        else:
            raise UnavailableError(f"give that file too, or list it in a {CATALOG} beside this one")

    advice = "; --ignore-imports loads without it"
    with _scratch_paths() as scratch:
        loading = _Loading(endpoint, iri, scratch, opener, lambda path: path, codec)
        for path in paths:
            await loading.add(str(path), path.absolute().as_uri(), path)
        await loading.follow_imports(find)
        async with endpoint.telling(iri, create=True) as transaction:
            if not ignore_imports:
                await loading.refuse_missing(transaction, advice)  # Before the long part.
            warnings = await loading.tell(transaction)
            if not ignore_imports:
                await loading.refuse_missing(transaction, advice)
            return [*await loading.missing(transaction), *warnings]


async def load_documents(
    endpoint: Endpoint,
    iri: str,
    ontology_iris: Sequence[str],
    mappings: Mapping[str, str],
    consider_imports: bool,
    allowed: Allowed,
) -> list[str]:
    """Add the documents at these IRIs to a KB that exists, or store nothing. Returns warnings.

    A mapping replaces a leading key of an IRI by its value.
    """

    async def find(ontology: str, catalogs: Sequence[Catalog] = ()) -> None:
        location = rewrite(ontology, mappings) or _catalogued(ontology, catalogs) or ontology
        path = await obtain(location, allowed, next(scratch))
        await loading.add(ontology, ontology, path, catalogs)

    with _scratch_paths() as scratch:
        loading = _Loading(endpoint, iri, scratch, open_plainly, allowed.file)
        for ontology in dict.fromkeys(ontology_iris):
            await find(ontology)
        if consider_imports:
            await loading.follow_imports(find)
        async with endpoint.telling(iri) as transaction:
            warnings = await loading.tell(transaction)
            if consider_imports:
                await loading.refuse_missing(transaction)
            return warnings


@dataclass
class _Loading:
    """`permit` gives the path at which a catalog may be read, if any."""

    endpoint: Endpoint
    kb: str
    scratch: Iterator[Path]
    opener: Opener
    permit: Callable[[Path], Path | None]
    encoding: str | None = None
    sources: dict[str, Source] = field(default_factory=dict)
    names: set[str] = field(default_factory=lambda: set(_BUILT_IN))
    failures: dict[str, str] = field(default_factory=dict)

    async def add(self, label: str, iri: str, path: Path, catalogs: Sequence[Catalog] = ()) -> None:
        """A file that is reached twice is read once."""
        if (key := os.path.realpath(path)) not in self.sources:
            source = Source(
                label, iri, path, next(self.scratch), self.opener, list(catalogs), self.encoding
            )
            await source.scan()
            self.sources[key] = source
        self.sources[key].names.add(iri)
        self.names |= self.sources[key].names

    async def follow_imports(self, find: Finder) -> None:
        """A failure is only noted, since a document found later may be the missing ontology."""
        done = 0
        while importers := list(self.sources.values())[done:]:
            done += len(importers)
            absent = await self._absent_from_kb(self._wanted(importers))
            for source in importers:
                if wanted := [each for each in source.imports if each in absent]:
                    catalogs = [*await asyncio.to_thread(self._catalog, source), *source.catalogs]
                    for ontology in filter(lambda each: each not in self.names, wanted):
                        try:
                            await find(ontology, catalogs)
                        except UnavailableError as error:
                            self.failures.setdefault(ontology, str(error))

    async def tell(self, transaction: Transaction) -> list[str]:
        """RDF follows the other ontologies, and GAF files and tables come last, so that the KB by
        then knows the names they use."""
        sources = self.sources.values()
        for source in sources:
            if source.is_ontology and not source.rdf:
                await transaction.tell(source.statements())
        if documents := [source.rdf for source in sources if source.rdf]:
            known = {kind: await transaction.entities(kind) for kind in KINDS}
            kinds = await asyncio.to_thread(kinds_in, documents, known)
            for source in sources:
                if source.rdf:
                    await transaction.tell(source.mapped_statements(kinds))
        await transaction.tell(map(OntologyName, sorted(self.names - _BUILT_IN)))
        await tell_gaf(transaction, [each for each in sources if each.syntax is Syntax.GAF])
        for source in sources:
            if source.syntax is Syntax.TABLE:
                await tell_table(transaction, source)
        return [warning for source in sources for warning in source.warnings()]

    async def missing(self, transaction: Transaction) -> list[str]:
        absent = await transaction.missing_ontologies(self._wanted(self.sources.values()))
        return [
            f"{source.label} imports {ontology}: {self.failures.get(ontology, _LATE_IMPORT)}"
            for source in self.sources.values()
            for ontology in source.imports
            if ontology in absent
        ]

    async def refuse_missing(self, transaction: Transaction, advice: str = "") -> None:
        if missing := await self.missing(transaction):
            raise UnavailableError("\n".join(each + advice for each in missing))

    def _wanted(self, importers: Iterable[Source]) -> set[str]:
        return {ontology for source in importers for ontology in source.imports} - self.names

    async def _absent_from_kb(self, ontologies: Set[str]) -> Set[str]:
        if ontologies:
            with suppress(UnknownKBError):
                async with self.endpoint.telling(self.kb) as transaction:
                    return await transaction.missing_ontologies(ontologies)
        return ontologies

    def _catalog(self, source: Source) -> list[Catalog]:
        """The one beside the file, if there is one."""
        beside = source.path.absolute().with_name(CATALOG)
        with faults_of(f"the {CATALOG} beside {source.label}"):
            if not ((path := self.permit(beside)) and path.is_file()):
                return []
            with path.open("rb") as file:
                return [read_catalog(file, beside.as_uri())]


def _catalogued(ontology: str, catalogs: Sequence[Catalog]) -> str | None:
    return next(filter(None, (catalog.locate(ontology) for catalog in catalogs)), None)


@contextmanager
def _scratch_paths() -> Iterator[Iterator[Path]]:
    with scratch_folder() as folder:
        yield (folder / str(number) for number in count())
