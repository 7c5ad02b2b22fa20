"""Takes a query's steps from its clauses, and charges each to the call that it is part of.

A call puts the frame `(_exit, call, k)` on its continuation, so backtracking and exceptions
have nothing to restore. A last call takes its caller's frame over, so a loop stays small.
"""

from __future__ import annotations

from collections import defaultdict
from threading import get_ident
from time import perf_counter
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core.calling import call, solve, strip_module
from pl2py_runtime.core.machine import DONE, fail
from pl2py_runtime.core.modules import SYSTEM
from pl2py_runtime.core.observer import plain_stepper
from pl2py_runtime.messages.sites import written_key

from .clause_runner import ClauseRunner

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.machine import Goal, Machine, Step
    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.core.program import Program

_MAX_STACKS = 4096  # distinct sets of active calls, between two settlements
_MAX_FUNCTIONS = 50_000


class Tally:
    """The figures of one predicate, or, with no predicate, of the queries themselves."""

    def __init__(self, predicate: Predicate | None, program: Program | None) -> None:
        self.predicate, self.program = predicate, program
        self.callers: dict[Tally, Arc] = {}
        self.bits = 0  # of the arcs that lead to it
        self.redos = self.choices_left = 0
        self.total_time = 0.0


class Arc:
    """The calls from one predicate to another. A set of arcs is an int with their bits."""

    __slots__ = ("callee", "bit", "calls", "outermost_calls", "own_time", "total_time")

    def __init__(self, callee: Tally, bit: int) -> None:
        self.callee, self.bit = callee, bit
        self.calls = self.outermost_calls = 0
        self.own_time = self.total_time = 0.0


class _Call:
    """An active call. `stack` is the arcs above it and its own, last calls included."""

    __slots__ = ("arc", "stack", "choices")

    def __init__(self, arc: Arc, stack: int) -> None:
        self.arc, self.stack = arc, stack
        self.choices: list[_Choice] | None = None

    def open_choices(self) -> list[_Choice]:
        choices = self.choices or []
        while choices and not choices[-1].is_open():
            choices.pop()
        return choices


class _Choice:
    """A call's own choice. It stands on the machine in place of the real one."""

    __slots__ = ("stepper", "m", "call", "answers", "height", "is_left")

    def __init__(
        self, stepper: ProfilingStepper, m: Machine, call: _Call, height: int
    ) -> None:
        self.stepper, self.m, self.call, self.height = stepper, m, call, height
        self.answers: Any = None  # the generator, if it is one
        self.is_left = False  # the call has succeeded since it was last taken
        call.choices = call.open_choices()
        call.choices.append(self)

    def is_open(self) -> bool:
        if self.height >= len(self.m.choices):
            return False
        generator, goal, _ = self.m.choices[self.height]
        return generator is self or (goal[0] is _retry and goal[1] is self)

    def take(self) -> None:
        if self.is_left and self.stepper.is_counting():
            self.call.arc.callee.redos += 1
        self.is_left = False

    def __next__(self) -> Goal:
        self.take()
        if not self.stepper.is_counting():
            return next(self.answers)  # type: ignore[no-any-return]
        return self.stepper.timed(self.call, next, self.answers)  # type: ignore[no-any-return]

    def close(self) -> None:
        self.answers.close()


def _retry(m: Machine, frame: Goal) -> Step:
    frame[1].take()
    return frame[2]  # type: ignore[no-any-return]


def _exit(m: Machine, frame: Goal) -> Step:
    return frame[2]  # type: ignore[no-any-return]


def _within(m: Machine, frame: Goal) -> Step:
    """Marks a library's inner call, so that the way to the active call is always short."""
    return frame[2]  # type: ignore[no-any-return]


class ProfilingStepper:
    """It counts between `start` and `stop`, on the thread that started it."""

    def __init__(self) -> None:
        self.queries = Tally(None, None)
        self.tallies: dict[Predicate, Tally] = {}
        self.arcs = [Arc(self.queries, 1)]
        self.queries.bits = 1
        self._thread: int | None = None
        self._running = _Call(self.arcs[0], 1)  # what a nested machine works for
        self._plain_step = ClauseRunner().step
        self._spent = 0.0
        self._time_by_stack: defaultdict[int, float] = defaultdict(float)
        self._predicates: dict[object, Predicate | None] = {}
        # The function that the last step resolved a goal to, and whether the program wrote it.
        self._resolved: object = None
        self._is_written = False

    def start(self) -> None:
        self._thread = get_ident()

    def stop(self) -> None:
        self._thread = None

    def is_counting(self) -> bool:
        return self._thread == get_ident()

    def __call__(self, m: Machine, goal: Goal) -> Step:
        plain = self._plain_step
        if m.woken or self._thread != get_ident():
            return plain_stepper(m.program)(m, goal)
        function, active = goal[0], self._active_call(goal)
        was_resolved, self._resolved = function is self._resolved, None
        if function is _exit:
            if choices := active.open_choices():
                active.arc.callee.choices_left += 1
                for choice in reversed(choices):
                    if choice.is_left:
                        break
                    choice.is_left = True
            return plain(m, goal)
        is_written = None
        if function is solve:
            is_written = not goal[2].is_library
        elif function is call:
            is_written = not strip_module(m, goal[1], goal[-2])[0].is_library
        elif predicate := self._predicate_of(m, goal, was_resolved):
            if predicate.builtin is not None and predicate.key[0] == "call":
                is_written = not strip_module(m, goal[1])[0].is_library
            else:
                by_program = self._is_written if was_resolved else goal[-1] is DONE
                active, k = self._enter(m, predicate, by_program, active, goal[-1])
                goal = (*goal[:-1], k)
        height = len(m.choices)
        step = self.timed(active, plain, m, goal)
        if len(m.choices) > height:
            self._claim_alternatives(m, active, height)
        if type(step) is tuple:
            if is_written is not None:
                self._resolved, self._is_written = step[0], is_written
        elif step is not None and step is not True:
            choice = _Choice(self, m, active, len(m.choices))
            choice.answers = step
            return choice  # type: ignore[return-value]
        return step  # type: ignore[no-any-return]

    def timed(self, active: _Call, function: Any, *args: Any) -> Any:
        """Charge the function's time to the call, less that of the steps nested in it."""
        outer, self._running, before = self._running, active, self._spent
        started = perf_counter()
        try:
            return function(*args)
        finally:
            elapsed = perf_counter() - started - (self._spent - before)
            self._running = outer
            self._spent += elapsed
            active.arc.own_time += elapsed
            self._time_by_stack[active.stack] += elapsed
            if len(self._time_by_stack) > _MAX_STACKS:
                self.settle()

    def settle(self) -> None:
        """Add the time since the last settlement to the totals of all that was active."""
        for stack, elapsed in self._time_by_stack.items():
            callees = set()
            for position in _bits(stack):
                self.arcs[position].total_time += elapsed
                callees.add(self.arcs[position].callee)
            for callee in callees:
                callee.total_time += elapsed
        self._time_by_stack.clear()

    def _active_call(self, frame: Goal | None) -> _Call:
        while frame is not None:
            if frame[0] is _exit or frame[0] is _within:
                return frame[1]  # type: ignore[no-any-return]
            frame = frame[-1]
        return self._running

    def _predicate_of(
        self, m: Machine, goal: Goal, was_resolved: bool
    ) -> Predicate | None:
        function = goal[0]
        found = getattr(function, "defines", None) or getattr(
            function, "predicate", None
        )
        if found is not None or not (was_resolved or goal[-1] is DONE):
            return found
        if function not in self._predicates:
            if len(self._predicates) > _MAX_FUNCTIONS:
                self._predicates.clear()
            self._predicates[function] = None
            for module in {SYSTEM, *m.program.modules.values()}:
                for predicate in list(module.predicates.values()):
                    self._predicates[predicate.run] = predicate
        return self._predicates[function]

    def _enter(
        self, m: Machine, predicate: Predicate, by_program: bool, caller: _Call, k: Goal
    ) -> tuple[_Call, Goal]:
        """The call that the predicate's work is charged to, and its continuation."""
        tally = self.tallies.get(predicate)
        if (predicate.module.is_library and not by_program) or (
            tally is None and _is_internal(predicate)
        ):
            return caller, k if k[0] in (_exit, _within) else (_within, caller, k)
        if tally is None:
            tally = self.tallies[predicate] = Tally(predicate, m.program)
        arc = tally.callers.get(caller.arc.callee)
        if arc is None:
            arc = tally.callers[caller.arc.callee] = Arc(tally, 1 << len(self.arcs))
            tally.bits |= arc.bit
            self.arcs.append(arc)
        arc.calls += 1
        stack = caller.stack
        arc.outermost_calls += not stack & tally.bits
        active = _Call(arc, stack if stack & arc.bit else stack | arc.bit)
        if k[0] is _within or (k[0] is _exit and not k[1].open_choices()):
            k = k[2]
        return active, (_exit, active, k)

    def _claim_alternatives(self, m: Machine, active: _Call, height: int) -> None:
        for position in range(height, len(m.choices)):
            generator, goal, mark = m.choices[position]
            if generator is None and goal[0] is not fail:
                choice = _Choice(self, m, active, position)
                m.choices[position] = (None, (_retry, choice, goal), mark)


def _is_internal(predicate: Predicate) -> bool:
    name = predicate.key[0]
    is_hidden = type(name) is str and name.startswith("$")
    return is_hidden or written_key(predicate) != predicate.key


def _bits(number: int) -> Iterator[int]:
    while number:
        position = number.bit_length() - 1
        yield position
        number ^= 1 << position
