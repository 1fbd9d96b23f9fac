"""Holding an XML request to the operator's limits. libxml2's own apply in any case."""

import re
from collections.abc import Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from typing import Any, cast

from lxml import etree

from protocol.body import Body
from protocol.errors import MalformedError, StoreError
from protocol.limits import Limits
from protocol.xml import Element, start_parsing

_REFERENCE = re.compile(r"&([^\s&;#]+);")


def check_limits(body: Body, limits: Limits) -> None:
    """Any other fault is left for the protocol's reader to report."""
    with suppress(MalformedError, etree.XMLSyntaxError):
        growing = _growing_tree(body)
        _check_entities(root := next(growing), limits.entity_characters)
        if limits.depth < Limits.depth:
            is_too_deep = etree.XPath(f"boolean({'/*' * (limits.depth + 1)})")
            if any(map(is_too_deep, chain([root], growing))):
                limit = f"the limit of {limits.depth} (--max-depth)"
                raise StoreError(f"Elements are nested deeper than {limit}")


def _growing_tree(body: Body) -> Iterator[Element]:
    """The root after each chunk, without the elements that were complete before that chunk."""
    parser, chunks = start_parsing(body.rewound(), body.encoding)
    root = None
    for chunk in chunks:
        opened = parser.take(chunk)
        if root is None and opened:
            root = opened[0]
        if root is not None:
            yield (element := root)
            while len(element):
                del element[:-1]
                element = element[0]
            parser.forget()


def _check_entities(root: Element, limit: int) -> None:
    if (doctype := cast(Any, root.getroottree().docinfo).internalDTD) is None:
        return
    texts = {each.name: each.content or "" for each in doctype.iterentities()}
    uses = {name: [*filter(texts.__contains__, _REFERENCE.findall(texts[name]))] for name in texts}
    sizes: dict[str, int] = {}
    with suppress(CycleError):  # The parser refuses a loop that is used.
        for name in TopologicalSorter(uses).static_order():
            sizes[name] = len(texts[name]) + sum(sizes[e] - len(f"&{e};") for e in uses[name])
            if sizes[name] > limit:
                raise StoreError(
                    f"The entity &{name}; expands past the limit of {limit:,} characters"
                    " (--max-entity)"
                )
