"""`str()` and `repr()` of a Term, at any depth."""

from __future__ import annotations

from functools import cache

from ..core.copying import term_variables
from ..core.program import Program
from .inbound import Inbound
from .values import TupleTerm, functor_of, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_MAX_DECIMAL_BITS = 14_000  # Python neither writes nor reads more than 4,300 digits


@cache
def _standard_program() -> Program:
    """A Term belongs to no program, so it is written with the standard operators."""
    return Program()


def writeq(value: object) -> str:
    from ..syntax import format_term

    inbound = Inbound(iso=False)
    term = inbound.convert(value)
    names = dict.fromkeys(term_variables(term), "_")
    names.update((ours, theirs.name) for theirs, ours in inbound.variables.items())
    return format_term(term, _standard_program(), quoted=True, names=names)


def source_text(root: object) -> str:
    """The Python expression for a value."""
    pieces: list[str] = []
    path: list[tuple[Any, Iterator[tuple[str, Any]], str]] = [
        (None, iter([("", root)]), "")
    ]
    open_ids = set()
    while path:
        for prefix, value in path[-1][1]:
            pieces.append(prefix)
            if id(value) in open_ids or value is ...:
                pieces.append("...")
            elif type(value) is int and value.bit_length() > _MAX_DECIMAL_BITS:
                pieces.append(hex(value))
            elif (layout := _layout(value)) is None:
                pieces.append(repr(value))
            else:
                opening, parts, closing = layout
                pieces.append(opening)
                path.append((value, iter(parts), closing))
                open_ids.add(id(value))
                break
        else:
            value, _, closing = path.pop()
            open_ids.discard(id(value))
            pieces.append(closing)
    return "".join(pieces)


def _layout(value: Any) -> tuple[str, list[tuple[str, Any]], str] | None:
    """A container's opening, each part with the text before it, and its closing."""
    if isinstance(value, list):
        return "[", _separated(value), "]"
    if isinstance(value, dict):
        parts = [(f"{comma}{key!r}: ", value[key]) for comma, key in _separated(value)]
        return "{", parts, "}"
    if type(value) is tuple or type(value) is TupleTerm:
        return "(", _separated(value), ",)" if len(value) == 1 else ")"
    if kind_of(value) == "term" and (functor := functor_of(value)):
        return f"Term({functor[0]!r}", [(", ", arg) for arg in functor[1]], ")"
    return None


def _separated(items: Any) -> list[tuple[str, Any]]:
    return [(", " if position else "", item) for position, item in enumerate(items)]
