"""A pattern of call, and what is known about the function that is made for it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TypeAlias

from ...ir.code import Function
from ...ir.goals import Procedure


class NotDirect(Exception):
    """This pattern of call has effects, or is too big, so it has no direct code."""


class Kind(IntEnum):
    """What a value is known to be. Each kind is also all those before it."""

    TERM = 0  # perhaps a variable that has yet to be dereferenced
    BOUND = 1
    NUMBER = 2  # an int or a float
    INTEGER = 3


class Input(IntEnum):
    """A value, by where the code expects variables. Meeting one elsewhere, it gives up."""

    CLOSED = 0  # nowhere
    PARTIAL = 1  # inside, but not as the value itself or as the end of its list
    ANY = 2


CLOSED, PARTIAL, ANY = Input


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

_LETTERS = {CLOSED: "i", PARTIAL: "p", ANY: "a"}
_INPUTS = {letter: slot for slot, letter in _LETTERS.items()}
_SIGNS = {"i": "++", "p": "+", "a": "?", "o": "-", "x": "_"}


def leaves(slots: Pattern) -> Iterator[Input | Output]:
    for slot in slots:
        if isinstance(slot, Structure):
            yield from leaves(slot.parts)
        else:
            yield slot


def flat_pattern(mode: str) -> Pattern:
    return tuple(
        _INPUTS.get(letter, Output(mode.count("o", 0, position)))
        for position, letter in enumerate(mode)
    )


def letters(pattern: Pattern) -> str:
    return "".join(
        _LETTERS[leaf] if isinstance(leaf, Input) else "o" if leaf.is_read else "x"
        for leaf in leaves(pattern)
    )


def flattened(pattern: Pattern) -> str:
    """The closest mode that has no structure, and no output twice."""
    everything = list(leaves(pattern))

    def letter(slot: Slot) -> str:
        if isinstance(slot, Structure):
            return "a" if _ends_in_hole(slot) else "p"
        if isinstance(slot, Output):
            return "o" if everything.count(slot) == 1 else "a"
        return _LETTERS[slot]

    return "".join(map(letter, pattern))


def _ends_in_hole(slot: Slot) -> bool:
    while isinstance(slot, Structure) and slot.name is None:
        slot = slot.parts[1]
    return isinstance(slot, Output) or slot is ANY


def joined(mode: str, other: str) -> str:
    """A mode that takes the calls of both."""
    pairs = zip(mode, other, strict=True)
    return "".join(
        a if a == b else "p" if {a, b} == {"i", "p"} else "a" for a, b in pairs
    )


def describe(slot: Slot) -> str:
    """In the notation of Prolog's manuals."""
    if not isinstance(slot, Structure):
        return _SIGNS[letters((slot,))]
    parts = [describe(part) for part in slot.parts]
    if slot.name is None:
        return f"[{'|'.join(parts)}]"
    return f"{slot.name}({', '.join(parts)})"


@dataclass(eq=False)
class Version:
    """It starts from the best guesses, which are given up one by one as they prove wrong."""

    procedure: Procedure
    pattern: Pattern
    is_possible: bool = True
    has_many: bool = False  # it is a generator of answers
    never_fails: bool = True
    binds: bool = False  # it takes the trail, and leaves it to the caller to undo
    outputs: list[Kind] = field(default_factory=list)
    openness: list[Input] = field(default_factory=list)  # of each output
    left_open: set[int] = field(
        default_factory=set
    )  # inputs that an answer may not fill in
    inputs: list[Kind] = field(default_factory=list)  # what every caller passes
    # The outputs that are lists, built by a loop.
    collected: set[int] = field(default_factory=set)
    is_recursive: bool = False  # other than by a loop
    # Found while it was last written:
    function: Function | None = None
    wanted: list[Kind] = field(default_factory=list)  # what it tests its inputs for
    calls: list[tuple[Version, list[Kind]]] = field(default_factory=list)
    calls_itself: bool = False
    does_arithmetic: bool = False
    reads_database: bool = False

    def __post_init__(self) -> None:
        found = list(leaves(self.pattern))
        read = {leaf for leaf in found if isinstance(leaf, Output) and leaf.is_read}
        self.outputs, self.openness = [Kind.INTEGER] * len(read), [CLOSED] * len(read)
        self.inputs = [Kind.TERM for leaf in found if isinstance(leaf, Input)]

    @property
    def is_closed(self) -> bool:
        """Whether it does without variables."""
        return self.is_possible and not self.binds and not any(self.openness)

    def signature(self) -> tuple[object, ...]:
        """All that callers rely on."""
        manner = self.is_possible, self.has_many, self.never_fails, self.binds
        return manner, tuple(self.outputs), tuple(self.openness), len(self.left_open)
