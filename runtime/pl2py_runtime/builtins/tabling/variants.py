"""Calls and answers as flat, hashable keys, and back."""

from __future__ import annotations

from ...core.errors import type_error
from ...core.terms import AttVar, Var
from ...core.walks import is_cyclic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeAlias

    from ...core.terms import Term

    Variant: TypeAlias = tuple[Any, ...]

_UNWATCHED_COMPOUNDS = 50_000


def flatten(terms: Sequence[Term]) -> tuple[Variant, list[Var]]:
    """A key that just the variants of these terms share, and their variables in order.

    In prefix order: None is a list cell, `(number,)` a variable, `(name, arity)` a
    compound, and `(text, None, None)` a float.
    """
    key: list[Any] = []
    numbers: dict[Var, tuple[int]] = {}
    pending = list(terms)
    pending.reverse()
    compounds = 0
    while pending:
        term = pending.pop()
        while True:
            kind = type(term)
            if kind is str or kind is int:
                key.append(term)
            elif kind is Var:
                if term.ref is not None:
                    term = term.ref
                    continue
                key.append(numbers.setdefault(term, (len(numbers),)))
            elif kind is tuple or kind is list:
                compounds += 1
                if compounds == _UNWATCHED_COMPOUNDS and is_cyclic(["terms", *terms]):
                    raise type_error("acyclic_term", term)
                if kind is list:
                    key.append((term[0], len(term) - 1))
                    pending += term[:0:-1]
                    break
                head, term = term
                if type(head) is str or type(head) is int:
                    key += None, head
                else:
                    key.append(None)
                    pending.append(term)
                    term = head
                continue
            elif kind is AttVar:
                raise type_error("free_of_attvar", term)
            else:
                key.append((term.hex(), None, None) if kind is float else term)
            break
    return tuple(key), list(numbers)


def unflatten(key: Variant, variables: dict[int, Term] | None = None) -> list[Term]:
    """The terms of a key. `variables` gives values by number; the others are fresh."""
    variables = {} if variables is None else variables
    stack: list[Term] = []
    for part in reversed(key):
        if part is None:
            stack.append((stack.pop(), stack.pop()))
        elif type(part) is not tuple:
            stack.append(part)
        elif len(part) == 2:
            stack.append([part[0], *[stack.pop() for _ in range(part[1])]])
        elif len(part) == 1:
            stack.append(variables.setdefault(part[0], Var()))
        else:
            stack.append(float.fromhex(part[0]))
    stack.reverse()
    return stack
