"""Runs a query from its clauses, and shows each call as a box with five ports.

The tracer, the proofs and the search tree are subclasses. A call enters its box by Call
and Redo, and leaves it by Exit, Fail and Exception. One that exits and leaves no choice is
not entered again. What a library calls is out of sight, unless it is the program's own.
"""

from __future__ import annotations

from .calling import call, predicate_goal, qualify_arguments, solve, strip_module
from .careful import careful_step, wake
from .clauses import is_control, prepare_body
from .copying import copy_term
from .interpreter import match_fact
from .machine import fail
from .modules import SYSTEM
from .occurs_check import checking_step
from .terms import Var, deref, has_functor, key_of
from .unify import undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .clauses import Clause
    from .machine import Choice, Goal, Machine, Step, StepFunction
    from .modules import Module, Predicate
    from .program import Program
    from .terms import Term

CALL, EXIT, REDO, FAIL, EXCEPTION = "Call", "Exit", "Redo", "Fail", "Exception"

# These count the steps inside them, or hide them.
_OPAQUE = frozenset(
    {("call_with_depth_limit", 3), ("call_with_inference_limit", 3), ("notrace", 1)}
)
_DEBUGGER_CONTROLS = frozenset(
    {("trace", 0), ("notrace", 0), ("debug", 0), ("nodebug", 0)}
)


def plain_stepper(program: Program) -> StepFunction:
    """What takes the steps of a query that is interpreted, and that nobody observes."""
    return careful_step if program.flags["occurs_check"] == "false" else checking_step


class Box:
    """One call. It is also the choice that sees the call fail, throw or get cut.

    `predicate` is None if it is unknown. `clause` is the one that is being tried.
    """

    __slots__ = (
        "observer",
        "m",
        "mark",
        "goal",
        "predicate",
        "parent",
        "depth",
        "clause",
        "is_active",
        "is_opaque",
        "note",
    )

    def __init__(
        self, observer: Observer, m: Machine, goal: Term, predicate: Predicate | None
    ) -> None:
        self.observer, self.m, self.mark = observer, m, len(m.trail)
        self.goal, self.predicate, self.parent = goal, predicate, observer.box
        self.depth: int = self.parent.depth + 1 if self.parent else 1
        self.clause: Clause | None = None
        self.is_active = True
        self.is_opaque = predicate is not None and observer.is_opaque(predicate)
        self.note: Any = None  # the observer's own

    def __next__(self) -> Goal:
        self._leave(FAIL)
        raise StopIteration

    def close(self) -> None:
        if self.is_active and self.m.unwinding is not None:
            self._leave(EXCEPTION)

    def _leave(self, port: str) -> None:
        undo(self.m.trail, self.mark)
        self.is_active, self.observer.box = False, self.parent
        self.observer.port(self.m, port, self)


class Observer:
    """A stepper. `box` is the innermost call that is running."""

    def __init__(self) -> None:
        self.box: Box | None = None
        self._builtins: dict[object, Predicate] = {}

    def port(self, m: Machine, port: str, box: Box) -> None:
        """At Exception, `m.unwinding` has the ball."""

    def entered(self, m: Machine, clause: Clause, renamed: dict[Var, Term]) -> None:
        """The head of a clause has matched. `renamed` has the copies of its variables."""

    def is_opaque(self, predicate: Predicate) -> bool:
        """Whether all that happens inside its calls is out of sight."""
        # Tabling stores continuations and runs them many times, which no box survives.
        return "tabled" in predicate.properties or (
            predicate.builtin is not None and predicate.key in _OPAQUE
        )

    def __call__(self, m: Machine, goal: Goal) -> Step:
        if m.woken:
            return wake(m, goal)
        if self.box is None or not self.box.is_opaque:
            goal = self.take_over(m, goal)
        return plain_stepper(m.program)(m, goal)

    def take_over(self, m: Machine, goal: Goal) -> Goal:
        """The goal to run in this one's place."""
        function = goal[0]
        if function is solve:
            return self._solve, not goal[2].is_library, *goal[1:]
        if function is call:
            return self._call, *goal[1:]
        predicate = self.predicate_of(function)
        if predicate is None or (predicate.module.is_library and self.box is not None):
            return goal
        # It was made before anyone observed, or by Python.
        module, key = predicate.module, predicate.key
        is_public = module is SYSTEM or not module.is_library or key in module.exports
        term = [key[0], *goal[1:-1]] if key[1] else key[0]
        return self._solve, is_public, term, module, 0, goal[-1]

    def predicate_of(self, function: Any) -> Predicate | None:
        found = getattr(function, "defines", None) or getattr(
            function, "predicate", None
        )
        if found is None and len(self._builtins) != len(SYSTEM.predicates):
            self._builtins = {p.run: p for p in list(SYSTEM.predicates.values())}
        return found or self._builtins.get(function)

    def _call(self, m: Machine, frame: Goal) -> Step:
        _, closure, *extra, caller, k = frame
        module, closure = strip_module(m, closure, caller)
        return self._apply(m, not module.is_library, closure, extra, module, k)

    def _apply(
        self, m: Machine, shown: bool, term: Term, extra: Any, module: Module, k: Goal
    ) -> Step:
        if type(term) is not str and type(term) is not list:
            return call(m, (call, term, *extra, module, k))
        if extra:
            term = [term, *extra] if type(term) is str else [*term, *extra]
        shown = shown or not module.is_library
        return self._solve, shown, prepare_body(term), module, len(m.choices), k

    def _solve(self, m: Machine, frame: Goal) -> Step:
        """As `solve`, but it stops at every call. `shown` is whether the program made it."""
        _, shown, term, module, barrier, k = frame
        term = deref(term)
        while has_functor(term, ",", 2):
            term, k = deref(term[1]), (solve, term[2], module, barrier, k)
        if has_functor(term, ":", 2) and type(deref(term[1])) is str:
            module, term = strip_module(m, term, module)
            shown = shown or not module.is_library
            return self._solve, shown, prepare_body(term), module, barrier, k
        if is_control(term):
            return solve(m, (solve, _paused(term), module, barrier, k))
        is_callable = type(term) is str or type(term) is list
        if not is_callable or term in ("true", "!") or has_functor(term, ":", 2):
            return solve(m, (solve, term, module, barrier, k))
        key = key_of(term)
        args: Sequence[Term] = term[1:] if type(term) is list else ()
        if key[0] == "call" and args:
            module, closure = strip_module(m, args[0], module)
            return self._apply(m, shown, closure, args[1:], module, k)
        predicate = module.resolve(key, m.program)
        if not _is_in_sight(key, predicate, shown):
            return careful_step(m, predicate_goal(m, module, key[0], args, k))
        box = self.box = Box(self, m, term, predicate)
        m.choices.append((box, (fail, k), box.mark))
        self.port(m, CALL, box)
        k = (exit_box, box, k)
        if predicate is None or box.is_opaque or not runs_own_clauses(predicate):
            return _run_inside, module, key[0], args, k
        if predicate.qualified:
            args = qualify_arguments(m, module, predicate, args)
        remaining = iter(m.view.store(predicate).select(args))
        for clause in remaining:
            return try_clause, box, args, clause, remaining, k
        return None


def _paused(term: Term) -> Term:
    """A branching goal for which `solve` sets the choice up, and stops before any call."""
    left = deref(term[1])
    if term[0] == ";" and (has_functor(left, "->", 2) or has_functor(left, "*->", 2)):
        return [";", _paused(left), term[2]]
    return [term[0], [",", "true", left], term[2]]


def _is_in_sight(key: Any, predicate: Predicate | None, shown: bool) -> bool:
    if type(key[0]) is not str or key[0].startswith("$"):
        return False
    if predicate is None:
        return True
    if predicate.builtin is not None and key in _DEBUGGER_CONTROLS:
        return False
    return shown or not predicate.module.is_library


def runs_own_clauses(predicate: Predicate) -> bool:
    """Whether it is the program's, and not written in Python."""
    run = getattr(predicate.run, "interpreted", predicate.run)
    is_plain = getattr(run, "predicate", None) is predicate
    return is_plain and not predicate.module.is_library


def _run_inside(m: Machine, frame: Goal) -> Step:
    """Find the predicate and run it in one step, so that it does not get a second box."""
    _, module, name, args, k = frame
    return careful_step(m, predicate_goal(m, module, name, args, k))


def try_clause(m: Machine, frame: Goal) -> Step:
    _, box, args, clause, remaining, k = frame
    barrier = len(m.choices)
    if (following := next(remaining, None)) is not None:
        m.push_alternative((try_clause, box, args, following, remaining, k))
    renamed: dict[Var, Term] = {}
    _, body, *own = copy_term(["clause", clause.body, *clause.args], renamed)
    if not match_fact(own, args, m.trail):
        return None
    box.clause = clause
    box.observer.entered(m, clause, renamed)
    return k if body == "true" else (solve, body, clause.module, barrier, k)


def exit_box(m: Machine, frame: Goal) -> Step:
    _, box, k = frame
    if m.choices and m.choices[-1][0] is box:
        m.choices.pop()
    else:
        m.push_alternative((_redo_box, box, k))
    box.is_active, box.observer.box = False, box.parent
    box.observer.port(m, EXIT, box)
    return k  # type: ignore[no-any-return]


def _redo_box(m: Machine, frame: Goal) -> None:
    box = frame[1]
    box.is_active, box.observer.box = True, box
    box.observer.port(m, REDO, box)


def is_marker(choice: Choice) -> bool:
    """Whether a choice only watches for backtracking, and has no answer to give."""
    if choice[0] is not None:
        return choice[1][0] is fail
    return choice[1][0] is fail or choice[1][0] is _redo_box
