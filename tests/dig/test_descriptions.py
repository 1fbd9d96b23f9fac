"""A concept that is told again is remembered, and must mean what it would the first time."""

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import LITERAL, THING
from tests.dig.documents import A, R, X, a, r, request, told, x

THRICE = f"<instanceof>{x}<and>{a}<some>{r}<top/></some></and></instanceof>" * 3


def described(restriction):
    return [ax.ClassAssertion(owl.ObjectIntersectionOf(frozenset({A, restriction})), X)] * 3


def test_a_name_is_a_role_or_an_attribute_as_each_kb_has_it():
    with_role = described(owl.ObjectSomeValuesFrom(R, THING))
    with_attribute = described(owl.DataSomeValuesFrom(owl.DataProperty("r"), LITERAL))
    assert told(THRICE) == with_role
    assert told(THRICE, {"r"}) == with_attribute
    assert told(f"{THRICE}<clearKB/>{THRICE}", {"r"})[4:] == with_role


def test_a_feature_is_functional_in_each_request():
    for _ in range(3):
        assert ax.FunctionalObjectProperty(R) in told(THRICE.replace("ratom", "feature"))


def test_a_repair_is_noted_in_each_request():
    for _ in range(3):
        tells = request("tells", f"<instanceof>{x}<and>{a}<or/></and></instanceof>")
        list(tells.read(frozenset()))
        assert tells.repairs
