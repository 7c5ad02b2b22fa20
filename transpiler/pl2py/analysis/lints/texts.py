"""Where a clause was written, and where in that text one of its goals stands."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, has_functor, is_compound

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from pl2py_runtime.core.terms import Term
    from pl2py_runtime.loading.diagnostics import Diagnostic
    from pl2py_runtime.loading.reading import Reading
    from pl2py_runtime.syntax.reader import ReadTerm
    from pl2py_runtime.syntax.spans import Span

    Extent = tuple[int, int]

_NECKS = (":-", "-->", "=>")


@dataclass(frozen=True)
class Text:
    """A term as it was read, before any expansion."""

    read: ReadTerm
    reading: Reading
    warns_of_singletons: bool = True

    @property
    def has_neck(self) -> bool:
        return any(has_functor(self.read.term, neck, 2) for neck in _NECKS)

    def head(self) -> Extent:
        span = self.read.span()
        span = span.args[0] if self.has_neck else span
        return span.start, span.end

    def goal(self, goal: Term, names: Mapping[Var, str]) -> Extent:
        """The subterm that most resembles the goal, which expansion may have extended."""
        term, span = self.read.term, self.read.span()
        if self.has_neck:
            term, span = term[2], span.args[1]
        name, *args = goal if type(goal) is list else [goal]
        wanted = [_outline(arg, names) for arg in args]
        written_names = {v: n for n, v in self.read.variables.items()}
        best, extent = (False, -1), self.head()
        for part, where in _parts(term, span):
            found, *given = part if type(part) is list else [part]
            if type(found) is str and found == name and len(given) <= len(args):
                seen = [_outline(arg, written_names) for arg in given]
                likeness = (seen == wanted[: len(seen)], len(seen))
                if likeness > best:
                    best, extent = likeness, (where.start, where.end)
        return extent

    def warning(self, extent: Extent, code: str, message: str, hint: str) -> Diagnostic:
        found = self.reading.place(*extent)
        found.severity, found.code = "warning", code
        found.message, found.hint = message, hint
        return found


def _parts(term: Term, span: Span) -> Iterator[tuple[Term, Span]]:
    pending = [(term, span)]
    while pending:
        term, span = pending.pop()
        yield term, span
        if is_compound(term):
            args = term[1:] if type(term) is list else term
            pending += reversed(list(zip(args, span.args, strict=False)))


def _outline(term: Term, names: Mapping[Var, str]) -> object:
    """Enough of an argument to tell two calls in one clause apart."""
    term = deref(term)
    if isinstance(term, Var):
        return [names.get(term)]
    if type(term) is list:
        return term[0], len(term)
    return () if type(term) is tuple else term
