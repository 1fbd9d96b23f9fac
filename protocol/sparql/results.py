"""Writing an answer as SPARQL results in JSON, XML or CSV."""

import csv
import io
import json
from collections.abc import AsyncGenerator, Callable, Iterable, Sequence
from contextlib import aclosing
from dataclasses import dataclass

from protocol.escaping import escape
from protocol.owl.vocabulary import STRING
from protocol.sparql.query import Row, Solutions, Value

_XML_START = '<?xml version="1.0"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">'
_CHUNK = 1 << 16


@dataclass(frozen=True)
class Format:
    media_types: Sequence[str]
    """The registered one first."""
    verdict: Callable[[str], str]
    head: Callable[[Sequence[str]], str]
    rows: Callable[[Sequence[str], Sequence[Row]], str]
    between_pages: str = ""
    tail: str = ""


async def write(answer: Solutions | bool, format: Format) -> AsyncGenerator[bytes, None]:
    """A small answer is one chunk, so that it can still fail as a whole."""
    if isinstance(answer, bool):
        yield format.verdict(str(answer).lower()).encode()
        return
    names = [variable.name for variable in answer.variables]
    pending, separator = format.head(names), ""
    async with aclosing(answer.pages) as pages:
        async for page in pages:
            if len(pending) >= _CHUNK:
                yield pending.encode()
                pending = ""
            if page:
                pending += separator + format.rows(names, page)
                separator = format.between_pages
    yield (pending + format.tail).encode()


def _json_term(value: Value) -> dict[str, str]:
    if isinstance(value, str):
        return {"type": "uri", "value": value}
    term = {"type": "literal", "value": value.lexical}
    if value.language:
        term["xml:lang"] = value.language
    elif value.datatype != STRING:
        term["datatype"] = value.datatype.iri
    return term


def _json_rows(names: Sequence[str], rows: Sequence[Row]) -> str:
    bindings = [
        {name: _json_term(each) for name, each in zip(names, row, strict=True) if each is not None}
        for row in rows
    ]
    return json.dumps(bindings, separators=(",", ":"))[1:-1]


def _xml_term(value: Value) -> str:
    if isinstance(value, str):
        return f"<uri>{escape(value)}</uri>"
    attribute = "" if value.datatype == STRING else f' datatype="{escape(value.datatype.iri)}"'
    if value.language:
        attribute = f' xml:lang="{escape(value.language)}"'
    return f"<literal{attribute}>{escape(value.lexical)}</literal>"


def _xml_head(names: Sequence[str]) -> str:
    variables = "".join(f'<variable name="{escape(name)}"/>' for name in names)
    return f"{_XML_START}<head>{variables}</head><results>\n"


def _xml_rows(names: Sequence[str], rows: Sequence[Row]) -> str:
    starts = [f'<binding name="{escape(name)}">' for name in names]

    def result(row: Row) -> str:
        pairs = zip(starts, row, strict=True)
        bindings = (f"{s}{_xml_term(each)}</binding>" for s, each in pairs if each is not None)
        return f"<result>{''.join(bindings)}</result>\n"

    return "".join(map(result, rows))


def _csv(rows: Iterable[Row]) -> str:
    """The W3C's format, which programs read. So no value is marked as text for spreadsheets."""
    text = io.StringIO()
    csv.writer(text).writerows([getattr(each, "lexical", each) for each in row] for row in rows)
    return text.getvalue()


FORMATS = {
    "json": Format(
        ("application/sparql-results+json", "application/json"),
        verdict=lambda truth: f'{{"head":{{}},"boolean":{truth}}}\n',
        head=lambda names: f'{{"head":{{"vars":{json.dumps(names)}}},"results":{{"bindings":[',
        rows=_json_rows,
        between_pages=",",
        tail="]}}\n",
    ),
    "xml": Format(
        ("application/sparql-results+xml", "application/xml", "text/xml"),
        verdict=lambda truth: f"{_XML_START}<head/><boolean>{truth}</boolean></sparql>\n",
        head=_xml_head,
        rows=_xml_rows,
        tail="</results></sparql>\n",
    ),
    "csv": Format(
        ("text/csv",),
        verdict=lambda truth: f"{truth}\r\n",
        head=lambda names: _csv([names]),
        rows=lambda _, rows: _csv(rows),
    ),
}
