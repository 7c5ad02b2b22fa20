"""Negated goals whose variables are bound only afterwards."""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING

from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.terms import Var, deref, has_functor, operands

from .subject import COLLECTORS

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .calls import Call
    from .subject import Rule, Subject

_NEGATIONS = frozenset({("\\+", 1), ("not", 1), ("\\=", 2)})
_BIND_NOTHING = _NEGATIONS | {("forall", 2), ("tnot", 1)}
_ENUMERATED = {
    ("member", 2): 0,
    ("between", 3): 2,
}  # the argument that takes each value


def floundering(subject: Subject) -> Iterator[Diagnostic]:
    is_table = cache(_is_table_of_facts)
    for rule in subject.rules:
        if not any(call.key in _NEGATIONS for call in rule.calls):
            continue
        outer = [call for call in rule.calls if not call.is_argument]
        users: dict[Var, list[Call]] = {}
        for call in outer:
            for variable in _visible_variables(call):
                users.setdefault(variable, []).append(call)
        in_head, warned = rule.head_variables(), set()
        for variable, (first, *later) in users.items():
            if not _is_negation(first) or id(first) in warned:
                continue
            binding = (c for c in later if c.key not in _BIND_NOTHING)
            binder = next((c for c in binding if not c.excludes(first)), None)
            if binder is None or variable not in rule.names:
                continue
            if variable not in in_head and _links_goals(variable, first):
                continue
            if variable not in in_head or (
                _enumerates(binder, variable, is_table)
                and _may_be_asked_for(variable, rule, subject)
            ):
                warned.add(id(first))
                yield _warning(rule, first, binder, variable, subject)


def _visible_variables(call: Call) -> list[Var]:
    """findall/3 and its like keep all but their result to themselves."""
    if call.key[0] in COLLECTORS and call.key[0] not in ("bagof", "setof"):
        return term_variables(call.args[-1]) if call.args else []
    return term_variables(call.goal)


def _is_negation(call: Call) -> bool:
    if call.key not in _NEGATIONS or call.is_own and call.key[0] != "not":
        return False
    return not has_functor(call.args[0], "\\+", 1)  # a double one only tests


def _links_goals(variable: Var, negation: Call) -> bool:
    """Then it has a use inside the negation, and the later goal only reuses its name."""
    goals = operands(negation.args[0], ",")
    return sum(variable in term_variables(goal) for goal in goals) > 1


def _is_table_of_facts(predicate: Predicate) -> bool:
    store = predicate.store
    return len(store) > 0 and all(clause.is_ground_fact for clause in store.clauses())


def _enumerates(
    call: Call, variable: Var, is_table: Callable[[Predicate], bool]
) -> bool:
    """Whether the call would give the variable its values, so that it could come first."""
    if call.is_own and call.predicate is not None:
        return any(arg is variable for arg in call.args) and is_table(call.predicate)
    return call.key in _ENUMERATED and call.args[_ENUMERATED[call.key]] is variable


def _may_be_asked_for(variable: Var, rule: Rule, subject: Subject) -> bool:
    """Whether an argument may arrive unbound: a caller leaves it so, or only queries call."""
    predicate = rule.predicate
    places = [i for i, arg in enumerate(rule.args) if deref(arg) is variable]
    if predicate is None or not places:
        return False
    if callers := subject.unbound_arguments[predicate]:
        return any(places[0] in unbound for _, unbound in callers)
    doc = subject.docs.get((predicate.module.name, predicate.key), "")
    modes = re.search(r"\((.*)\)", doc.partition("\n")[0])
    declared = modes[1].split(",")[places[0] :] if modes else []
    return not (declared and declared[0].strip().startswith(("+", "@")))


def _warning(
    rule: Rule, negation: Call, binder: Call, variable: Var, subject: Subject
) -> Diagnostic:
    name = rule.names[variable]
    state = "may still be" if variable in rule.head_variables() else "is still"
    message = f"{name} {state} unbound when this negation runs"
    hint = f"move it after the call of {subject.name(binder.key)}"
    hint += ", or use dif/2" if negation.key[0] == "\\=" else ""
    return rule.warning(negation.goal, "floundering", message, hint)
