"""Moves each long stretch of pure goals in an impure clause to a predicate of its own.

In `main :- generate(X), test(X), print(X)`, the search can then run as direct code.
"""

from __future__ import annotations

from itertools import groupby

from pl2py_runtime.core.terms import Var

from ..ir.goals import (
    Call,
    Choice,
    Fail,
    Goal,
    Procedure,
    Rule,
    all_goals,
    has_cut,
    occurrences,
    terms_of,
    variables_of,
)
from ..ir.procedures import Procedures
from .purity import Purity

_MIN_CALLS = 2


def split_off_pure_parts(procedures: Procedures) -> None:
    purity = Purity(procedures)
    for procedure, rule in procedures.rules():
        if procedure in purity.impure:
            _Splitter(procedures, purity, procedure, rule).split(rule.body)


class _Splitter:
    def __init__(
        self, procedures: Procedures, purity: Purity, owner: Procedure, rule: Rule
    ) -> None:
        self.procedures, self.purity, self.owner, self.rule = (
            procedures,
            purity,
            owner,
            rule,
        )
        self.occurrences = occurrences([*rule.head, *terms_of(rule.body)])

    def split(self, goals: list[Goal]) -> None:
        stretches = [(pure, list(run)) for pure, run in groupby(goals, self._can_move)]
        goals.clear()
        for is_pure, stretch in stretches:
            if is_pure and _count_calls(stretch) >= _MIN_CALLS:
                # The tests before the first call may choose between clauses, so they stay.
                first = next(
                    n for n, goal in enumerate(stretch) if _count_calls([goal])
                )
                goals += [*stretch[:first], self._moved(stretch[first:])]
                continue
            goals += stretch
            for goal in stretch:
                for branch in goal.branches if isinstance(goal, Choice) else ():
                    self.split(branch.condition or [])
                    self.split(branch.body)

    def _can_move(self, goal: Goal) -> bool:
        return (
            not isinstance(goal, Fail)
            and not has_cut([goal])
            and self.purity.allows([goal])
        )

    def _moved(self, goals: list[Goal]) -> Call:
        inside = occurrences(terms_of(goals))
        shared = [v for v in variables_of(goals) if self.occurrences[v] > inside[v]]
        made = self.procedures.make(self.owner, "part", len(shared))
        barrier = Var()
        names = {**self.rule.names, barrier: "Barrier"}
        made.rules = [Rule(shared, goals, barrier, names, self.rule.place)]
        return Call(made.key, shared, made.module, made)


def _count_calls(goals: list[Goal]) -> int:
    calls = (goal for goal in all_goals(goals) if isinstance(goal, Call))
    return sum(isinstance(call.target, Procedure) or bool(call.goal) for call in calls)
