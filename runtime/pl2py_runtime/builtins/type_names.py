"""The types of must_be/2 that take no parameter."""

from __future__ import annotations

from ..core.copying import is_ground
from ..core.registry import builtin, unify_each
from ..core.terms import (
    NIL,
    String,
    Var,
    deref,
    has_functor,
    is_atomic,
    is_callable,
    is_compound,
    is_number,
    split_list,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Machine
    from ..core.registry import Answers
    from ..core.terms import Term

_MAX_CODE = 0x10FFFF


def _is_partial_list(value: Term) -> bool:
    end = split_list(value)[1]
    return end is NIL or isinstance(end, Var)


_TESTS: dict[str, Callable[[Term], bool]] = {
    "any": lambda value: True,
    "atom": lambda value: type(value) is str,
    "atomic": is_atomic,
    "boolean": lambda value: value == "true" or value == "false",
    "callable": is_callable,
    "char": lambda value: type(value) is str and len(value) == 1,
    "code": lambda value: type(value) is int and 0 <= value <= _MAX_CODE,
    "compound": is_compound,
    "constant": is_atomic,
    "float": lambda value: type(value) is float,
    "ground": is_ground,
    "integer": lambda value: type(value) is int,
    "list": lambda value: split_list(value)[1] is NIL,
    "list_or_partial_list": _is_partial_list,
    "negative_integer": lambda value: type(value) is int and value < 0,
    "nonneg": lambda value: type(value) is int and value >= 0,
    "nonvar": lambda value: not isinstance(value, Var),
    "number": is_number,
    "pair": lambda value: has_functor(value, "-", 2),
    "positive_integer": lambda value: type(value) is int and value > 0,
    "proper_list": lambda value: split_list(value)[1] is NIL,
    "rational": lambda value: hasattr(value, "denominator"),
    "string": lambda value: type(value) is String,
    "symbol": lambda value: type(value) is str,
    "var": lambda value: isinstance(value, Var),
}


def is_plain_type(name: Term) -> bool:
    return type(name := deref(name)) is str and name in _TESTS


@builtin("$has_plain_type", 2, det=True, library="error")
def has_plain_type(m: Machine, name: Term, value: Term) -> bool:
    """Succeeds if the name is a type without parameters, and the value is of it."""
    name, value = deref(name), deref(value)
    if type(name) is not str or name not in _TESTS:
        return False
    if value is NIL and m.program.iso and _TESTS[name]("[]"):
        return True
    return _TESTS[name](value)


@builtin("$plain_type", 1, library="error")
def plain_type(m: Machine, name: Term) -> Answers:
    """The names of the types without parameters."""
    name = deref(name)
    if isinstance(name, Var):
        return unify_each(m, name, _TESTS)
    return type(name) is str and name in _TESTS
