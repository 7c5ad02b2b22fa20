"""Guesses which arguments are inputs and which outputs, from the program's own calls.

A mode is a letter for each argument: `i` if it comes bound, `o` if unbound, `p` if it
has variables inside, and `a` for a partial list. A guess only
picks what direct code to make; its entry tests every call.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pl2py_runtime.core.terms import Var, deref, split_list

from ..ir.goals import (
    Call,
    Choice,
    Fail,
    Goal,
    Procedure,
    Test,
    Unify,
    hidden_by,
    variables_in,
    variables_of,
)

_MAX_OUTPUTS_GUESSED = 3


def likely_modes(procedure: Procedure) -> list[str]:
    """For a predicate that Python or a meta-call calls. Outputs come last, by convention."""
    arity = procedure.key[1]
    declared = _documented_mode(procedure)
    counts = range(1, min(arity, _MAX_OUTPUTS_GUESSED) + 1)
    trailing = ["i" * (arity - count) + "o" * count for count in counts]
    leading = ["o" + "i" * (arity - 1)] if arity > 1 else []
    return list(dict.fromkeys([*declared, *trailing, *leading, "i" * arity]))


def _documented_mode(procedure: Procedure) -> list[str]:
    """From a PlDoc head such as `double(+Number, -Twice)`."""
    doc = procedure.source.doc if procedure.source else ""
    inside = doc.partition("\n")[0].partition("(")[2].rpartition(")")[0]
    signs = [argument.strip()[:1] for argument in inside.split(",")]
    if len(signs) != procedure.key[1] or not set(signs) <= {"+", "-"}:
        return []
    return ["".join("i" if sign == "+" else "o" for sign in signs)]


def calls_in_mode(procedure: Procedure, mode: str) -> Iterator[tuple[Procedure, str]]:
    """The calls that the procedure makes when it is called so, with their modes."""
    for rule in procedure.rules:
        inputs = [
            arg for arg, letter in zip(rule.head, mode, strict=True) if letter != "o"
        ]
        yield from _calls(rule.body, set(variables_in(inputs)))


def _calls(goals: Iterable[Goal], bound: set[Var]) -> Iterator[tuple[Procedure, str]]:
    for goal in goals:
        match goal:
            case Choice(branches):
                before = set(bound)
                for branch in branches:
                    inside = set(before)
                    yield from _calls([*(branch.condition or ()), *branch.body], inside)
                    if not any(isinstance(last, Fail) for last in branch.body[-1:]):
                        bound |= inside
            case Unify(left, right):
                if any(
                    bound.issuperset(variables_in([side])) for side in (left, right)
                ):
                    bound.update(variables_of([goal]))
            case Test():
                pass
            case _:
                if isinstance(goal, Call):
                    for call in (goal, *goal.meta_calls):
                        if isinstance(call.target, Procedure):
                            yield call.target, "".join(
                                _letter(arg, bound) for arg in call.args
                            )
                hidden = hidden_by(goal) if isinstance(goal, Call) else None
                bound.update(set(variables_of([goal])).difference(hidden or ()))


def _letter(arg: object, bound: set[Var]) -> str:
    if bound.issuperset(variables_in([arg])):
        return "i"
    ends_in_hole = type(end := split_list(arg)[1]) is Var and end not in bound
    return "o" if type(deref(arg)) is Var else "a" if ends_in_hole else "p"
