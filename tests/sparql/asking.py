"""Putting a query to a store in this process."""

import json

from protocol.sparql.results import FORMATS
from proxy.sparql import reply


async def written(kb, text, format):
    return b"".join([chunk async for chunk in reply(kb.store, kb.iri, text, FORMATS[format])])


async def select(kb, text):
    """The rows in order, each as a tuple of texts, or an ASK's verdict. `:a` is the name `a`."""
    results = json.loads(await written(kb, "PREFIX : <> " + text, "json"))
    if "boolean" in results:
        return results["boolean"]
    return [
        tuple(row[name]["value"] if name in row else None for name in results["head"]["vars"])
        for row in results["results"]["bindings"]
    ]


async def rows(kb, text):
    """Sorted, and each joined by spaces."""
    return sorted(" ".join(row) for row in await select(kb, text))
