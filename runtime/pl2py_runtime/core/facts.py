"""Calls of a predicate whose clauses are all ground facts."""

from __future__ import annotations

from itertools import repeat

from .limits import poll
from .terms import AttVar, Var
from .unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import TypeAlias

    from .machine import Goal, Machine
    from .terms import Term
    from .unify import Trail

    Row: TypeAlias = Sequence[Term]

_UNPOLLED_ROWS = 64
_MAX_TEMPLATE_DEPTH = 10


def match_fact(own: Sequence[Term], args: Sequence[Term], trail: Trail) -> bool:
    """Unify a clause's head arguments with a call's."""
    position = 0
    for value in own:
        arg = args[position]
        position += 1
        if arg is value:
            continue
        while type(arg) is Var and arg.ref is not None:
            arg = arg.ref
        if type(arg) is Var and type(value) is not Var:
            arg.ref = value
            trail.append(arg)
        elif type(arg) is type(value) and (type(arg) is int or type(arg) is str):
            if arg != value:
                return False
        elif not unify(value, arg, trail):
            return False
    return True


def split_arguments(goal: Goal) -> tuple[dict[Var, int], list[tuple[Term, int]]]:
    """The first place of each plain variable, and the other arguments with theirs."""
    free: dict[Var, int] = {}
    given = []
    position = 0
    for arg in goal[1:-1]:
        while type(arg) is Var and arg.ref is not None:
            arg = arg.ref
        if type(arg) is Var and arg not in free:
            free[arg] = position
        else:
            given.append((arg, position))
        position += 1
    return free, given


def collect_rows(m: Machine, rows: Sequence[Row], goal: Goal) -> bool:
    """Give all answers at once to a continuation that only collects them, as findall/3's.

    Its function has `takes_rows(frame, rows, columns)`, where `columns` says which place
    of a row each variable stands for. False if that cannot be done: then nothing was.
    """
    if m.stepper is not None or m.program.mutates_terms:
        return False
    if len(rows) > _UNPOLLED_ROWS:
        poll()
    columns, given = split_arguments(goal)
    for arg, at in given:
        if type(arg) is str:
            rows = [row for row in rows if row[at] == arg]
        elif type(arg) is int:
            rows = [row for row in rows if row[at] == arg and type(row[at]) is int]
        else:
            return False
    k = goal[-1]
    return bool(k[0].takes_rows(k, rows, columns))


def instances(
    template: Term, rows: Sequence[Row], columns: dict[Var, int], depth: int = 0
) -> Iterable[Term] | None:
    """The template with each row's values; None if it is deep or has other variables."""
    while type(template) is Var and template.ref is not None:
        template = template.ref
    kind = type(template)
    if kind is Var or kind is AttVar:
        at = columns.get(template)
        return None if at is None else [row[at] for row in rows]
    if kind is not list and kind is not tuple:
        return repeat(template, len(rows))
    if depth == _MAX_TEMPLATE_DEPTH:
        return None
    parts = []
    for part in template:
        column = instances(part, rows, columns, depth + 1)
        if column is None:
            return None
        parts.append(column)
    together = zip(*parts, strict=True)
    return together if kind is tuple else map(list, together)
