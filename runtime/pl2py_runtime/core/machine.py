"""The machine: it runs goals, keeps the choices and routes exceptions.

A goal is a tuple `(function, *arguments, continuation)`, and its continuation is a goal.
`function(m, goal)` returns the next goal, or None to fail, or it is a generator. That
yields each alternative in turn, and hands over the final one with `m.last(goal)`.
"""

from __future__ import annotations

from .current import running
from .errors import Thrown, resource_error
from .limits import TICKS, poll, prune_trail
from .registry import name_builtin_in
from .stack_room import with_room
from .unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, TypeAlias, TypeVar

    from .program import Program, View
    from .terms import Term
    from .unify import Trail

    Goal: TypeAlias = tuple[Any, ...]
    Step: TypeAlias = Goal | Iterator[Goal] | None
    StepFunction: TypeAlias = Callable[["Machine", Goal], Step]
    Function = TypeVar("Function", bound=StepFunction)
    # A suspended generator and the goal that made it; or None and the goal to try next.
    # The number is the trail's length when the choice was pushed.
    Choice: TypeAlias = tuple[Any, Goal, int]


class Machine:
    """One query's state. Machines interleave, nest and run on several threads."""

    __slots__ = (
        "program",
        "view",
        "trail",
        "trail_base",
        "trail_kept",
        "choices",
        "last",
        "_last_goals",
        "woken",
        "stepper",
        "exact_choices",
        "unwinding",
        "deadline",
        "polls",
        "memory_baseline",
        "scratch",
    )

    def __init__(self, program: Program, view: View | None = None) -> None:
        self.program = program
        self.view = view or program.view
        self.trail: Trail = []
        self.trail_base = self.trail_kept = self.polls = 0
        self.choices: list[Choice] = []
        self._last_goals: list[Goal | None] = []
        self.last: Callable[[Goal | None], None] = self._last_goals.append
        # The attributes and new value of each attributed variable that was just bound.
        self.woken: list[tuple[dict[str, Term], Term]] = []
        # When set, it takes every step in place of the goal's own function.
        self.stepper: StepFunction | None = program.stepper
        # Positive while someone looks at whether a goal leaves a choice behind.
        self.exact_choices = 0
        self.unwinding: Thrown | None = None
        self.deadline: float | None = None  # by time.monotonic
        self.memory_baseline: int | None = None
        # State that built-ins keep for the query, by the class that owns it.
        self.scratch: dict[type, Any] = {}

    def nested(self) -> Machine:
        """A machine for a goal that Python code runs in the middle of a step."""
        child = Machine(self.program, self.view)
        child.trail, child.trail_base = self.trail, len(self.trail)
        child.woken, child.scratch = self.woken, self.scratch
        child.stepper, child.deadline = self.stepper, self.deadline
        return child

    def run(self, goal: Goal) -> bool:
        """Run until DONE is reached or no choice is left. Running FAIL finds the next answer.

        After an exception the bindings are still in place, and the caller closes the machine.
        """
        outer, running.machine = running.machine, self
        self.memory_baseline = None  # what the host did between answers is not ours
        try:
            while True:
                try:
                    if self.program.roomy_runs > 0 and outer is None:
                        self.program.roomy_runs -= 1
                        return with_room(self._drive, goal)
                    return self._drive(goal)
                except Thrown as thrown:
                    goal = self._recover(thrown)
        finally:
            running.machine = outer

    def push_alternative(self, goal: Goal) -> int:
        """Leave a choice that backtracks to `goal`. A cut to the result removes it."""
        self.choices.append((None, goal, len(self.trail)))
        return len(self.choices) - 1

    def cut(self, barrier: int) -> None:
        choices = self.choices
        while len(choices) > barrier:
            generator = choices.pop()[0]
            if generator is not None:
                generator.close()

    def close(self) -> None:
        """Drop every choice, which runs the pending cleanups. Bindings stay."""
        if self.choices:
            outer, running.machine = running.machine, self
            try:
                self.cut(0)
            finally:
                running.machine = outer

    def _drive(self, goal: Goal) -> bool:
        # Written out in one function, because every step passes through here.
        choices, trail, last_goals = self.choices, self.trail, self._last_goals
        step: Any
        try:
            for due in TICKS:
                if due:
                    poll()
                    prune_trail(self)
                if self.stepper is None:
                    step = goal[0](self, goal)
                else:
                    step = self.stepper(self, goal)
                if type(step) is tuple:
                    goal = step
                    continue
                if step is True:
                    return True
                while True:
                    if step is None:
                        if not choices:
                            return False
                        step, goal, mark = choices.pop()
                        if step is None:
                            while len(trail) > mark:
                                trail.pop().ref = None
                            break
                    following = next(step, None)
                    if following is not None:
                        choices.append((step, goal, len(trail)))
                    elif not last_goals or (following := last_goals.pop()) is None:
                        step = None
                        continue
                    goal = following
                    break
        except Thrown as thrown:
            if thrown.goal is None:
                name_builtin_in(thrown)
            thrown.goal = goal
            raise
        except (MemoryError, RecursionError) as cause:
            exhausted = resource_error("memory", str(cause))
            exhausted.goal = goal
            raise exhausted from None
        return False

    def _recover(self, thrown: Thrown) -> Goal:
        """Unwind to the innermost catch/3 that takes the ball, or raise it again.

        A catch/3 is active exactly while its exit is in the running goal's continuation.
        """
        frame = thrown.goal
        while frame is not None:
            if frame[0] is exit_catch:
                _, barrier, mark, catcher, recovery, _ = frame
                self.unwinding = thrown
                try:
                    self.cut(barrier)
                finally:
                    self.unwinding = None
                undo(self.trail, mark)
                if unify(catcher, thrown.ball, self.trail):
                    # Its traceback would keep the abandoned goals alive.
                    thrown.goal = thrown.__traceback__ = None
                    return recovery  # type: ignore[no-any-return]
                undo(self.trail, mark)
            frame = frame[-1]
        raise thrown


def _succeed(m: Machine, goal: Goal) -> bool:
    return True


def fail(m: Machine, goal: Goal) -> None:
    """`(fail, k)` names the continuation that it never runs, so that catch/3 is found."""
    return None


DONE: Goal = (_succeed, None)
FAIL: Goal = (fail, None)


def only_collects(function: Function) -> Function:
    """Marks a continuation that takes in an answer and fails, with no other effect."""
    function.only_collects = True  # type: ignore[attr-defined]
    return function


def checkpoint(m: Machine, goal: Goal) -> Step:
    """A loop inside a function comes out through here now and then."""
    poll()
    prune_trail(m)
    return goal[1]  # type: ignore[no-any-return]


def cut(m: Machine, goal: Goal) -> Step:
    _, barrier, k = goal
    if len(m.choices) > barrier:
        m.cut(barrier)
    return k  # type: ignore[no-any-return]


def soft_cut(m: Machine, goal: Goal) -> Step:
    """Disable the alternative at `barrier`, and keep the choices above it."""
    _, barrier, k = goal
    if len(m.choices) == barrier + 1:
        m.choices.pop()
    else:
        m.choices[barrier] = (None, (fail, k), m.choices[barrier][2])
    return k  # type: ignore[no-any-return]


def enter_catch(m: Machine, catcher: Term, recovery: Goal, k: Goal) -> Goal:
    """The continuation for a goal that is to run under catch/3."""
    barrier = m.push_alternative(
        (fail, k)
    )  # keeps the trail below it from being pruned
    return exit_catch, barrier, len(m.trail), catcher, recovery, k


def exit_catch(m: Machine, goal: Goal) -> Step:
    if len(m.choices) == goal[1] + 1:
        m.choices.pop()
    return goal[-1]  # type: ignore[no-any-return]
