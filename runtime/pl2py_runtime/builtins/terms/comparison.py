"""Unifying and comparing terms."""

from __future__ import annotations

from ...core import occurs_check
from ...core.calling import solve_once
from ...core.checks import require_atom
from ...core.copying import term_variables
from ...core.errors import domain_error
from ...core.order import compare, identical, is_variant
from ...core.registry import builtin
from ...core.terms import Var, deref, is_compound, make_list
from ...core.unify import Undo, can_unify, undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_ORDERS = ("=", ">", "<")  # by the result of `compare`


@builtin("=", 2, det=True, iso=True, pure=True)
def unifies(m: Machine, left: Term, right: Term) -> bool:
    """Unifies two terms."""
    return unify(left, right, m.trail)


@builtin("\\=", 2, det=True, iso=True, pure=True)
def does_not_unify(m: Machine, left: Term, right: Term) -> bool:
    """The terms do not unify."""
    trail = m.trail
    mark = len(trail)
    unified = unify(left, right, trail)
    if len(trail) > mark:
        # Woken goals and the occurs check have their say at the machine's next step.
        if unified and (m.woken or m.program.flags["occurs_check"] != "false"):
            unified = solve_once(m, "true")
        undo(trail, mark)
    return not unified


@builtin("unify_with_occurs_check", 2, det=True, iso=True, pure=True)
def unify_with_occurs_check(m: Machine, left: Term, right: Term) -> bool:
    """Unifies two terms, unless that would make a cyclic term."""
    return occurs_check.unify_with_occurs_check(left, right, m.trail)


@builtin("==", 2, det=True, iso=True, pure=True)
def is_identical(m: Machine, left: Term, right: Term) -> bool:
    """The terms are identical."""
    return identical(left, right)


@builtin("\\==", 2, det=True, iso=True, pure=True)
def is_not_identical(m: Machine, left: Term, right: Term) -> bool:
    """The terms are not identical."""
    return not identical(left, right)


@builtin("@<", 2, det=True, iso=True, pure=True)
def is_before(m: Machine, left: Term, right: Term) -> bool:
    """The left term comes first in the standard order."""
    return compare(left, right, m.program.iso) < 0


@builtin("@>", 2, det=True, iso=True, pure=True)
def is_after(m: Machine, left: Term, right: Term) -> bool:
    """The left term comes last in the standard order."""
    return compare(left, right, m.program.iso) > 0


@builtin("@=<", 2, det=True, iso=True, pure=True)
def is_not_after(m: Machine, left: Term, right: Term) -> bool:
    """The left term comes first in the standard order, or the two are identical."""
    return compare(left, right, m.program.iso) <= 0


@builtin("@>=", 2, det=True, iso=True, pure=True)
def is_not_before(m: Machine, left: Term, right: Term) -> bool:
    """The left term comes last in the standard order, or the two are identical."""
    return compare(left, right, m.program.iso) >= 0


@builtin("compare", 3, det=True, iso=True, pure=True)
def compare_terms(m: Machine, order: Term, left: Term, right: Term) -> bool:
    """The order of two terms is `<`, `=` or `>`."""
    found = _ORDERS[compare(left, right, m.program.iso)]
    if type(order) is Var and order.ref is None:
        order.ref = found
        m.trail.append(order)
        return True
    if not isinstance(deref(order), Var) and require_atom(order) not in _ORDERS:
        raise domain_error("order", order)
    return unify(order, found, m.trail)


@builtin("=@=", 2, det=True, pure=True)
def are_variants(m: Machine, left: Term, right: Term) -> bool:
    """The terms are the same but for the names of their variables."""
    return is_variant(left, right)


@builtin("\\=@=", 2, det=True, pure=True)
def are_not_variants(m: Machine, left: Term, right: Term) -> bool:
    """The terms differ in more than the names of their variables."""
    return not is_variant(left, right)


@builtin("same_term", 2, det=True)
def same_term(m: Machine, left: Term, right: Term) -> bool:
    """The terms are one and the same: setarg/3 on one changes the other."""
    left, right = deref(left), deref(right)
    return left is right if is_compound(left) else identical(left, right)


@builtin("?=", 2, det=True, pure=True)
def is_decided(m: Machine, left: Term, right: Term) -> bool:
    """The terms are identical, or can never become so."""
    return identical(left, right) or not can_unify(left, right, m.trail)


@builtin("subsumes_term", 2, det=True, iso=True, pure=True)
def subsumes_term(m: Machine, general: Term, specific: Term) -> bool:
    """Binding variables of the first term alone would make it the second."""
    variables, mark = term_variables(specific), len(m.trail)
    subsumes = unify(general, specific, m.trail)
    if subsumes:
        still_free = {v for v in map(deref, variables) if isinstance(v, Var)}
        subsumes = len(still_free) == len(variables)
    undo(m.trail, mark)
    return subsumes


@builtin("unifiable", 3, det=True, pure=True)
def unifiable(m: Machine, left: Term, right: Term, unifier: Term) -> bool:
    """The list of `Variable = Value` that would unify the terms, the last one first."""
    trail = m.trail
    mark = len(trail)
    bindings: list[Term] = []
    pending, seen = [(left, right)], set()
    while pending:  # left to right, which `unify` does not promise
        a, b = map(deref, pending.pop())
        if is_compound(a) and type(a) is type(b) and len(a) == len(b):
            if (id(a), id(b)) not in seen:
                seen.add((id(a), id(b)))
                pending += zip(a[::-1], b[::-1], strict=True)
        elif not unify(a, b, trail):
            undo(trail, mark)
            return False
    for entry in reversed(trail[mark:]):
        variable: Term = entry.args[0] if type(entry) is Undo else entry
        bindings.append(["=", variable, variable.ref])
    undo(trail, mark)
    return unify(unifier, make_list(bindings), trail)
