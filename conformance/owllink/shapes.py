"""Responses in a form that compares as sets do. The schema checks what order there must be."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from conformance.owllink.notation import Element, tag

_FREE_TEXT = ("error", "warning")
_SERVER_SPECIFIC = ("Description", "Settings", "Setting", "Property")


@dataclass(frozen=True, order=True)
class Shape:
    """Children are sorted and keep their repeats, since a repeat is a fault."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()
    text: str = ""
    children: tuple["Shape", ...] = ()

    def get(self, key: str) -> str:
        return dict(self.attributes).get(key, "")

    def accepts(self, actual: "Shape") -> bool:
        """What a server says of itself may go beyond what is expected. Nothing else may."""
        if self.tag not in _SERVER_SPECIFIC:
            return self == actual
        return (
            self.tag == actual.tag
            and set(self.attributes) <= set(actual.attributes)
            and all(any(map(child.accepts, actual.children)) for child in self.children)
        )

    def __str__(self) -> str:
        if iri := self.get("IRI"):
            return re.split(r"[#/](?=.)", iri)[-1]
        inside = [f"{key}={value}" for key, value in self.attributes]
        inside += [repr(self.text)] * bool(self.text) + [*map(str, self.children)]
        is_synset = self.tag.endswith("Synset")
        return f"[{' '.join(inside)}]" if is_synset else f"{self.tag}({' '.join(inside)})"


def shape(element: Element, prefixes: Mapping[str, str] | None = None) -> Shape:
    """With `prefixes`, an abbreviated IRI has the shape of the full one."""
    attributes = {
        str(key).rpartition("}")[2]: str(value)
        for key, value in element.items()
        if key not in _FREE_TEXT
    }
    if prefixes and "abbreviatedIRI" in attributes:
        prefix, _, local = attributes.pop("abbreviatedIRI").partition(":")
        attributes["IRI"] = prefixes.get(prefix, f"unknown prefix {prefix}:") + local
    children = sorted(shape(child, prefixes) for child in element)
    text = (element.text or "") if tag(element) == "Literal" else ""
    return Shape(tag(element), tuple(sorted(attributes.items())), text, tuple(children))
