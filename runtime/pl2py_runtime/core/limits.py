"""What a running query checks every few thousand steps: time, memory and its trail."""

from __future__ import annotations

import sys
from itertools import cycle
from time import monotonic

from .current import running
from .errors import Thrown, resource_error
from .stack_room import MAX_EARNED_RUNS
from .terms import Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .machine import Machine

# Every loop draws from this, and polls when it gets True. It is the cheapest counter.
TICKS = cycle([False] * 2047 + [True])

_POLLS_PER_MEMORY_CHECK = 16
_BYTES_PER_BLOCK = 80  # a rough mean, for systems that do not report a process's size
_BYTES_PER_PAGE = 4096
_MIN_PRUNED_ENTRIES = 10_000


class LimitReached(Thrown):
    """A ball that the query's limits threw, and not the goal that happened to be running."""


def poll() -> None:
    """Raise if the running query is out of time or memory."""
    m = running.machine
    if m.deadline is not None and monotonic() >= m.deadline:
        m.deadline = None  # handlers and cleanups must get to run
        raise LimitReached("time_limit_exceeded")
    if m.program.roomy_runs < MAX_EARNED_RUNS:
        m.program.roomy_runs += 1
    m.polls += 1
    if m.polls % _POLLS_PER_MEMORY_CHECK:
        return
    used = _memory_in_use()
    if m.memory_baseline is None or used < m.memory_baseline:
        m.memory_baseline = used
    elif used - m.memory_baseline > m.program.flags["stack_limit"]:
        raise _out_of_memory(m)


def require_memory(m: Machine, size: int) -> None:
    """Refuse, before it starts, one allocation of `size` bytes that is past the limit."""
    if size > m.program.flags["stack_limit"]:
        raise _out_of_memory(m)


def _out_of_memory(m: Machine) -> Thrown:
    limit = m.program.flags["stack_limit"]
    message = f"the query needs more than the {limit:,} bytes of the stack_limit flag"
    return LimitReached(resource_error("memory", message).ball)


def _memory_in_use() -> int:
    try:
        with open("/proc/self/statm", "rb") as statm:
            return int(statm.read().split()[1]) * _BYTES_PER_PAGE
    except OSError:
        return sys.getallocatedblocks() * _BYTES_PER_BLOCK


def prune_trail(m: Machine) -> None:
    """Drop bindings, made since the newest choice, of variables that nothing can see."""
    trail = m.trail
    floor = m.choices[-1][2] if m.choices else m.trail_base
    m.trail_kept = min(m.trail_kept, len(trail) - floor)
    if len(trail) - floor < 2 * m.trail_kept + _MIN_PRUNED_ENTRIES:
        return
    entries = trail[floor:]
    del trail[floor:]
    entries.reverse()  # oldest first: dropping one frees those that it points to
    entry = Var()
    unseen = sys.getrefcount(entry)
    while entries:
        entry = entries.pop()
        if sys.getrefcount(entry) > unseen or type(entry) is not Var:
            trail.append(entry)
    m.trail_kept = len(trail) - floor
