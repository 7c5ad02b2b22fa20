"""The conditions on the current answer that tabling's well-founded semantics left open."""

from __future__ import annotations

from .unify import Undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .machine import Machine
    from .unify import Trail


class Delays:
    """`m.scratch[Delays]`. `literals` is a linked list, `(literal, rest)`, or None."""

    __slots__ = ("literals",)

    def __init__(self) -> None:
        self.literals: Any = None

    def set(self, literals: Any, trail: Trail) -> None:
        if literals is not self.literals:
            trail.append(Undo(setattr, self, "literals", self.literals))
            self.literals = literals


def is_undefined(m: Machine) -> bool:
    """Whether the answer that the machine has just found is neither true nor false."""
    delays = m.scratch.get(Delays)
    return delays is not None and delays.literals is not None
