"""Narrows each mark on the trail, and its undoing, to the branch that can bind."""

from __future__ import annotations

from ...ir import code
from ...ir.code import Apply, Assign, Binary, Expr, If, Name, Stmt, While, Yield
from ..names import MARKS
from ..tidy import falls_through, read_first

_NEVER_BINDING = frozenset({Name("type"), Name("len"), Name("Var"), Name("bound")})


def narrow_marks(block: list[Stmt]) -> list[Stmt]:
    done: list[Stmt] = []
    for statement in reversed(block):
        for inner in code.blocks_of(statement):
            inner[:] = narrow_marks(inner)
        match statement:
            case Assign(Name() as mark) if (
                mark in MARKS and (end := _only_undoing(mark, done)) is not None
            ):
                done[: end + 1] = _between(statement, done[:end], done[end])
            case _:
                done.insert(0, statement)
    return done


def _only_undoing(mark: Name, block: list[Stmt]) -> int | None:
    """The position of the statement that undoes to the mark, if nothing else reads it."""
    for position, statement in enumerate(block):
        if mark.id in code.reads([statement]):
            match statement:
                case While(Binary(_, ">", bound)) if bound == mark:
                    is_last = mark.id not in read_first(block[position + 1 :])
                    return position if is_last else None
            break
    return None


def _between(mark: Stmt, block: list[Stmt], undo: Stmt) -> list[Stmt]:
    if not _leaves_bindings(block):
        return block
    *before, last = block
    if isinstance(last, If) and not (_leaves_bindings(before) or _may_bind(last.test)):
        branches = last.body, last.otherwise
        if not all(map(_leaves_bindings, branches)):
            body, otherwise = (_between(mark, branch, undo) for branch in branches)
            return [*before, If(last.test, body, otherwise)]
    return [mark, *block, undo]


def _leaves_bindings(block: list[Stmt]) -> bool:
    """Whether something may have been bound when the block runs off its end."""
    return falls_through(block) and any(map(_statement_binds, block))


def _statement_binds(statement: Stmt) -> bool:
    match statement:
        case If(test, body, otherwise):
            return _may_bind(test) or any(map(_leaves_bindings, (body, otherwise)))
        case While(_, [Assign(Name(), code.Attribute())]) | code.Comment():
            return False  # the loop dereferences
        case Assign(Name() | code.Tuple(), value):
            return _may_bind(value)
        case Yield(value, False):  # whoever takes an answer undoes what it binds itself
            return value is not None and _may_bind(value)
    return True


def _may_bind(expr: Expr) -> bool:
    if isinstance(expr, Apply) and expr.function not in _NEVER_BINDING:
        return True
    return any(map(_may_bind, code.parts(expr)))
