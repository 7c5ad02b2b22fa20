"""Runs stored clauses on the machine: dynamic and consulted code, and the fall-back for all."""

from __future__ import annotations

from .calling import solve
from .machine import cut
from .modules import Predicate
from .store import WRITE_LOCK
from .unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from .clauses import Clause
    from .machine import Goal, Machine, Step, StepFunction
    from .modules import Module
    from .terms import Key


def define(module: Module, key: Key, dynamic: bool = False) -> Predicate:
    """Install an empty predicate that runs from its clauses, in place of any other."""
    predicate = Predicate(module, key)
    predicate.dynamic = dynamic
    predicate.run = interpreted(predicate)
    module.install(predicate)
    return predicate


def ensure_defined(module: Module, key: Key, dynamic: bool = False) -> Predicate:
    with WRITE_LOCK:
        return module.predicates.get(key) or define(module, key, dynamic)


def interpreted(predicate: Predicate) -> StepFunction:
    def run(m: Machine, goal: Goal) -> Step:
        clauses = m.view.store(predicate).select(goal[1:-1])
        if type(clauses) is list and len(clauses) < 2:
            return enter(m, clauses[0], goal, len(m.choices)) if clauses else None
        return _try_each(m, clauses, goal)

    run.predicate = predicate  # type: ignore[attr-defined]
    return run


def _try_each(m: Machine, clauses: Iterable[Clause], goal: Goal) -> Iterator[Goal]:
    trail = m.trail
    mark, barrier = len(trail), len(m.choices)
    remaining = iter(clauses)
    clause = next(remaining, None)
    if clause is None:
        return
    for following in remaining:
        body = enter(m, clause, goal, barrier)
        if body is not None:
            if body[0] is cut and body[1] <= barrier and not m.woken:
                return m.last(body)
            yield body
        undo(trail, mark)
        clause = following
    m.last(enter(m, clause, goal, barrier))


def enter(m: Machine, clause: Clause, goal: Goal, barrier: int) -> Goal | None:
    """Unify the clause's head with the goal, and return the goal for its body."""
    args, body = clause.renamed(m)
    trail = m.trail
    position = 0
    for arg in args:
        position += 1
        if arg is not goal[position] and not unify(arg, goal[position], trail):
            return None
    k: Goal = goal[-1]
    return k if body == "true" else (solve, body, clause.module, barrier, k)
