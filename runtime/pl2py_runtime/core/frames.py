"""What code that captures a continuation must know about its frames."""

from __future__ import annotations

from .calling import solve
from .machine import cut, exit_catch, soft_cut

CATCH_MARK = 2  # where the exit of a catch/3 holds the trail's length

_BARRIERS: dict[object, tuple[int, ...]] = {
    cut: (1,),
    soft_cut: (1,),
    exit_catch: (1,),
    solve: (3,),
}


def barriers_of(function: object) -> tuple[int, ...]:
    """The positions at which this function's frames hold a height of the choices."""
    return _BARRIERS.get(function) or getattr(function, "barriers", ())
