"""A clause's spans as the term that read_term/2 gives for `subterm_positions`."""

from __future__ import annotations

from bisect import bisect_left

from ..core.terms import Var, make_list
from .dicts import is_dict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term
    from .reader import ReadTerm
    from .spans import Span
    from .tokens import Token


def subterm_positions(clause: ReadTerm, base: int) -> Term:
    """`base` is the offset in its stream of the text that the clause was read from."""
    return _Positions(clause.tokens(), base).of(clause.term, clause.span())


class _Positions:
    def __init__(self, tokens: list[Token], base: int) -> None:
        self._tokens, self._base = tokens, base
        self._starts = [token[2] for token in tokens]
        self._pending: list[tuple[Var, Term, Span]] = []

    def of(self, term: Term, span: Span) -> Term:
        result = self._later(term, span)
        while self._pending:
            slot, term, span = self._pending.pop()
            slot.ref = self._position(term, span)
            for start, end in span.parentheses:
                slot.ref = [
                    "parentheses_term_position",
                    *self._at(start, end),
                    slot.ref,
                ]
        return result

    def _later(self, term: Term, span: Span) -> Var:
        self._pending.append((slot := Var(), term, span))
        return slot

    def _at(self, start: int, end: int) -> tuple[int, int]:
        return start + self._base, end + self._base

    def _token(self, offset: int, shift: int = 0) -> Token:
        return self._tokens[bisect_left(self._starts, offset) + shift]

    def _position(self, term: Term, span: Span) -> Term:
        extent, first = self._at(span.start, span.end), self._token(span.start)
        if first[0] in ('"', "`") and first[3] == span.end:
            return ["string_position", *extent]
        if type(term) is not list and type(term) is not tuple:
            return ["-", *extent]
        if type(term) is tuple and first[0] == "[":
            return ["list_position", *extent, *self._items(term, span)]
        if is_dict(term):
            tag = self._at(*first[2:])
            return ["dict_position", *extent, *tag, self._entries(term, span)]
        spans = span.args
        args = list(map(self._later, term[1:] if type(term) is list else term, spans))
        if spans and _outer(spans[0])[0] == span.start:
            first = self._token(_outer(spans[0])[1])
        elif first[0] == "{" and len(args) == 1:
            return ["brace_term_position", *extent, args[0]]
        return ["term_position", *extent, *self._at(*first[2:]), make_list(args)]

    def _items(self, term: Term, span: Span) -> tuple[Term, Term]:
        items, end = [], span.end
        while span.end == end and type(term) is tuple:
            head, span = span.args
            items.append(self._later(term[0], head))
            term = term[1]
        return make_list(items), "none" if span.end == end else self._later(term, span)

    def _entries(self, term: Term, span: Span) -> Term:
        entries = []
        for key, value, where in zip(
            term[2::2], term[3::2], span.args[2::2], strict=True
        ):
            start, end = _outer(where)
            name, colon = self._token(start, -2), self._token(start, -1)
            places = *self._at(name[2], end), *self._at(*colon[2:])
            parts = key, ["-", *self._at(*name[2:])], self._later(value, where)
            entries.append(["key_value_position", *places, *parts])
        return make_list(sorted(entries, key=lambda entry: entry[1]))


def _outer(span: Span) -> tuple[int, int]:
    return span.parentheses[-1] if span.parentheses else (span.start, span.end)
