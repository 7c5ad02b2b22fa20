"""Tries a predicate's clauses for a stepper, which then sees every goal of their bodies."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core.clauses import Clause
from pl2py_runtime.core.hot_clauses import compile_clause
from pl2py_runtime.core.interpreter import HOT_AFTER, enter
from pl2py_runtime.core.observer import plain_stepper
from pl2py_runtime.core.unify import undo

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.machine import Goal, Machine, Step
    from pl2py_runtime.core.modules import Predicate


class ClauseRunner:
    """A clause that runs often gets code for its head, so that a mismatch copies nothing."""

    def __init__(self) -> None:
        self._uses: Counter[Clause] = Counter()
        self._heads: dict[Clause, Any] = {}

    def step(self, m: Machine, goal: Goal) -> Step:
        """Take any step, as a stepper that observes nothing would."""
        function = getattr(goal[0], "interpreted", goal[0])
        predicate = getattr(function, "predicate", None)
        if predicate is not None and not m.woken:
            goal = (self._select, predicate, goal)
        return plain_stepper(m.program)(m, goal)

    def _select(self, m: Machine, frame: Goal) -> Step:
        _, predicate, goal = frame
        clauses = m.view.store(predicate).select(goal[1:-1])
        if type(clauses) is list and len(clauses) == 1:
            return self.enter(m, predicate, clauses[0], goal, len(m.choices))
        others = iter(clauses)
        for first in others:
            return self._try_each(m, predicate, first, others, goal)
        return plain_stepper(m.program)(m, goal)  # it may have been abolished

    def _try_each(
        self,
        m: Machine,
        predicate: Predicate,
        clause: Clause,
        others: Iterator[Clause],
        goal: Goal,
    ) -> Iterator[Goal]:
        mark, barrier = len(m.trail), len(m.choices)
        for following in others:
            if (body := self.enter(m, predicate, clause, goal, barrier)) is not None:
                yield body
            undo(m.trail, mark)
            clause = following
        m.last(self.enter(m, predicate, clause, goal, barrier))

    def enter(
        self, m: Machine, predicate: Predicate, clause: Clause, goal: Goal, barrier: int
    ) -> Goal | None:
        """The goal for the clause's body, if its head matches."""
        if (head := self._heads.get(clause)) is not None:
            body = head(m, goal, barrier)
            return body and (body[0], body[1][2], *body[2:])
        # Dynamic clauses come and go, and keeping them here would keep them all.
        if not (predicate.dynamic or clause.is_ground_fact):
            self._uses[clause] += 1
            if self._uses[clause] == HOT_AFTER:
                # A body with a module before it is built whole, and handed to `solve`.
                whole = [":", clause.module.name, clause.body]
                wrapped = Clause(clause.args, whole, clause.module, False)
                self._heads[clause] = compile_clause(wrapped, "observed")
        return enter(m, clause, goal, barrier)
