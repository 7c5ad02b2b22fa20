"""Grammar rules as clauses."""

from __future__ import annotations

from ..core.checks import require_callable
from ..core.errors import (
    instantiation_error,
    permission_error,
    representation_error,
    type_error,
)
from ..core.terms import (
    NIL,
    String,
    Var,
    conjunction,
    deref,
    has_functor,
    make_list,
    split_list,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from ..core.terms import Term

    # A compound whose argument at that position is a body, and the lists around it.
    Task: TypeAlias = tuple[Term, int, Term, Term]

_MAX_PARTS = 1_000_000  # only a cyclic body has more
_CONSTRUCTS = frozenset(
    {(",", 2), (";", 2), ("|", 2), ("->", 2), ("*->", 2), ("\\+", 1), ("{}", 1)}
)


def translate_rule(rule: Term, tight: bool = False) -> Term:
    """The clause for `Head --> Body`.

    A tight clause means the same, with its leading terminals in the head, where they are
    indexed, and with no unification that only passes the list along.
    """
    head, body = deref(rule[1]), deref(rule[2])
    start: Term = Var()
    end = Var()
    if has_functor(head, ",", 2):
        rest = Var()
        pushback = translate_body(head[2], end, rest)
        body = [",", translate_body(body, start, rest, tight), pushback]
        return [":-", _head(head[1], start, end), body]
    if not tight:
        return [":-", _head(head, start, end), translate_body(body, start, end)]
    parts = _sequence(body)
    leading: list[Term] = []
    taken = 0
    while taken < len(parts) and (items := _known_terminals(parts[taken])) is not None:
        leading += items
        taken += 1
    if taken == len(parts):
        return _head(head, make_list(leading, end), end)
    body = translate_body(conjunction(parts[taken:]), start, end, tight)
    return [":-", _head(head, make_list(leading, start), end), body]


def is_nonterminal(body: Term) -> bool:
    """Whether the body, dereferenced, is called just by adding two arguments."""
    if type(body) is str:
        return body != "!" and body != "{}"
    return type(body) is list and (body[0], len(body) - 1) not in _CONSTRUCTS


def translate_body(body: Term, start: Term, end: Term, tight: bool = False) -> Term:
    """The goal that holds when `body` spans the list from `start` to `end`."""
    root = ["body", body]
    pending: list[Task] = [(root, 1, start, end)]
    for _ in range(_MAX_PARTS):
        if not pending:
            return root[1]
        parent, position, start, end = pending.pop()
        part = deref(parent[position])
        parent[position] = _translate_part(part, start, end, pending, tight)
    raise representation_error("acyclic_term")


def _translate_part(
    part: Term, start: Term, end: Term, pending: list[Task], tight: bool
) -> Term:
    """The top of the part's goal. What is inside it is left in `pending`."""
    if isinstance(part, Var):
        return ["phrase", part, start, end]
    if part is NIL or type(part) is tuple or type(part) is String:
        return _terminals(part, start, end)
    if (goal := _plain_goal(part)) is not None:
        return [",", goal, ["=", end, start]]
    if has_functor(part, ":", 2):
        if type(deref(part[1])) is not str:
            return ["phrase", part, start, end]
        goal = part[:]
        pending.append((goal, 2, start, end))
        return goal
    if is_nonterminal(require_callable(part)):
        return _extended(part, start, end)
    goal = [";" if part[0] == "|" else part[0], *part[1:]]
    if goal[0] == "\\+":
        pending.append((goal, 1, start, Var()))
        return [",", goal, ["=", end, start]]
    if goal[0] == ";":
        pending += (goal, 2, start, end), (goal, 1, start, end)
    elif tight and goal[0] == "," and (plain := _plain_goal(deref(goal[1]))):
        goal[1] = plain
        pending.append((goal, 2, start, end))
    else:
        middle = Var()
        pending += (goal, 2, middle, end), (goal, 1, start, middle)
    return goal


def _plain_goal(part: Term) -> Term | None:
    """The goal of a part that takes nothing from the list."""
    if has_functor(part, "{}", 1):
        return part[1]
    return "!" if part == "!" else "true" if part == "{}" else None


def _sequence(body: Term) -> list[Term]:
    parts = []
    while has_functor(body, ",", 2):
        parts.append(deref(body[1]))
        body = deref(body[2])
        if len(parts) > _MAX_PARTS:
            raise representation_error("acyclic_term")
    return [*parts, body]


def _known_terminals(part: Term) -> list[Term] | None:
    if type(part) is String:
        return list(map(ord, part.text))
    items, tail = split_list(part)
    return items if tail is NIL else None


def _terminals(part: Term, start: Term, end: Term) -> Term:
    items = _known_terminals(part)
    if items is not None:
        return ["=", start, make_list(items, end)]
    if type(part) is tuple and isinstance(split_list(part)[1], Var):
        return [":", "lists", ["append", part, end, start]]
    if isinstance(part, Var):
        raise instantiation_error()
    raise type_error("list_or_partial_list", part)


def _head(head: Term, start: Term, end: Term) -> Term:
    head = deref(head)
    if has_functor(head, ":", 2):
        return [":", head[1], _head(head[2], start, end)]
    if type(head) is String or not is_nonterminal(require_callable(head)):
        raise permission_error("define", "dcg_nonterminal", head)
    return _extended(head, start, end)


def _extended(nonterminal: Term, start: Term, end: Term) -> Term:
    if type(nonterminal) is str:
        return [nonterminal, start, end]
    return [*nonterminal, start, end]
