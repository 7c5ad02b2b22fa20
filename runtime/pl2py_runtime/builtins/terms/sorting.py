"""Sorting lists."""

from __future__ import annotations

from ...core.calling import call
from ...core.checks import (
    require_atom,
    require_bound,
    require_compound,
    require_list,
    require_partial_list,
)
from ...core.errors import domain_error, error, type_error
from ...core.machine import cut
from ...core.order import sort_by, sort_terms
from ...core.registry import builtin, control
from ...core.terms import DICT, NIL, Var, deref, has_functor, make_list, name_and_args
from ...core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term


@builtin("sort", 2, det=True, iso=True, pure=True)
def sort(m: Machine, items: Term, result: Term) -> bool:
    """The list in standard order, without duplicates."""
    terms, iso = require_list(items), m.program.iso
    if iso:
        require_partial_list(result)
    return unify(result, make_list(sort_terms(terms, iso)), m.trail)


@builtin("msort", 2, det=True, pure=True)
def msort(m: Machine, items: Term, result: Term) -> bool:
    """The list in standard order, with its duplicates."""
    terms = sort_terms(require_list(items), m.program.iso, unique=False)
    return unify(result, make_list(terms), m.trail)


@builtin("keysort", 2, det=True, iso=True, pure=True)
def keysort(m: Machine, items: Term, result: Term) -> bool:
    """The `Key-Value` pairs by key. Those with equal keys keep their order."""
    pairs, iso = require_list(items), m.program.iso
    keys = []
    for pair in pairs:
        if type(pair) is not list or len(pair) != 3 or pair[0] != "-":
            raise type_error("pair", require_bound(pair))
        key = pair[1]
        keys.append(deref(key) if type(key) is Var else key)
    if iso:
        for pair in require_partial_list(result):
            if not isinstance(pair, Var) and not has_functor(pair, "-", 2):
                raise type_error("pair", pair)
    return unify(result, make_list(sort_by(pairs, keys, iso)), m.trail)


@builtin("sort", 4, det=True, pure=True)
def sort_on(m: Machine, key: Term, order: Term, items: Term, result: Term) -> bool:
    """Sorts on an argument, a path of them, or all (0). `@<` and `@>` drop duplicates."""
    path = _key_path(key)
    direction = require_atom(order).removeprefix("@")
    if direction not in ("<", "=<", ">", ">="):
        raise domain_error("order", order)
    keys = terms = require_list(items)
    for step in path:
        keys = [_part_of(term, step) for term in keys]
    unique, descending = "=" not in direction, ">" in direction
    ordered = sort_by(terms, keys, m.program.iso, unique, descending)
    return unify(result, make_list(ordered), m.trail)


def _key_path(key: Term) -> list[Term]:
    key = require_bound(key)
    if type(key) is int and key == 0:
        return []
    path = require_list(key) if type(key) is tuple else [key]
    for step in path:
        if type(step) is int and step < 1:
            raise domain_error("not_less_than_one", step)
        if type(step) is not int and type(step) is not str:
            raise type_error("sort_key", require_bound(step))
    return path


def _part_of(term: Term, step: Term) -> Term:
    if type(term) is list and type(step) is int and term[0] is not DICT:
        if step < len(term):
            return deref(term[step])
    name, args = name_and_args(require_compound(term))
    if name is DICT:
        for place in range(1, len(args), 2):
            if deref(args[place]) == step:
                return deref(args[place + 1])
        raise error(["existence_error", "key", step, term])
    if type(step) is not int:
        raise type_error("dict", term)
    if step > len(args):
        raise error(["existence_error", "argument", step, term])
    return deref(args[step - 1])


@builtin("locale_sort", 2, det=True, library="sort")
def locale_sort(m: Machine, items: Term, result: Term) -> bool:
    """The atoms in the order of the process's locale."""
    from locale import strxfrm

    atoms = require_list(items)
    keys = [strxfrm(require_atom(atom).replace("\0", "")) for atom in atoms]
    return unify(result, make_list(sort_by(atoms, keys)), m.trail)


@control("predsort", 3, meta="3,+,-", library="sort")
def predsort(m: Machine, comparer: Term, items: Term, result: Term, k: Goal) -> Step:
    """Sorts by `call(Pred, Order, A, B)`. Of two elements that are `=`, the later goes."""
    terms = ["items", *require_list(items)]
    return _merge_sort, comparer, terms, 1, len(terms), result, k


# The frames hold only terms, and change none, so the comparer may be backtracked into.
def _merge_sort(m: Machine, goal: Goal) -> Step:
    _, comparer, terms, start, end, result, k = goal
    if end - start < 2:
        return k if unify(result, make_list(terms[start:end]), m.trail) else None
    middle = (start + end) // 2
    left = Var() if middle - start > 1 else (terms[start], NIL)
    right = Var() if end - middle > 1 else (terms[middle], NIL)
    k = (_merge, comparer, NIL, left, right, NIL, result, k)
    if type(right) is Var:
        k = (_merge_sort, comparer, terms, middle, end, right, k)
    if type(left) is Var:
        k = (_merge_sort, comparer, terms, start, middle, left, k)
    return k  # type: ignore[no-any-return]


def _merge(m: Machine, goal: Goal) -> Step:
    """Act on the order of the two heads, if it was asked for, and ask for the next."""
    _, comparer, order, left, right, taken, result, k = goal
    while type(order) is Var:
        order = order.ref
    if order is NIL and taken is NIL:
        left, right = deref(left), deref(right)
    elif order == "<":
        taken, left = (left[0], taken), left[1]
    elif order == ">":
        taken, right = (right[0], taken), right[1]
    elif order == "=":
        taken, left, right = (left[0], taken), left[1], right[1]
    else:
        return None
    if left is not NIL and right is not NIL:
        order = Var()
        k = (_merge, comparer, order, left, right, taken, result, k)
        # As in swipl, only the order of a lone pair may be asked for again.
        if taken is not NIL or left[1] is not NIL or right[1] is not NIL:
            k = (cut, len(m.choices), k)
        return call(m, (call, comparer, order, left[0], right[0], None, k))
    merged = right if left is NIL else left
    while taken is not NIL:
        merged, taken = (taken[0], merged), taken[1]
    return k if unify(result, merged, m.trail) else None
