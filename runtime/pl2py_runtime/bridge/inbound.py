"""From Python values to terms."""

from __future__ import annotations

import sys

from ..core.terms import DICT, NIL, Blob, String, Var, make_atom, make_list
from .plain_lists import PLAIN_ISO_TYPES, PLAIN_TYPES, plain_cells
from .values import kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, TypeAlias

    from ..core.terms import Term

    # Makes a container's term from the container and the terms for its parts.
    Builder: TypeAlias = Callable[[Any, list[Term]], Term]


class PythonObject(Blob):
    """The handle of a Python object that has no term."""

    __slots__ = ("value",)
    kind = "py_object"

    def __init__(self, value: object) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        return type(other) is PythonObject and other.value is self.value

    def __hash__(self) -> int:
        return id(self.value)

    def __str__(self) -> str:
        return f"<py_{type(self.value).__name__}>({id(self.value):#x})"


class Inbound:
    """Converts the values of one call, and collects their unknowns from left to right."""

    __slots__ = ("iso", "unknowns", "variables")

    def __init__(self, iso: bool) -> None:
        self.iso = iso
        self.unknowns: list[Var] = []
        self.variables: dict[Any, Var] = {}  # by the public Var

    def convert(self, value: object) -> Term:
        return self.convert_all((value,))[0]

    def convert_all(self, values: Iterable[object]) -> list[Term]:
        plain = PLAIN_ISO_TYPES if self.iso else PLAIN_TYPES
        path: list[tuple[Any, Builder, int, Iterator[Any], list[Term]]] = []
        seen: dict[int, Term] = {}  # None while a container is being converted
        remaining: Iterator[Any] = iter(values)
        terms: list[Term] = []
        while True:
            for value in remaining:
                if type(value) in plain:
                    terms.append(value)
                elif type(value) is list and (cells := plain_cells(value, plain)):
                    terms.append(cells)
                elif type(value) is tuple and plain.issuperset(map(type, value)):
                    terms.append(["-", *value])
                elif (container := self._open(value)) is None:
                    terms.append(self._leaf(value))
                elif id(value) not in seen:
                    parts, build = container
                    path.append((value, build, len(self.unknowns), remaining, terms))
                    seen[id(value)] = None
                    remaining, terms = iter(parts), []
                    break
                elif seen[id(value)] is None:
                    kind = "dict" if isinstance(value, dict) else "list"
                    raise ValueError(f"a cyclic {kind} cannot be passed to Prolog")
                else:
                    terms.append(seen[id(value)])
            else:
                if not path:
                    return terms
                value, build, unknowns_before, remaining, siblings = path.pop()
                siblings.append(build(value, terms))
                terms = siblings
                # Each `...` is an unknown of its own, even in a list that is repeated.
                if unknowns_before == len(self.unknowns):
                    seen[id(value)] = terms[-1]
                else:
                    del seen[id(value)]

    def _open(self, value: Any) -> tuple[Iterable[Any], Builder] | None:
        """The parts of a container, and how to put their terms together."""
        if isinstance(value, list):
            return value, _list
        if isinstance(value, tuple):
            return value, _tuple
        if isinstance(value, dict):
            return (value.values(), _dict) if all(map(_is_key, value)) else None
        return (value.args, self._compound) if kind_of(value) == "term" else None

    def _compound(self, value: Any, args: list[Term]) -> Term:
        name = value.name
        if len(args) == 2 and (name == "[|]" or (self.iso and name == ".")):
            return args[0], args[1]
        return [name, *args]

    def _leaf(self, value: Any) -> Term:
        if value is ...:
            return self._unknown()
        if value is None:
            return ["@", "none"]
        if value is True or value is False:
            return ["@", "true" if value else "false"]
        kind = kind_of(value)
        if kind == "var":
            if value not in self.variables:
                self.variables[value] = self._unknown()
            return self.variables[value]
        if isinstance(value, str):
            text = str.__str__(value)
            return String(text) if kind == "text" else make_atom(text, self.iso)
        if isinstance(value, int):
            return int.__int__(value)
        if isinstance(value, float):
            return float.__float__(value)
        fractions = sys.modules.get("fractions")
        if fractions is not None and isinstance(value, fractions.Fraction):
            whole = value.denominator == 1
            return value.numerator if whole else fractions.Fraction(value)
        return value if isinstance(value, Blob) else PythonObject(value)

    def _unknown(self) -> Var:
        variable = Var()
        self.unknowns.append(variable)
        return variable


def _list(value: Any, items: list[Term]) -> Term:
    return make_list(items, NIL)


def _tuple(value: Any, items: list[Term]) -> Term:
    return ["-", *items]


def _is_key(key: object) -> bool:
    return isinstance(key, (str, int)) and type(key) is not bool


def _dict(value: Any, items: list[Term]) -> Term:
    # Numbers stand before atoms in the standard order. No two keys are equal.
    ranks = (
        (1, str.__str__(key)) if isinstance(key, str) else (0, int.__int__(key))
        for key in value
    )
    term = [DICT, Var()]
    for (_, key), item in sorted(zip(ranks, items, strict=True)):
        term += key, item
    return term
