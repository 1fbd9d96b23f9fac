"""The names in a KB as IRIs, and back.

A name told over DIG is any string, while the Java client throws on all but an absolute IRI that
java.net.URI accepts. Any other name travels percent-encoded behind `ESCAPED`.
"""

import re
from urllib.parse import quote, unquote

ESCAPED = "urn:instancestore:name:"

_NEVER = (
    r'\x00-\x20"#%<>\\^`{|}\x7f-\xa0'
    r"\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ud800-\udfff\ufffe\uffff"
)


def _run(excluded: str = "") -> str:
    return rf"(?:[^{_NEVER}{excluded}]++|%[0-9A-Fa-f]{{2}})*+"


_PATH, _USER = _run(r"?\[\]"), _run(r"/?@\[\]")
_IPV6_AUTHORITY = rf"//(?:{_USER}@)?\[[0-9A-Fa-f:.]+\](?::[0-9]*)?(?![^/?#])"
_ACCEPTED = re.compile(
    rf"[A-Za-z][A-Za-z0-9+.-]*+:(?!//\Z)"
    rf"(?:(?:{_IPV6_AUTHORITY}|/){_PATH}(?:\?{_run()})?|(?=[^/#]){_run()})(?:#{_run()})?"
)


def iri_of(name: str) -> str:
    if _ACCEPTED.fullmatch(name) and name_of(name) == name:
        return name
    return ESCAPED + quote(name, safe="", errors="surrogatepass")


def name_of(iri: str) -> str:
    """The inverse of `iri_of`. An IRI that it never gives stands for itself."""
    if not iri.startswith(ESCAPED):
        return iri
    try:
        name = unquote(iri.removeprefix(ESCAPED), errors="surrogatepass")
    except UnicodeDecodeError:
        return iri
    is_canonical = iri == ESCAPED + quote(name, safe="", errors="surrogatepass")
    return name if is_canonical and iri_of(name) != name else iri
