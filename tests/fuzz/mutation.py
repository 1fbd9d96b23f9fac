"""Changes that keep a document well-formed, which random bytes seldom do."""

import re
from contextlib import suppress
from copy import deepcopy

from lxml import etree

_TOKEN = re.compile(rb'<[^<>\s]*>|"[^"\n]*"|[\w:?@#.-]+|\s+|.', re.DOTALL)
_AWKWARD = ["", " ", "-1", "0", "9" * 5000, "1e999999999", "NaN", ":", "_:", "#", "//[", "%", "²"]


def crossed(data, donor, random):
    """`data` with one element or a few tokens replaced, mostly by some of the donor's."""
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    with suppress(etree.XMLSyntaxError, ValueError, IndexError):
        root = etree.fromstring(data, parser)
        _graft(root, etree.fromstring(donor, parser), random)
        return etree.tostring(root.getroottree())
    tokens, spare = _TOKEN.findall(data), _TOKEN.findall(donor)
    at, start = random.randint(0, len(tokens)), random.randint(0, len(spare))
    new = spare[start : start + random.choice((0, 1, 1, 1, 2, 5, 12))]
    if random.random() < 0.1:
        new = [random.choice(('"{}"', "<{}>", "{}")).format(random.choice(_AWKWARD)).encode()]
    tokens[at : at + random.choice((0, 1, 1, 1, 2, 5))] = new
    return b"".join(tokens)


def _graft(root, donor, random):
    here, there = (random.choice(list(each.iter(etree.Element))) for each in (root, donor))
    match random.randrange(7):
        case 0:
            here.tag = there.tag
        case 1:
            here.insert(random.randint(0, len(here)), deepcopy(there))
        case 2:
            here[random.randrange(len(here))] = deepcopy(there)
        case 3:
            del here[random.randrange(len(here))]
        case 4:
            here.attrib.update(there.attrib)
        case 5:
            here.set(random.choice(here.keys()), random.choice(_AWKWARD))
        case 6:
            here.text = random.choice([there.text, random.choice(_AWKWARD)])
