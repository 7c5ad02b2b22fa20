"""Where a clause, and a goal in it, stand in their source file."""

from __future__ import annotations

import os
from itertools import islice

from ..core.errors import Thrown
from ..core.terms import Var, deref, has_functor, key_of
from ..loading.diagnostics import Diagnostic
from ..syntax import format_term
from ..syntax.decoding import decode_source
from ..syntax.reader import Reader
from .sites import fits, written_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.clauses import Clause
    from ..core.modules import Predicate
    from ..core.program import Program
    from ..core.terms import Term
    from ..syntax.reader import ReadTerm
    from ..syntax.spans import Span
    from .sites import Site, Sites

_CLAUSES_ON_A_LINE = 50


def source_file(predicate: Predicate, clause: Clause) -> str:
    """The clause's file, or "" if it was asserted.

    A generated module knows only a name, which is a path if the file is beside the module.
    """
    if clause.origin is None:
        return ""
    # The clauses of a generated module are read by an object that knows the module.
    for cell in getattr(predicate.read_clauses, "__closure__", None) or ():
        if (unit := getattr(cell.cell_contents, "unit", None)) is not None:
            path: str = os.path.normpath(unit.path(clause.origin.file))
            if os.path.isfile(path):
                return path
    return clause.origin.file


def predicate_name(predicate: Predicate, program: Program) -> str:
    """`name/2`, after its module unless that is `user` or a library. It is one line."""
    name, arity = written_key(predicate)
    text = f"{format_term(name, program, quoted=True)}/{arity}"
    if predicate.module.name != "user" and not predicate.module.is_library:
        text = f"{format_term(predicate.module.name, program, quoted=True)}:{text}"
    return printable(text)


def printable(text: str) -> str:
    """The text with Prolog's escape for each character that a terminal might act on."""
    return "".join(c if c.isprintable() else f"\\x{ord(c):X}\\" for c in text)


class Sources:
    """Reads each file once. One that is missing or has changed gives only the clause's line."""

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self._lines: dict[str, list[str]] = {}

    def place(self, site: Site) -> Diagnostic:
        """A diagnostic that says nothing yet, at the goal."""
        path = source_file(site.predicate, site.clause)
        line = site.clause.origin.line if site.clause.origin else 0
        text = "\n".join(self._read(path)[line - 1 :]) if line else ""
        span = self._find(site, text)
        if span is None:
            return Diagnostic("", "", "", path, line)
        line += text.count("\n", 0, span.start)
        column = span.start - text.rfind("\n", 0, span.start)
        source = self._read(path)[line - 1]
        return Diagnostic("", "", "", path, line, column, span.end - span.start, source)

    def _read(self, path: str) -> list[str]:
        if path not in self._lines:
            self._lines[path] = []
            try:
                if os.path.isfile(path):  # a pipe cannot be read again
                    with open(path, "rb") as file:
                        self._lines[path] = decode_source(file.read()).split("\n")
            except (OSError, ValueError, Thrown):
                pass
        return self._lines[path]

    def _find(self, site: Site, text: str) -> Span | None:
        twins = [
            other
            for other in self.sites.of_predicate[site.predicate]
            if other.clause is site.clause
            and key_of(other.goal) == key_of(site.goal)
            and fits(other.goal, site.goal, site.names, site.names)
        ]
        try:
            for read in islice(Reader(text, self.sites.program), _CLAUSES_ON_A_LINE):
                if read.line > 1:
                    break
                if spans := list(_spans_of(site, read)):
                    return spans[min(twins.index(site), len(spans) - 1)]
        except Thrown:
            pass  # it needs operators or flags that are no longer in force
        return None


def _spans_of(site: Site, read: ReadTerm) -> Iterator[Span]:
    """The parts of the clause's body that are the goal, or a closure or non-terminal for it."""
    if not any(has_functor(read.term, neck, 2) for neck in (":-", "-->", "=>")):
        return
    if key_of(read.term[1])[0] not in (
        written_key(site.predicate)[0],
        ":",
        ",",
        "test",
    ):
        return
    names = {variable: name for name, variable in read.variables.items()}
    goal, pending = site.goal, [(read.term[2], read.span().args[1])]
    if read.term[0] == "-->":  # a generated module has names for the added arguments
        own = {v: name for v, name in site.names.items() if name in read.variables}
    else:
        own = dict(site.names)
    while pending:
        term, span = pending.pop()
        if _is_written_as(goal, term, own, names):
            yield span
        elif type(term) is list:
            pending += reversed(list(zip(term[1:], span.args, strict=True)))


def _is_written_as(
    goal: Term, term: Term, own: dict[Var, str], names: dict[Var, str]
) -> bool:
    if has_functor(goal, "call", 1) and isinstance(term, Var):
        goal = deref(goal[1])
    if isinstance(goal, Var) or isinstance(term, Var):
        return type(goal) is type(term) and own.get(goal) == names.get(term)
    (name, arity), (written_name, written) = key_of(goal), key_of(term)
    if name != written_name or written > arity:
        return False
    added = goal[written + 1 :] if type(goal) is list else ()
    if any(isinstance(arg, Var) and arg in own for arg in map(deref, added)):
        return False
    return not written or fits(goal[: written + 1], term, own, names)
