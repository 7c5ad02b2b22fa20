"""Running Python code in the middle of a query."""

from __future__ import annotations

from ..core.limits import poll
from ..core.machine import fail
from ..core.unify import undo, unify
from .balls import thrown_for
from .snapshots import innermost, snapshot_behind

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, TypeVar

    from ..core.machine import Goal, Machine
    from ..core.terms import Term

    Result = TypeVar("Result")

_END = object()


def call_python(m: Machine, function: Callable[..., Result], *args: Any) -> Result:
    """Call it in the query's snapshot, and throw what it raises as a ball."""
    snapshot = snapshot_behind(m.view)
    token = None if innermost.get() is snapshot else innermost.set(snapshot)
    try:
        return function(*args)
    except Exception as exception:
        failure = thrown_for(exception, m)
    finally:
        if token is not None:
            innermost.reset(token)
    try:
        raise failure
    finally:
        del failure  # or it would be in a cycle with this frame


def check_deadline(m: Machine) -> None:
    """Python code may be slow, so the time is checked after each piece of it."""
    if m.deadline is not None:
        poll()


def each_item(
    m: Machine,
    items: Iterator[Any],
    convert: Callable[[Any], Term],
    pattern: Term,
    k: Goal,
) -> Iterator[Goal]:
    """Unify the pattern with each item, drawn only when it is needed.

    However the choice goes, a generator that feeds it is closed there and then.
    """
    trail = m.trail
    mark = len(trail)
    try:
        while (item := call_python(m, next, items, _END)) is not _END:
            check_deadline(m)
            matches = unify(pattern, call_python(m, convert, item), trail)
            # The machine takes a step for each item, so that it can stop an endless feed.
            yield k if matches else (fail, k)
            undo(trail, mark)
    finally:
        if hasattr(items, "send") and hasattr(items, "close"):
            call_python(m, items.close)
