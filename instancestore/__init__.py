"""A reasoner proxy that keeps OWL individuals in a database.

Each public name is imported when it is first used, so that importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from instancestore.asynchronous import AsyncInstanceStore
    from instancestore.blocking import InstanceStore
    from protocol.errors import (
        BackendError,
        DatabaseError,
        InconsistentError,
        MalformedError,
        StoreError,
        UnknownKBError,
        UnsupportedError,
    )
    from protocol.manchester.tokens import ExpressionError
    from proxy.names.errors import AmbiguousNameError, UnknownNameError

    __version__: str

__all__ = [
    "AmbiguousNameError",
    "AsyncInstanceStore",
    "BackendError",
    "DatabaseError",
    "ExpressionError",
    "InconsistentError",
    "InstanceStore",
    "MalformedError",
    "StoreError",
    "UnknownKBError",
    "UnknownNameError",
    "UnsupportedError",
]

_MODULES = dict.fromkeys(__all__, "protocol.errors") | {
    "AsyncInstanceStore": "instancestore.asynchronous",
    "InstanceStore": "instancestore.blocking",
    "ExpressionError": "protocol.manchester.tokens",
    "AmbiguousNameError": "proxy.names.errors",
    "UnknownNameError": "proxy.names.errors",
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version("instancestore")
    if name in _MODULES:
        return getattr(import_module(_MODULES[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
