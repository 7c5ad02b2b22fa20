"""Calling Python from Prolog, with the predicates and the notation of Janus."""

from __future__ import annotations

from ..bridge.callbacks import call_python, check_deadline, each_item
from ..bridge.inbound import Inbound, PythonObject
from ..bridge.outbound import Outbound
from ..bridge.plain_lists import PLAIN_TYPES
from ..bridge.values import functor_of, kind_of
from ..core.checks import require_atom, require_bound, require_list
from ..core.errors import domain_error, instantiation_error, type_error
from ..core.limits import TICKS, poll
from ..core.registry import builtin, control
from ..core.terms import NIL, Var, deref, has_functor, operands
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

# Where the iterators come from that are only a series of values, unlike a file or a cursor.
_SERIES_MODULES = ("builtins", "itertools")


@builtin("py_call", 1, det=True, library="janus")
def py_call_for_effect(m: Machine, call: Term) -> bool:
    """Calls Python and drops the result, or sets an attribute with `Target:Name = Value`."""
    call = deref(call)
    if has_functor(call, "=", 2):
        call_python(m, _assign, call[1], call[2])
    else:
        call_python(m, _evaluate, call)
    check_deadline(m)
    return True


@builtin("py_call", 2, det=True, library="janus")
@builtin("py_call", 3, det=True, library="janus")
def py_call(m: Machine, call: Term, result: Term, options: Term = NIL) -> bool:
    """Calls Python, as in `py_call(math:sqrt(2), X)`. `py_object(true)` asks for a handle."""
    as_handle = _wants_handles(options)
    term = call_python(m, lambda: _result(m, _evaluate(call), as_handle))
    check_deadline(m)
    return unify(result, term, m.trail)


@control("py_iter", 2, library="janus")
def py_iter(m: Machine, call: Term, item: Term, k: Goal) -> Step:
    """Enumerates a Python iterable, such as `range(1, 4)`, one item on each backtrack."""
    return py_iter_with(m, call, item, NIL, k)


@control("py_iter", 3, library="janus")
def py_iter_with(m: Machine, call: Term, item: Term, options: Term, k: Goal) -> Step:
    """As py_iter/2, with the options of py_call/3."""
    as_handle = _wants_handles(options)
    items = call_python(m, lambda: iter(_evaluate(call)))
    return each_item(m, items, lambda value: _result(m, value, as_handle), item, k)


@builtin("py_is_object", 1, det=True, library="janus")
def py_is_object(m: Machine, term: Term) -> bool:
    """The term is the handle of a Python object."""
    return type(deref(term)) is PythonObject


def _wants_handles(options: Term) -> bool:
    wanted = False
    for option in require_list(options):
        if not has_functor(require_bound(option), "py_object", 1):
            raise domain_error("py_call_option", option)
        value = require_atom(option[1])
        if value not in ("true", "false"):
            raise type_error("bool", value)
        wanted = value == "true"
    return wanted


def _evaluate(call: Term) -> Any:
    return _follow(operands(call, ":"))


def _assign(place: Term, value: Term) -> None:
    *path, name = operands(place, ":")
    if not path:
        raise type_error("py_attribute", place)
    setattr(_follow(path), require_atom(name), _argument(value))


def _follow(path: Sequence[Term]) -> Any:
    """The value of `Start:Step:...`. A step is an attribute, or a call of one."""
    start = require_bound(path[0])
    target: Any
    if type(start) is PythonObject:
        target, path = start.value, path[1:]
    elif type(start) is str:
        target, path = _import(start), path[1:]
    elif type(start) is list and type(start[0]) is str:
        target = _import("builtins")
    else:
        raise type_error("py_callable", start)
    for step in map(require_bound, path):
        if type(step) is str:
            target = getattr(target, step)
        elif type(step) is list and type(step[0]) is str:
            target = _call(getattr(target, step[0]), step[1:])
        else:
            raise type_error("py_callable", step)
    return target


def _import(name: str) -> Any:
    from importlib import import_module

    return import_module(name)


def _call(function: Any, args: Sequence[Term]) -> Any:
    positional, keywords = [], {}
    for arg in map(deref, args):
        if has_functor(arg, "=", 2) and type(deref(arg[1])) is str:
            keywords[deref(arg[1])] = _argument(arg[2])
        else:
            positional.append(_argument(arg))
    return function(*positional, **keywords)


def _argument(term: Term) -> Any:
    term = deref(term)
    if isinstance(term, Var):
        raise instantiation_error()
    if has_functor(term, "eval", 1):
        return _evaluate(term[1])
    if has_functor(term, "prolog", 1):
        return Outbound().convert(term[1])
    return _JanusOutbound().convert(term)


class _JanusOutbound(Outbound):
    """Also reads the terms that Janus has for sets, dicts, text and short tuples."""

    __slots__ = ()

    def compound(self, name: str, args: list[Any]) -> Any:
        if name == "-":
            return tuple(args)
        if len(args) == 1:
            inner = args[0]
            if name == "py_set" and isinstance(inner, list):
                return set(inner)
            if name == "#":
                return str(inner)
            if name == "py" and (inner == "{}" or isinstance(inner, dict)):
                return {} if inner == "{}" else inner
            if name == "{}" and (pairs := _curly_pairs(inner)) is not None:
                return dict(pairs)
        return super().compound(name, args)


def _curly_pairs(value: Any) -> list[Any] | None:
    """The pairs of `Key:Value, ...`, if that is what it is."""
    items = []
    while (functor := functor_of(value)) and functor[0] == "," and len(functor[1]) == 2:
        item, value = functor[1]
        items.append(item)
    items.append(value)
    if all(kind_of(i) == "term" and i.name == ":" and len(i.args) == 2 for i in items):
        return [item.args for item in items]
    return None


def _result(m: Machine, value: Any, as_handle: bool) -> Term:
    if as_handle and not (type(value) in (*PLAIN_TYPES, bool) or value is None):
        return PythonObject(value)
    inbound = Inbound(m.program.iso)
    if isinstance(value, (set, frozenset)):
        return ["py_set", inbound.convert(list(value))]
    return inbound.convert(_drain(value) if _is_series(value) else value)


def _is_series(value: Any) -> bool:
    if isinstance(value, (range, type({}.keys()), type({}.values()), type({}.items()))):
        return True
    return hasattr(value, "__next__") and type(value).__module__ in _SERIES_MODULES


def _drain(series: Any) -> list[Any]:
    """It may have no end, so the query's limits still hold."""
    items = []
    for item, due in zip(series, TICKS, strict=False):
        items.append(item)
        if due:
            poll()
    return items
