"""Prolog arithmetic on integers as Python expressions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, key_of

from ..ir.code import Binary, Conditional, Expr, Literal, Name, Unary, apply
from ..ir.goals import subterms
from .context import Context

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

COMPARISONS = {"<": "<", ">": ">", "=<": "<=", ">=": ">=", "=:=": "==", "=\\=": "!="}

_SAME_IN_PYTHON = {"+": "+", "-": "-", "*": "*", "/\\": "&", "\\/": "|", "xor": "^"}
_FLOORING = {"mod": "%", "div": "//"}
# What `#=` and `is` agree on, errors aside.
_SHARED_WITH_CONSTRAINTS = frozenset("+ - * // div mod rem min max abs".split())
_MAX_SHIFT = 256
MAX_NODES = 120  # in one expression, which CPython and black go through by recursion
# Functions that give an integer for integers.
INTEGER_FUNCTIONS: frozenset[Key] = frozenset(
    {(name, 2) for name in (*_SAME_IN_PYTHON, *_FLOORING, "//", "rem", "<<", ">>")}
    | {("min", 2), ("max", 2), ("gcd", 2)}
    | {("-", 1), ("+", 1), ("\\", 1), ("abs", 1), ("sign", 1), ("succ", 1), ("msb", 1)}
)


def is_integer_expression(term: Term) -> bool:
    """Whether its value is an integer whenever its variables hold integers."""
    parts = list(subterms([term]))
    return len(parts) <= MAX_NODES and all(
        type(part) in (int, Var, Name)
        or (type(part) is list and key_of(part) in INTEGER_FUNCTIONS)
        for part in parts
    )


def is_plain_constraint(sides: Sequence[Term]) -> bool:
    """Whether on integers it means what is/2 would, as long as that raises no error."""
    functions = {key_of(term)[0] for term in subterms(sides) if type(term) is list}
    return (
        all(map(is_integer_expression, sides)) and functions <= _SHARED_WITH_CONSTRAINTS
    )


def integer_expression(
    context: Context, term: Term, leaf: Callable[[Term], Expr]
) -> Expr:
    term = deref(term)
    if type(term) is int:
        return Literal(term)
    if type(term) is not list:
        return leaf(term)
    operands = [integer_expression(context, arg, leaf) for arg in term[1:]]
    return integer_operation(context, term[0], operands)


def integer_operation(context: Context, name: str, operands: list[Expr]) -> Expr:
    match name, operands:
        case _, [left, right] if name in _SAME_IN_PYTHON:
            return Binary(left, _SAME_IN_PYTHON[name], right)
        case _, [left, Literal(int(divisor)) as right] if name in _FLOORING and divisor:
            return Binary(left, _FLOORING[name], right)
        case "//", [Name() as left, Literal(int(divisor)) as right] if divisor > 0:
            # Prolog rounds toward zero, and Python down.
            mirrored = Unary("-", Binary(Unary("-", left), "//", right))
            positive = Binary(left, ">=", Literal(0))
            return Conditional(Binary(left, "//", right), positive, mirrored)
        case "<<" | ">>", [left, Literal(int(bits)) as right] if (
            0 <= bits <= _MAX_SHIFT
        ):
            return Binary(left, name, right)
        case ("min" | "max", [_, _]) | ("abs", [_]):
            return apply(name, *operands)
        case "-" | "\\", [operand]:
            return Unary("-" if name == "-" else "~", operand)
        case "+", [operand]:
            return operand
    return apply(context.arithmetic((name, len(operands))), *operands)
