"""Finding why a KB is inconsistent, in the background and once, for the log and for errors."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, suppress
from dataclasses import dataclass

from protocol.errors import DatabaseError, InconsistentError, StoreError, UnknownKBError
from protocol.streaming import disclosed
from proxy.reasoning.clashes import Clash, find_clashes
from proxy.reasoning.view import View
from storage import answers, catalogue
from storage.database import Database
from storage.kbs import KB

log = logging.getLogger(__name__)
# A program that has set up no log gets the same in an error.
log.addHandler(logging.NullHandler())

_QUESTION = "clashes"
_CLASHES_SHOWN = 3
_AXIOMS_SHOWN = 6
_AXIOM_WIDTH = 400
# How long after the search has begun an error still waits for it.
_PATIENCE_SECONDS = 10.0
_ADVICE = "`instancestore check` lists the causes"


@dataclass(frozen=True)
class _Search:
    task: asyncio.Task[str]
    subject: tuple[int, ...]
    deadline: float


class Diagnoses:
    def __init__(
        self, database: Database, reading: Callable[[str], AbstractAsyncContextManager[View]]
    ) -> None:
        self._database, self._reading = database, reading
        self._searches: dict[str, _Search] = {}
        self._tasks: set[asyncio.Task[str]] = set()

    def start(self, kb: KB) -> _Search:
        iri, subject = str(kb.iri), (kb.id, kb.basis, kb.tbox_revision, kb.retracted_revision)
        if iri not in self._searches or self._searches[iri].subject != subject:
            self.abandon(iri)
            task = asyncio.create_task(self._diagnose(iri))
            self._searches[iri] = _Search(task, subject, time.monotonic() + _PATIENCE_SECONDS)
            self._tasks.add(task)
            task.add_done_callback(self._forget)
        return self._searches[iri]

    async def error(self, kb: KB) -> InconsistentError:
        """The error for an ask about an inconsistent KB."""
        # What clashed goes on clashing until something is retracted.
        known = await answers.recall(kb, _QUESTION)
        if known and known.revision >= kb.retracted_revision:
            return InconsistentError(known.answer)
        search = self.start(kb)
        await asyncio.wait([search.task], timeout=search.deadline - time.monotonic())
        if search.task.done() and not search.task.cancelled():
            return InconsistentError(search.task.result())
        return InconsistentError(_ADVICE)

    def abandon(self, iri: str) -> None:
        if search := self._searches.pop(iri, None):
            search.task.cancel()

    async def stop(self) -> None:
        for iri in list(self._searches):
            self.abandon(iri)
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _forget(self, task: asyncio.Task[str]) -> None:
        self._tasks.remove(task)
        self._searches = {i: each for i, each in self._searches.items() if each.task is not task}

    async def _diagnose(self, iri: str) -> str:
        try:
            async with self._reading(iri) as view:
                if view.kb.consistent:
                    return ""
                cause = await _cause(view)
        except (DatabaseError, UnknownKBError):
            return _ADVICE
        except Exception as error:
            # It is not remembered, as the next search may fare better.
            cause = f"the cause was not found ({disclosed(error)}); {_ADVICE}"
            unexpected = None if isinstance(error, StoreError) else error
            log.warning("%s is inconsistent: %s", iri, cause, exc_info=unexpected)
            return cause
        log.warning("%s is inconsistent: %s", iri, cause)
        with suppress(DatabaseError, UnknownKBError):
            async with self._database.write() as connection:
                if (kb := await catalogue.find(connection, iri, lock=True)).id == view.kb.id:
                    found = answers.Remembered(view.kb.revision, cause)
                    await answers.remember(kb, {_QUESTION: found})
        return cause


async def _cause(view: View) -> str:
    clashes = await find_clashes(view, _CLASHES_SHOWN + 1)
    shown = [_in_brief(each) for each in clashes[:_CLASHES_SHOWN]]
    return "; ".join(shown if len(shown) == len(clashes) > 0 else [*shown, _ADVICE])


def _in_brief(clash: Clash) -> str:
    axioms = [each[:_AXIOM_WIDTH] + "..." * (len(each) > _AXIOM_WIDTH) for each in clash.lines()]
    if len(axioms) > _AXIOMS_SHOWN:
        axioms[_AXIOMS_SHOWN:] = ["..."]
    return f"{clash.heading}: {', '.join(axioms)}" if axioms else clash.heading
