"""What every reply must be, whatever it says."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from conformance.owllink.notation import NAMESPACE, Element, tag

_ABSOLUTE = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:([^\s"<>\\^`{|}%]|%[0-9A-Fa-f]{2})+')


class _Beside(etree.Resolver):
    """Finds the schemas that are imported by web address in the folder of the main one."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def resolve(self, url: str, _: str, context: Any) -> Any:  # type: ignore[override]
        path = self._folder / url.rpartition("/")[2]
        return self.resolve_filename(str(path), context)  # type: ignore[attr-defined]


def read_schema(path: Path) -> etree.XMLSchema:
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_Beside(path.parent))
    return etree.XMLSchema(etree.parse(str(path), parser))


def broken_rules(root: Element, schema: etree.XMLSchema | None) -> Iterator[str]:
    if root.tag != f"{{{NAMESPACE}}}ResponseMessage":
        yield f"the root is {root.tag}"
    if schema is not None:
        try:
            schema.assertValid(root)
        except etree.DocumentInvalid as error:
            yield f"the reply breaks the schema: {error}"
    for element in root.iter():
        if tag(element).endswith("Error") and not element.get("error"):
            yield "an error must have a message"
        for iri in map(element.get, ("IRI", "kb")):
            if iri is not None and not _ABSOLUTE.fullmatch(iri):
                yield f"the Java client would throw on the IRI {iri!r}"
