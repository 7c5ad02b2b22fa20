"""The parts of library(lists) that Python runs far faster than Prolog."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.checks import require_integer, require_list
from ..core.errors import type_error
from ..core.limits import require_memory
from ..core.registry import builtin
from ..core.terms import NIL, AttVar, Var, deref, make_list, split_list
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.terms import Term

_BYTES_PER_CELL = 96
_INTEGERS = frozenset({int})
# Links through variables that a walk follows before it checks that the list has an end.
_UNCHECKED_LINKS = 100_000


@builtin("memberchk", 2, det=True, pure=True, library="lists")
def memberchk(m: Machine, wanted: Term, cell: Term) -> bool:
    """Unifies the term with the first element of the list that it can."""
    while type(wanted) is Var and wanted.ref is not None:
        wanted = wanted.ref
    kind, trail, links = type(wanted), m.trail, 0
    is_simple, mark = kind is str or kind is int, len(trail)
    # Most lookups of a compound are by its name, or by a key in its first argument.
    name = key_kind = None
    if kind is list and (size := len(wanted)) > 1:
        name, key = wanted[0], wanted[1]
        while type(key) is Var:
            key = key.ref
        if type(key) is str or type(key) is int:
            key_kind = type(key)
    while True:
        while type(cell) is tuple:
            item, cell = cell
            if type(item) is Var and item.ref is not None:
                item = item.ref
            if type(item) is kind:
                if name is not None:
                    if item[0] != name or len(item) != size:
                        continue
                    other = item[1]
                    if type(other) is Var:
                        other = other.ref
                    if type(other) is key_kind:
                        if other != key:
                            continue
                        if size == 2:
                            return True
                elif is_simple:
                    if item == wanted:
                        return True
                    continue
            if unify(wanted, item, trail) and (not m.woken or solve_once(m, "true")):
                return True
            while len(trail) > mark:
                trail.pop().ref = None
        if type(cell) is AttVar:  # a lazy list, whose hooks say what comes next
            if not (unify(cell, (Var(), Var()), trail) and solve_once(m, "true")):
                return False
            mark = len(trail)
        if type(cell) is not Var or cell.ref is None:
            break
        cell = cell.ref
        links += 1
        if links == _UNCHECKED_LINKS and type(split_list(cell)[1]) is tuple:
            raise type_error("list", cell)
    if isinstance(cell, Var):
        return unify(cell, (wanted, Var()), trail)
    if cell is not NIL:
        raise type_error("list", cell)
    return False


@builtin("$nth", 4, det=True, pure=True, library="lists")
def nth(m: Machine, base: Term, index: Term, cell: Term, element: Term) -> bool:
    """The element at a known index. An open list grows to reach it."""
    if type(index) is not int:
        index = require_integer(index)
    skip = index - (base if type(base) is int else deref(base))
    if skip < 0:
        return False
    while True:
        while type(cell) is tuple:
            if not skip:
                return unify(element, cell[0], m.trail)
            cell = cell[1]
            skip -= 1
        if type(cell) is not Var or cell.ref is None:
            break
        cell = cell.ref
        if skip > _UNCHECKED_LINKS and type(cell) is tuple:
            items, cell = split_list(cell)
            if skip < len(items):
                return unify(element, items[skip], m.trail)
            require_memory(m, skip * _BYTES_PER_CELL if cell is not NIL else 0)
            skip -= len(items)
    if not isinstance(cell, Var):
        return False
    require_memory(m, skip * _BYTES_PER_CELL)
    rest = make_list([Var() for _ in range(skip)], (element, Var()))
    return unify(cell, rest, m.trail)


@builtin("numlist", 3, det=True, pure=True, library="lists")
def numlist(m: Machine, low: Term, high: Term, numbers: Term) -> bool:
    """The list of the integers from the first to the second. Fails if there are none."""
    low, high = require_integer(low), require_integer(high)
    require_memory(m, (high - low) * _BYTES_PER_CELL)
    return low <= high and unify(numbers, make_list(range(low, high + 1)), m.trail)


def fold_numbers(operator: str, first: Term, rest: list[Term]) -> Term:
    """Combine dereferenced terms from the left with `+`, `max` or `min`, as is/2 would."""
    if type(first) is int and _INTEGERS.issuperset(map(type, rest)):
        if operator == "+":
            return sum(rest, first)
        return (max if operator == "max" else min)([first, *rest])
    from ..arithmetic import evaluate

    for item in rest:
        first = evaluate([operator, first, item])
    return first


@builtin("sum_list", 2, det=True, pure=True, library="lists")
@builtin("sumlist", 2, det=True, pure=True, library="backcomp")
def sum_list(m: Machine, numbers: Term, total: Term) -> bool:
    """The sum of a list of numbers."""
    return unify(total, fold_numbers("+", 0, require_list(numbers)), m.trail)


@builtin("max_list", 2, det=True, pure=True, library="lists")
def max_list(m: Machine, numbers: Term, largest: Term) -> bool:
    """The largest of a list of numbers. Fails on the empty list."""
    return _unify_extreme(m, "max", require_list(numbers), largest)


@builtin("min_list", 2, det=True, pure=True, library="lists")
def min_list(m: Machine, numbers: Term, smallest: Term) -> bool:
    """The smallest of a list of numbers. Fails on the empty list."""
    return _unify_extreme(m, "min", require_list(numbers), smallest)


def _unify_extreme(m: Machine, operator: str, items: list[Term], result: Term) -> bool:
    if not items:
        return False
    return unify(result, fold_numbers(operator, items[0], items[1:]), m.trail)


@builtin("list_to_set", 2, det=True, pure=True, library="lists")
def list_to_set(m: Machine, elements: Term, distinct: Term) -> bool:
    """The list without the elements that are identical to an earlier one."""
    from ..core.copying import term_variables
    from ..core.order import variant_key

    firsts: dict[object, Term] = {}
    for item in require_list(elements):
        if type(item) is str or type(item) is int:
            firsts.setdefault(item, item)
        else:  # variants with the same variables in the same order are identical
            firsts.setdefault((variant_key(item), *term_variables(item)), item)
    return unify(distinct, make_list(list(firsts.values())), m.trail)
