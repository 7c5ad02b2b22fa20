"""Unification in direct code: variables are bound here, and only values are tested there."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.terms import NIL, Var, is_atomic

from ...ir import code
from ...ir.code import (
    Assign,
    Attribute,
    Binary,
    Do,
    Expr,
    If,
    Literal,
    Name,
    Stmt,
    all_of,
    any_of,
    apply,
    method,
    type_is,
)
from ...ir.goals import arguments, subterms, with_arguments
from ..names import MATCHED, TRAIL
from ..steps import NEVER, Step, can_fail, exiting, flagged, give_up
from ..terms import has_top, is_constant, unpacking
from .patterns import ANY, CLOSED, Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

Pairs: TypeAlias = "list[tuple[Term, Term]]"

_MAX_UNROLLED_CONSTANT = 7
_MAX_STEPS = 150
# Against what may be a variable, each level is written twice: to take apart and to build.
_MAX_OPEN_DEPTH, _MAX_OPEN_NODES = 2, 20


def unify(
    state: State,
    left: Term,
    right: Term,
    postponed: Pairs | None = None,
    depth: int = 0,
) -> list[Step]:
    """With `postponed`, the parts that may bind a real variable are left there instead."""
    steps: list[Step] = []
    pending = [(left, right)]
    while pending and NEVER not in steps[-1:]:
        if len(steps) > _MAX_STEPS:
            raise NotDirect
        left, right = map(state.top, pending.pop())
        if type(right) is Var or (type(right) is Name and type(left) is not Var):
            left, right = right, left
        if left is right or (type(left) is Name and left == right):
            continue
        if type(left) is Var:
            if left in state.unbound_in([right]):
                raise NotDirect
            state.bindings[left] = right
            continue
        if type(left) is Name and type(right) is not Name:
            left = state.known.shapes.get(left, left)
        if type(left) is Name:
            is_whole = type(right) is Name or _is_big_constant(right)
            if state.may_be_unbound(left) or (is_whole and state.is_open(left, right)):
                if type(right) is not Name and not state.may_be_unbound(left):
                    left = state.settled(left, steps)  # a rule may commit on this much
                    steps += state.guard(_has_top(state, left, right))
                if postponed is None:
                    steps += _bind(state, left, right, depth)
                    state.link([left], [right])
                else:
                    postponed.append((left, right))
                continue
            if is_whole or is_atomic(right):
                test = equality(state, left, right, steps)
                steps += state.guard(test)
                continue
            left = _take_apart(state, left, right, steps)
        if left is None or index_key(left) != index_key(right):
            return [*steps, NEVER]
        if not is_atomic(left):
            pending += reversed(
                list(zip(arguments(left), arguments(right), strict=True))
            )
    return steps


def unify_all(
    state: State, pairs: Pairs, postponed: Pairs | None = None, depth: int = 0
) -> list[Step]:
    steps: list[Step] = []
    for left, right in pairs:
        if NEVER not in steps[-1:]:
            steps += unify(state, left, right, postponed, depth)
    return steps


def _is_big_constant(term: Term) -> bool:
    return is_constant(term) and len(list(subterms([term]))) > _MAX_UNROLLED_CONSTANT


def equality(state: State, left: Term, right: Term, steps: list[Step]) -> Expr:
    """Whether two known terms are identical. `steps` gains what has to run first."""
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
            return has_top(state.context, state.settled(left, steps), right)
        if state.kind(right) == Kind.INTEGER:
            left = state.settled(left, steps)
            return all_of((type_is(left, "int"), Binary(left, "==", right)))
    helper = "identical" if state.is_open(left, right) else "same"
    return state.context.use(helper, state.expression(left), state.expression(right))


def _has_top(state: State, value: Name, pattern: Term) -> Expr:
    if (
        type(pattern) is list
        and type(pattern[0]) is str
        and value in state.known.functors
    ):
        named = Binary(state.known.functors[value], "==", Literal(pattern[0]))
        return all_of((named, Binary(apply("len", value), "==", Literal(len(pattern)))))
    return has_top(state.context, value, pattern)


def _take_apart(state: State, value: Name, pattern: Term, steps: list[Step]) -> Term:
    """The value as a symbolic compound, if it has the pattern's functor; None if it cannot."""
    if state.kind(value) >= Kind.NUMBER:
        return None
    value = state.settled(value, steps)
    steps += state.guard(_has_top(state, value, pattern))
    return _unpack(state, value, pattern, steps)


def _unpack(state: State, value: Name, pattern: Term, steps: list[Step]) -> Term:
    defaults = (
        ("head", "tail") if type(pattern) is tuple else ("part",) * (len(pattern) - 1)
    )
    whole = state.openness(value)
    inside = [ANY if whole else CLOSED] * len(defaults)
    if type(pattern) is tuple and not state.expects_holes:
        inside[1] = whole
    parts = [
        state.value_for(arg, default, openness=openness)
        for arg, default, openness in zip(
            arguments(pattern), defaults, inside, strict=True
        )
    ]
    state.link([value], parts)
    shape = state.known.shapes[value] = with_arguments(pattern, parts)
    if parts:
        steps.append(Assign(unpacking(pattern, parts), value))
    return shape


def _bind(state: State, value: Name, term: Term, depth: int) -> list[Step]:
    """Unify at run time, where either side may hold real variables."""
    context, steps = state.context, list[Step]()
    if type(term) is Name and state.kind(value) == Kind.INTEGER:
        value, term = term, value
    is_integer = state.kind(term) == Kind.INTEGER
    if is_integer or type(term) is str or term is NIL:
        constant = state.expression(term)
        helper = "unify_integer" if is_integer else "unify_atom"
        if type(term) is not Name and not depth and not state.committed:
            value = state.settled(value, steps)
            steps += _may_have_top(state, value, term)
            is_variable = type_is(value, context.helper("Var"))
            binding = If(is_variable, _binding(value, constant))
            return [*steps, *state.about_to_bind(), binding]
        steps += state.about_to_bind()
        return steps + state.guard(context.use(helper, value, constant, TRAIL))
    if (
        not is_atomic(term)
        and depth <= _MAX_OPEN_DEPTH
        and state.may_be_unbound(value)
        and len(list(subterms([state.resolved(term)]))) <= _MAX_OPEN_NODES
        and not (state.is_known(term) and (depth or state.committed))
    ):
        return _take_apart_or_build(state, value, term, depth)
    steps += state.make_real(term)
    steps += state.about_to_bind()
    sides = [value, state.top(term)]
    sides.sort(key=lambda side: not state.may_be_unbound(side))
    is_output = (
        not depth
        and state.may_be_unbound(sides[0])
        and state.kind(sides[1]) >= Kind.BOUND
    )
    helper = "bind" if is_output else "unify"
    return steps + state.guard(
        context.use(helper, *map(state.expression, sides), TRAIL)
    )


def _binding(variable: Name, value: Expr) -> list[Stmt]:
    return [
        Assign(Attribute(variable, "ref"), value),
        Do(method(TRAIL, "append", variable)),
    ]


def _may_have_top(state: State, value: Name, pattern: Term) -> list[Step]:
    """A test that comes before the mark, so that a clause that cannot match costs little."""
    is_variable = type_is(value, state.context.helper("Var"))
    return state.guard(any_of((_has_top(state, value, pattern), is_variable)))


def _take_apart_or_build(
    state: State, value: Name, pattern: Term, depth: int
) -> list[Step]:
    steps: list[Step] = []
    value = state.settled(value, steps)
    steps += _may_have_top(state, value, pattern)
    steps += state.about_to_bind()
    unbound = state.unbound_in([pattern])
    reading = state.branch()
    read: list[Step] = []
    shape = _unpack(reading, value, pattern, read)
    pairs = list(zip(arguments(shape), arguments(pattern), strict=True))
    read += unify_all(reading, pairs, depth=depth + 1)
    names: list[Name] = []
    for variable in unbound:
        name = reading.top(variable)
        if type(name) is not Name or name in names or name.id in state.names:
            read += reading.make_real(variable)
            name = reading.value_for(variable, "part")
            read.append(Assign(name, reading.expression(variable)))
        names.append(name)
    state.names, state.own = reading.names, state.own | set(names)
    write: list[Stmt] = []
    for variable, name in zip(unbound, names, strict=True):
        state.bindings[variable] = name
        state.learn(name, Kind.TERM, ANY)
        write.append(Assign(name, state.context.use("Var")))
    write += _binding(value, state.expression(pattern))
    is_variable = type_is(value, state.context.helper("Var"))
    if state.committed or not can_fail(read):
        return [*steps, If(is_variable, write, exiting(read, give_up()))]
    write.append(Assign(MATCHED, code.TRUE))
    return [
        *steps,
        If(is_variable, write, flagged(read, MATCHED)),
        *state.guard(MATCHED),
    ]
