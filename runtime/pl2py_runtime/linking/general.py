"""Helpers for the general code of a predicate, the code that takes any call."""

from __future__ import annotations

from ..core.interpreter import enter
from ..core.order import compare
from ..core.terms import is_number
from ..core.unify import undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Goal, Machine
    from ..core.terms import Term

__all__ = ["from_clause", "is_number", "order"]


def from_clause(m: Machine, goal: Goal) -> Iterator[Goal]:
    """`(from_clause, function, n, *args, k)` interprets a predicate from its clause n on."""
    _, function, first, *rest = goal
    call = (function, *rest)
    mark, barrier = len(m.trail), len(m.choices)
    *clauses, last = list(function.defines.store.clauses())[first - 1 :]
    for clause in clauses:
        if (body := enter(m, clause, call, barrier)) is not None:
            yield body
        undo(m.trail, mark)
    m.last(enter(m, last, call, barrier))


def order(m: Machine, a: Term, b: Term) -> int:
    """Negative, zero or positive, by the standard order."""
    return compare(a, b, m.program.iso)
