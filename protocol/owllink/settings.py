"""What the server says of itself, and the one setting that a KB can change."""

from collections.abc import Mapping, Sequence

from protocol.errors import StoreError
from protocol.owllink.elements import boolean

ABBREVIATES = "abbreviatesIRIs"
DATATYPES = "supportedDatatypes"
FIXED_CHOICES = {"selectedProfile": "OWL 2 DL", "appliedSemantics": "direct"}
FIXED_FLAGS = {
    "ignoresAnnotations": False,
    "ignoresDeclarations": False,
    "uniqueNameAssumption": False,
}


def abbreviates(settings: Mapping[str, str]) -> bool:
    return settings.get(ABBREVIATES) == "true"


def value_to_store(key: str, values: Sequence[str]) -> str | None:
    """What a Set stores under `key`. None if it only confirms a value that cannot change."""
    if key not in (ABBREVIATES, DATATYPES, *FIXED_CHOICES, *FIXED_FLAGS):
        raise StoreError(f"Unknown setting: {key}")
    match values:
        case [value] if key == ABBREVIATES:
            return str(boolean(value)).lower()
        case [value] if key in FIXED_FLAGS and boolean(value) == FIXED_FLAGS[key]:
            return None
        case [value] if value.strip() == FIXED_CHOICES.get(key):
            return None
    raise StoreError(f"{key} cannot be set to {', '.join(values)}")
