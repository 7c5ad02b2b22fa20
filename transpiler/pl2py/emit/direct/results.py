"""Taking in what a call gives: one value, several or none, or a stream of them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...ir import code
from ...ir.code import Assign, Binary, Expr, Name, Walrus
from ..steps import Each, Step
from ..tidy import MAX_LOOPS
from .matching import unify, unify_all
from .patterns import CLOSED, Input, Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term


class Result(NamedTuple):
    """A term that a call's output is unified with, and what that output is known to be."""

    term: Term
    kind: Kind = Kind.TERM
    openness: Input = CLOSED


def _names(state: State, results: Sequence[Result], default: str) -> list[Name]:
    return [state.value_for(r.term, default, r.kind, r.openness) for r in results]


def _matched(state: State, names: list[Name], results: Sequence[Result]) -> list[Step]:
    return unify_all(state, [(n, r.term) for n, r in zip(names, results, strict=True)])


def received(
    state: State, result: Result, value: Expr, pure: bool = True
) -> list[Step]:
    [name] = _names(state, [result], "result")
    return [Assign(name, value, pure), *unify(state, name, result.term)]


def row_received(state: State, results: Sequence[Result], row: Expr) -> list[Step]:
    names = _names(state, results, "item")
    return [Assign(code.Tuple(tuple(names)), row), *_matched(state, names, results)]


def received_unless_none(
    state: State, results: Sequence[Result], call: Expr, never_fails: bool = False
) -> list[Step]:
    """For a call that gives its outputs or None; or, if it has none, True or False."""
    if not results:
        return [code.Do(call)] if never_fails else state.guard(call)
    names = _names(state, results, "result")
    steps: list[Step] = [Assign(code.one_or_tuple(names), call, pure=False)]
    if not never_fails:
        whole = names[0] if len(names) == 1 else state.new_value("outputs")
        steps = state.guard(Binary(Walrus(whole.id, call), "is not", code.NONE))
        steps += [Assign(code.Tuple(tuple(names)), whole)] if len(names) > 1 else []
    return steps + _matched(state, names, results)


def each_received(
    state: State,
    results: Sequence[Result],
    source: Expr,
    as_row: bool = False,
    binds: bool = False,
) -> list[Step]:
    """`binds`: each answer comes with bindings, which the source undoes for the next."""
    state.known = state.known.copy()
    state.start_attempt()
    state.has_bound |= binds
    state.loops += 1
    if state.loops > MAX_LOOPS:
        raise NotDirect
    names = _names(state, results, "item")
    target = code.Tuple(tuple(names)) if as_row else code.one_or_tuple(names)
    return [
        Each(target if names else code.IGNORED, source),
        *_matched(state, names, results),
    ]
