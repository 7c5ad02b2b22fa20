"""Unification, tests and arithmetic as goals of direct code."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, is_atomic

from ...analysis.guards import kind_of, passes
from ...ir import code
from ...ir.code import Binary, Expr, Literal, Name
from ...ir.goals import Compare, Evaluate, Goal, Test, Unify, subterms
from ..arithmetic import COMPARISONS
from ..steps import NEVER, Step
from ..terms import has_top, type_test
from .matching import Pairs, equality, unify
from .numbers import comparison, evaluated
from .patterns import CLOSED, PARTIAL, Kind
from .results import Result, received
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_ATOMIC_TESTS = frozenset({"atom", "integer", "float", "number", "atomic", "string"})


def simple_goal(state: State, goal: Goal, postponed: Pairs | None = None) -> list[Step]:
    steps: list[Step] = []
    match goal:
        case Unify(left, right):
            return _unification(state, left, right, postponed)
        case Test():
            test = _test(state, goal, steps)
            return steps + state.guard(code.negate(test) if goal.negated else test)
        case Compare(operator, left, right):
            test = comparison(state, operator, left, right, steps)
            return steps + state.guard(test)
        case Evaluate(result, expression):
            return evaluation(state, result, expression, Kind.NUMBER)
    return [NEVER]


def _unification(
    state: State, left: Term, right: Term, postponed: Pairs | None
) -> list[Step]:
    variable, term = (left, right) if type(state.top(left)) is Var else (right, left)
    built = state.resolved(term)
    if (
        type(state.top(variable)) is Var
        and not is_atomic(built)
        and state.is_known(built)
    ):
        value = state.expression(built)
        if not isinstance(value, Name):  # built once, however often it is used
            steps = received(
                state, Result(variable, Kind.BOUND, state.openness(built)), value
            )
            state.link([variable], [built])
            return steps
    return unify(state, left, right, postponed)


def evaluation(state: State, result: Term, expression: Term, needs: Kind) -> list[Step]:
    steps: list[Step] = []
    value, kind = evaluated(state, expression, steps, needs)
    if isinstance(value, Name | Literal):
        return steps + unify(
            state, result, value.value if isinstance(value, Literal) else value
        )
    return steps + received(state, Result(result, kind), value, pure=False)


def _test(state: State, goal: Test, steps: list[Step]) -> Expr:
    context, args = state.context, [state.top(arg) for arg in goal.args]
    if len(args) == 1:
        return _type_test(state, goal, args[0], steps)
    if goal.name == "=" and not state.is_closed(*args):
        return _unifiable(state, args, steps)
    if goal.name == "==" and Var in map(type, args):
        return code.TRUE if args[0] is args[1] else code.FALSE
    steps += state.make_real(*args)
    if goal.name in ("=", "=="):
        return equality(state, args[0], args[1], steps)
    left, right = map(state.expression, args)
    sign = COMPARISONS[goal.name[1:]]
    if all(state.kind(arg) == Kind.INTEGER for arg in args):
        return Binary(left, sign, right)
    return Binary(context.use("ordered", left, right), sign, Literal(0))


def _unifiable(state: State, args: list[Term], steps: list[Step]) -> Expr:
    for value, other in (args, args[::-1]):
        parts = list(subterms([state.resolved(other)]))[1:]
        is_skeleton = all(type(p) is Var for p in parts) and len(set(parts)) == len(
            parts
        )
        if type(value) is Name and type(other) not in (Name, Var) and is_skeleton:
            value = state.settled(value, steps)
            test = has_top(state.context, value, other)
            if state.may_be_unbound(value):
                return code.any_of((test, type_test(state.context, "var", value)))
            return test
    steps += state.make_real(*args)
    return state.context.use("unifiable", *map(state.expression, args))


def _type_test(state: State, goal: Test, term: Term, steps: list[Step]) -> Expr:
    name = goal.name
    if type(term) is Var:
        return code.TRUE if name == "var" else code.FALSE
    if type(term) is Name:
        term = state.settled(term, steps)
        may_be_unbound = state.may_be_unbound(term)
        is_decided = name in ("var", "nonvar") and not may_be_unbound
        if state.kind(term) != Kind.INTEGER and not is_decided:
            if goal.negated == (name == "var"):
                kind = (
                    Kind.INTEGER
                    if name == "integer"
                    else max(state.kind(term), Kind.BOUND)
                )
                is_open = state.is_open(term) and name not in _ATOMIC_TESTS
                state.learn(term, kind, PARTIAL if is_open else CLOSED)
            return type_test(state.context, name, term, may_be_unbound)
    known = "integer" if type(term) is Name else kind_of(term)
    return (
        code.TRUE
        if passes(name, known, state.context.procedures.source.iso)
        else code.FALSE
    )
