"""From goals back to Prolog, for the clause text that a generated module carries."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import Var, conjunction, has_functor
from pl2py_runtime.syntax import format_clause

from .goals import Call, Choice, Compare, Cut, Evaluate, Fail, Goal, Test, Unify

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

# Clause text uses the default syntax, so that it reads back whatever the program changes.
_DEFAULT_SYNTAX = Program()
_NEGATED = {"=": "\\=", "==": "\\=="}


def clause_lines(head: Term, body: Term, names: dict[Var, str]) -> list[str]:
    """A clause, or with no head a directive."""
    clause = [":-", body] if head is None else [":-", head, body]
    if head is not None and body == "true" and not has_functor(head, ":-", 2):
        clause = head
    return format_clause(clause, _DEFAULT_SYNTAX, names).rstrip("\n").split("\n")


def goal_term(name: Term, args: Sequence[Term]) -> Term:
    return [name, *args] if args else name


def body_term(goals: Sequence[Goal], module: str, own_cut: Var | None = None) -> Term:
    """The goals as they would be written in `module`. Cuts to `own_cut` are `!`."""
    return conjunction([_term(goal, module, own_cut) for goal in goals])


def _term(goal: Goal, module: str, own_cut: Var | None) -> Term:
    match goal:
        case Unify(left, right):
            return ["=", left, right]
        case Test(name, args, negated):
            if negated and name in _NEGATED:
                return [_NEGATED[name], *args]
            return ["\\+", [name, *args]] if negated else [name, *args]
        case Compare(operator, left, right):
            return [operator, left, right]
        case Evaluate(result, expression):
            return ["is", result, expression]
        case Cut(barrier, soft):
            return (
                "!"
                if barrier is own_cut
                else ["$soft_cut" if soft else "$cut", barrier]
            )
        case Fail():
            return "fail"
        case Call(key, args):
            term = goal_term(key[0], args)
            return term if goal.module == module else [":", goal.module, term]
        case Choice(branches):
            terms = []
            for branch in branches:
                term = body_term(branch.body, module, own_cut)
                if branch.condition is not None:
                    condition = body_term(branch.condition, module, own_cut)
                    term = ["*->" if branch.soft else "->", condition, term]
                terms.append(term)
            term = terms.pop() if branches[-1].condition is None else "fail"
            for left in reversed(terms):
                term = [";", left, term]
            return term
