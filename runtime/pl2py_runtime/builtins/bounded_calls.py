"""Calling a goal within a limit on its time, depth or inferences, or under a lock."""

from __future__ import annotations

from _thread import RLock
from time import monotonic

from ..core.calling import call_goal
from ..core.careful import attributed_so_far, be_careful, careful_step
from ..core.checks import require_bound, require_count, require_number
from ..core.errors import Thrown, type_error
from ..core.limits import poll
from ..core.machine import cut, enter_catch, fail
from ..core.modules import SYSTEM
from ..core.registry import control
from ..core.terms import is_atomic
from ..core.unify import Undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Goal, Machine, Step, StepFunction
    from ..core.program import Program
    from ..core.terms import Term

_LOCK_WAIT = 0.05  # seconds between looks at the deadline
_NEVER = 10**12  # seconds


class _Finally:
    """A choice that runs an action when it goes, however it goes."""

    def __init__(self, action: Callable[[], object]) -> None:
        self.close = action

    def __next__(self) -> Goal:
        self.close()
        raise StopIteration


def _once_and_then(
    m: Machine, goal: Term, action: Callable[[], object], k: Goal
) -> Goal:
    m.choices.append((_Finally(action), (fail, k), len(m.trail)))
    return call_goal(goal, (cut, len(m.choices) - 1, k))


@control("call_with_time_limit", 2, meta="+,0", library="time")
def call_with_time_limit(m: Machine, seconds: Term, goal: Term, k: Goal) -> Step:
    """As once/1, but throws `time_limit_exceeded` after so many seconds."""
    seconds = require_number(seconds)
    if not seconds > 0:
        raise Thrown("time_limit_exceeded")
    outer, own = m.deadline, monotonic() + float(min(seconds, _NEVER))
    m.deadline = own if outer is None else min(outer, own)
    return _once_and_then(m, goal, lambda: setattr(m, "deadline", outer), k)


def _mutexes(program: Program) -> dict[Term, RLock]:
    return {}


@control("with_mutex", 2, meta="+,0")
def with_mutex(m: Machine, name: Term, goal: Term, k: Goal) -> Step:
    """As once/1, while no other thread runs a goal under this name."""
    name = require_bound(name)
    if not is_atomic(name):
        raise type_error("mutex", name)
    lock = m.program.state(_mutexes).setdefault(name, RLock())
    while not lock.acquire(timeout=_LOCK_WAIT):
        poll()
    return _once_and_then(m, goal, lock.release, k)


class _Meter:
    """A stepper that sees each call of a predicate, between `start` and `stop`."""

    def __init__(self, m: Machine, limit: int) -> None:
        self.m, self.limit = m, limit
        self.outer: StepFunction | None = None
        self._builtins: set[object] = set()

    def start(self) -> None:
        self.resume()
        self.m.trail.append(Undo(self._pause))

    def stop(self) -> None:
        self._pause()
        self.m.trail.append(Undo(self.resume))

    def resume(self) -> None:
        self.outer, self.m.stepper = self.m.stepper, self

    def _pause(self) -> None:
        m = self.m
        m.stepper = self.outer or m.program.stepper
        if m.stepper is None and (m.woken or attributed_so_far(m)):
            be_careful(m)

    def __call__(self, m: Machine, goal: Goal) -> Step:
        if not m.woken and self._is_call(goal[0]):
            measured = self.measure(goal)
            if measured is None:
                return None
            goal = measured
        return (self.outer or careful_step)(m, goal)

    def _is_call(self, function: object) -> bool:
        if hasattr(function, "predicate") or hasattr(function, "interpreted"):
            return True
        if len(self._builtins) != len(SYSTEM.predicates):
            self._builtins = {p.run for p in list(SYSTEM.predicates.values())}
        return function in self._builtins

    def measure(self, goal: Goal) -> Goal | None:
        """The call to make in this one's place, or None to fail."""
        raise NotImplementedError


class _DepthMeter(_Meter):
    deepest = 0

    def resume(self) -> None:
        super().resume()
        self.deepest = 0

    def measure(self, goal: Goal) -> Goal | None:
        # A call's depth is in its continuation, so backtracking has nothing to restore.
        frame = goal[-1]
        while frame is not None and (frame[0] is not _leave or frame[1] is not self):
            frame = frame[-1]
        depth = 1 if frame is None else frame[2] + 1
        self.deepest = max(self.deepest, depth)
        if depth > self.limit:
            return None
        return *goal[:-1], (_leave, self, depth, goal[-1])


def _leave(m: Machine, frame: Goal) -> Step:
    return frame[-1]  # type: ignore[no-any-return]


@control("call_with_depth_limit", 3, meta="0,+,-")
def call_with_depth_limit(
    m: Machine, goal: Term, limit: Term, result: Term, k: Goal
) -> Step:
    """Fails calls past a depth. Gives the depth reached, or `depth_limit_exceeded`."""
    meter = _DepthMeter(m, require_count(limit))
    barrier = m.push_alternative((_no_more_within_depth, meter, result, k))
    meter.start()
    proved = (_proved_within_depth, meter, barrier, result, k)
    return call_goal(goal, (_leave, meter, 0, proved))


def _proved_within_depth(m: Machine, frame: Goal) -> Step:
    _, meter, barrier, result, k = frame
    if len(m.choices) == barrier + 1:
        m.choices.pop()
    meter.stop()
    return k if unify(result, max(meter.deepest, 1), m.trail) else None


def _no_more_within_depth(m: Machine, frame: Goal) -> Step:
    _, meter, result, k = frame
    is_exceeded = meter.deepest > meter.limit
    return k if is_exceeded and unify(result, "depth_limit_exceeded", m.trail) else None


class _InferenceMeter(_Meter):
    count = 0

    def resume(self) -> None:
        super().resume()
        self.count = 0

    def measure(self, goal: Goal) -> Goal | None:
        self.count += 1
        if self.count > self.limit:
            raise Thrown("inference_limit_exceeded")
        return goal


@control("call_with_inference_limit", 3, meta="0,+,-")
def call_with_inference_limit(
    m: Machine, goal: Term, limit: Term, result: Term, k: Goal
) -> Step:
    """Limits the calls for each answer. Gives `!`, `true` or `inference_limit_exceeded`."""
    meter, ball = _InferenceMeter(m, require_count(limit)), "inference_limit_exceeded"
    caught = enter_catch(m, ball, (_give, result, ball, k), k)
    meter.start()
    proved = (_proved_within_inferences, meter, len(m.choices), result, caught)
    return call_goal(goal, proved)


def _proved_within_inferences(m: Machine, frame: Goal) -> Step:
    _, meter, height, result, k = frame
    meter.stop()
    return _give, result, "!" if len(m.choices) == height else "true", k


def _give(m: Machine, frame: Goal) -> Step:
    _, result, value, k = frame
    return k if unify(result, value, m.trail) else None


# A table that is still being filled cannot be waited for through these frames.
_proved_within_depth.is_sealed = True  # type: ignore[attr-defined]
_proved_within_inferences.is_sealed = True  # type: ignore[attr-defined]
