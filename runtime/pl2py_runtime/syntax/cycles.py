"""Finding where a cyclic term refers back to itself."""

from __future__ import annotations

from ..core.terms import deref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term


def cycle_entries(term: Term) -> list[Term]:
    """Compounds of the term such that every cycle passes through one of them."""
    entries: dict[int, Term] = {}
    is_open: dict[int, bool] = {}
    pending = [deref(term)]
    while pending:
        term = pending.pop()
        if term is None:  # all of the arguments of the compound below it are done
            is_open[id(pending.pop())] = False
        elif type(term) is list or type(term) is tuple:
            if id(term) not in is_open:
                is_open[id(term)] = True
                pending += term, None
                pending += map(deref, reversed(term))
            elif is_open[id(term)]:
                entries[id(term)] = term
    return list(entries.values())
