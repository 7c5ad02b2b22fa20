"""Copying terms and finding their variables. Depth and cycles do no harm."""

from __future__ import annotations

from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .terms import Term

# Cells are immutable, so a list inside a list is copied by recursion, up to here.
_MAX_LIST_NESTING = 8


def copy_term(term: Term, renamed: dict[Var, Term] | None = None) -> Term:
    """A copy with fresh, plain variables, which backtracking leaves alone.

    `renamed` maps each old variable to what replaces it, and gains the new ones.
    """
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is str or type(term) is int:
        return term
    if renamed is None:
        renamed = {}
    root = [None, term]
    unfilled: list[Term] = [root]
    copies: dict[int, Term] = {}
    for parent in unfilled:
        if type(parent) is Var:
            parent.ref = _copy_list(parent.ref, renamed, copies, unfilled, 0)
            continue
        for position in range(1, len(parent)):
            arg = parent[position]
            if type(arg) is not str and type(arg) is not int:
                parent[position] = _copy_top(arg, renamed, copies, unfilled, 0)
    return root[1]


def _copy_top(
    term: Term,
    renamed: dict[Var, Term],
    copies: dict[int, Term],
    unfilled: list[Term],
    nesting: int,
) -> Term:
    """Copy the term's top, and leave the rest in `unfilled`."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    kind = type(term)
    if kind is list:
        copy = copies.get(id(term))
        if copy is None:
            copy = copies[id(term)] = term[:]
            unfilled.append(copy)
        return copy
    if kind is Var or kind is AttVar:
        copy = renamed.get(term)
        if copy is None:
            copy = renamed[term] = Var()
        return copy
    if kind is not tuple:
        return term
    copy = copies.get(id(term))
    if copy is not None:
        return copy
    if nesting == _MAX_LIST_NESTING:
        return _defer(term, copies, unfilled)
    copy = _copy_list(term, renamed, copies, unfilled, nesting + 1)
    return copies.setdefault(id(term), copy)


def _defer(cell: Term, copies: dict[int, Term], unfilled: list[Term]) -> Term:
    """A variable that will be bound to the copy of `cell`."""
    if id(cell) not in copies:
        copies[id(cell)] = placeholder = Var()
        placeholder.ref = cell
        unfilled.append(placeholder)
    return copies[id(cell)]


def _copy_list(
    start: Term,
    renamed: dict[Var, Term],
    copies: dict[int, Term],
    unfilled: list[Term],
    nesting: int,
) -> Term:
    items = []
    cell = checkpoint = start
    next_checkpoint = 1
    while True:
        item, cell = cell
        if type(item) is not int and type(item) is not str:
            item = _copy_top(item, renamed, copies, unfilled, nesting)
        items.append(item)
        while type(cell) is Var and cell.ref is not None:
            cell = cell.ref
        if type(cell) is not tuple:
            copy = _copy_top(cell, renamed, copies, unfilled, nesting)
            break
        if cell is checkpoint or cell is start:
            copy = _defer(cell, copies, unfilled)
            break
        if len(items) == next_checkpoint:
            checkpoint = cell
            next_checkpoint *= 2
    for item in reversed(items):
        copy = (item, copy)
    return copy


def term_variables(term: Term, limit: int = -1) -> list[Var]:
    """The unbound variables, depth first and left to right; at most `limit` of them."""
    found: list[Var] = []
    seen: set[int] = set()
    pending = [term]
    while pending:
        term = pending.pop()
        kind = type(term)
        if kind is tuple:
            pending += term[1], term[0]
        elif (kind is list or kind is Var or kind is AttVar) and id(term) not in seen:
            seen.add(id(term))
            if kind is list:
                pending += term[:0:-1]
            elif term.ref is not None:
                pending.append(term.ref)
            else:
                found.append(term)
                if len(found) == limit:
                    break
    return found


def is_ground(term: Term) -> bool:
    return type(term) is int or type(term) is str or not term_variables(term, 1)
