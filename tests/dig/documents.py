"""Short ways to write DIG requests and to read them with the codec."""

from io import BytesIO

from protocol.dig.requests import read_request
from protocol.dig.vocabulary import NAMESPACE
from protocol.owl import terms as owl

A, B, C = map(owl.Class, "ABC")
R, S = map(owl.ObjectProperty, "rs")
N, M = map(owl.DataProperty, "nm")
X, Y, Z = map(owl.NamedIndividual, "xyz")

a, b, c = (f'<catom name="{name}"/>' for name in "ABC")
r, s = (f'<ratom name="{name}"/>' for name in "rs")
n, m = (f'<attribute name="{name}"/>' for name in "nm")
x, y, z = (f'<individual name="{name}"/>' for name in "xyz")


def request(root, content=""):
    return read_request(BytesIO(f'<{root} xmlns="{NAMESPACE}">{content}</{root}>'.encode()))


def told(content, attributes=()):
    return list(request("tells", content).read(frozenset(attributes)))


def asked(content, attributes=(), direct_types=False):
    ((_, ask),) = request("asks", content).read(frozenset(attributes), direct_types)
    return ask
