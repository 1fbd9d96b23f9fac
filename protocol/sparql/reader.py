"""Reading a query, and naming whatever in it is not supported."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any
from urllib.parse import urljoin

from protocol.errors import MalformedError, UnsupportedError
from protocol.owl.literals import literal
from protocol.owl.terms import Datatype, Literal
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.sparql import query as q
from protocol.sparql.grammar import parse
from protocol.sparql.operators import Kind, interpret

_FEATURES = {
    "ConstructQuery": "CONSTRUCT",
    "DescribeQuery": "DESCRIBE",
    "SubSelect": "a subquery",
    "OptionalGraphPattern": "OPTIONAL",
    "MinusGraphPattern": "MINUS",
    "GraphGraphPattern": "GRAPH",
    "ServiceGraphPattern": "SERVICE",
    "Bind": "BIND",
    "InlineData": "VALUES",
    "Builtin_NOTEXISTS": "NOT EXISTS",
    "Aggregate_GroupConcat": "GROUP_CONCAT",
    "Aggregate_Count": "COUNT within an expression",
    "Function": "a function call",
    **dict.fromkeys(
        ("AdditiveExpression", "MultiplicativeExpression", "UnaryMinus", "UnaryPlus"), "arithmetic"
    ),
}
_CLAUSES = {
    "datasetClause": "FROM",
    "groupby": "GROUP BY",
    "having": "HAVING",
    "valuesClause": "VALUES",
}
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")


def read_query(text: str) -> q.Query:
    prologue, tree = parse(text)
    return _Reader(prologue).query(tree)


def unsupported(feature: str) -> UnsupportedError:
    return UnsupportedError(f"Not supported in SPARQL queries: {feature}")


class _Reader:
    def __init__(self, prologue: Sequence[Any]) -> None:
        self._base, self._prefixes = "", dict(STANDARD_PREFIXES)
        for declaration in prologue:
            if declaration.name == "Base":
                self._base = self._iri(declaration.iri)
            else:
                self._prefixes[declaration.prefix or ""] = self._iri(declaration.iri)

    def query(self, tree: Any) -> q.Query:
        if tree.name not in ("SelectQuery", "AskQuery"):
            raise _refusal(tree)
        for clause, feature in _CLAUSES.items():
            if clause in tree:
                raise unsupported(feature)
        triples, filters = self._group(tree.where)
        bounds = {name: int(Decimal(str(n))) for name, n in (tree.limitoffset or {}).items()}
        query = q.Query(
            triples,
            filters,
            projection=None,
            distinct=tree.modifier is not None,
            order=list(map(self._ordering, tree.orderby.condition)) if tree.orderby else (),
            offset=bounds.get("offset", 0),
            limit=bounds.get("limit"),
        )
        return query if tree.name == "AskQuery" else self._with_projection(query, tree.projection)

    def _with_projection(self, query: q.Query, items: Sequence[Any] | None) -> q.Query:
        in_scope = q.variables_of(query.triples)
        if not items:
            return replace(query, projection=in_scope)
        counts = [self._count(item.expr) for item in items if "evar" in item]
        names = list(dict.fromkeys(q.Variable(str(item.evar or item.var)) for item in items))
        if counts and len(counts) < len(items):
            raise MalformedError("A variable cannot be selected beside COUNT without GROUP BY")
        if counts and len(set(names).difference(in_scope)) < len(counts):
            raise MalformedError("The variable after AS must be a new one")
        return replace(query, projection=names, counts=counts)

    def _count(self, tree: Any) -> q.Count:
        tree = _unwrapped(tree)
        if _kind(tree) != "Aggregate_Count":
            self._expression(tree)
            raise unsupported("an expression in SELECT")
        counted = None if _kind(tree.vars) == "str" else self._variable(tree.vars, "COUNT")
        return q.Count(counted, bool(tree.distinct))

    def _ordering(self, condition: Any) -> q.Ordering:
        return q.Ordering(self._variable(condition.expr, "ORDER BY"), condition.order == "DESC")

    def _variable(self, tree: Any, place: str) -> q.Variable:
        if not isinstance(found := self._expression(tree), q.Variable):
            raise unsupported(f"an expression in {place}")
        return found

    def _group(self, group: Any) -> tuple[list[q.Triple], list[q.Expression]]:
        if group.name != "GroupGraphPatternSub":
            raise _refusal(group)
        triples: list[q.Triple] = []
        filters = []
        for part in group.part or ():
            match part.name:
                case "TriplesBlock":
                    triples += self._triples([node for each in part.triples for node in each])
                case "Filter":
                    filters.append(self._expression(part.expr))
                case "GroupOrUnionGraphPattern" if len(part.graph) > 1:
                    raise unsupported("UNION")
                case "GroupOrUnionGraphPattern":
                    self._group(part.graph[0])
                    raise unsupported("a nested group")
                case _:
                    raise _refusal(part)
        return triples, filters

    def _triples(self, nodes: Sequence[Any]) -> Iterator[q.Triple]:
        if any(_kind(node) == "BNode" for node in nodes):
            raise unsupported("a blank node; use a variable")
        for subject, verb, object in zip(nodes[::3], nodes[1::3], nodes[2::3], strict=True):
            yield q.Triple(self._node(subject), self._predicate(verb), self._node(object))

    def _predicate(self, tree: Any) -> str:
        match _kind(tree):
            case "URIRef" | "pname":
                return self._iri(tree)
            case "Variable":
                raise unsupported("a variable as property")
            case "PathAlternative" | "PathSequence" if len(tree.part) == 1:
                return self._predicate(tree.part[0])
            case "PathElt" if not tree.mod:
                return self._predicate(tree.part)
        raise unsupported("a property path")

    def _expression(self, tree: Any) -> q.Expression:
        match _kind(tree := _unwrapped(tree)):
            case "ConditionalOrExpression":
                return q.Or(tuple(map(self._expression, (tree.expr, *tree.other))))
            case "ConditionalAndExpression":
                return q.And(tuple(map(self._expression, (tree.expr, *tree.other))))
            case "UnaryNot":
                return q.Not(self._expression(tree.expr))
            case "RelationalExpression":
                return self._comparison(tree)
            case "UnaryMinus" | "UnaryPlus" if _kind(tree.expr) == "Literal":
                sign = "-" if tree.name == "UnaryMinus" else "+"
                return literal(sign + str(tree.expr), Datatype(str(tree.expr.datatype)))
        return self._node(tree)

    def _comparison(self, tree: Any) -> q.Comparison:
        if tree.op in ("IN", "NOT IN"):
            raise unsupported(tree.op)
        sides = self._expression(tree.expr), self._expression(tree.other)
        for side in sides if tree.op not in ("=", "!=") else ():
            # A type error would do, but it would pass for an empty answer.
            if isinstance(side, Literal) and interpret(side)[0] is Kind.OTHER:
                raise unsupported(f"{tree.op} on the datatype <{side.datatype.iri}>")
        return q.Comparison(tree.op, *sides)

    def _node(self, tree: Any) -> q.Node:
        match _kind(tree):
            case "Variable":
                return q.Variable(str(tree))
            case "URIRef" | "pname":
                return self._iri(tree)
            case "Literal":
                return literal(str(tree), Datatype(str(tree.datatype)))
            case "literal":
                datatype = Datatype(self._iri(tree.datatype)) if "datatype" in tree else None
                return literal(str(tree.string), datatype, tree.lang or "")
        raise _refusal(tree)

    def _iri(self, tree: Any) -> str:
        if _kind(tree) == "pname":
            if (prefix := tree.prefix or "") not in self._prefixes:
                raise MalformedError(f"The prefix {prefix}: is not declared")
            return self._prefixes[prefix] + re.sub(r"\\(.)", r"\1", tree.localname or "")
        iri = str(tree)
        if not self._base or _SCHEME.match(iri):
            return iri
        # urljoin would drop an empty fragment, and resolves only against the schemes it knows.
        path, mark, fragment = iri.partition("#")
        if path and not _SCHEME.match(urljoin(self._base, path)):
            raise unsupported(f"a relative IRI under BASE <{self._base}>")
        return urljoin(self._base.partition("#")[0], path) + mark + fragment


def _kind(tree: Any) -> str:
    """The name of a grammar rule, or of the class of a term."""
    return str(getattr(tree, "name", type(tree).__name__))


def _unwrapped(tree: Any) -> Any:
    """The grammar has a node for each level of precedence, whether or not it has an operator."""
    while _kind(tree).endswith("Expression") and "other" not in tree and "op" not in tree:
        tree = tree.expr
    return tree


def _refusal(tree: Any) -> UnsupportedError:
    return unsupported(_FEATURES.get(_kind(tree)) or _kind(tree).rpartition("_")[2].upper())
