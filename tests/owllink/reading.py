"""Messages through the codec alone."""

from io import BytesIO

from protocol.errors import StoreError
from protocol.owllink.requests import Change, Message, Queries


def read(document, prefixes=None):
    """Each request: a Tell or Retract as its list of axioms, and a refused one as its error."""
    message = Message(BytesIO(document.encode() if isinstance(document, str) else document))
    found = []
    while request := message.next():
        if isinstance(request, Queries):
            found += message.queries(prefixes or {})
        elif isinstance(request, Change):
            try:
                found.append(list(message.axioms(prefixes or {})))
            except StoreError as error:
                found.append(error)
        else:
            found.append(request)
    return found
