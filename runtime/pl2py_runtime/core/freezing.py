"""A copy that keeps all the sharing of a term, and takes its cycles apart."""

from __future__ import annotations

from .terms import Var, deref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .terms import Term


def freeze(term: Term, renamed: dict[Var, Term]) -> tuple[Term, dict[Var, Term]]:
    """An acyclic copy, and the value of each variable that stands in it for a cycle.

    `renamed` is as for `copy_term`, which copies a list's tail anew for each suffix.
    """
    copies: dict[int, Term] = {}  # None while its arguments are being copied
    stand_ins: dict[int, Var] = {}
    cycles: dict[Var, Term] = {}

    def copy_of(part: Term) -> Term:
        part = deref(part)
        if isinstance(part, Var):
            return renamed.get(part) or renamed.setdefault(part, Var())
        if type(part) is not list and type(part) is not tuple:
            return part
        return copies[id(part)] or stand_ins.setdefault(id(part), Var())

    pending = [deref(term)]
    while pending:
        part = pending.pop()
        if part is None:  # the arguments of the compound below it are done
            part = pending.pop()
            copy = type(part)(map(copy_of, part))
            if id(part) in stand_ins:
                cycles[stand_ins[id(part)]] = copy
            copies[id(part)] = stand_ins.get(id(part), copy)
        elif (type(part) is list or type(part) is tuple) and id(part) not in copies:
            copies[id(part)] = None
            pending += (part, None, *map(deref, reversed(part)))
    return copy_of(term), cycles
