"""Left recursion: a clause whose first goal leads back to it, having used nothing up."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, has_functor

from .matching import covers

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .calls import Call
    from .subject import Rule, Subject

_COUNTING = frozenset({"is", "succ", "plus"})
_LONGEST_CYCLE = 6
_MAX_STEPS = 200  # from one clause, to stay linear


@dataclass(eq=False)
class _Step:
    """A call that a clause is sure to make first, once backtracking gets that far."""

    rule: Rule
    call: Call
    has_answers_before: bool


def left_recursion(subject: Subject) -> Iterator[Diagnostic]:
    steps: dict[Predicate | None, list[_Step]] = defaultdict(list)
    for predicate, rules in subject.rules_of.items():
        steps[predicate] = list(_first_steps(predicate, rules))
    reported: set[_Step] = set()
    # What only a meta-interpreter runs may well end there.
    reads_clauses = any(c.key[0] == "clause" for r in subject.rules for c in r.calls)
    for step in [step for group in steps.values() for step in group]:
        if step in reported or _is_a_generator(step):
            continue
        cycle = _cycle(step, steps) or (
            [step] if _loops_on_outputs(step, subject) else []
        )
        if cycle and not (reads_clauses and _is_never_called(cycle, subject)):
            reported.update(cycle)
            yield _warning(cycle, subject)


def _first_steps(predicate: Predicate, rules: list[Rule]) -> Iterator[_Step]:
    """A cut may end the recursion, so nothing from the first cut on is judged."""
    facts_before = len(predicate.store) - len(rules)
    for position, rule in enumerate(rules, facts_before):
        cuts = any(call.goal == "!" for call in rule.calls)
        if cuts and position:
            return
        calls = {id(call.goal): call for call in rule.calls if call.is_own}
        pending = [(rule.body, position > 0)]
        while pending:
            goal, has_answers_before = pending.pop()
            if has_functor(goal, ",", 2):
                pending.append((goal[1], has_answers_before))
            elif (
                has_functor(goal, ";", 2) and not cuts and not _is_conditional(goal[1])
            ):
                pending += (goal[2], True), (goal[1], has_answers_before)
            elif id(goal) in calls:
                yield _Step(rule, calls[id(goal)], has_answers_before)
        if cuts:
            return


def _is_conditional(goal: object) -> bool:
    return has_functor(goal, "->", 2) or has_functor(goal, "*->", 2)


def _is_a_generator(step: _Step) -> bool:
    """`nat(N) :- nat(M), N is M + 1` and `again :- again` have no end on purpose."""
    if not step.has_answers_before or step.call.predicate is not step.rule.predicate:
        return False
    others = [call for call in step.rule.calls if call is not step.call]
    counts = any(call.key[0] in _COUNTING for call in others)
    is_grammar = has_functor(step.rule.text.read.term, "-->", 2)
    return not step.rule.args or (
        counts and not is_grammar and not any(call.is_own for call in others)
    )


def _cycle(start: _Step, steps: dict[Predicate | None, list[_Step]]) -> list[_Step]:
    """Steps back to `start`, each of whose calls is sure to match the next one's head."""
    paths, budget = [[start]], _MAX_STEPS
    for path in paths:
        call = path[-1].call
        if call.predicate is start.rule.predicate and covers(
            start.rule.args, call.args
        ):
            return path
        if len(path) < _LONGEST_CYCLE and call.predicate is not start.rule.predicate:
            following = steps[call.predicate][:budget]
            budget -= len(following)
            paths += (
                [*path, step]
                for step in following
                if step not in path and covers(step.rule.args, call.args)
            )
    return []


def _loops_on_outputs(step: _Step, subject: Subject) -> bool:
    """`sum(A+B) --> sum(A), ...` ends on a given tree, but not for a caller that wants one."""
    rule, args = step.rule, step.call.args
    if rule.predicate is None or step.call.predicate is not rule.predicate:
        return False
    built = {i for i, arg in enumerate(rule.args) if not isinstance(deref(arg), Var)}
    rest = [i for i in range(len(args)) if i not in built]
    return (
        has_functor(rule.text.read.term, "-->", 2)
        and all(isinstance(args[i], Var) for i in built)
        and covers([rule.args[i] for i in rest], [args[i] for i in rest])
        and any(
            caller.predicate is not rule.predicate and built <= unbound
            for caller, unbound in subject.unbound_arguments[rule.predicate]
        )
    )


def _is_never_called(cycle: list[_Step], subject: Subject) -> bool:
    members = {step.rule.predicate for step in cycle}
    return all(
        caller.predicate in members
        for member in members
        if member is not None
        for caller, _ in subject.unbound_arguments[member]
    )


def _warning(cycle: list[_Step], subject: Subject) -> Diagnostic:
    rule = cycle[0].rule
    is_grammar = has_functor(rule.text.read.term, "-->", 2)
    *through, name = (subject.name(step.call.key) for step in cycle)
    name = subject.name(cycle[-1].call.key, is_grammar)
    route = f", through {' and '.join(through)}," if through else ""
    message = f"left recursion: {name} calls itself{route} without end"
    hint = f"start with a goal that makes progress, or declare :- table {name}."
    return rule.warning(cycle[0].call.goal, "left-recursion", message, hint)
