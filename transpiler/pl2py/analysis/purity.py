"""Which goals have no effect but bindings, and so may be run twice."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from pl2py_runtime.builtins.type_names import is_plain_type
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, deref
from pl2py_runtime.core.unify import can_unify

from ..ir.goals import Call, Goal, Procedure, Rule, all_goals
from ..ir.lowering import CONSTRAINTS
from ..ir.procedures import Procedures
from .call_graph import reachable, tainted

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

COLLECTORS = frozenset(
    {("findall", 3), ("bagof", 3), ("setof", 3), ("aggregate_all", 3)}
)
DATABASE_READERS = frozenset(
    {("clause", 2), ("nb_getval", 2), ("b_getval", 2), ("current_op", 3)}
)
# Not pure as the registry means it, but they change nothing that the trail does not undo.
_HARMLESS = DATABASE_READERS | {
    ("throw", 1),
    ("copy_term", 2),
    ("numbervars", 3),
    ("is_dict", 1),
    ("get_dict", 3),
    ("put_dict", 3),
    ("put_dict", 4),
    ("$has_plain_type", 2),
    ("$plain_type", 1),
}


_CASES_FOR_EACH_EFFECT = 3


class Purity:
    def __init__(self, procedures: Procedures) -> None:
        self._procedures = procedures
        self.impure = tainted(
            reachable(procedures.local.values()), self._has_effects, is_plain_check
        )

    def allows(self, goals: Iterable[Goal]) -> bool:
        calls = [goal for goal in all_goals(goals) if isinstance(goal, Call)]
        calls += [call.goal for call in calls if call.goal]
        calls = [call for call in calls if not is_plain_check(call)]
        return not any(
            call.is_rare or call.target in self.impure or self._has_effects(call)
            for call in calls
        )

    def _has_effects(self, call: Call) -> bool:
        if isinstance(call.target, Procedure) or call.is_rare:
            return False
        if not isinstance(call.target, Builtin):
            return not self._procedures.may_be_facts(call)
        if call.goal is None:
            return not _is_harmless(call.target)
        if call.key == ("catch", 3):  # direct code would pass a limit's ball on
            return any(can_unify(call.args[1], ball, []) for ball in _limit_balls())
        return call.key not in COLLECTORS


def mark_rare_effects(procedures: Procedures) -> None:
    """An interpreter's `print` instruction should not slow all its other instructions down."""
    for procedure in procedures.local.values():
        cases = [rule for rule in procedure.rules if _is_named_case(rule)]
        with_effects = [calls for rule in cases if (calls := _effects_in(rule))]
        if len(with_effects) * _CASES_FOR_EACH_EFFECT <= len(cases):
            for calls in with_effects:
                for call in calls:
                    call.is_rare = True


def _is_named_case(rule: Rule) -> bool:
    return bool(rule.head) and type(deref(rule.head[0])) in (str, list)


def _effects_in(rule: Rule) -> list[Call]:
    calls = (goal for goal in all_goals(rule.body) if isinstance(goal, Call))
    return [
        c
        for c in calls
        if isinstance(c.target, Builtin)
        and c.target.kind == "det"
        and not _is_harmless(c.target)
    ]


def _is_harmless(builtin: Builtin) -> bool:
    return builtin.pure or builtin.key in _HARMLESS or builtin.key[0] in CONSTRAINTS


def is_plain_check(call: Call) -> bool:
    """Whether it is the library's must_be/2, for a type that takes no Prolog code to test."""
    if not isinstance(call.target, Procedure) or call.target.is_local:
        return False
    return call.target.key == ("must_be", 2) and is_plain_type(call.args[0])


def _limit_balls() -> list[Term]:
    return [["error", ["resource_error", Var()], Var()], "time_limit_exceeded"]
