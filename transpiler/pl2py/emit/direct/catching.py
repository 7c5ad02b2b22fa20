"""catch/3 in direct code. It takes the balls of throw/1; an error still gives up.

The goal runs inside `attempt`, which fails on a ball and leaves it in a list. The recovery
is then an ordinary alternative.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from pl2py_runtime.core import catalog
from pl2py_runtime.core.terms import Var

from ...ir import code
from ...ir.goals import Branch, Call, Choice, Goal, Unify
from ..steps import Step
from .calls import Site
from .patterns import PARTIAL, Kind, NotDirect
from .results import Result, received
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term


@dataclass(eq=False)
class Attempt(Call):
    """Runs `goal`. Its arguments are the list for a ball, and then the goal's own."""

    is_once: bool = False


class Caught(Call):
    """The list from `Attempt` holds the ball."""


def as_choice(call: Call, is_once: bool) -> tuple[Var, Choice]:
    """The list for the ball, and the choice. A function is written many times, from the same."""
    made = _choices.setdefault(call, {})
    if is_once not in made:
        made[is_once] = (balls := Var()), _choice(call, balls, is_once)
    return made[is_once]


_choices: WeakKeyDictionary[Call, dict[bool, tuple[Var, Choice]]] = WeakKeyDictionary()


def _choice(call: Call, balls: Var, is_once: bool) -> Choice:
    assert call.goal is not None and call.recovery is not None
    ball, module = Var(), call.module
    attempt = Attempt(
        call.key,
        [balls, *call.goal.args],
        module,
        None,
        goal=call.goal,
        is_once=is_once,
    )
    rethrow = Call(("throw", 1), [ball], module, catalog.find_builtin(("throw", 1)))
    handlers = [
        Branch([Unify(call.args[1], ball)], [call.recovery]),
        Branch(None, [rethrow]),
    ]
    recover: list[Goal] = [
        Caught(call.key, [balls, ball], module, None),
        Choice(handlers),
    ]
    return Choice(
        [
            Branch([attempt], []) if is_once else Branch(None, [attempt]),
            Branch(None, recover),
        ]
    )


def no_balls(state: State, balls: Var) -> list[Step]:
    state.bindings[balls] = name = state.new_value("balls", Kind.BOUND)
    return [code.Assign(name, code.List(()))]


def attempted(state: State, attempt: Attempt, site: Site) -> list[Step]:
    if attempt.is_once and site.version.has_many:
        raise NotDirect
    call = site.expression(state)
    helper = "attempt_each" if site.version.has_many else "attempt"
    guarded = state.context.use(
        helper, state.expression(attempt.args[0]), call.function, *call.args
    )
    return site.steps(state, guarded)


def caught(state: State, balls: Term, ball: Term) -> list[Step]:
    found = state.expression(balls)
    first = code.Item(found, code.Literal(0))
    return [
        *state.guard(found),
        *received(state, Result(ball, Kind.BOUND, PARTIAL), first),
    ]
