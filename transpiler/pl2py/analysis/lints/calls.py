"""The goals of a body in the order that they run, those inside meta-calls included."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.terms import NIL, Var, deref, has_functor, key_of, split_list
from pl2py_runtime.loading.dcg import translate_body

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.modules import Module, Predicate
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Key, Term

_SEQUENCES = (",", "->", "*->")


@dataclass(frozen=True)
class Call:
    goal: Term
    module: Module
    predicate: Predicate | None = None
    # For each disjunction around it: a number for the disjunction, and the side.
    branches: tuple[tuple[int, int], ...] = ()
    is_argument: bool = False  # of another goal, such as findall/3 or \+

    @property
    def key(self) -> Key:
        return key_of(self.goal)

    @property
    def args(self) -> list[Term]:
        return list(map(deref, self.goal[1:])) if type(self.goal) is list else []

    @property
    def is_own(self) -> bool:
        """Whether it goes to a predicate of the program's."""
        return self.predicate is not None and not self.predicate.module.is_library

    @property
    def wraps_goals(self) -> bool:
        return len(self.data_arguments()) < self.key[1]

    def data_arguments(self) -> list[Term]:
        """The arguments that are not whole goals."""
        specs = self.predicate.meta if self.predicate else ()
        goals = {i for i, spec in enumerate(specs) if spec in (0, "^", "//")}
        return [arg for i, arg in enumerate(self.args) if i not in goals]

    def excludes(self, other: Call) -> bool:
        """Whether the two are on opposite sides of a disjunction."""
        for mine, theirs in zip(self.branches, other.branches, strict=False):
            if mine != theirs:
                return mine[0] == theirs[0]
        return False


def calls_in(body: Term, module: Module, program: Program) -> Iterator[Call]:
    pending, disjunctions = [(Call(body, module), 0)], 0
    while pending:
        call, extra = pending.pop()
        goal = deref(call.goal)
        if has_functor(goal, ":", 2):
            if type(name := deref(goal[1])) is str:
                inner = replace(call, goal=goal[2], module=program.module(name))
                pending.append((inner, extra))
        elif has_functor(goal, ">>", 2):
            lacking = max(extra - _parameter_count(goal[1]), 0)
            pending.append((replace(call, goal=goal[2], is_argument=True), lacking))
        elif type(goal) is list and len(goal) == 3 and not extra and _joins(goal):
            disjunctions += 1
            for side in (2, 1):
                branch = () if goal[0] in _SEQUENCES else ((disjunctions, side),)
                inner = replace(call, goal=goal[side], branches=call.branches + branch)
                pending.append((inner, 0))
        elif type(goal) in (str, list, tuple):
            goal = ["consult", goal] if type(goal) is tuple else _extended(goal, extra)
            predicate = call.module.resolve(key_of(goal), program)
            yield (call := replace(call, goal=goal, predicate=predicate))
            for arg, lacking in reversed(list(_goal_arguments(call))):
                pending.append((replace(call, goal=arg, is_argument=True), lacking))


def _joins(goal: Term) -> bool:
    return goal[0] in _SEQUENCES or goal[0] in (";", "|")


def _extended(goal: Term, extra: int) -> Term:
    if not extra:
        return goal
    return [*(goal if type(goal) is list else [goal]), *(Var() for _ in range(extra))]


def _parameter_count(parameters: Term) -> int:
    parameters = deref(parameters)
    shares = has_functor(parameters, "/", 2)
    return len(split_list(parameters[2] if shares else parameters)[0])


def _goal_arguments(call: Call) -> Iterator[tuple[Term, int]]:
    """Each argument that is a goal, with the number of arguments that it lacks."""
    specs = call.predicate.meta if call.predicate else ()
    for arg, spec in zip(call.args, specs, strict=False):
        if type(spec) is int or spec == "^":
            yield arg, 0 if spec == "^" else spec
        elif spec == "//" and not isinstance(arg, Var) and arg is not NIL:
            try:
                body = translate_body(arg, Var(), Var())
            except Thrown:
                continue  # it throws when it runs, and so calls nothing
            # `M:Variable` translates to another phrase/3 of itself.
            if not has_functor(body, "phrase", 3) or body[1] is not arg:
                yield body, 0
