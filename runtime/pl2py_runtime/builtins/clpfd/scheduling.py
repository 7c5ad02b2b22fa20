"""Constraints on tasks that share a resource."""

from __future__ import annotations

from itertools import pairwise

from ...core.terms import Var, make_list
from .domains import complement, from_intervals, interval
from .solver import Inconsistent, Propagator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.terms import Term
    from .solver import Cell, Run


class Serialized(Propagator):
    """The cells are the starts of tasks of known durations, no two of which overlap."""

    is_slow = True

    def __init__(self, cells: list[Cell], durations: list[int]) -> None:
        super().__init__(cells)
        self.durations = durations

    def propagate(self, run: Run) -> None:
        tasks = list(zip(self.cells, self.durations, strict=True))
        for position, (start, duration) in enumerate(tasks):
            latest_start, earliest_end = start.high, start.low + duration
            for other_position, (other, other_duration) in enumerate(tasks):
                # The starts from which the other task can neither end before nor follow.
                first, last = latest_start - other_duration + 1, earliest_end - 1
                clashes = first <= last and first <= other.high and last >= other.low
                if clashes and other_position != position:
                    run.restrict(other, complement(interval(first, last)))
        if self.queued_in is None and sum(c.low != c.high for c in self.cells) < 2:
            run.retire(self)

    def goal(self) -> Term:
        return ["serialized", make_list(self.terms()), make_list(self.durations)]


class Cumulative(Propagator):
    """The cells are each task's start, duration, end and use. Their sum keeps to a limit.

    It adds up the parts of the tasks that are sure to run, and keeps the rest clear of peaks.
    """

    is_slow = True

    def __init__(self, cells: list[Cell], limit: int) -> None:
        super().__init__(cells)
        self.limit = limit

    def _tasks(self) -> list[list[Cell]]:
        return [self.cells[i : i + 4] for i in range(0, len(self.cells), 4)]

    def propagate(self, run: Run) -> None:
        tasks = self._tasks()
        sure_parts = [(start.high, end.low, use.low) for start, _, end, use in tasks]
        profile = _profile(sure_parts)
        if any(height > self.limit for _, _, height in profile):
            raise Inconsistent
        if all(cell.low == cell.high for cell in self.cells):
            return run.retire(self)
        for task, (sure_from, sure_to, counted) in zip(tasks, sure_parts, strict=True):
            start, duration, _, use = task
            blocked = []
            for since, until, height in profile:
                if sure_from <= since and until <= sure_to:
                    run.narrow(use, high=self.limit - height + counted)
                elif height + counted > self.limit:
                    blocked.append((since - duration.low + 1, until - 1))
                    if since >= start.high:
                        run.narrow(duration, high=since - start.low)
            if blocked:
                run.restrict(start, complement(from_intervals(blocked)))

    def goal(self) -> Term:
        tasks = [
            ["task", *(cell.term for cell in task), Var()] for task in self._tasks()
        ]
        return ["cumulative", make_list(tasks), make_list([["limit", self.limit]])]


def _profile(parts: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
    """The stretches of time in which something is in use, each with the total."""
    changes: dict[int, int] = {}
    for since, until, use in parts:
        if since < until:
            changes[since] = changes.get(since, 0) + use
            changes[until] = changes.get(until, 0) - use
    profile, height = [], 0
    for since, until in pairwise(sorted(changes)):
        height += changes[since]
        if height:
            profile.append((since, until, height))
    return profile
