"""From an expression to its value. Arguments are evaluated left to right."""

from __future__ import annotations

import math

from ..core.calling import solve_once
from ..core.checks import require_atom
from ..core.current import running
from ..core.errors import (
    domain_error,
    evaluation_error,
    instantiation_error,
    type_error,
)
from ..core.terms import NIL, String, Var, deref, indicator, is_number
from ..core.walks import is_cyclic
from .numeric import is_strict
from .rounding import to_rational
from .table import FUNCTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.modules import Module
    from ..core.program import Program
    from ..core.terms import Key, Term
    from .numeric import Number

_UNARY = {name: f for (name, arity), f in FUNCTIONS.items() if arity == 1}
_BINARY = {name: f for (name, arity), f in FUNCTIONS.items() if arity == 2}

_MAX_RECURSION = 24
_UNWATCHED_DEPTH = 20_000  # how deep the walk goes before it looks for a cycle
_ROUNDING_MODES = ("to_nearest", "to_positive", "to_negative", "to_zero")


def evaluate(term: Term, depth: int = 0) -> Number:
    # Small expressions are nearly all there are, and recursion is fastest for them.
    while type(term) is Var:
        term = term.ref
    if type(term) is int or type(term) is float:
        return term
    if type(term) is list and depth < _MAX_RECURSION:
        if len(term) == 3:
            name, x, y = term
            if name in _BINARY:
                if type(x) is Var:
                    x = x.ref
                if type(x) is not int:
                    x = evaluate(x, depth + 1)
                if type(y) is Var:
                    y = y.ref
                if type(y) is not int:
                    y = evaluate(y, depth + 1)
                return _BINARY[name](x, y)
        elif len(term) == 2 and term[0] in _UNARY:
            return _UNARY[term[0]](evaluate(term[1], depth + 1))
    if term is None:  # where an unbound variable led
        raise instantiation_error()
    return _evaluate_any(term)


def _evaluate_any(expression: Term) -> Number:
    values: list[Number] = []
    # A None on this stack stands above a function and its arity, due to be applied.
    pending: list[Term] = [expression]
    watched = False
    while pending:
        term = deref(pending.pop())
        if term is None:
            function, arity = pending.pop()
            first = len(values) - arity
            values[first:] = [function(*values[first:])]
        elif type(term) is str:
            values.append(_function((term, 0))())
        elif type(term) is not list:
            values.append(_leaf_value(term))
        elif len(term) == 3 and term[0] == "roundtoward":
            values.append(_round_toward(term))
        else:
            arity = len(term) - 1
            pending += [(_function((term[0], arity)), arity), None, *term[:0:-1]]
            if len(pending) > _UNWATCHED_DEPTH and not watched:
                _require_acyclic(expression)
                watched = True
    return values[0]


def _require_acyclic(expression: Term) -> None:
    if is_cyclic(expression):
        raise type_error("expression", expression, "cyclic term")


def _leaf_value(term: Term) -> Number:
    if is_number(term):
        return term
    if isinstance(term, Var):
        raise instantiation_error()
    if type(term) is String:
        if len(term.text) != 1:
            raise type_error(NIL, term, '"x" must hold one character')
        return ord(term.text)
    if type(term) is tuple:
        return _character_value(term)
    raise type_error("evaluable", indicator((term, 0)) if is_strict() else term)


def _character_value(cell: Term) -> int:
    """The value of `[X]`, which is how "x" reads when it is a list."""
    item = deref(cell[0])
    if deref(cell[1]) is not NIL:
        if is_strict():
            raise type_error("evaluable", indicator((".", 2)))
        raise type_error(NIL, cell, '"x" must hold one character')
    if type(item) is int and item >= 0:
        return item
    if type(item) is str and len(item) == 1:
        return ord(item)
    if isinstance(item, Var):
        raise instantiation_error()
    raise type_error("character", item)


def user_functions(program: Program) -> dict[Key, Module]:
    """Kept in `program.state`: where each function of arithmetic_function/1 is defined."""
    return {}


def _function(key: Key) -> Callable[..., Number]:
    function = FUNCTIONS.get(key)
    if function is not None:
        return function
    m = running.machine
    module = m and m.program.state(user_functions).get(key)
    if not module:
        raise type_error("evaluable", indicator(key))

    def call_predicate(*args: Number) -> Number:
        result = Var()
        if not solve_once(m, [key[0], *args, result], module):
            raise evaluation_error("undefined")
        return evaluate(result)

    return call_predicate


def _round_toward(term: Term) -> Number:
    """Round the result of the outermost operation, if its exact value can be had."""
    _require_acyclic(term)
    expression, mode = deref(term[1]), require_atom(term[2])
    if mode not in _ROUNDING_MODES:
        raise domain_error("round", mode)
    if type(expression) is not list or mode == "to_nearest":
        return evaluate(expression)
    name, *args = expression
    args = [evaluate(["roundtoward", arg, mode]) for arg in args]
    nearest = evaluate([name, *args])
    if type(nearest) is not float or not math.isfinite(nearest):
        return nearest
    excess = _excess(nearest, name, args)
    upward = mode == "to_positive" or (mode == "to_zero" and nearest < 0)
    if excess < 0 if upward else excess > 0:
        return math.nextafter(nearest, math.inf if upward else -math.inf)
    return nearest


def _excess(result: float, name: Term, args: list[Number]) -> Number:
    """Positive if the result was rounded up, negative if down, else 0."""
    if name not in ("+", "-", "*", "/", "float", "sqrt") or math.inf in map(abs, args):
        return 0
    exact, exact_args = to_rational(result), [to_rational(arg) for arg in args]
    if name == "sqrt":
        return exact * exact - exact_args[0]
    if name == "float":
        return exact - exact_args[0]
    return exact - evaluate(["rdiv" if name == "/" else name, *exact_args])
