"""Changing an argument of a compound in place."""

from __future__ import annotations

from ...core.checks import require_count
from ...core.errors import permission_error
from ...core.registry import builtin
from ...core.terms import Var, deref
from ...core.unify import Undo
from .variables import copy_with_attributes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


@builtin("setarg", 3, det=True)
def setarg(m: Machine, position: Term, term: Term, value: Term) -> bool:
    """Replaces an argument of a compound, until backtracking."""
    return _replace(m, position, term, deref(value), True)


@builtin("nb_setarg", 3, det=True)
def nb_setarg(m: Machine, position: Term, term: Term, value: Term) -> bool:
    """Replaces an argument of a compound with a copy of the value, for good."""
    return _replace(m, position, term, copy_with_attributes(m, value), False)


@builtin("nb_linkarg", 3, det=True)
def nb_linkarg(m: Machine, position: Term, term: Term, value: Term) -> bool:
    """As nb_setarg/3, without the copy."""
    return _replace(m, position, term, deref(value), False)


def _replace(m: Machine, position: Term, term: Term, value: Term, undone: bool) -> bool:
    index, term = deref(position), deref(term)
    if type(index) is not int or index < 0:
        require_count(index)
    m.program.mutates_terms = True
    if type(term) is list and 0 < index < len(term):
        if undone:
            m.trail.append(Undo(term.__setitem__, index, term[index]))
        term[index] = value
        return True
    if type(term) is tuple and 0 < index < 3:
        _rebind(m, term, term[index - 1], value, undone)
        return True
    return False


def _rebind(m: Machine, cell: Term, holder: Term, value: Term, undone: bool) -> None:
    """A list cell cannot change, but a variable that it was made with can."""
    if type(holder) is not Var or (
        not undone and holder.ref is not None and holder in m.trail
    ):
        advice = (
            "a list cell cannot be changed; use a compound such as cell(Head, Tail)"
        )
        raise permission_error("modify", "list_cell", cell, advice)
    if value is not deref(holder):
        if undone:
            m.trail.append(Undo(setattr, holder, "ref", holder.ref))
        holder.ref = value
