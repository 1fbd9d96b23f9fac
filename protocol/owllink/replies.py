"""The envelope of a reply, and the responses that need no reasoning."""

import re
from collections.abc import Iterable, Mapping

from protocol.errors import (
    InconsistentError,
    MalformedError,
    ProfileViolationError,
    StoreError,
    UnknownKBError,
    UnsupportedDatatypeError,
    UnsupportedError,
)
from protocol.escaping import escape, escape_message
from protocol.owl.vocabulary import OWL, STANDARD_PREFIXES, XSD
from protocol.owllink.settings import (
    ABBREVIATES,
    DATATYPES,
    FIXED_CHOICES,
    FIXED_FLAGS,
    abbreviates,
)
from protocol.owllink.vocabulary import NAMESPACE, RETRACTION
from protocol.streaming import disclosed

OPENING = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    f'<ResponseMessage xmlns="{NAMESPACE}" xmlns:owl="{OWL}">\n'
)
CLOSING = "</ResponseMessage>\n"


class KBInUseError(StoreError):
    def __init__(self, iri: str) -> None:
        super().__init__(f"The KB already exists: {iri}")


def error(failure: Exception) -> str:
    message = disclosed(failure)
    match failure:
        case UnknownKBError() | KBInUseError():
            tag = "KBError"
        case InconsistentError():
            tag = "UnsatisfiableKBError"
        case MalformedError(line=line):
            tag, message = "SyntaxError", f"line {line}: {message}" if line else message
        case ProfileViolationError():
            tag = "ProfileViolationError"
        case UnsupportedDatatypeError():
            tag = "NotSupportedDatatypeError"
        case UnsupportedError():
            tag = "SemanticError"
        case _:
            tag = "Error"
    return f'<{tag} error="{escape_message(message)}"/>\n'


def refusal(failure: Exception) -> str:
    """The whole reply to a message that fails as one."""
    return OPENING + error(failure) + CLOSING


def ok(warnings: Iterable[str] = ()) -> str:
    text = escape_message("\n".join(warnings))
    return f'<OK warning="{text}"/>\n' if text else "<OK/>\n"


def kb(iri: str) -> str:
    return f'<KB kb="{escape(iri)}"/>\n'


def prefixes(declared: Mapping[str, str]) -> str:
    inside = "".join(
        f'<Prefix name="{escape(name)}" fullIRI="{escape(iri)}"/>'
        for name, iri in {**STANDARD_PREFIXES, **declared}.items()
    )
    return f"<Prefixes>{inside}</Prefixes>\n"


def settings(stored: Mapping[str, str]) -> str:
    return f"<Settings>{_flag('Setting', ABBREVIATES, abbreviates(stored))}</Settings>\n"


def description(version: str, datatypes: Iterable[str], names_by_kb: Mapping[str, str]) -> str:
    major, minor, build, *_ = *re.findall(r"[0-9]+", version), "0", "0", "0"
    lines = [
        '<Description name="instancestore"'
        ' message="A reasoner proxy that keeps individuals in a database">',
        '<ProtocolVersion major="1" minor="0"/>',
        f'<ReasonerVersion major="{major}" minor="{minor}" build="{build}"/>',
        _flag("Setting", ABBREVIATES, abbreviates({})),
        *(_flag("Property", key, value) for key, value in FIXED_FLAGS.items()),
        *(_choice(key, value) for key, value in FIXED_CHOICES.items()),
        _entry("Property", DATATYPES, f'<List IRI="{XSD}anyURI"/>', sorted(datatypes)),
        f'<SupportedExtension identifier="{RETRACTION}"/>',
        *(
            f'<PublicKB kb="{escape(iri)}" name="{escape(name)}"/>'
            for iri, name in names_by_kb.items()
        ),
        "</Description>\n",
    ]
    return "\n".join(lines)


def _flag(tag: str, key: str, value: bool) -> str:
    return _entry(tag, key, f'<Datatype IRI="{XSD}boolean"/>', [str(value).lower()])


def _choice(key: str, only: str) -> str:
    return _entry("Property", key, f'<OneOf IRI="{XSD}string">{_literals([only])}</OneOf>', [only])


def _entry(tag: str, key: str, allowed: str, values: Iterable[str]) -> str:
    return f'<{tag} key="{key}">{allowed}{_literals(values)}</{tag}>'


def _literals(values: Iterable[str]) -> str:
    return "".join(f"<Literal>{escape(value)}</Literal>" for value in values)
