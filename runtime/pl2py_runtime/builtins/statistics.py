"""Clocks and other figures about the running program."""

from __future__ import annotations

import os
import sys
import time

from ..core.calling import call_goal
from ..core.checks import require_atom
from ..core.errors import Thrown, domain_error
from ..core.machine import enter_catch, fail
from ..core.registry import builtin, control
from ..core.terms import DICT, Var, make_list
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Goal, Machine, Step
    from ..core.program import Program
    from ..core.terms import Term

_STEPS_PER_POLL = 2048
_BYTES_PER_BLOCK = 80  # a rough mean
_BYTES_PER_ENTRY = 8
# The process had been running for about as long as its CPU time by now.
_EPOCH = time.time() - time.process_time()

# Each is read as [total, since the last reading].
_CLOCKS: dict[str, Callable[[], int]] = {
    "runtime": lambda: int(time.process_time() * 1000),
    "system_time": lambda: int(os.times().system * 1000),
    "walltime": lambda: int((time.time() - _EPOCH) * 1000),
    "real_time": lambda: int(time.time()),
}


def _memory(m: Machine) -> int:
    return sys.getallocatedblocks() * _BYTES_PER_BLOCK


def _memory_and_free(m: Machine) -> Term:
    used = _memory(m)
    return make_list([used, max(m.program.flags["stack_limit"] - used, 0)])


def _inferences(m: Machine) -> int:
    return m.polls * _STEPS_PER_POLL


_FIGURES: dict[str, Callable[[Machine], Term]] = {
    "cputime": lambda m: time.thread_time(),
    "process_cputime": lambda m: time.process_time(),
    "epoch": lambda m: _EPOCH,
    "process_epoch": lambda m: _EPOCH,
    "inferences": _inferences,
    "stack_limit": lambda m: m.program.flags["stack_limit"],
    "trailused": lambda m: len(m.trail) * _BYTES_PER_ENTRY,
    "localused": lambda m: len(m.choices) * _BYTES_PER_ENTRY,
    "modules": lambda m: len(m.program.modules),
    "predicates": lambda m: sum(len(x.predicates) for x in m.program.modules.values()),
    "threads": lambda m: 1,
    "garbage_collection": lambda m: make_list([0, 0, 0, 0]),
    "stack_shifts": lambda m: make_list([0, 0, 0]),
    **dict.fromkeys(("stack", "global", "globalused", "heapused"), _memory),
    **dict.fromkeys(
        ("memory", "core", "program", "heap", "global_stack", "local_stack", "stacks"),
        _memory_and_free,
    ),
}


def _last_readings(program: Program) -> dict[str, int]:
    return {"real_time": int(_EPOCH)}


@builtin("statistics", 2, det=True)
def statistics(m: Machine, key: Term, value: Term) -> bool:
    """A figure such as `cputime`, `runtime` or `walltime`. Sizes and counts are estimates."""
    key = require_atom(key)
    if key in _CLOCKS:
        readings, now = m.program.state(_last_readings), _CLOCKS[key]()
        before, readings[key] = readings.get(key, 0), now
        return unify(value, make_list([now, now - before]), m.trail)
    if key not in _FIGURES:
        raise domain_error("statistics_key", key)
    return unify(value, _FIGURES[key](m), m.trail)


@builtin("statistics", 0, det=True, library="statistics")
def print_statistics(m: Machine) -> bool:
    """Prints the time and the memory used so far to standard error."""
    _say(m, f"{time.process_time():.3f} seconds cpu time")
    _say(m, f"about {_memory(m) // 1024:,} Kb in use")
    return True


def _say(m: Machine, text: str) -> None:
    from ..streams import output_stream

    output_stream(m, "user_output").flush()
    stream = output_stream(m, "user_error")
    stream.write(f"% {text}\n")
    stream.flush()


class _Stopwatch:
    def __init__(self, m: Machine) -> None:
        self.restart(m)

    def restart(self, m: Machine) -> None:
        self.start = time.thread_time(), time.perf_counter(), _inferences(m)

    def read(self, m: Machine) -> tuple[float, float, int]:
        cpu, wall, steps = self.start
        return (
            time.thread_time() - cpu,
            time.perf_counter() - wall,
            _inferences(m) - steps,
        )

    def report(self, m: Machine) -> None:
        cpu, wall, _ = self.read(m)
        share = min(cpu / wall, 1) if wall else 1
        _say(m, f"{cpu:.3f} CPU in {wall:.3f} seconds ({share:.0%} CPU)")


@control("time", 1, meta="0", library="statistics")
def time_goal(m: Machine, goal: Term, k: Goal) -> Step:
    """Calls the goal, and prints how long each answer took to standard error."""
    watch, ball = _Stopwatch(m), Var()
    barrier = m.push_alternative((_report_time, watch, (fail, k)))
    timed = (_report_time, watch, (_timed_exit, watch, barrier, k))
    rethrow = (_report_time, watch, call_goal(["throw", ball], k))
    return call_goal(goal, enter_catch(m, ball, rethrow, timed))


def _report_time(m: Machine, frame: Goal) -> Step:
    frame[1].report(m)
    return frame[-1]  # type: ignore[no-any-return]


def _timed_exit(m: Machine, frame: Goal) -> Step:
    _, watch, barrier, k = frame
    if len(m.choices) == barrier + 1:
        m.choices.pop()
    else:
        m.push_alternative((_restart, watch, k))
    return k  # type: ignore[no-any-return]


def _restart(m: Machine, frame: Goal) -> None:
    frame[1].restart(m)


_timed_exit.barriers = (2,)  # type: ignore[attr-defined]


@control("call_time", 2, meta="0,-", library="statistics")
def call_time(m: Machine, goal: Term, figures: Term, k: Goal) -> Step:
    """Calls the goal, and gives a dict of its `cpu` and `wall` seconds and `inferences`."""
    return call_goal(goal, (_give_time, _Stopwatch(m), figures, k))


@control("call_time", 3, meta="0,-,-", library="statistics")
def call_time_3(m: Machine, goal: Term, figures: Term, result: Term, k: Goal) -> Step:
    """As call_time/2, with a result of `true` or `false` in place of failure."""
    either = [";", ["*->", goal, ["=", result, "true"]], ["=", result, "false"]]
    return call_time(m, either, figures, k)


def _give_time(m: Machine, frame: Goal) -> Step:
    _, watch, figures, k = frame
    cpu, wall, steps = watch.read(m)
    found = [DICT, "time", "cpu", cpu, "inferences", steps, "wall", wall]
    return k if unify(figures, found, m.trail) else None


@builtin("garbage_collect", 0, det=True)
@builtin("garbage_collect_atoms", 0, det=True)
@builtin("garbage_collect_clauses", 0, det=True)
@builtin("trim_stacks", 0, det=True)
def garbage_collect(m: Machine) -> bool:
    """Succeeds: Python frees memory by itself."""
    return True


@builtin("abort", 0, det=True)
def abort(m: Machine) -> bool:
    """Abandons the query, by throwing `'$aborted'`."""
    raise Thrown("$aborted")
