"""Reading the OWL 2 functional syntax as a stream."""

import re
from collections.abc import Iterator
from typing import IO, Any

from protocol.errors import MalformedError
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.document import Import, OntologyName, Prefix, Statement
from protocol.owl.functional_lines import OPENING, AssertionLines
from protocol.owl.functional_tokens import (
    GAP,
    QUOTED,
    WHOLE_DEPTH,
    Token,
    Tokens,
    keyword_of,
    line_of,
    read_tokens,
    sole_token,
    tokens_inside,
)
from protocol.owl.grammar import MAX_DEPTH, RULES, Kind, Rule
from protocol.owl.literals import annotation_literal, literal
from protocol.owl.memo import memos_by_kind
from protocol.owl.names import Names
from protocol.owllink.names import ESCAPED, name_of

_LITERAL = re.compile(rf'"({QUOTED})"(?:{GAP}(?:@(.+)|\^\^{GAP}(.+)))?', re.DOTALL)
_STRING = re.compile(f'"{QUOTED}"', re.DOTALL)
# How an export writes a name that is no IRI.
_ESCAPED_NAME = "<" + ESCAPED
_ESCAPE = re.compile(r'\\(["\\])')
# Wider than the standard's, as the OWL API's is, but a stray separator is no part of a name.
_PREFIXED_NAME = re.compile(r'([\w.-]*+):([^\x00-\x1f"\\^`{|}]*+)(?<![,;])')
_AXIOMS_BY_OPENING = {
    name + "(": rule
    for name, rule in RULES.items()
    if issubclass(rule.term_type, grammar.AXIOM.types)
}


def read_functional(source: IO[bytes], *, in_runs: bool = False) -> Iterator[Statement]:
    """`in_runs` allows `ClassAssertions`."""
    return _Reader().document(read_tokens(source), in_runs)


class _Reader:
    """Recursive descent, led by the grammar. The innermost step to see a fault gives its line."""

    def __init__(self) -> None:
        self._names = Names()
        self._memos = memos_by_kind()

    def document(self, tokens: Tokens, in_runs: bool) -> Iterator[Statement]:
        lines = AssertionLines(
            self._names.prefixes,
            lambda text: self._operand(grammar.CLASS_EXPRESSION, sole_token(text), iter(()), 2),
            lambda text: self._iri(text, grammar.INDIVIDUAL),
        )
        token = next(tokens, None)
        if token is None:
            raise MalformedError("the file is empty: expected Ontology(...)", 1)
        try:
            while keyword_of(token) == "Prefix":
                yield self._prefix(token, tokens)
                token = _after(token, tokens, "before Ontology(...)")
            if keyword_of(token) != "Ontology":
                raise MalformedError(f"expected Prefix(...) or Ontology(...), found {_show(token)}")
            unclosed = "before the ')' that closes Ontology"
            token = _after(token, tokens, unclosed)
            for _ in ("ontology IRI", "version IRI"):
                if token[1] != ")" and keyword_of(token) is None:
                    yield OntologyName(self._iri(token[1], grammar.BARE_IRI))
                    token = _after(token, tokens, unclosed)
            while (text := token[1]) != ")":
                if text == OPENING:
                    run, end = lines.read(token.string, token.start())
                    if run.individuals:
                        yield from [run] if in_runs else run.axioms()
                        token = tokens.send(end)
                        continue
                if rule := _AXIOMS_BY_OPENING.get(text):
                    yield self._construct(rule, token, tokens, 0)
                else:
                    yield from self._statement(token, tokens)
                token = next(tokens, None) or _after(token, tokens, unclosed)
            closing = token
            if token := next(tokens, None):
                raise MalformedError(
                    f"found {_show(token)} after the ')' that closes Ontology"
                    f" on line {line_of(closing)}"
                )
        except MalformedError as error:
            raise _located(error, token) from None

    def _prefix(self, opening: Token, tokens: Iterator[Token]) -> Prefix:
        name, equals, iri, closing = (_after(opening, tokens)[1] for _ in range(4))
        if not re.fullmatch(r"[\w.-]*:", name) or (equals, iri[0], closing) != ("=", "<", ")"):
            raise MalformedError("expected Prefix(name:=<IRI>)")
        return self._names.declare(name[:-1], self._iri(iri, grammar.BARE_IRI))

    def _statement(self, token: Token, tokens: Iterator[Token]) -> Iterator[Statement]:
        match keyword_of(token):
            case "Import":
                yield Import(self._sole_iri(token, tokens))
            case "Annotation":
                self._construct(RULES["Annotation"], token, tokens, 0)
            case _:
                yield self._operand(grammar.AXIOM, token, tokens, 0)

    def _construct(self, rule: Rule, opening: Token, tokens: Iterator[Token], depth: int) -> Any:
        """Read operands up to the closing parenthesis, and make the term."""
        if depth > MAX_DEPTH:
            raise MalformedError(grammar.TOO_DEEP)
        # Remembered text may itself be nested, so near the limit it has to be read again.
        recall = depth + WHOLE_DEPTH <= MAX_DEPTH
        kinds, rest, memos = iter(rule.fixed), rule.rest, self._memos
        kind = next(kinds, rest)
        operands: list[Any] = []
        for token in tokens:
            text = token[1]
            if text == ")":
                if len(operands) < rule.least:
                    raise rule.too_few(len(operands))
                return rule.make(*operands)
            if not recall or (term := memos[kind].terms.get(text)) is None:
                try:
                    if not operands and text[0] == "A" and _annotates(token, rule):
                        self._construct(RULES["Annotation"], token, tokens, depth + 1)
                        continue
                    if kind is grammar.NO_MORE:
                        raise _surplus(rule, token, operands)
                    if kind is grammar.KEY_PROPERTY:
                        return rule.make(*operands, *self._key_properties(token, tokens, depth + 1))
                    term = self._operand(kind, token, tokens, depth + 1)
                except MalformedError as error:
                    raise _located(error, token) from None
            operands.append(term)
            kind = next(kinds, rest)
        raise _truncated(opening)

    def _operand(self, kind: Kind, token: Token, tokens: Iterator[Token], depth: int) -> Any:
        text = token[1]
        if kind is grammar.FACET_RESTRICTION:
            facet = self._iri(text, grammar.FACET)
            value = self._operand(grammar.DATA_VALUE, _after(token, tokens), tokens, depth)
            return owl.FacetRestriction(facet, value)
        if text[-1] not in "()" or (keyword := keyword_of(token)) is None:
            try:
                term = self._atom(kind, text)
            except MalformedError as error:
                raise _located(error, token) from None
        elif kind is grammar.ENTITY and keyword in grammar.ENTITY_TYPES:
            return grammar.ENTITY_TYPES[keyword](self._sole_iri(token, tokens))
        else:
            rule = grammar.rule_for(keyword or "'('", kind)
            if text[-1] == "(":
                return self._construct(rule, token, tokens, depth)
            term = self._construct(rule, token, tokens_inside(token), depth)
        self._memos[kind].keep(text, term)
        return term

    def _key_properties(self, token: Token, tokens: Iterator[Token], depth: int) -> list[Any]:
        """The two parenthesised lists that end HasKey, and its closing parenthesis."""
        shape = "expected HasKey(class (object properties) (data properties))"
        properties = []
        for kind in (grammar.OBJECT_PROPERTY_EXPRESSION, grammar.DATA_PROPERTY):
            if token[1] != "(":
                raise MalformedError(shape, line_of(token))
            while (token := _after(token, tokens))[1] != ")":
                properties.append(self._operand(kind, token, tokens, depth))
            token = _after(token, tokens)
        if token[1] != ")":
            raise MalformedError(shape, line_of(token))
        if not properties:
            raise RULES["HasKey"].too_few(1)
        return properties

    def _sole_iri(self, opening: Token, tokens: Iterator[Token]) -> str:
        token = _after(opening, tokens)
        try:
            iri = self._iri(token[1], grammar.BARE_IRI)
            if (token := _after(token, tokens))[1] != ")":
                raise MalformedError(f"{keyword_of(opening)} takes one IRI: found {_show(token)}")
        except MalformedError as error:
            raise _located(error, token) from None
        return iri

    def _atom(self, kind: Kind, text: str) -> Any:
        first = text[0]
        if first == '"':
            return self._literal(kind, text)
        if first == "_" and text.startswith("_:"):
            if issubclass(owl.AnonymousIndividual, kind.types) and _PREFIXED_NAME.fullmatch(text):
                return self._names.blank_node(text)
        elif kind.named:
            return kind.named(self._iri(text, kind))
        elif kind is grammar.CARDINALITY:
            return grammar.cardinality(text)
        raise kind.mismatch(_quote(text))

    def _iri(self, text: str, kind: Kind) -> str:
        if text[0] == "<":
            if text[-1] != ">":
                raise MalformedError(f"the IRI {_quote(text)} has no closing '>'")
            return name_of(text[1:-1]) if text.startswith(_ESCAPED_NAME) else text[1:-1]
        if not (name := _PREFIXED_NAME.fullmatch(text)):
            raise kind.mismatch(_quote(text))
        return self._names.expand(name[1], name[2])

    def _literal(self, kind: Kind, text: str) -> owl.Literal:
        if not (parts := _LITERAL.fullmatch(text)):
            fault = "an incomplete datatype or tag" if _STRING.match(text) else "no closing '\"'"
            raise MalformedError(f"the literal {_quote(text)} has {fault}")
        if owl.Literal not in kind.types:
            raise kind.mismatch(f"the literal {_quote(text)}")
        lexical, language, name = parts.groups("")
        if "\\" in lexical:
            lexical = _ESCAPE.sub(r"\1", lexical)
        datatype = owl.Datatype(self._iri(name, grammar.BARE_IRI)) if name else None
        build = annotation_literal if kind is grammar.ANNOTATION_VALUE else literal
        return build(lexical, datatype, language)


def _after(token: Token, tokens: Iterator[Token], where: str = "inside a statement") -> Token:
    following = next(tokens, None)
    if following is None:
        raise MalformedError(f"the file ends {where}", line_of(token))
    return following


def _annotates(token: Token, rule: Rule) -> bool:
    return rule.may_be_annotated and keyword_of(token) == "Annotation"


def _truncated(opening: Token) -> MalformedError:
    return MalformedError(f"the file ends inside {keyword_of(opening)}", line_of(opening))


def _surplus(rule: Rule, token: Token, operands: list[Any]) -> MalformedError:
    if token[1] in _AXIOMS_BY_OPENING:
        return MalformedError(f"{rule.name} has no closing ')' before {keyword_of(token)}")
    # A second data property looks like a datatype until something follows it.
    rule.check_unary(1 + isinstance(operands[-1], owl.Datatype))
    return rule.too_many(_show(token))


def _located(error: MalformedError, token: Token | None) -> MalformedError:
    if error.line is None and token:
        error.line = line_of(token)
    return error


def _show(token: Token) -> str:
    return keyword_of(token) or _quote(token[1])


def _quote(text: str) -> str:
    return repr(text if len(text) <= 80 else text[:77] + "...")
