"""Copies of terms that are to outlive backtracking."""

from __future__ import annotations

from .copying import copy_term
from .current import running
from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .terms import Term


def keep(term: Term) -> Term:
    """A copy with fresh variables, which have copies of the old ones' attributes."""
    renamed: dict[Var, Term] = {}
    copy = copy_term(term, renamed)
    if renamed and AttVar in map(type, renamed):
        from .attributes import copy_attributes

        copy_attributes(running.machine, renamed)
    return copy


def unshared(values: Sequence[Term]) -> Sequence[Term]:
    """Stored ground terms that setarg/3 may change without harm to the store."""
    for value in values:
        if type(value) is list or type(value) is tuple:
            return keep(["values", *values])[1:]  # type: ignore[no-any-return]
    return values
