"""Reading a class expression. What a name stands for decides the grammar, so a caller says that."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from protocol.errors import MalformedError
from protocol.manchester.facets import BOUNDS, FACETS, LENGTHS
from protocol.manchester.tokens import (
    CONNECTIVES,
    KEYWORDS,
    RESTRICTIONS,
    ExpressionError,
    Form,
    Token,
)
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.values import DATE_TIME, DOUBLE, FLOAT, space
from protocol.owl.vocabulary import INTEGER, LITERAL, STRING, THING, XSD

T = TypeVar("T")

Kinds = tuple[type[owl.Term], ...]
Resolver = Callable[[Token, Kinds], Any]
"""The entity or individual, of one of these kinds, that a token names. It raises if none is."""

CLASS: Kinds = (owl.Class,)
PROPERTY: Kinds = (owl.ObjectProperty, owl.DataProperty)
OBJECT_PROPERTY: Kinds = (owl.ObjectProperty,)
DATATYPE: Kinds = (owl.Datatype,)
INDIVIDUAL: Kinds = (owl.Individual,)

# One level here can be two of the model, as in `(A or B and (...))`.
MAX_DEPTH = grammar.MAX_DEPTH // 2

_NAMES = (Form.WORD, Form.IRI, Form.QUOTED, Form.STRING)
_CONSTRUCTS: dict[str, tuple[Any, Any]] = {
    "some": (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom),
    "only": (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom),
    "min": (owl.ObjectMinCardinality, owl.DataMinCardinality),
    "max": (owl.ObjectMaxCardinality, owl.DataMaxCardinality),
    "exactly": (owl.ObjectExactCardinality, owl.DataExactCardinality),
}
_NUMBER = re.compile(r"([+-]?(?=\.?[0-9])[0-9]*(\.[0-9]*)?([eE][+-]?[0-9]+)?)([fF]?)")


def read_expression(tokens: Sequence[Token], resolve: Resolver) -> owl.ClassExpression:
    return _Reader(tokens, resolve).whole()


def possible_names(tokens: Sequence[Token]) -> Iterator[tuple[Token, bool]]:
    """Each token that a resolver may be asked about, and whether as an individual."""
    for before, token in pairwise([tokens[-1], *tokens]):
        if token.form in _NAMES:
            if _mark(before) in ("value", "{", ","):
                yield token, True
            elif not _mark(token):
                yield token, False


def _mark(token: Token) -> str:
    """The symbol or keyword that a token is, if any."""
    if token.form is Form.SYMBOL:
        return token.text
    return KEYWORDS.get(token.text, "") if token.form is Form.WORD else ""


class _Reader:
    """Recursive descent. Class expressions and data ranges share their connectives."""

    def __init__(self, tokens: Sequence[Token], resolve: Resolver) -> None:
        self._tokens = tokens
        self._resolve = resolve
        self._at = 0
        self._depth = 0

    def whole(self) -> owl.ClassExpression:
        expression: owl.ClassExpression = self._union(data=False)
        if self._next.form is not Form.END:
            raise self._expected("'and', 'or' or the end")
        return expression

    def _union(self, *, data: bool) -> Any:
        operands = [self._intersection(data=data)]
        while self._takes("or"):
            operands.append(self._intersection(data=data))
        return _joined(owl.DataUnionOf if data else owl.ObjectUnionOf, operands)

    def _intersection(self, *, data: bool) -> Any:
        operands = [self._primary(data=data)]
        while self._takes("and") or self._takes("that"):
            operands.append(self._primary(data=data))
        return _joined(owl.DataIntersectionOf if data else owl.ObjectIntersectionOf, operands)

    def _primary(self, *, data: bool) -> Any:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            fault = f"the expression is nested more than {MAX_DEPTH} deep"
            raise ExpressionError(fault, self._next.position)
        found: Any
        if self._takes("not"):
            negate = owl.DataComplementOf if data else owl.ObjectComplementOf
            found = negate(self._primary(data=data))
        elif self._takes("("):
            found = self._union(data=data)
            self._demand(")", "'and', 'or' or ')'")
        elif self._takes("{"):
            found = (
                owl.DataOneOf(self._list(self._literal, "}"))
                if data
                else owl.ObjectOneOf(self._list(self._individual, "}"))
            )
        else:
            found = self._datatype() if data else self._class_or_restriction()
        self._depth -= 1
        return found

    def _class_or_restriction(self) -> Any:
        if self._takes("inverse"):
            is_enclosed = self._takes("(")
            role = self._name(OBJECT_PROPERTY, "an object property")
            if is_enclosed:
                self._demand(")", "')'")
            return self._restriction(owl.ObjectInverseOf(role))
        if self._next.form in _NAMES and not _mark(self._next):
            following = self._tokens[self._at + 1]
            if _mark(following) in RESTRICTIONS:
                return self._restriction(self._name(PROPERTY, "a property"))
            if following.form in _NAMES and _mark(following) not in CONNECTIVES:
                # Before the name is looked up, as it is likely half of a label or a property.
                self._at += 1
                advice = "; a name with spaces needs quotes"
                raise self._expected("a keyword such as 'and' or 'some'", advice)
        return self._name(CLASS, "a class expression")

    def _restriction(self, property: Any) -> Any:
        data, keyword = isinstance(property, owl.DataProperty), _mark(self._next)
        if keyword not in RESTRICTIONS or (data and keyword == "self"):
            raise self._expected("'some', 'only', 'value', 'min', 'max' or 'exactly'")
        self._at += 1
        if not data and (keyword == "self" or (keyword == "some" and self._takes("self"))):
            return owl.ObjectHasSelf(property)
        if keyword == "value" and data:
            return owl.DataHasValue(property, self._literal())
        if keyword == "value":
            return owl.ObjectHasValue(property, self._individual())
        construct = _CONSTRUCTS[keyword][data]
        if keyword in ("some", "only"):
            return construct(property, self._primary(data=data))
        count = self._cardinality()
        if self._next.form is Form.END or _mark(self._next) in (*CONNECTIVES, ")"):
            return construct(count, property, LITERAL if data else THING)
        return construct(count, property, self._primary(data=data))

    def _cardinality(self) -> int:
        try:
            count = grammar.cardinality(self._next.text if self._next.form is Form.WORD else "")
        except MalformedError:
            raise self._expected(grammar.CARDINALITY.description) from None
        self._at += 1
        return count

    def _individual(self) -> Any:
        # No keyword can stand here, so an individual may be called max.
        if self._next.form not in _NAMES or self._next.language:
            raise self._expected("an individual")
        return self._resolve(self._take(), INDIVIDUAL)

    def _datatype(self) -> Any:
        datatype = self._name(DATATYPE, "a data range such as xsd:integer[> 0]")
        if not self._takes("["):
            return datatype
        return owl.DatatypeRestriction(datatype, self._list(lambda: self._facet(datatype), "]"))

    def _facet(self, datatype: owl.Datatype) -> owl.FacetRestriction:
        name = {"≤": "<=", "≥": ">="}.get(self._next.text, self._next.text)
        if self._next.form not in (Form.WORD, Form.SYMBOL) or name not in FACETS:
            raise self._expected(f"a facet ({', '.join(FACETS)})")
        self._at += 1
        start = self._next
        if name in BOUNDS:
            # An integer is no double, so read strictly `double[> 0]` would be empty.
            takes_over = space(datatype) in (DOUBLE, FLOAT, DATE_TIME)
            value = self._literal(datatype if takes_over else None)
            fits, wanted = space(value.datatype) == space(datatype), "a value of the datatype"
        elif name in LENGTHS:
            value = self._literal()
            fits = value.lexical.isdigit() and space(value.datatype) == space(INTEGER)
            wanted = grammar.CARDINALITY.description
        else:
            value = self._literal()
            fits, wanted = value.datatype == STRING, "a string"
        if not fits:
            raise ExpressionError(f"{name} takes {wanted}, found {start}", start.position)
        return owl.FacetRestriction(FACETS[name], value)

    def _literal(self, implied: owl.Datatype | None = None) -> owl.Literal:
        """`implied` is the datatype of one that states none."""
        token = self._next
        if token.form is Form.STRING:
            self._at += 1
            lexical, datatype = token.text, None if token.language else implied
            if not token.language and self._takes("^^"):
                datatype = self._name(DATATYPE, "a datatype")
        elif token.form is Form.WORD and (bare := _bare_literal(token.text)):
            self._at += 1
            lexical, datatype = bare[0], implied or owl.Datatype(XSD + bare[1])
        else:
            raise self._expected('a literal such as 5, true or "text"')
        try:
            return literal(lexical, datatype, token.language)
        except MalformedError as error:
            raise ExpressionError(str(error), token.position) from None

    def _name(self, kinds: Kinds, description: str) -> Any:
        if self._next.form not in _NAMES or _mark(self._next) or self._next.language:
            raise self._expected(description)
        return self._resolve(self._take(), kinds)

    def _list(self, read: Callable[[], T], closing: str) -> frozenset[T]:
        members = [read()]
        while self._takes(","):
            members.append(read())
        self._demand(closing, f"',' or '{closing}'")
        return frozenset(members)

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self) -> Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _takes(self, mark: str) -> bool:
        if is_there := _mark(self._next) == mark:
            self._at += 1
        return is_there

    def _demand(self, mark: str, description: str) -> None:
        if not self._takes(mark):
            raise self._expected(description)

    def _expected(self, description: str, advice: str = "") -> ExpressionError:
        found = self._next
        return ExpressionError(f"expected {description}, found {found}", found.position, advice)


def _joined(construct: Any, operands: list[Any]) -> Any:
    distinct = frozenset(operands)
    return construct(distinct) if len(distinct) > 1 else operands[0]


def _bare_literal(word: str) -> tuple[str, str] | None:
    """Its lexical form, and the name of its datatype in XML Schema."""
    if word in ("true", "false"):
        return word, "boolean"
    if not (number := _NUMBER.fullmatch(word)):
        return None
    lexical, fraction, exponent, suffix = number.groups()
    kind = "float" if suffix else "double" if exponent else "decimal" if fraction else "integer"
    return lexical, kind
