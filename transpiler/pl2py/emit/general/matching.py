"""Unification, unrolled for the shape that the clause gives."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import NIL, Var, deref, is_atomic

from ...ir.code import (
    IGNORED,
    TRUE,
    Assign,
    Attribute,
    Do,
    Expr,
    If,
    Name,
    Stmt,
    Walrus,
    any_of,
    method,
    negate,
    type_is,
)
from ...ir.goals import arguments, subterms, variables_in
from ..names import MATCHED, TRAIL
from ..steps import NEVER, Guard, Step, can_fail, exiting, flagged, give_up
from ..terms import has_top, is_constant, unpacking
from .scope import Scope

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

# Each level is written twice, to take apart and to build, so bigger patterns use `unify`.
_MAX_UNROLLED_NODES = 14
_MAX_UNROLLED_DEPTH = 2


def unify_terms(scope: Scope, left: Term, right: Term) -> list[Step]:
    left, right = deref(left), deref(right)
    if left is right:
        return []
    for new, other in ((left, right), (right, left)):
        if (
            type(new) is Var
            and new not in scope.values
            and new not in variables_in([other])
        ):
            return _assign(scope, new, other)
    if type(left) is not Var:
        left, right = right, left
    steps: list[Step] = []
    if type(left) is Var and left in scope.values:
        return match(scope, scope.values[left], right)
    return _general_unify(scope, scope.build(left, steps), right, steps)


def _assign(scope: Scope, variable: Var, term: Term) -> list[Step]:
    steps: list[Step] = []
    if variable in scope.lone:
        return steps
    if type(term) is Var and term not in scope.values:
        steps.append(Assign(scope.introduce(term), scope.context.use("Var")))
    value = scope.build(term, steps)
    if type(term) is Var and isinstance(value, Name):
        scope.values[variable] = value
        return steps
    name = scope.introduce(variable)
    scope.note_bound(name, type(term) is int)
    return [*steps, Assign(name, value)]


def unify_value(scope: Scope, value: Expr, term: Term) -> list[Step]:
    return _general_unify(scope, value, term, [])


def _general_unify(
    scope: Scope, value: Expr, term: Term, steps: list[Step]
) -> list[Step]:
    other = scope.build(term, steps)
    helper = "unify"
    if type(term) is str or term is NIL or type(term) is int:
        helper = "unify_integer" if type(term) is int else "unify_atom"
    elif type(term) is Var and value not in scope.settled:
        value, other = other, value
    return [
        *steps,
        *scope.about_to_bind(),
        Guard(scope.context.use(helper, value, other, TRAIL)),
    ]


def match(scope: Scope, value: Name, pattern: Term, depth: int = 0) -> list[Step]:
    pattern = deref(pattern)
    if type(pattern) is Var:
        if pattern not in scope.values:
            scope.values[pattern] = value
        same = scope.values[pattern] == value
        return [] if same else _general_unify(scope, value, pattern, [])
    if value in scope.nonvar:
        steps, fields = open_up(scope, value, pattern)
        return steps + match_all(scope, fields, depth)
    if (
        is_atomic(pattern)
        and value in scope.settled
        and not (scope.committed or scope.needs_undo)
    ):
        is_variable = type_is(value, scope.context.helper("Var"))
        may_match = Guard(any_of((has_top(scope.context, value, pattern), is_variable)))
        return [may_match, *_general_unify(scope, value, pattern, [])]
    if (
        is_atomic(pattern)
        or depth >= _MAX_UNROLLED_DEPTH
        or is_constant(pattern)
        or len(list(islice(subterms([pattern]), 20))) > _MAX_UNROLLED_NODES
        or not scope.context.optimize
        and depth
    ):
        return _general_unify(scope, value, pattern, [])
    return _take_apart_or_build(scope, value, pattern, depth)


def match_all(
    scope: Scope, fields: list[tuple[Name, Term]], depth: int = 0
) -> list[Step]:
    return [step for name, term in fields for step in match(scope, name, term, depth)]


def open_up(
    scope: Scope, value: Name, pattern: Term, top_is_known: bool = False
) -> tuple[list[Step], list[tuple[Name, Term]]]:
    """Test a bound value's top and take it apart. Gives the parts that are left to match."""
    if value in scope.integers and type(pattern) is not int:
        return [NEVER], []
    steps: list[Step] = (
        [] if top_is_known else [Guard(has_top(scope.context, value, pattern))]
    )
    if is_atomic(pattern):
        return steps, []
    names, fields = [], []
    for position, arg in enumerate(map(deref, arguments(pattern))):
        if type(arg) is Var and arg in scope.lone:
            names.append(IGNORED)
        elif type(arg) is Var and arg not in scope.values:
            names.append(scope.introduce(arg))
        else:
            wanted = ("head", "tail")[position] if type(pattern) is tuple else "part"
            names.append(scope.new_name(wanted))
            fields.append((names[-1], arg))
    return [*steps, Assign(unpacking(pattern, names), value)], fields


def _take_apart_or_build(
    scope: Scope, value: Name, pattern: Term, depth: int
) -> list[Step]:
    context = scope.context
    steps, value = scope.settle(value)
    is_variable = type_is(value, context.helper("Var"))
    top = has_top(context, value, pattern)
    # Tested before anything is bound, a clause that cannot match needs no undoing.
    is_tested = not scope.committed and not scope.needs_undo
    steps += [Guard(any_of((top, is_variable)))] * is_tested
    steps += scope.about_to_bind()
    new = [
        v
        for v in variables_in([pattern])
        if v not in scope.values and v not in scope.lone
    ]
    reading = scope.copy()
    reading.kept |= set(scope.values.values())
    read, fields = open_up(reading, value, pattern, top_is_known=True)
    read += match_all(reading, fields, depth + 1)
    scope.names = reading.names
    write: list[Stmt] = []
    for variable in new:
        scope.values[variable] = reading.values[variable]
        write.append(Assign(scope.values[variable], context.use("Var")))
    write.append(Assign(Attribute(value, "ref"), scope.build(pattern, [])))
    write.append(Do(method(TRAIL, "append", value)))
    if is_tested and not can_fail(read):
        return [*steps, If(is_variable, write, exiting(read, give_up()))]
    if scope.committed:
        body = exiting(read, give_up())
        other = [If(top, body, [give_up()]) if body else If(negate(top), [give_up()])]
        return [*steps, If(is_variable, write, list(other))]
    body = flagged(read, MATCHED) if can_fail(read) else exiting(read, give_up())
    write.append(Assign(MATCHED, TRUE))
    return [
        *steps,
        If(
            is_variable,
            write,
            body if is_tested else [If(Walrus(MATCHED.id, top), body)],
        ),
        Guard(MATCHED),
    ]
