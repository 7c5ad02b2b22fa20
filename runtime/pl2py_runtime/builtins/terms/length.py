"""The length of a list."""

from __future__ import annotations

from itertools import count

from ...core.checks import require_count
from ...core.errors import type_error
from ...core.limits import require_memory
from ...core.registry import builtin
from ...core.terms import NIL, Var, deref, split_list
from ...core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_BYTES_PER_ELEMENT = 112  # a cell and a variable


@builtin("length", 2, pure=True)
def length(m: Machine, items: Term, size: Term) -> Answers:
    """The list has this many elements. A partial list is filled with variables."""
    counted, end = 0, items
    while type(end) is tuple:
        end = end[1]
        counted += 1
    if end is not NIL:
        rest, end = split_list(end)
        counted += len(rest)
    size = deref(size)
    unknown_size = isinstance(size, Var)
    if not unknown_size:
        require_count(size)
    if end is NIL:
        return unify(size, counted, m.trail)
    if not isinstance(end, Var):
        raise type_error("list", items)
    if unknown_size:
        return end is not size and _each_length(m, end, size, counted)
    missing = size - counted
    require_memory(m, missing * _BYTES_PER_ELEMENT)
    return missing >= 0 and unify(end, _fresh_list(missing), m.trail)


def _fresh_list(size: int) -> Term:
    items: Term = NIL
    for _ in range(size):
        items = (Var(), items)
    return items


def _each_length(m: Machine, end: Var, size: Var, known: int) -> Iterator[int]:
    rest: Term = NIL
    for total in count(known):
        yield unify(end, rest, m.trail) and unify(size, total, m.trail)
        rest = (Var(), rest)  # backtracking has freed the variables in it again


@builtin("$skip_list", 3, det=True, pure=True)
def skip_list(m: Machine, size: Term, items: Term, tail: Term) -> bool:
    """The number of cells that the term starts with, and what follows them."""
    known, end = split_list(items)
    return unify((size, tail), (len(known), end), m.trail)
