"""Protégé's catalog-v001.xml, an XML catalog that says where imported ontologies are."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import IO
from urllib.parse import urljoin

from protocol.errors import MalformedError
from protocol.owl.xml_reader import XML_BASE
from protocol.xml import Element, line_of, local_name, read_elements

CATALOG = "catalog-v001.xml"


@dataclass
class Catalog:
    locations_by_iri: dict[str, str] = field(default_factory=dict)
    rewrites: dict[str, str] = field(default_factory=dict)

    def locate(self, iri: str) -> str | None:
        return self.locations_by_iri.get(iri) or rewrite(iri, self.rewrites)


def rewrite(iri: str, replacements: Mapping[str, str]) -> str | None:
    """The IRI with the longest key that it starts with replaced by that key's value."""
    key = max(filter(iri.startswith, replacements), key=len, default=None)
    return None if key is None else replacements[key] + iri.removeprefix(key)


def read_catalog(source: IO[bytes], base: str) -> Catalog:
    """`base` is the catalog's own IRI. The first entry for an IRI counts."""
    catalog, elements = Catalog(), read_elements(source)
    _enter(catalog, elements, _resolve(next(elements), XML_BASE, base))
    return catalog


def _enter(catalog: Catalog, entries: Iterable[Element], outer_base: str) -> None:
    for entry in entries:
        base = _resolve(entry, XML_BASE, outer_base)
        match local_name(entry):
            case "group":
                _enter(catalog, entry, base)
            case "uri" if name := entry.get("name"):
                catalog.locations_by_iri.setdefault(name, _resolve(entry, "uri", base))
            case "rewriteURI" if start := entry.get("uriStartString"):
                catalog.rewrites.setdefault(start, _resolve(entry, "rewritePrefix", base))


def _resolve(element: Element, attribute: str, base: str) -> str:
    try:
        return urljoin(base, element.get(attribute, ""))
    except ValueError:
        raise MalformedError(f"{element.get(attribute)!r} is no IRI", line_of(element)) from None
