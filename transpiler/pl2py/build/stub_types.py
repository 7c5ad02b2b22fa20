"""The Python types that stand for the types of PlDoc and must_be/2."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import NIL, split_list
from pl2py_runtime.syntax import parse_term
from pl2py_runtime.syntax.errors import ReadError

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_DEPTH = 8


@dataclass(frozen=True)
class Type:
    """`name[*arguments]`. The arguments of `Literal` are texts, and `|` is a union."""

    name: str
    arguments: tuple[Type | str, ...] = ()


def union(*members: Type) -> Type:
    flat = [part for m in members for part in (m.arguments if m.name == "|" else [m])]
    distinct = tuple(dict.fromkeys(flat))
    for everything in (ANY, OBJECT):
        if everything in distinct:
            return everything
    return members[0] if len(distinct) == 1 else Type("|", distinct)


ANY, OBJECT, INT, FLOAT, STR, TEXT, TERM, FRACTION = map(
    Type, "Any object int float str Text Term Fraction".split()
)


@dataclass(frozen=True)
class Crossing:
    """What a caller may give for an argument, and what an answer has there."""

    given: Type
    answer: Type
    is_atomic: bool = False  # so no unknown can stand inside it


def _atomic(given: Type, answer: Type | None = None) -> Crossing:
    return Crossing(given, answer or given, is_atomic=True)


def _list_of(item: Crossing) -> Crossing:
    # Lists are invariant: list[float] would refuse a list[int].
    exact = item.given if item.given in (INT, FLOAT, STR, TEXT) else ANY
    return Crossing(Type("list", (exact,)), Type("list", (item.answer,)))


def _pair_of(key: Crossing, value: Crossing) -> Crossing:
    given = union(Type("tuple", (key.given, value.given)), TERM)
    return Crossing(given, Type("tuple", (key.answer, value.answer)))


UNTYPED = Crossing(OBJECT, ANY)
_NAMED = {
    name: crossing
    for names, crossing in {
        "int integer nonneg positive_integer negative_integer code": _atomic(INT),
        "float": _atomic(FLOAT),
        "rational": _atomic(union(INT, FRACTION)),
        "number": _atomic(union(INT, FLOAT, FRACTION)),
        "atom symbol char": _atomic(STR),
        "string": _atomic(TEXT),
        "bool boolean": _atomic(STR, Type("Literal", ("true", "false"))),
        "list proper_list": _list_of(UNTYPED),
        "codes": _list_of(_atomic(INT)),
        "chars": _list_of(_atomic(STR)),
        "pair": _pair_of(UNTYPED, UNTYPED),
        "pairs": _list_of(_pair_of(UNTYPED, UNTYPED)),
        "dict": Crossing(Type("Mapping", (ANY, ANY)), Type("dict", (ANY, ANY))),
        "callable": Crossing(OBJECT, union(STR, TERM)),
        "compound": Crossing(OBJECT, TERM),
    }.items()
    for name in names.split()
}


def crossing_for(text: str) -> Crossing:
    """For a type as Prolog text. One that we do not know says nothing."""
    try:
        return _crossing(parse_term(text, Program())[0], 0) if text else UNTYPED
    except (ReadError, Thrown):
        return UNTYPED


def _crossing(term: Term, depth: int) -> Crossing:
    if type(term) is str:
        return _NAMED.get(term, UNTYPED)
    if type(term) is not list or depth > _MAX_DEPTH:
        return UNTYPED
    parts = [_crossing(arg, depth + 1) for arg in term[1:]]
    match term:
        case ["list" | "list_of", _]:
            return _list_of(*parts)
        case ["pair" | "-", _, _]:
            return _pair_of(*parts)
        case ["between", int(), int() | "inf" | "infinite"]:
            return _NAMED["integer"]
        case ["between", _, _]:
            return _NAMED["number"]
        case ["oneof", choices]:
            return _one_of(choices)
        case ["|" | ";", _, _]:
            return Crossing(
                union(*(part.given for part in parts)),
                union(*(part.answer for part in parts)),
                all(part.is_atomic for part in parts),
            )
    return UNTYPED


def _one_of(choices: Term) -> Crossing:
    items, end = split_list(choices)
    kinds = set(map(type, items)) if end is NIL else set()
    if kinds == {str}:
        return _atomic(STR, Type("Literal", tuple(dict.fromkeys(items))))
    return _NAMED["integer"] if kinds == {int} else UNTYPED
