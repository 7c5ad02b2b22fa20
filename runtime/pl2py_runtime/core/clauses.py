"""A stored clause, and the checks that turn a term into a body."""

from __future__ import annotations

from .copying import copy_term
from .errors import representation_error, type_error
from .keeping import unshared
from .terms import NIL, Var, is_callable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

    from .machine import Goal, Machine
    from .modules import Module
    from .terms import Term

    Matcher: TypeAlias = Callable[[Machine, Sequence[Term], Term], bool | None]

_TRANSPARENT = frozenset({",", ";", "|", "->", "*->"})
_MAX_BODY_GOALS = 1_000_000  # only a cyclic body has more


class Origin:
    """Where a clause was read, and what its variables were called there."""

    __slots__ = ("file", "line", "names")

    def __init__(self, file: str, line: int, names: dict[Var, str]) -> None:
        self.file, self.line, self.names = file, line, names


class Clause:
    """Head arguments and a body whose variables belong to the clause and are never bound.

    `born` dates the assert, negated for asserta, so it also gives the clauses' order.
    It is 0 for the clauses that a store starts with. `died` is 0 until the retract.
    """

    __slots__ = (
        "args",
        "body",
        "module",
        "is_ground_fact",
        "origin",
        "born",
        "died",
        "uses",
        "code",
        "matcher",
    )

    def __init__(
        self,
        args: Sequence[Term],
        body: Term,
        module: Module,
        is_ground_fact: bool,
        origin: Origin | None = None,
    ) -> None:
        self.args, self.body, self.module = args, body, module
        self.is_ground_fact, self.origin = is_ground_fact, origin
        self.born = self.died = self.uses = 0
        self.code: Callable[[Machine, Goal, int], Goal | None] | None = None
        self.matcher: Matcher | None = None  # what `code` is to a call, for clause/2

    def renamed(self, m: Machine) -> tuple[Sequence[Term], Term]:
        """The head arguments and the body, safe to bind."""
        if self.is_ground_fact:
            return unshared(self.args) if m.program.mutates_terms else self.args, "true"
        copy = copy_term(["clause", self.body, *self.args])
        return copy[2:], copy[1]


def make_clause(
    args: Sequence[Term], body: Term, module: Module, origin: Origin | None = None
) -> Clause:
    """A clause from a copy of these terms. `module` is where its body runs."""
    if body == "true":
        for arg in args:
            if type(arg) is not str and type(arg) is not int:
                break
        else:
            return Clause(tuple(args), body, module, True, origin)
    renamed: dict[Var, Term] = {}
    _, body, *copies = copy_term(["clause", prepare_body(body), *args], renamed)
    is_ground_fact = body == "true" and not renamed
    if module.is_library:
        # A library may use setarg/3 on its own terms, whatever the program does.
        is_ground_fact = is_ground_fact and list not in map(type, copies)
    if origin is not None and origin.names:
        names = {renamed[v]: name for v, name in origin.names.items() if v in renamed}
        origin = Origin(origin.file, origin.line, names)
    return Clause(tuple(copies), body, module, is_ground_fact, origin)


def is_control(term: Term) -> bool:
    """Whether a cut inside this term acts on the clause around it."""
    return type(term) is list and len(term) == 3 and term[0] in _TRANSPARENT


def prepare_body(body: Term) -> Term:
    """The body with call/1 around each variable goal. Raises if a goal is not callable."""
    root = ["body", body]
    pending = [(root, 1)]
    for _ in range(_MAX_BODY_GOALS):
        if not pending:
            return root[1]
        parent, position = pending.pop()
        goal = parent[position]
        while type(goal) is Var and goal.ref is not None:
            goal = goal.ref
        if type(goal) is list:
            if goal[0] in _TRANSPARENT and len(goal) == 3:
                goal = [";" if goal[0] == "|" else goal[0], goal[1], goal[2]]
                pending += (goal, 2), (goal, 1)
        elif isinstance(goal, Var):
            goal = ["call", goal]
        elif not is_callable(goal) and goal is not NIL:
            raise type_error("callable", body)
        parent[position] = goal
    raise representation_error("acyclic_term")
