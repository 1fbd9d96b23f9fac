"""Loading ontology files into a KB."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO

from protocol.errors import MalformedError, StoreError
from protocol.owl.document import Import, Statement
from protocol.owl.files import read_ontology
from proxy.store import Store

Opener = Callable[[Path], AbstractContextManager[IO[bytes]]]


async def load(
    store: Store, iri: str, paths: Sequence[Path], opener: Opener = lambda path: path.open("rb")
) -> None:
    """Add all the files to the KB, creating it if need be, or store nothing."""
    importers: dict[str, Path] = {}

    def statements(path: Path) -> Iterator[Statement]:
        try:
            with opener(path) as source:
                for statement in read_ontology(source):
                    if isinstance(statement, Import):
                        importers[statement.iri] = path
                    yield statement
        except MalformedError as error:
            raise MalformedError(f"{path}:{error.line}: {error}", error.line) from None
        except OSError as error:
            raise StoreError(f"{path}: {error.strerror}") from None

    async with store.telling(iri, create=True) as transaction:
        for path in paths:
            await transaction.tell(statements(path))
        for missing in sorted(await transaction.missing_ontologies(importers.keys())):
            raise StoreError(f"{importers[missing]} imports {missing}: give that file too")
