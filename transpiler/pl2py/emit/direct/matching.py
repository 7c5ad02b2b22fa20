"""Unification in direct code: variables are bound here, and only values are tested there."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.terms import Var, is_atomic

from ...ir import code
from ...ir.code import Assign, Binary, Expr, Literal, Name, all_of, apply, type_is
from ...ir.goals import arguments, subterms, with_arguments
from ..steps import NEVER, Step
from ..terms import has_top, is_constant, unpacking
from .patterns import Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_UNROLLED_CONSTANT = 7
_MAX_STEPS = 150


def unify(state: State, left: Term, right: Term) -> list[Step]:
    steps: list[Step] = []
    pending = [(left, right)]
    while pending:
        left, right = map(state.top, pending.pop())
        if type(right) is Var or (type(right) is Name and type(left) is not Var):
            left, right = right, left
        if left is right or (type(left) is Name and left == right):
            continue
        if type(left) is Var:
            if left in state.unbound_in([right]) or len(steps) > _MAX_STEPS:
                raise NotDirect
            state.bindings[left] = right
            continue
        if type(left) is Name and type(right) is not Name:
            left = state.known.shapes.get(left, left)
        if type(left) is Name:
            if type(right) is Name or is_atomic(right) or _is_big_constant(right):
                test = equality(state, left, right, steps)
                steps += state.guard(test)
                if test == code.FALSE:
                    return steps
                continue
            left = _take_apart(state, left, right, steps)
        if left is None or index_key(left) != index_key(right):
            return [*steps, NEVER]
        if not is_atomic(left):
            pending += reversed(
                list(zip(arguments(left), arguments(right), strict=True))
            )
    return steps


def _is_big_constant(term: Term) -> bool:
    return is_constant(term) and len(list(subterms([term]))) > _MAX_UNROLLED_CONSTANT


def equality(state: State, left: Term, right: Term, steps: list[Step]) -> Expr:
    """Whether two known terms are the same. `steps` gains what has to run first."""
    left, right = state.top(left), state.top(right)
    if type(left) is not Name or (
        state.kind(left) == Kind.INTEGER and type(right) is Name
    ):
        left, right = right, left
    if type(left) is Name and is_atomic(right):
        if state.kind(left) == state.kind(right) == Kind.INTEGER:
            return Binary(left, "==", state.expression(right))
        if type(right) is not Name:
            if state.kind(left) >= Kind.NUMBER > state.kind(right):
                return code.FALSE
            steps += state.require(left, Kind.BOUND)
            return has_top(state.context, left, right)
        if state.kind(right) == Kind.INTEGER:
            steps += state.require(left, Kind.BOUND)
            return all_of((type_is(left, "int"), Binary(left, "==", right)))
    return state.context.use("same", state.expression(left), state.expression(right))


def _take_apart(state: State, value: Name, pattern: Term, steps: list[Step]) -> Term:
    """The value as a symbolic compound, if it has the pattern's functor; None if it cannot."""
    if state.kind(value) >= Kind.NUMBER:
        return None
    steps += state.require(value, Kind.BOUND)
    test = has_top(state.context, value, pattern)
    if (
        type(pattern) is list
        and type(pattern[0]) is str
        and value in state.known.functors
    ):
        named = Binary(state.known.functors[value], "==", Literal(pattern[0]))
        test = all_of((named, Binary(apply("len", value), "==", Literal(len(pattern)))))
    steps += state.guard(test)
    defaults = (
        ("head", "tail") if type(pattern) is tuple else ("part",) * (len(pattern) - 1)
    )
    parts = [
        state.value_for(*pair)
        for pair in zip(arguments(pattern), defaults, strict=True)
    ]
    shape = state.known.shapes[value] = with_arguments(pattern, parts)
    if parts:
        steps.append(Assign(unpacking(pattern, parts), value))
    return shape
