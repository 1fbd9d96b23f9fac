"""The facets, as the Manchester syntax spells them."""

from protocol.owl.vocabulary import (
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    RDF,
    XSD,
)

BOUNDS = {">=": MIN_INCLUSIVE, ">": MIN_EXCLUSIVE, "<=": MAX_INCLUSIVE, "<": MAX_EXCLUSIVE}
LENGTHS = {name: XSD + name for name in ("length", "minLength", "maxLength")}
PATTERNS = {"pattern": XSD + "pattern", "langRange": RDF + "langRange"}
FACETS = BOUNDS | LENGTHS | PATTERNS
