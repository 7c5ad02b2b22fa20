"""Arithmetic in direct code, which has checked its operands and so needs no slow path."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from pl2py_runtime.arithmetic import FUNCTIONS, IMPURE
from pl2py_runtime.core.terms import key_of

from ...ir.code import Binary, Conditional, Expr, Literal, Name, Unary, all_of, apply
from ...ir.goals import subterms
from ..arithmetic import COMPARISONS, INTEGER_FUNCTIONS, MAX_NODES, integer_operation
from ..steps import Step
from .patterns import Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_ALSO_FOR_FLOATS = frozenset({"+", "-", "*", "min", "max", "abs", "sign"})
_ROUNDING = frozenset({"integer", "round", "floor", "ceiling", "truncate"})
_MAY_GIVE_RATIONALS = frozenset({"/", "rdiv", "**", "^", "rational", "rationalize"})
_OPPOSITE = {"<": ">=", ">": "<=", "==": "!="}
_OPPOSITE |= {opposite: operator for operator, opposite in _OPPOSITE.items()}
_EXACT_AS_FLOAT = 2**53


def evaluated(
    state: State, term: Term, steps: list[Step], needs: Kind = Kind.NUMBER
) -> tuple[Expr, Kind]:
    """The expression's code, and the kind of its value."""
    if len(list(islice(subterms([state.resolved(term)]), MAX_NODES + 1))) > MAX_NODES:
        raise NotDirect
    value, kind, may_overflow = _evaluated(state, term, steps, needs)
    return (state.context.use("finite", value) if may_overflow else value), kind


def _evaluated(
    state: State, term: Term, steps: list[Step], needs: Kind
) -> tuple[Expr, Kind, bool]:
    context, term = state.context, state.top(term)
    if type(term) is Name:
        is_number = state.kind(term) == Kind.NUMBER or context.uses_floats
        term = state.required(term, needs if is_number else Kind.INTEGER, steps)
        return term, state.kind(term), False
    if type(term) in (int, float):
        return Literal(term), state.kind(term), False
    name, arity = key = key_of(term)
    if type(term) not in (str, list) or key not in FUNCTIONS or key in IMPURE:
        raise NotDirect
    args = term[1:] if arity else ()
    closed = key in INTEGER_FUNCTIONS
    for_args = Kind.INTEGER if closed and name not in _ALSO_FOR_FLOATS else Kind.NUMBER
    if closed and name in _ALSO_FOR_FLOATS:
        for_args = needs
    parts = [_evaluated(state, arg, steps, for_args) for arg in args]
    values = [value for value, _, _ in parts]
    if closed and all(kind == Kind.INTEGER for _, kind, _ in parts):
        return _on_integers(state, name, values), Kind.INTEGER, False
    if name in ("+", "-", "*") and arity == 2:
        return Binary(values[0], name, values[1]), Kind.NUMBER, True
    if key == ("-", 1):
        return Unary("-", values[0]), Kind.NUMBER, True
    values = [
        context.use("finite", value) if risky else value for value, _, risky in parts
    ]
    call: Expr = apply(context.arithmetic(key), *values)
    if name in _MAY_GIVE_RATIONALS:
        call = context.use("computed", call)
    return call, Kind.INTEGER if name in _ROUNDING else Kind.NUMBER, False


def _on_integers(state: State, name: str, values: list[Expr]) -> Expr:
    """Python's own error for a zero divisor makes direct code give up."""
    checked = integer_operation(state.context, name, values)
    match name, values:
        case "mod" | "div", [left, right] if not isinstance(right, Literal):
            return Binary(left, "%" if name == "mod" else "//", right)
        case "//" | "rem", [Name() as left, Name() as right]:
            quick = Binary(left, "//" if name == "//" else "%", right)
            tests = Binary(left, ">=", Literal(0)), Binary(right, ">", Literal(0))
            return Conditional(quick, all_of(tests), checked)
    return checked


def comparison(
    state: State,
    operator: str,
    left: Term,
    right: Term,
    steps: list[Step],
    needs: Kind = Kind.NUMBER,
) -> Expr:
    (a, a_kind), (b, b_kind) = (
        evaluated(state, t, steps, needs) for t in (left, right)
    )
    sign = COMPARISONS[operator]
    if a_kind == b_kind == Kind.INTEGER:
        opposite = Binary(a, _OPPOSITE[sign], b)
        return Name("True") if opposite in state.known.refuted else Binary(a, sign, b)
    if any(_is_small(value) for value in (a, b)):
        return Binary(a, sign, b)
    # Prolog rounds an integer to compare it with a float, and Python does not.
    mixed = apply(state.context.arithmetic((operator, 2)), a, b)
    if isinstance(a, Name) and isinstance(b, Name):
        alike = Binary(apply("type", a), "is", apply("type", b))
        return Conditional(Binary(a, sign, b), alike, mixed)
    return mixed


def _is_small(value: Expr) -> bool:
    number = value.value if isinstance(value, Literal) else None
    return isinstance(number, int | float) and abs(number) < _EXACT_AS_FLOAT
