"""The instances of a named class over HTTP, beside bare sqlite3 reading the same names."""

import json
import sqlite3
from contextlib import closing
from statistics import median

from benchmarks import ours
from benchmarks.measuring import timed
from benchmarks.report import Report
from benchmarks.whole import Contest
from benchmarks.wire import names_in
from protocol.owl.terms import Class

_REPEATS = 11
_NAMES = "SELECT text FROM individuals WHERE kb = ? AND {} IN (SELECT value FROM json_each(?))"


def run(base: Contest, report: Report) -> None:
    """sqlite3 is handed the keys of the rows, and reads them from our file with a warm cache."""
    totals = [0.0, 0.0]
    with ours.serving(base.ours.db) as url, closing(sqlite3.connect(base.ours.db)) as database:
        database.execute("PRAGMA cache_size = -131072")
        (kb,) = database.execute("SELECT id FROM kbs WHERE iri = ?", [ours.KB]).fetchone()
        everyone = "SELECT text, id, description FROM individuals WHERE kb = ?"
        rows, client = database.execute(everyone, [kb]).fetchall(), ours.Client(url)

        def read(column: str, keys: str) -> list[str]:
            return [name for (name,) in database.execute(_NAMES.format(column), [kb, keys])]

        for query, names in zip(base.queries, base.rival.instances, strict=True):
            if not isinstance(query.expression, Class):
                continue
            its = [row for row in rows if row[0] in names]
            keys = "description", json.dumps(sorted({row[2] for row in its}))
            if set(read(*keys)) != names:
                keys = "id", json.dumps([row[1] for row in its])
            pairs = []
            for _ in range(_REPEATS):
                seconds, reply = timed(client.instances, query.expression)
                pairs.append((seconds, timed(read, *keys)[0]))
                report.check([query.text], [names_in(reply)], [names])
            for side, timings in enumerate(zip(*pairs, strict=True)):
                totals[side] += median(timings)
    if all(totals):
        over_http, bare = totals
        report.share("Instances of the named classes, against sqlite3", over_http, bare, 3, 1.5)
