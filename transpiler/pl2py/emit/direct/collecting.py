"""findall/3 and its kin in direct code: a loop, which adds to a list or to a total."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import NIL, Var, deref, has_functor, key_of

from ...ir import code
from ...ir.code import Assign, Binary, Do, Expr, Literal, Name, method
from ...ir.goals import Call, Goal
from ..steps import NEVER, Step, nested
from .numbers import evaluated
from .patterns import Kind, NotDirect
from .results import Result, received
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_AGGREGATES = {("count", 0), ("sum", 1), ("max", 1), ("min", 1), ("bag", 1), ("set", 1)}
_WITNESSED = {("max", 2), ("min", 2)}


def all_answers(
    state: State,
    call: Call,
    straight: Callable[[State, Sequence[Goal], Sequence[Term]], list[Step]],
) -> list[Step]:
    assert call.goal is not None
    template, goal, result = map(deref, call.args)
    name, use = call.key[0], state.context.use
    operation = "set" if name == "setof" else "bag"
    witness = None
    if name == "aggregate_all":
        if key_of(template) in _WITNESSED:
            *template, witness = template
        elif key_of(template) not in _AGGREGATES:
            raise NotDirect
        operation, template = ("sum", 1) if template == "count" else template
    is_checked = state.context.procedures.source.iso or name in ("bagof", "setof")
    if (
        is_checked
        and type(state.top(result)) is not Var
        and state.top(result) is not NIL
    ):
        raise NotDirect  # the built-in would look at it first
    steps = _without_groups(state, template, goal) if name in ("bagof", "setof") else []
    found = state.new_value("total" if operation == "sum" else "found")
    inside = state.branch()
    inside.start_attempt()
    loop = straight(inside, [call.goal], call.args[:1])
    kind = Kind.INTEGER
    if NEVER not in loop[-1:]:
        kind = _record(inside, operation, template, witness, found, loop)
    state.names = inside.names
    steps.append(Assign(found, Literal(0) if operation == "sum" else code.List(())))
    steps += nested(loop, [])
    if name in ("bagof", "setof") or operation in ("max", "min"):
        steps += state.guard(found)
    total: Expr = found
    if witness is not None:
        total, kind = use("witnessed", Literal(operation), found), Kind.BOUND
    elif operation in ("max", "min"):
        total = use("extreme", Literal(operation), found)
    elif operation != "sum":
        total, kind = (
            use("make_set" if operation == "set" else "make_list", found),
            Kind.BOUND,
        )
    return steps + received(state, Result(result, kind), total)


def _without_groups(state: State, template: Term, goal: Term) -> list[Step]:
    """Make sure that bagof/3 has no free variable to group its answers by."""
    hidden = [template]
    while has_functor(goal, "^", 2):
        hidden.append(goal[1])
        goal = deref(goal[2])
    if set(state.unbound_in([goal])) - set(state.unbound_in(hidden)):
        raise NotDirect
    return [Do(state.context.use("ground", value)) for value in state.values_in([goal])]


def _record(
    state: State,
    operation: str,
    template: Term,
    witness: Term | None,
    found: Name,
    steps: list[Step],
) -> Kind:
    """Add the code that takes in one answer. Gives the kind of what it takes in."""
    use = state.context.use
    if operation in ("sum", "max", "min"):
        item, kind = evaluated(state, template, steps)
    else:
        item, kind = _kept(state, template, steps), state.kind(template)
    if witness is not None:
        item = code.Tuple((item, _kept(state, witness, steps)))
    if operation == "sum":
        total: Expr = Binary(found, "+", item)
        steps.append(
            Assign(found, total if kind == Kind.INTEGER else use("finite", total))
        )
    else:
        steps.append(Do(method(found, "append", item)))
    return kind


def _kept(state: State, term: Term, steps: list[Step]) -> Expr:
    """The term's value, in a form that outlives backtracking."""
    steps += state.make_real(term)
    value = state.expression(term)
    if state.kind(term) >= Kind.NUMBER or isinstance(value, Literal):
        return value
    may_change = state.has_bound or state.context.procedures.mutates_terms
    return state.context.use(
        "keep" if may_change or state.is_open(term) else "ground", value
    )
