"""Clauses that an earlier clause always cuts away."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, key_of, operands

from .matching import covers

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .subject import Rule, Subject

_NEVER_FAIL = frozenset("format nl print true write writeln writeq".split())
_MAX_COMPARED = 50  # earlier clauses with the same first functor, to stay linear


def unreachable_clauses(subject: Subject) -> Iterator[Diagnostic]:
    for predicate, rules in subject.rules_of.items():
        if predicate.dynamic:
            continue
        committing: dict[object, list[Rule]] = defaultdict(list)
        for rule in rules:
            first = _first_functor(rule)
            rivals = (
                committing[None][:_MAX_COMPARED] + committing[first][:_MAX_COMPARED]
            )
            winner = next((r for r in rivals if covers(r.args, rule.args)), None)
            if winner is None:
                if _always_cuts(rule):
                    committing[first].append(rule)
            elif winner.text.read is not rule.text.read:  # not made by an expansion
                name, line = subject.name(predicate.key), winner.text.read.line
                message = f"this clause of {name} is never reached"
                hint = f"the one on line {line} matches first, and cuts"
                yield rule.text.warning(rule.text.head(), "unreachable", message, hint)


def _first_functor(rule: Rule) -> object:
    first = deref(rule.args[0]) if rule.args else Var()
    return None if isinstance(first, Var) else key_of(first)


def _always_cuts(rule: Rule) -> bool:
    own = {call.key for call in rule.calls if call.is_own}
    for goal in operands(rule.body, ","):
        if goal == "!":
            return True
        if key_of(goal)[0] not in _NEVER_FAIL or key_of(goal) in own:
            break
    return False
