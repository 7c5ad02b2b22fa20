"""Sequences of clauses that a running call can go on reading while they change.

A short run is a list that is replaced, never changed. A long one is a `Chain`.
"""

from __future__ import annotations

from itertools import count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, TypeAlias

    from .clauses import Clause

    Run: TypeAlias = "list[Clause] | Chain"

clock = count(1)  # dates every assert and retract

SHORT = 32


class Chain:
    """Clauses in order. Both ends grow, and the front shrinks, in constant time.

    Nothing that a running call has seen is overwritten, so it needs no copy.
    Whoever calls a method holds the store's lock.
    """

    __slots__ = ("front", "back", "start", "size", "waste")

    def __init__(self, clauses: list[Clause]) -> None:
        self.front: Any = None  # a linked list: (clause, rest)
        self.back = clauses
        self.start = 0  # of the first clause in `back` that is not erased
        self.size = len(clauses)
        self.waste = 0  # how many erased clauses it still holds

    def __len__(self) -> int:
        return self.size

    def note_erased(self) -> Run:
        """The run that is left after one of its clauses has died."""
        self.size = size = self.size - 1
        waste, front = self.waste + 1, self.front
        while front is not None and front[0].died:
            self.front = front = front[1]
            waste -= 1
        if waste > size or size < SHORT // 2:
            return run_of(self.as_list())
        self.waste = waste
        if front is None:
            back, start = self.back, self.start
            while back[start].died:
                start += 1
            self.start = start
        return self

    def live(self) -> Iterator[Clause]:
        return _walk(self.front, self.back, self.start, len(self.back), next(clock))

    def as_list(self) -> list[Clause]:
        if self.front is not None:
            return list(self.live())
        return [clause for clause in self.back[self.start :] if not clause.died]


def _walk(
    front: Any, back: list[Clause], start: int, end: int, now: int
) -> Iterator[Clause]:
    while front is not None:
        clause, front = front
        if not clause.died or clause.died > now:
            yield clause
    for position in range(start, end):
        clause = back[position]
        if not clause.died or clause.died > now:
            yield clause


def run_of(clauses: list[Clause]) -> Run:
    return clauses if len(clauses) <= SHORT else Chain(clauses)


def as_list(run: Run) -> list[Clause]:
    return run if isinstance(run, list) else run.as_list()


def with_clause(run: Run, clause: Clause, first: bool) -> Run:
    if isinstance(run, list):
        run = [clause, *run] if first else [*run, clause]
        return run if len(run) <= SHORT else Chain(run)
    if first:
        run.front = (clause, run.front)
    else:
        run.back.append(clause)
    run.size += 1
    return run


def without_clause(run: Run, clause: Clause) -> Run:
    if isinstance(run, list):
        run = run[:]
        run.remove(clause)
        return run
    return run.note_erased()
