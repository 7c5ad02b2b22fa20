"""The nodes of a search tree, and the text on them."""

from __future__ import annotations

import enum
from itertools import islice
from typing import TYPE_CHECKING

from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.terms import Var, deref, has_functor
from pl2py_runtime.syntax import format_term

from .answers import IN_A_CONJUNCTION, RIGHT_OF_EQUALS

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Term

_MOST_LINES = 5
_LONGEST_LINE = 48
_TERM_DEPTH = 10


class Kind(enum.Enum):
    GOALS = "goals"
    SUCCESS = "success"
    FAILURE = "failure"
    CUT = "cut"
    ERROR = "error"
    UNEXPLORED = "unexplored"


class Node:
    """`note` and `bindings` are for the edge that leads here. All its text is printable."""

    __slots__ = ("kind", "lines", "note", "bindings", "children", "depth")

    def __init__(
        self, kind: Kind, lines: list[str], note: str = "", bindings: Sequence[str] = ()
    ) -> None:
        self.kind, self.lines = kind, lines
        self.note, self.bindings = _fitted(note), bindings
        self.children: list[Node] = []
        self.depth = 0

    def add(self, child: Node) -> Node:
        self.children.append(child)
        child.depth = self.depth + 1
        return child

    def walk(self) -> Iterator[Node]:
        """Each node before its children, from left to right."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)


class Labels:
    """Writes terms. A clause's variable `X` is `X3` where the clause is used at depth 3."""

    def __init__(self, program: Program, variables: dict[str, Var]) -> None:
        self._program, self._reserved = program, set(variables)
        self._names = {variable: name for name, variable in variables.items()}
        self._nameless = 0

    def unbound(self, goal: Term) -> list[Var]:
        """The variables that a step on this goal can bind."""
        return self._named(goal)

    def goals(self, goals: Iterator[Term]) -> list[str]:
        shown = list(islice(goals, _MOST_LINES + 1))
        lines = [self._text(goal, IN_A_CONJUNCTION) for goal in shown]
        return _at_most([f"{line}," for line in lines[:-1]] + lines[-1:])

    def bindings(
        self, unbound: list[Var], renamed: dict[Var, str], depth: int
    ) -> list[str]:
        """What a step did to the goal's variables. `renamed` names those of its clause."""
        for variable in unbound:  # one that only met a new variable keeps its name
            if isinstance(value := deref(variable), Var):
                self._names.setdefault(value, self._names[variable])
        for variable, name in renamed.items():
            if isinstance(value := deref(variable), Var) and value not in self._names:
                name += f"_{depth}" if name[-1].isdigit() else str(depth)
                while name in self._reserved:
                    name += "_"
                self._names[value] = name
        names = self._names
        bound = (v for v in unbound if not self._is_called(deref(v), names[v]))
        shown = islice(bound, _MOST_LINES + 1)
        return _at_most(
            [f"{names[v]} = {self._text(v, RIGHT_OF_EQUALS)}" for v in shown]
        )

    def answer(self, text: str) -> list[str]:
        return ["true"] if text == "true" else ["true", _fitted(text)]

    def ball(self, ball: Term) -> list[str]:
        culprit = ball[1] if has_functor(ball, "error", 2) else ball
        return ["exception", _fitted(self._text(culprit, IN_A_CONJUNCTION))]

    def _is_called(self, value: Term, name: str) -> bool:
        return isinstance(value, Var) and self._names[value] == name

    def _named(self, term: Term) -> list[Var]:
        variables = term_variables(term)
        for variable in variables:
            if variable not in self._names:
                self._nameless += 1
                self._names[variable] = f"_{self._nameless}"
        return variables

    def _text(self, term: Term, priority: int) -> str:
        self._named(term)
        return format_term(
            term,
            self._program,
            quoted=True,
            spacing=True,
            names=self._names,
            priority=priority,
            max_depth=_TERM_DEPTH,
        )


def _at_most(lines: list[str]) -> list[str]:
    kept = lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], "…"]
    return [_fitted(line) for line in kept]


def _fitted(text: str) -> str:
    """One short line, of characters that XML allows."""
    text = "".join(
        c if c.isprintable() else f"\\x{ord(c):x}\\" for c in text[: _LONGEST_LINE + 1]
    )
    return text if len(text) <= _LONGEST_LINE else f"{text[: _LONGEST_LINE - 1]}…"
