"""Remembered answers, each stamped with the revision it is right for."""

import json
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from protocol.owl.terms import Term
from storage import schema
from storage.dialects import among
from storage.encoding import encode, text_hash
from storage.kbs import KB

_ANSWERS_KEPT = 1000


@dataclass(frozen=True)
class Remembered:
    revision: int
    answer: Any
    """Anything that JSON can hold."""


def question(kind: str, terms: Iterable[Term]) -> str:
    """The key under which an answer about this set of terms is remembered."""
    return " ".join([kind, *sorted(map(encode, terms))])


async def recall(kb: KB, question: str) -> Remembered | None:
    """An answer given under the present TBox, though perhaps for an older ABox."""
    table = schema.answers
    statement = kb.select(table, "question", "revision", "answer").where(
        table.c.hash == text_hash(question), table.c.revision >= max(kb.basis, kb.tbox_revision)
    )
    for asked, revision, answer in await kb.rows(statement):
        if asked == question:
            return Remembered(revision, json.loads(answer))
    return None


async def remember(kb: KB, answers: Mapping[str, Remembered]) -> None:
    """Store answers, and forget the oldest beyond a fixed number."""
    table = schema.answers
    rows = [
        (text_hash(asked), asked, each.revision, json.dumps(each.answer), time.time_ns())
        for asked, each in answers.items()
    ]
    await kb.delete(table, among(table.c.hash, [row[0] for row in rows]))
    await kb.insert(table, rows)
    newest_first = kb.select(table, "hash").order_by(table.c.stored_at.desc())
    await kb.delete(table, table.c.hash.in_(newest_first.offset(_ANSWERS_KEPT)))
