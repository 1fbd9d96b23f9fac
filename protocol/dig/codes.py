"""The error codes of DIG, and the one that each failure gets."""

from enum import IntEnum

from protocol.errors import InconsistentError, StoreError, UnknownKBError, UnsupportedError


class Code(IntEnum):
    GENERAL = 100
    UNKNOWN_REQUEST = 101
    ILL_FORMED = 102
    UNSUPPORTED = 103
    CANNOT_CREATE = 201
    MALFORMED_URI = 202
    UNKNOWN_KB = 203
    CANNOT_RELEASE = 204
    TELL_FAILED = 300
    UNSUPPORTED_TELL = 301
    UNKNOWN_TELL = 302
    ASK_FAILED = 400
    UNSUPPORTED_ASK = 401
    UNKNOWN_ASK = 402


class DigError(StoreError):
    """A failure that knows its code."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


class UnrecognisedError(StoreError):
    """An element that DIG does not have."""


def code_of(error: Exception, default: int) -> int:
    """`default` is the code for a plain failure of the request at hand."""
    match error, default:
        case DigError() as coded, _:
            return coded.code
        case UnknownKBError(), _:
            return Code.UNKNOWN_KB
        case InconsistentError(), _:
            return Code.ASK_FAILED
        case UnsupportedError(), Code.TELL_FAILED:
            return Code.UNSUPPORTED_TELL
        case UnsupportedError(), Code.ASK_FAILED:
            return Code.UNSUPPORTED_ASK
        case UnsupportedError(), _:
            return Code.UNSUPPORTED
        case UnrecognisedError(), Code.TELL_FAILED:
            return Code.UNKNOWN_TELL
        case UnrecognisedError(), Code.ASK_FAILED:
            return Code.UNKNOWN_ASK
        case StoreError(), _:
            return default
    return Code.GENERAL
