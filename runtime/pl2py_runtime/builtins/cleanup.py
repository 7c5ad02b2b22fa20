"""setup_call_cleanup/3 and its kin."""

from __future__ import annotations

from ..core.calling import call_goal, solve_once, strip_module
from ..core.checks import require_callable
from ..core.errors import Thrown
from ..core.machine import cut, fail
from ..core.registry import control
from ..core.terms import Var
from ..core.unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


class _Cleanup:
    """A choice that acts when it goes, by exit, failure, cut, throw or close().

    It is not a generator, so the garbage collector never runs Prolog through it.
    """

    def __init__(self, m: Machine, action: Callable[[Term], object]) -> None:
        self.m, self.action, self.mark = m, action, len(m.trail)

    def __next__(self) -> Goal:
        undo(self.m.trail, self.mark)
        self.finish("fail")
        raise StopIteration

    def close(self) -> None:
        thrown = self.m.unwinding
        if thrown is None:
            return self.finish("!")
        undo(self.m.trail, self.mark)
        try:
            self.finish(["exception", thrown.ball])
        except Thrown:
            pass  # the ball that is already on its way wins

    def finish(self, reason: Term) -> None:
        self.m.exact_choices -= 1
        self.action(reason)


def with_cleanup(m: Machine, action: Callable[[Term], object], k: Goal) -> Goal:
    """The continuation for a goal after which `action(reason)` must run, exactly once.

    The reason is `exit`, `fail`, `!` or `exception(Ball)`.
    """
    m.exact_choices += 1
    m.choices.append((_Cleanup(m, action), (fail, k), len(m.trail)))
    return exit_cleanup, len(m.choices), k


def exit_cleanup(m: Machine, goal: Goal) -> Step:
    _, height, k = goal
    if len(m.choices) == height:
        m.choices.pop()[0].finish("exit")
    return k  # type: ignore[no-any-return]


@control("setup_call_catcher_cleanup", 4, meta="0,0,?,0")
def setup_call_catcher_cleanup(
    m: Machine, setup: Term, goal: Term, catcher: Term, cleanup: Term, k: Goal
) -> Step:
    """As setup_call_cleanup/3, if the way the goal ended unifies with the catcher."""
    guarded = (_call_guarded, goal, catcher, cleanup, k)
    return call_goal(setup, (cut, len(m.choices), guarded))


def _call_guarded(m: Machine, frame: Goal) -> Step:
    _, goal, catcher, cleanup, k = frame
    require_callable(strip_module(m, cleanup)[1])

    def run_cleanup(reason: Term) -> None:
        mark = len(m.trail)
        if not (unify(catcher, reason, m.trail) and solve_once(m, cleanup)):
            undo(m.trail, mark)

    return call_goal(goal, with_cleanup(m, run_cleanup, k))


@control("setup_call_cleanup", 3, meta="0,0,0")
def setup_call_cleanup(
    m: Machine, setup: Term, goal: Term, cleanup: Term, k: Goal
) -> Step:
    """Runs the setup once, then the goal, and the cleanup when the goal is done with."""
    return setup_call_catcher_cleanup(m, setup, goal, Var(), cleanup, k)


@control("call_cleanup", 2, meta="0,0")
def call_cleanup(m: Machine, goal: Term, cleanup: Term, k: Goal) -> Step:
    """Calls the goal, and the cleanup when the goal is done with."""
    return _call_guarded, goal, Var(), cleanup, k


@control("call_cleanup", 3, meta="0,?,0")
def call_catcher_cleanup(
    m: Machine, goal: Term, catcher: Term, cleanup: Term, k: Goal
) -> Step:
    """As call_cleanup/2, if the way the goal ended unifies with the catcher."""
    return _call_guarded, goal, catcher, cleanup, k
