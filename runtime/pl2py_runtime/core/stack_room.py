"""Room on CPython's stack of frames, for queries that run long.

CPython keeps frames in 16 KB chunks, and asks the system for a chunk each time that a call
crosses into one. A recursion that hovers at such a border runs two or three times slower.
A frame of just over half a megabyte gets a chunk of a whole one, and leaves the rest to
its callees.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .machine import Goal

# The room costs as much as a few trivial queries, so each poll earns it for one run.
MAX_EARNED_RUNS = 8
_FRAME_SLOTS = 66_000


def with_room(drive: Callable[[Goal], bool], goal: Goal) -> bool:
    return drive(goal)


with_room.__code__ = with_room.__code__.replace(co_stacksize=_FRAME_SLOTS)
