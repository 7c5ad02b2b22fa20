"""A continuation that waits for a table's answers: captured once, and run for each."""

from __future__ import annotations

from ...core.copying import copy_term
from ...core.errors import permission_error
from ...core.frames import CATCH_MARK, barriers_of
from ...core.machine import exit_catch, fail
from ...core.terms import AttVar, Var
from ..cleanup import exit_cleanup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ...core.machine import Goal, Machine
    from ...core.terms import Term
    from .tables import Table


class Suspension:
    """A copy of the frames between a tabled call and the end of its caller's clause.

    That end is the frame `(function, owner, ..., k)` whose function `ends_clause`.
    `variables` are the copy's own, and take one answer's values after another.
    """

    __slots__ = (
        "frames",
        "variables",
        "owner",
        "delays",
        "position",
        "barriers",
        "goal",
        "outer",
    )

    def __init__(
        self, m: Machine, table: Table, variables: Sequence[Var], k: Goal, delays: Any
    ) -> None:
        chain = []
        while not hasattr(k[0], "ends_clause"):
            if k[-1] is None or hasattr(k[0], "is_sealed"):
                raise _cannot_wait(table)
            chain.append(k)
            k = k[-1]
        chain.append(k)
        self.owner: Table = k[1]
        self.delays, self.position = delays, 0
        self.barriers: list[int] = []
        self.goal: Goal = k
        self.outer: Goal | None = None
        renamed: dict[Var, Term] = {variable: Var() for variable in variables}
        self.variables: list[Var] = list(renamed.values())
        # Outermost first. Each ends with the place here of its continuation.
        self.frames: list[list[Any]] = []
        places = {id(k[-1]): -1}
        for frame in reversed(chain):
            self._copy(frame, places, renamed)
        if m.stepper is not None and AttVar in map(type, renamed):
            from ...core.attributes import copy_attributes

            copy_attributes(m, renamed)

    def _copy(
        self, frame: Goal, places: dict[int, int], renamed: dict[Var, Term]
    ) -> int:
        place = places.get(id(frame))
        if place is not None:
            return place
        parent = self._copy(frame[-1], places, renamed)
        function = frame[0]
        if function is exit_cleanup:  # the cleanup runs when the call suspends
            places[id(frame)] = parent
            return parent
        parts = list(frame)
        parts[-1] = parent
        for position in range(1, len(parts) - 1):
            part = parts[position]
            while type(part) is Var and part.ref is not None:
                part = part.ref
            kind = type(part)
            if kind is Var or kind is AttVar:
                part = renamed.get(part) or renamed.setdefault(part, Var())
            elif kind is tuple and part and callable(part[0]):
                part = _Inner(self._copy(part, places, renamed))
            elif kind is list or (kind is tuple and len(part) == 2):
                part = copy_term(part, renamed)
            parts[position] = part
        for position in barriers_of(function):
            if parts[position] not in self.barriers:
                self.barriers.append(parts[position])
        places[id(frame)] = len(self.frames)
        self.frames.append(parts)
        return len(self.frames) - 1

    def resumed(self, outer: Goal) -> Goal:
        """The goal that runs the copy. A ball that it does not catch goes to `outer`."""
        if outer is not self.outer:
            self.outer = outer
            if self.barriers:
                self.goal = (_resume_with_barriers, self, outer)
            else:
                self.goal = self.build(outer, {}, 0)
        return self.goal

    def build(self, outer: Goal, barriers: dict[int, int], mark: int) -> Goal:
        built: list[Goal] = []
        for frame in self.frames:
            parts = [built[p.place] if type(p) is _Inner else p for p in frame]
            parts[-1] = outer if frame[-1] < 0 else built[frame[-1]]
            if barriers:
                for position in barriers_of(frame[0]):
                    parts[position] = barriers[frame[position]]
                if frame[0] is exit_catch:
                    parts[CATCH_MARK] = mark
            built.append(tuple(parts))
        return built[-1]


class _Inner:
    """Stands for a goal inside a frame, such as the recovery of a catch/3."""

    __slots__ = ("place",)

    def __init__(self, place: int) -> None:
        self.place = place


def _resume_with_barriers(m: Machine, frame: Goal) -> Goal:
    """The choices that the cuts were aimed at are gone. Each gets an empty stand-in."""
    _, suspension, outer = frame
    nothing = (fail, outer)
    barriers = {old: m.push_alternative(nothing) for old in sorted(suspension.barriers)}
    goal: Goal = suspension.build(outer, barriers, len(m.trail))
    return goal


def _cannot_wait(table: Table) -> Exception:
    return permission_error(
        "collect",
        "incomplete_table",
        table.goal(),
        "its answers depend on the findall/3, or the like, that is collecting them",
    )
