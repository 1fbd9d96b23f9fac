"""The failures a client can be told about. Each message names its cause."""


class StoreError(Exception):
    """Base of every expected failure."""


class MalformedError(StoreError):
    """Input that breaks its syntax. `line` counts from 1."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class UnsupportedError(StoreError):
    """Well-formed input that cannot be answered exactly."""


class ProfileViolationError(UnsupportedError):
    """Input that breaks a restriction of OWL 2 DL."""


class UnsupportedDatatypeError(UnsupportedError):
    """A datatype outside the OWL 2 datatype map."""


class UnknownKBError(StoreError):
    def __init__(self, iri: str) -> None:
        super().__init__(f"Unknown KB: {iri}")


class InconsistentError(StoreError):
    def __init__(self, cause: str = "") -> None:
        # Jena recognises an inconsistency by these very words, so DIG has no room for a cause.
        super().__init__(f"Inconsistent KB: {cause}" if cause else "Inconsistent KB")


class BackendError(StoreError):
    """A reasoner is missing, crashed or ran out of time."""


class DatabaseError(StoreError):
    """The database cannot be opened, read or written."""
