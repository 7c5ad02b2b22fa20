"""A pattern of call, and what is known about the function that is made for it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TypeAlias

from ...ir.code import Function
from ...ir.goals import Procedure


class NotDirect(Exception):
    """This pattern of call needs variables or has effects, so it has no direct code."""


class Kind(IntEnum):
    """What a value is known to be. Each kind is also all those before it."""

    TERM = 0  # perhaps a variable that has yet to be dereferenced
    BOUND = 1
    NUMBER = 2  # an int or a float
    INTEGER = 3


@dataclass(frozen=True)
class Input:
    pass


@dataclass(frozen=True)
class Output:
    """An unbound variable. One that the caller never reads is not returned."""

    number: int
    is_read: bool = True


@dataclass(frozen=True)
class Structure:
    """A compound with an output inside. A list cell has no name."""

    name: Hashable
    parts: tuple[Slot, ...]


Slot: TypeAlias = Input | Output | Structure
Pattern: TypeAlias = tuple[Slot, ...]


def leaves(slots: Pattern) -> Iterator[Input | Output]:
    for slot in slots:
        if isinstance(slot, Structure):
            yield from leaves(slot.parts)
        else:
            yield slot


def flat_pattern(mode: str) -> Pattern:
    return tuple(
        Input() if letter == "i" else Output(mode.count("o", 0, position))
        for position, letter in enumerate(mode)
    )


def letters(pattern: Pattern) -> str:
    return "".join(
        "i" if isinstance(leaf, Input) else "o" if leaf.is_read else "x"
        for leaf in leaves(pattern)
    )


def describe(slot: Slot) -> str:
    """In the notation of Prolog's manuals."""
    if not isinstance(slot, Structure):
        return "+" if isinstance(slot, Input) else "-" if slot.is_read else "_"
    parts = [describe(part) for part in slot.parts]
    return (
        f"[{'|'.join(parts)}]"
        if slot.name is None
        else f"{slot.name}({', '.join(parts)})"
    )


@dataclass(eq=False)
class Version:
    """It starts from the best guesses, which are given up one by one as they prove wrong."""

    procedure: Procedure
    pattern: Pattern
    is_possible: bool = True
    has_many: bool = False  # it is a generator of answers
    never_fails: bool = True
    outputs: list[Kind] = field(default_factory=list)
    inputs: list[Kind] = field(default_factory=list)  # what every caller passes
    # The outputs that are lists, built by a loop.
    collected: set[int] = field(default_factory=set)
    is_recursive: bool = False  # other than by a loop
    # Found while it was last written:
    function: Function | None = None
    wanted: list[Kind] = field(default_factory=list)  # what it tests its inputs for
    calls: list[tuple[Version, list[Kind]]] = field(default_factory=list)
    calls_itself: bool = False
    reads_database: bool = False

    def __post_init__(self) -> None:
        found = list(leaves(self.pattern))
        read = {leaf for leaf in found if isinstance(leaf, Output) and leaf.is_read}
        self.outputs = [Kind.INTEGER] * len(read)
        self.inputs = [Kind.TERM] * found.count(Input())

    def signature(self) -> tuple[object, ...]:
        """All that callers rely on."""
        return self.is_possible, self.has_many, self.never_fails, tuple(self.outputs)
