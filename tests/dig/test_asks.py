import pytest

from protocol import messages as ask
from protocol.messages import Kin
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import BOTTOM_OBJECT_PROPERTY, THING
from tests.dig.documents import A, B, M, N, R, X, a, asked, b, m, r, request, x

ASKS = {
    "<allConceptNames/>": ask.AllClasses(),
    "<allRoleNames/>": ask.AllProperties(),
    "<allIndividuals/>": ask.Instances(THING),
    "<consistentKB/>": ask.IsConsistent(),
    "<consistentKB><top/></consistentKB>": ask.IsConsistent(),
    "<satisfiable><top/></satisfiable>": ask.IsConsistent(),
    f"<satisfiable>{a}</satisfiable>": ask.IsSatisfiable(A),
    f"<subsumes>{a}{b}</subsumes>": ask.IsEntailed(ax.SubClassOf(B, A)),
    f"<disjoint>{a}{b}</disjoint>": ask.IsEntailed(ax.DisjointClasses((A, B))),
    f"<parents>{a}</parents>": ask.ClassKin(A, Kin.PARENTS),
    f"<children>{a}</children>": ask.ClassKin(A, Kin.CHILDREN),
    f"<ancestors>{a}</ancestors>": ask.ClassKin(A, Kin.ANCESTORS),
    f"<descendants>{a}</descendants>": ask.ClassKin(A, Kin.DESCENDANTS),
    f"<equivalents>{a}</equivalents>": ask.ClassKin(A, Kin.EQUIVALENTS),
    '<rparents><ratom name="n"/></rparents>': ask.PropertyKin(N, Kin.PARENTS),
    f"<rchildren>{m}</rchildren>": ask.PropertyKin(M, Kin.CHILDREN),
    f"<rancestors>{r}</rancestors>": ask.PropertyKin(R, Kin.EQUIVALENTS_AND_ANCESTORS),
    f"<rdescendants>{r}</rdescendants>": ask.PropertyKin(R, Kin.EQUIVALENTS_AND_DESCENDANTS),
    f"<requivalents>{r}</requivalents>": ask.PropertyKin(R, Kin.EQUIVALENTS),
    f"<instances>{a}</instances>": ask.Instances(A),
    f"<instance>{x}{a}</instance>": ask.IsEntailed(ax.ClassAssertion(A, X)),
    f"<types>{x}</types>": ask.Types(X),
    f"<roleFillers>{x}{r}</roleFillers>": ask.Fillers(X, R),
    f"<rolefillers>{x}<inverse>{r}</inverse></rolefillers>": ask.Fillers(X, owl.ObjectInverseOf(R)),
    f"<roleFillers>{x}{m}</roleFillers>": ask.Fillers(X, BOTTOM_OBJECT_PROPERTY),
    f"<relatedIndividuals>{r}</relatedIndividuals>": ask.RelatedPairs(R),
    f"<toldValues>{x}{m}</toldValues>": ask.Values(X, M),
    f'<toldValues>{x}<ratom name="m"/></toldValues>': ask.Values(X, M),
}


@pytest.mark.parametrize("element", ASKS)
def test_ask(element):
    assert asked(element, {"n"}) == ASKS[element]


def test_direct_types():
    assert asked(f"<types>{x}</types>", direct_types=True) == ask.Types(X, direct=True)


def test_each_ask_fails_alone_and_keeps_its_id():
    content = f"""
        <frobnicate id="http://example.org/a#b"/>
        <subsumes id="1">{a}</subsumes>
        <consistentKB id="1">{a}</consistentKB>
        <toldValues id="chain">{x}<chain><feature name="r"/>{m}</chain></toldValues>
        <allRoleNames/>"""
    asks = request("asks", content).read(set(), False)
    assert [(key, getattr(each, "code", each)) for key, each in asks] == [
        ("http://example.org/a#b", 402),
        ("1", 400),
        ("1", 400),
        ("chain", 401),
        ("", ask.AllProperties()),
    ]
