"""Questions about a whole term. Depth, sharing and cycles do no harm."""

from __future__ import annotations

from .terms import Var, deref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .terms import Term

_UNWATCHED_COMPOUNDS = 64  # that a walk visits before it minds cycles and sharing


def subterms(term: Term) -> Iterator[Term]:
    """The term and all within it, depth first and dereferenced; a shared compound once."""
    seen: set[int] = set()
    pending = [term]
    while pending:
        term = deref(pending.pop())
        if type(term) is list or type(term) is tuple:
            if id(term) in seen:
                continue
            seen.add(id(term))
            pending += term[:0:-1] if type(term) is list else term[::-1]
        yield term


def is_cyclic(term: Term) -> bool:
    is_open: dict[int, bool] = {}  # by compound: whether the walk is still inside it
    pending: list[Term] = [term]
    while pending:
        term = pending.pop()
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if term is None:
            is_open[pending.pop()] = False
        elif type(term) is list or type(term) is tuple:
            if id(term) not in is_open:
                is_open[id(term)] = True
                pending += [id(term), None, *term]
            elif is_open[id(term)]:
                return True
    return False


def occurs_in_own_value(variable: Var) -> bool:
    """Whether the binding of this variable is part of a cycle."""
    seen: set[int] = set()
    compounds: list[Term] = [(variable.ref,)]
    for compound in compounds:
        for part in compound:
            if type(part) is str:
                continue
            while type(part) is Var:
                if part is variable:
                    return True
                part = part.ref
            if type(part) is list or type(part) is tuple:
                if len(compounds) > _UNWATCHED_COMPOUNDS:
                    if id(part) in seen:
                        continue
                    seen.add(id(part))
                compounds.append(part)
    return False


def repeated_variables(term: Term) -> set[Var]:
    """The variables that would appear more than once if the term were written out."""
    repeated: set[Var] = set()
    visits: dict[int, int] = {}
    pending = [term]
    while pending:
        term = deref(pending.pop())
        if isinstance(term, (Var, list, tuple)):
            count = visits[id(term)] = visits.get(id(term), 0) + 1
            if isinstance(term, Var):
                if count == 2:
                    repeated.add(term)
            elif count <= 2:  # a third walk through a shared part would add nothing
                pending += term
    return repeated


def ground_compounds(term: Term) -> dict[int, Term]:
    """The compounds in the term that hold no variable, by id."""
    compounds: dict[int, Term] = {}
    parents: dict[int, list[int]] = {}
    unground: list[int] = []
    for part in subterms(term):
        if type(part) is list or type(part) is tuple:
            compounds[id(part)] = part
            for inner in map(deref, part):
                if isinstance(inner, Var):
                    unground.append(id(part))
                elif type(inner) is list or type(inner) is tuple:
                    parents.setdefault(id(inner), []).append(id(part))
    for identity in unground:
        if compounds.pop(identity, None) is not None:
            unground += parents.get(identity, ())
    return compounds
