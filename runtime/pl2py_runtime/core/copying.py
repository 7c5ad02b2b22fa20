"""Copying terms and finding their variables. Depth and cycles do no harm."""

from __future__ import annotations

from .terms import NIL, AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .terms import Term

# A copy recurses this deep, and then puts the rest off: Python's stack may be nearly full.
_MAX_DEPTH = 8
_UNWATCHED_COMPOUNDS = 200  # that a walk visits before it minds cycles and sharing
_CONSTANTS = frozenset({int, str, float})


def copy_term(
    term: Term,
    renamed: dict[Var, Term] | None = None,
    shared: dict[int, Term] | None = None,
) -> Term:
    """A copy with fresh, plain variables, which backtracking leaves alone.

    `renamed` maps each old variable to what replaces it, and gains the new ones.
    `shared` has, by id, the compounds that the copy takes as they are.
    """
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if shared and id(term) in shared:
        return term
    if type(term) is list:
        flat = []  # most are compounds of atoms and integers, which need no bookkeeping
        for part in term:
            while type(part) is Var:
                part = part.ref
            if type(part) is not str and type(part) is not int:
                break
            flat.append(part)
        else:
            return flat
    elif type(term) is str or type(term) is int:
        return term
    if renamed is None:
        renamed = {}
    root = term[:] if type(term) is list else [term]
    copies = {id(term): root} if type(term) is list else {}
    if shared:
        copies.update(shared)
    unfilled: list[Term] = [root]
    for part in unfilled:
        if type(part) is list:
            _fill(part, renamed, copies, unfilled, _MAX_DEPTH)
        else:
            part.ref = _copy_list(part.ref, renamed, copies, unfilled, _MAX_DEPTH)
    return root if type(term) is list else root[0]


def _fill(
    parts: list[Term],
    renamed: dict[Var, Term],
    copies: dict[int, Term],
    unfilled: list[Term],
    depth: int,
) -> None:
    """Replace each part with its copy. What lies too deep is left in `unfilled`."""
    position = -1
    for part in parts:
        position += 1
        kind = type(part)
        if kind is str or kind is int:
            continue
        while kind is Var and part.ref is not None:
            part = part.ref
            kind = type(part)
        if kind is list or kind is tuple:
            if (identity := id(part)) in copies:
                part = copies[identity]
            elif kind is list:
                part = copies[identity] = part[:]
                if depth:
                    _fill(part, renamed, copies, unfilled, depth - 1)
                else:
                    unfilled.append(part)
            elif depth:
                part = _copy_list(part, renamed, copies, unfilled, depth - 1)
                part = copies.setdefault(identity, part)
            else:
                part = _defer(part, copies, unfilled)
        elif kind is Var or kind is AttVar:
            if part not in renamed:
                renamed[part] = Var()
            part = renamed[part]
        parts[position] = part


def _defer(cell: Term, copies: dict[int, Term], unfilled: list[Term]) -> Term:
    """A variable that will be bound to the copy of `cell`, which cannot be filled later."""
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
    depth: int,
) -> Term:
    cell = start
    while type(cell) is tuple and (type(cell[0]) is int or type(cell[0]) is str):
        cell = cell[1]
    if cell is NIL:
        return start  # nothing in it can change
    items = []
    cell = checkpoint = start
    next_checkpoint = 1
    while True:
        while type(cell) is tuple:
            item, cell = cell
            items.append(item)
        while type(cell) is Var and cell.ref is not None:
            cell = cell.ref
        # Every cycle passes through a variable, and so through here.
        if type(cell) is not tuple or cell is checkpoint or cell is start:
            break
        if len(items) >= next_checkpoint:
            checkpoint, next_checkpoint = cell, 2 * len(items)
    if type(cell) is tuple:
        _defer(cell, copies, unfilled)
    items.append(cell)
    _fill(items, renamed, copies, unfilled, depth)
    copy = items.pop()
    for item in reversed(items):
        copy = (item, copy)
    return copy


def term_variables(term: Term, limit: int = -1) -> list[Var]:
    """The unbound variables, depth first and left to right; at most `limit` of them."""
    found: list[Var] = []
    seen: set[object] = set()  # variables, and the ids of compounds
    remaining = iter((term,))
    outer: Any = None
    while True:
        for part in remaining:
            kind = type(part)
            if kind is str or kind is int:
                continue
            while kind is Var and part.ref is not None:
                part = part.ref
                kind = type(part)
            if kind is list or kind is tuple:
                if (identity := id(part)) in seen:
                    continue
                seen.add(identity)
                if kind is tuple:
                    while type(part[1]) is tuple and type(part[0]) in _CONSTANTS:
                        part = part[1]
                remaining, outer = iter(part), (remaining, outer)
                break
            if (kind is Var or kind is AttVar) and part not in seen:
                seen.add(part)
                found.append(part)
                if len(found) == limit:
                    return found
        else:
            if outer is None:
                return found
            remaining, outer = outer


def is_ground(term: Term) -> bool:
    compounds = [(term,)]
    for compound in compounds:
        for part in compound:
            kind = type(part)
            if kind is str or kind is int:
                continue
            while kind is Var:
                part = part.ref
                kind = type(part)
            if kind is list or kind is tuple:
                compounds.append(part)
            elif part is None or kind is AttVar:
                return False
        if len(compounds) > _UNWATCHED_COMPOUNDS:
            return not term_variables(term, 1)
    return True
