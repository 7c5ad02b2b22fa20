"""The proof of an answer: a tree of goals, as data and as a drawing."""

from __future__ import annotations

import os
from itertools import count

from ..core.copying import term_variables
from ..core.freezing import freeze
from ..core.terms import Var, has_functor
from ..syntax import format_clause, format_term
from ..syntax.writer import variable_name
from .outbound import Outbound
from .values import PACKAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from typing import Any

    from ..core.clauses import Clause
    from ..core.program import Program
    from ..core.terms import Term
    from .proving import Row

_DRAWN_TERM_DEPTH = 20
_DEEPEST_INDENT = 40  # deeper steps give their depth as a number
_NOTES_COLUMN = 60
_NOTES = {
    "negation": "has no proof",
    "repeated": "proved above",
    "query": "",
    "fact": "asserted",
    "rule": "asserted",
}


def make_proof(
    program: Program,
    query: Term,
    rows: list[Row],
    names: Mapping[str, Term],
    given: Mapping[Any, Term] | None = None,
) -> Proof:
    """The proof of the answer that was just found. Backtracking leaves it alone."""
    context = _Context(program)
    root = Proof(context, query, "query", None)
    steps, path = [root], [root]
    for row in rows:
        steps.append(step := Proof(context, row.goal, row.kind, row.clause))
        path[row.depth - 1].children.append(step)
        path[row.depth :] = [step]
    context.detach(steps, names, given or {})
    is_whole = len(root.children) == 1 and not has_functor(root._goal, ",", 2)
    return root.children[0] if is_whole else root


class _Context:
    """What the steps of one proof share: operators, and the names of its variables."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.names: dict[Var, str] = {}
        self.outbound = Outbound()
        self._taken: set[str] = set()
        fresh = (f"_{variable_name(number)}" for number in count())
        self._fresh = (name for name in fresh if name not in self._taken)

    def detach(
        self, steps: list[Proof], names: Mapping[str, Term], given: Mapping[Any, Term]
    ) -> None:
        renamed: dict[Var, Term] = {}
        self._taken.update(names)
        goals = ["goals", *(step._goal for step in steps)]
        parts = ["all", goals, ["named", *names.values()], ["given", *given.values()]]
        (_, goals, named, own), cycles = freeze(parts, renamed)
        for stand_in, value in cycles.items():
            stand_in.ref = value
        for step, goal in zip(steps, goals[1:], strict=True):
            step._goal = goal
        self.outbound = Outbound(dict(zip(given, own[1:], strict=True)))
        for name, value in zip(names, named[1:], strict=True):
            if type(value) is Var:
                self.names.setdefault(value, name)

    def text(self, goal: Term, depth: int = 0) -> str:
        for variable in term_variables(goal) if not depth else _outer_variables(goal):
            if variable not in self.names:
                self.names[variable] = next(self._fresh)
        options = {"names": self.names, "max_depth": depth, "spacing": True}
        return format_term(goal, self.program, quoted=True, **options)


def _outer_variables(goal: Term) -> list[Var]:
    """Those that a drawing can show. Walking all of each goal would take quadratic time."""
    found: list[Var] = []
    pending, seen = [(goal, _DRAWN_TERM_DEPTH + 1)], set()
    while pending:
        term, depth = pending.pop()
        if type(term) is Var and term.ref is None:
            found.append(term)
        elif depth and id(term) not in seen:
            if type(term) in (Var, list, tuple):
                seen.add(id(term))
                parts = [term.ref] if type(term) is Var else reversed(term)
                pending += ((part, depth - 1) for part in parts)
    return found


class Proof:
    """A goal that held, and why. `str()` draws the tree.

    kind: "rule" or "fact" for a clause; "built-in", "library", "negation", "tabled" or
        "foreign" for other predicates; "repeated" for a tabled answer whose proof came
        earlier; "query" for the root of a query of several goals.
    file, line: where the clause was read, or None.
    children: the proofs of the goals that it called, in order.
    answer: at the root, what the query gives without `explain`.
    """

    __module__ = PACKAGE
    __slots__ = (
        "kind",
        "file",
        "line",
        "children",
        "answer",
        "_context",
        "_goal",
        "_clause",
    )

    def __init__(
        self, context: _Context, goal: Term, kind: str, clause: Clause | None
    ) -> None:
        """Call `Solutions.explain` to get one."""
        self._context, self._goal, self._clause = context, goal, clause
        self.kind = kind
        origin = clause.origin if clause else None
        self.file: str | None = origin.file if origin else None
        self.line: int | None = origin.line if origin else None
        self.children: list[Proof] = []
        self.answer: Any = None

    @property
    def goal(self) -> Any:
        """The goal as a value, with the bindings of the answer."""
        return self._context.outbound.convert(self._goal)

    @property
    def text(self) -> str:
        """The goal as Prolog text."""
        return self._context.text(self._goal)

    @property
    def clause(self) -> str | None:
        """The clause that proved it, as Prolog text."""
        clause, goal = self._clause, self._goal
        if clause is None:
            return None
        head = [goal[0], *clause.args] if clause.args else goal
        term = head if clause.body == "true" else [":-", head, clause.body]
        names = clause.origin.names if clause.origin else {}
        return format_clause(term, self._context.program, names).rstrip()

    def walk(self) -> Iterator[tuple[int, Proof]]:
        """Each step with its depth, from 0, in the order of the drawing."""
        pending = [(0, self)]
        while pending:
            depth, step = pending.pop()
            yield depth, step
            pending += ((depth + 1, child) for child in reversed(step.children))

    def as_dict(self) -> dict[str, Any]:
        """The tree as plain data, ready for JSON. Its `goal` is text."""
        path: list[dict[str, Any]] = []
        for depth, step in self.walk():
            path[depth:] = [
                {
                    "goal": step.text,
                    "kind": step.kind,
                    "file": step.file,
                    "line": step.line,
                    "clause": step.clause,
                    "children": [],
                }
            ]
            if depth:
                path[depth - 1]["children"].append(path[depth])
        return path[0]

    def __str__(self) -> str:
        rows = [
            (branch + self._context.text(step._goal, _DRAWN_TERM_DEPTH), step._note())
            for branch, step in self._branches()
        ]
        column = max(
            (n for row in rows if (n := len(row[0])) <= _NOTES_COLUMN), default=0
        )
        return "\n".join(
            f"{text:{column}}  % {note}" if note else text for text, note in rows
        )

    def __repr__(self) -> str:
        return f"<Proof of {self._context.text(self._goal, _DRAWN_TERM_DEPTH)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a proof cannot be pickled or copied: use its as_dict()")

    def _note(self) -> str:
        if self.file is None:
            return _NOTES.get(self.kind, self.kind)
        name = os.path.basename(self.file)
        return f"{name if name.isprintable() else ascii(name)}:{self.line}"

    def _branches(self) -> Iterator[tuple[str, Proof]]:
        pending = [(self, 0, "", "")]
        while pending:
            step, depth, branch, indent = pending.pop()
            yield branch, step
            for child in reversed(step.children):
                is_last = child is step.children[-1]
                if depth >= _DEEPEST_INDENT:
                    pending.append(
                        (child, depth + 1, f"{indent}({depth + 1}) ", indent)
                    )
                elif is_last:
                    pending.append((child, depth + 1, f"{indent}└─ ", f"{indent}   "))
                else:
                    pending.append((child, depth + 1, f"{indent}├─ ", f"{indent}│  "))
