"""A program's operators."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypeAlias

    from ..core.program import Program

    # Its priority, the highest priorities of its left and right operands, and its type.
    Operator: TypeAlias = tuple[int, int, int, str]
    Table: TypeAlias = dict[str, Operator]

TYPES = ("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf")
MAX_PRIORITY = 1200
ARGUMENT_PRIORITY = 999

_COMMON = (
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate multifile"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // mod rem div << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
)
_EXTENSIONS = (
    (1200, "xfx", "=>"),
    (1150, "fx", "module_transparent public table volatile"),
    (1150, "fx", "thread_initialization thread_local"),
    (800, "xfx", ":="),
    (700, "xfx", "=@= \\=@= as :< >:<"),
    (400, "yfx", "rdiv xor"),
    (100, "yfx", "."),
    (1, "fx", "$"),
)


class Operators:
    """`program.state(Operators)`.

    A table is replaced and never changed, so whoever holds one has a snapshot.
    """

    __slots__ = ("prefix", "infix", "postfix")

    def __init__(self, program: Program) -> None:
        self.prefix: Table = {}
        self.infix: Table = {}
        self.postfix: Table = {}
        for priority, kind, names in _COMMON if program.iso else _COMMON + _EXTENSIONS:
            table = getattr(self, _position(kind))
            table.update(dict.fromkeys(names.split(), _operator(priority, kind)))

    def add(self, priority: int, kind: str, name: str) -> None:
        """Define an operator, or with priority 0 remove it."""
        position = _position(kind)
        table = {**getattr(self, position), name: _operator(priority, kind)}
        if not priority:
            del table[name]
        setattr(self, position, table)

    def lookup(self, kind: str, name: str) -> tuple[int, str]:
        """The priority and type that `add(_, kind, name)` would replace; 0 for none."""
        found = getattr(self, _position(kind)).get(name)
        return (found[0], found[3]) if found else (0, kind)

    def __contains__(self, name: object) -> bool:
        return name in self.infix or name in self.prefix or name in self.postfix

    def __iter__(self) -> Iterator[tuple[int, str, str]]:
        """Each priority, type and name."""
        for table in (self.prefix, self.infix, self.postfix):
            for name, (priority, _, _, kind) in table.items():
                yield priority, kind, name


def _position(kind: str) -> str:
    return "infix" if len(kind) == 3 else "prefix" if kind[0] == "f" else "postfix"


def _operator(priority: int, kind: str) -> Operator:
    return priority, priority - (kind[0] != "y"), priority - (kind[-1] != "y"), kind
