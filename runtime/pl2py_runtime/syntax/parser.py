"""From a clause's tokens to its term, by operator precedence and without recursion."""

from __future__ import annotations

from ..core.terms import NIL, String, Var, list_functor, make_atom, make_list
from .characters import needs_quotes
from .dicts import DOT, make_dict
from .errors import ReadError
from .explain import CLOSERS, clash, expected_operator, expected_term
from .operators import ARGUMENT_PRIORITY, MAX_PRIORITY
from .spans import Span
from .tokens import END, END_OF_TEXT, NAME, NUMBER, QUOTED, VARIABLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from ..core.terms import Term
    from .dialect import Dialect
    from .operators import Operator
    from .tokens import Token

    # An operator that waits for its right operand: its definition, its token, its left
    # operand (None for a prefix operator) and where the whole term starts.
    Waiting: TypeAlias = tuple[Operator, Token, Term, int]

# What a bracket holds.
_CLAUSE, _GROUP, _CURLY, _ARGUMENTS, _ITEMS, _TAIL, _DICT = range(7)
_CLOSER = (END, ")", "}", ")", "]", "]", "}")

_ENDS_TERM = frozenset({",", "|", END, END_OF_TEXT, *CLOSERS})
_BARE_OPERATOR = MAX_PRIORITY + 1  # the standard's priority for an operator as an atom


class Parser:
    """Parses one clause. With `spans`, the result is the term's Span instead."""

    __slots__ = (
        "tokens",
        "dialect",
        "spans",
        "variables",
        "repeated",
        "has_dots",
        "brackets",
    )

    def __init__(
        self, tokens: list[Token], dialect: Dialect, spans: bool = False
    ) -> None:
        self.tokens, self.dialect, self.spans = tokens, dialect, spans
        self.variables: dict[str, Var] = {}
        self.repeated: set[str] = set()
        self.has_dots = False
        # For each open bracket: its token, where its term starts, and the state outside it.
        self.brackets: list[tuple[Token, int, int, list[Any], list[Waiting]]] = []

    def parse(self) -> Term:
        # Written out in one function, because every token passes through here.
        tokens, dialect, brackets = self.tokens, self.dialect, self.brackets
        iso, spans = dialect.iso, self.spans
        prefix, infix, postfix = dialect.prefix, dialect.infix, dialect.postfix
        inside, at = _CLAUSE, 0
        parts: list[Any] = []  # what the innermost bracket holds so far
        waiting: list[Waiting] = []
        term: Term
        while True:
            # An operand, or a bracket or prefix operator that leads to one.
            kind, term, start, end = token = tokens[at]
            at += 1
            priority = opened = 0
            if kind is VARIABLE:
                term = self._variable(term)
                if tokens[at][0] == "{" and tokens[at][2] == end and not iso:
                    opened = _DICT
            elif kind is NAME or kind == QUOTED:
                following = tokens[at]
                if iso and term == "[]":
                    term = NIL
                if following[0] == "(" and following[2] == end:
                    opened = _ARGUMENTS
                elif (
                    following[0] is NUMBER
                    and term == "-"
                    and (iso or (following[2] == end and kind is NAME))
                ):
                    term, at = -following[1], at + 1
                elif kind == QUOTED and self._is_functor(at - 1):
                    opened = _DICT
                elif term in prefix and self._has_operand(at):
                    waiting.append((prefix[term], token, None, start))
                    continue
                elif iso:
                    if term in infix or term in prefix or term in postfix:
                        priority = _BARE_OPERATOR
                elif following[0] == "{" and following[2] == end:
                    opened = _DICT
            elif kind is NUMBER:
                pass
            elif kind == "(":
                opened = _GROUP
            elif kind == "[" or kind == "{":
                if tokens[at][0] != ("]" if kind == "[" else "}"):
                    opened = _ITEMS if kind == "[" else _CURLY
                else:
                    term, at = NIL if kind == "[" else "{}", at + 1
                    if tokens[at][0] == "(" and tokens[at][2] == tokens[at - 1][3]:
                        opened = _ARGUMENTS
            elif kind == '"' or kind == "`":
                term = self._text(kind, term)
            else:
                raise expected_term(tokens, at - 1)

            if opened:
                is_named = opened == _ARGUMENTS or opened == _DICT
                at += is_named
                if is_named and not iso and tokens[at][0] == _CLOSER[opened]:
                    term, at = (
                        make_dict(term, {}) if opened == _DICT else [term]
                    ), at + 1
                else:
                    brackets.append((tokens[at - 1], start, inside, parts, waiting))
                    inside, parts, waiting = opened, [term] if is_named else [], []
                    if opened == _DICT:
                        at = self._key(at, parts)
                    continue
            if spans:
                term = Span(start, tokens[at - 1][3], term)

            # The operators and closing brackets after it, until an operand is due again.
            while True:
                kind, name, _, _ = token = tokens[at]
                at += 1
                operator = None
                is_postfix = False
                if kind is NAME or (kind == QUOTED and name != "," and name != "|"):
                    operator = infix.get(name)
                    if name in postfix and not (operator and self._starts_term(at)):
                        operator, is_postfix = postfix[name], True
                elif kind == ",":
                    if inside < _ARGUMENTS:
                        operator = infix[kind]
                elif kind == "|" and inside != _ITEMS and inside != _TAIL:
                    operator = infix.get(kind)
                if operator is None and kind != "," and kind != _CLOSER[inside]:
                    if kind != "|" or inside != _ITEMS:
                        opener = brackets[-1][0] if brackets else None
                        raise expected_operator(tokens, at - 1, opener)

                while waiting and (not operator or waiting[-1][0][2] < operator[0]):
                    definition, applied, left, start = waiting.pop()
                    if priority > definition[2]:
                        raise clash(applied, priority == _BARE_OPERATOR)
                    priority, name = definition[0], applied[0]
                    if applied[1] is not None:
                        name = applied[1]
                    if left is None:
                        term = [name, term]
                    elif name == "." or name == "[|]":
                        term = self._special_infix(name, left, term)
                    else:
                        term = [name, left, term]
                    if spans:
                        term = Span(start, tokens[at - 2][3], term)

                if operator:
                    if priority > operator[1]:
                        raise clash(token, priority == _BARE_OPERATOR)
                    if not is_postfix:
                        waiting.append((operator, token, term, start))
                        break
                    term, priority = [token[1], term], operator[0]
                elif inside == _CLAUSE:
                    return term
                elif inside == _GROUP:
                    _, start, inside, parts, waiting = brackets.pop()
                    priority = 0
                    if spans:
                        term.parentheses += ((start, token[3]),)
                    continue
                else:
                    if iso and ARGUMENT_PRIORITY < priority <= MAX_PRIORITY:
                        self._check_argument(inside, start, at)
                    parts.append(term)
                    if kind == "," or kind == "|":
                        if inside == _DICT:
                            at = self._key(at, parts)
                        elif inside == _TAIL:
                            raise expected_operator(tokens, at - 1, brackets[-1][0])
                        elif kind == "|":
                            inside = _TAIL
                        break
                    term, priority = self._close(inside, parts, token), 0
                    _, start, inside, parts, waiting = brackets.pop()
                if spans:
                    term = Span(start, token[3], term)

    def _variable(self, name: str) -> Var:
        variable = self.variables.get(name)
        if variable is not None:
            self.repeated.add(name)
            return variable
        variable = Var()
        if name != "_":
            self.variables[name] = variable
        return variable

    def _text(self, mark: str, text: str) -> Term:
        dialect = self.dialect
        form = dialect.double_quotes if mark == '"' else dialect.back_quotes
        if form == "string":
            return String(text)
        if form == "atom":
            return make_atom(text, dialect.iso)
        return make_list(text if form == "chars" else list(map(ord, text)))

    def _starts_term(self, at: int) -> bool:
        kind, name, _, _ = self.tokens[at]
        if kind is not NAME and kind != QUOTED:
            return kind not in _ENDS_TERM
        dialect = self.dialect
        if name in dialect.prefix or self._is_functor(at):
            return True
        return name not in dialect.infix and name not in dialect.postfix

    def _is_functor(self, at: int) -> bool:
        """Whether the name at `at` starts a compound, or is a dict's tag in quotes."""
        token, following = self.tokens[at : at + 2]
        may_be_tag = token[0] == QUOTED and not self.dialect.iso
        opens = following[0] == "(" or (following[0] == "{" and may_be_tag)
        return opens and following[2] == token[3]

    def _has_operand(self, at: int) -> bool:
        """Whether the prefix operator before `at` is applied, rather than a plain atom."""
        tokens, dialect = self.tokens, self.dialect
        kind, name, _, _ = tokens[at]
        if kind is not NAME and kind != QUOTED:
            return kind not in _ENDS_TERM
        if self._is_functor(at) or not (
            name in dialect.infix or name in dialect.postfix
        ):
            return True
        quoted, own_name, _, _ = tokens[at - 1]
        if quoted == QUOTED and not dialect.iso and not needs_quotes(own_name):
            return False  # the quotes ask for an atom, as in `'table'-1`
        if name in dialect.prefix:
            return True
        if name in dialect.postfix:
            return False
        # An infix operator is the operand in `\+ =` and `dynamic mod/2`, but not in `- = a`.
        if tokens[at + 1][0] in _ENDS_TERM:
            return True
        return not self._starts_term(at + 1) and tokens[at + 2][0] not in _ENDS_TERM

    def _special_infix(self, name: str, left: Term, right: Term) -> Term:
        if name == list_functor(self.dialect.iso):
            return (left, right)
        if name == ".":
            self.has_dots, name = True, DOT
        return [name, left, right]

    def _check_argument(self, inside: int, start: int, at: int) -> None:
        if inside != _CURLY:
            message = "an argument with this operator needs parentheses around it"
            raise ReadError("operator_clash", message, start, self.tokens[at - 2][3])

    def _key(self, at: int, parts: list[Any]) -> int:
        """Take the `key:` at `at`, and return where its value starts."""
        kind, key, start, end = self.tokens[at]
        if kind is NAME and key == "-" and type(self.tokens[at + 1][1]) is int:
            at += 1
            kind, key = NUMBER, -self.tokens[at][1]
        if kind == "[" and self.tokens[at + 1][0] == "]":
            at, key = at + 1, NIL
        elif kind is not NAME and kind != QUOTED and type(key) is not int:
            message = "a dict's key must be an atom or an integer"
            raise ReadError("dict", message, start, end)
        if self.tokens[at + 1][:2] != (NAME, ":"):
            message = (
                "expected `:` after this key (leave a space between `:` and a sign)"
            )
            raise ReadError("colon_expected", message, start, end)
        parts.append(key)
        return at + 2

    def _close(self, inside: int, parts: list[Any], closer: Token) -> Term:
        if inside == _ARGUMENTS:
            if len(parts) == 3 and parts[0] == list_functor(self.dialect.iso):
                return (parts[1], parts[2])
            return parts
        if inside == _ITEMS:
            return make_list(parts)
        if inside == _TAIL:
            return make_list(parts, parts.pop())
        if inside == _CURLY:
            return ["{}", parts[0]]
        entries: dict[Term, Term] = {}
        for key, value in zip(parts[1::2], parts[2::2], strict=True):
            if key in entries:
                message = f"this dict has the key {key} twice"
                start = self.brackets[-1][1]
                raise ReadError(["duplicate_key", key], message, start, closer[3])
            entries[key] = value
        return make_dict(parts[0], entries)
