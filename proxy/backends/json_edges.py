"""The answer of a child that writes JSON: the names above each name, or null if inconsistent."""

import json
from itertools import chain

from proxy.backends.names import abbreviate
from proxy.backends.reasoner import BadReplyError, Edges


def json_edges(text: str) -> Edges | None:
    try:
        edges = json.loads(abbreviate(text))
    except (ValueError, RecursionError):
        raise BadReplyError("its answer is cut short") from None
    if edges is None or (
        isinstance(edges, dict)
        and {*map(type, edges.values())} <= {list}
        and {*map(type, chain.from_iterable(edges.values()))} <= {str}
    ):
        return edges
    raise BadReplyError("its answer is not a list of names for each name")
