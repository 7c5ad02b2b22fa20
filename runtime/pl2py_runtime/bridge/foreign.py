"""Predicates written in Python, and the rows that they and `add_facts` take."""

from __future__ import annotations

from ..core.database import dynamic_predicate
from ..core.modules import Predicate
from ..core.terms import Var, deref
from ..core.unify import unify
from .callbacks import call_python, check_deadline, each_item
from .inbound import Inbound
from .outbound import Outbound
from .values import kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ..core.machine import Goal, Machine, Step, StepFunction
    from ..core.modules import Module
    from ..core.terms import Key, Term

_NOT_ROWS = (str, bytes, bytearray, dict, set, frozenset)
_ASYNC_FLAGS = 0x80 | 0x200  # inspect's CO_COROUTINE and CO_ASYNC_GENERATOR


def values_of_row(row: Any) -> Sequence[Any] | None:
    """The values in order, or None for what is one value and not a row."""
    if isinstance(row, (tuple, list)):
        return row
    if isinstance(row, _NOT_ROWS) or kind_of(row) == "term":
        return None
    try:
        values = iter(row)
    except TypeError:
        return None
    return tuple(values)


def require_row(row: Any, key: Key, place: str) -> Sequence[Any]:
    """The arguments in a row. For one argument, the value alone will do."""
    name, arity = key
    values = values_of_row(row)
    if values is None:
        if arity == 1:
            return (row,)
        raise TypeError(
            f"{place} for {name}/{arity} must be a tuple or a list,"
            f" not {type(row).__name__}"
        )
    if len(values) != arity:
        raise ValueError(
            f"{place} for {name}/{arity} has the wrong length:"
            f" {len(values)} instead of {arity}"
        )
    return values


def define_foreign(
    m: Machine, module: Module, key: Key, function: Callable[..., object]
) -> None:
    if not callable(function):
        raise TypeError(
            f"foreign() decorates a function, not {type(function).__name__}"
        )
    if getattr(getattr(function, "__code__", None), "co_flags", 0) & _ASYNC_FLAGS:
        raise TypeError("a foreign predicate cannot be async: Prolog cannot await it")
    old = module.visible(key)
    if old is None or "foreign" not in old.properties:
        old = dynamic_predicate(m, module, key)
    predicate = Predicate(old.module, old.key)
    predicate.run = _step(function, key)
    predicate.properties.add("foreign")
    old.module.install(predicate)


def _step(function: Callable[..., object], key: Key) -> StepFunction:
    def run(m: Machine, goal: Goal) -> Step:
        outbound = Outbound()
        result = call_python(m, _apply, function, goal[1:-1], outbound)
        check_deadline(m)
        if result is None or type(result) is bool:
            return goal[-1] if result else None

        def convert(row: object) -> Term:
            inbound = Inbound(m.program.iso)
            inbound.variables = {v: ours for ours, v in outbound.variables.items()}
            return ["row", *inbound.convert_all(require_row(row, key, "a row"))]

        pattern = ["row", *goal[1:-1]]
        if hasattr(result, "__next__"):
            return each_item(m, result, convert, pattern, goal[-1])
        matches = unify(pattern, call_python(m, convert, result), m.trail)
        return goal[-1] if matches else None

    return run


def _apply(
    function: Callable[..., object], args: Sequence[Term], outbound: Outbound
) -> Any:
    values = outbound.convert_all(args)
    for position, arg in enumerate(args):
        if isinstance(deref(arg), Var):
            values[position] = ...
    return function(*values)
