"""The clauses of one predicate: ordered, indexed on demand, with the logical update view.

Writers hold WRITE_LOCK. Readers mostly need none, because a short run of clauses is a
list that is replaced, never changed; a long one is a `_Chain`.
"""

from __future__ import annotations

from _thread import RLock
from itertools import count

from .indexing import (
    FEW_CLAUSES,
    index_key,
    inner_key,
    lookups,
    whole_key,
    whole_lookup,
)
from .terms import Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
    from typing import Any, TypeAlias

    from .clauses import Clause
    from .indexing import Place
    from .terms import Term

    Run: TypeAlias = "list[Clause] | _Chain"

__all__ = ["WRITE_LOCK", "ClauseStore", "clock", "index_key"]

WRITE_LOCK = RLock()
clock = count(1)  # dates every assert and retract

_SHORT = 32
_MAX_UNKEYED = 32  # clauses with a variable in an indexed place are in every bucket


class _Chain:
    """Clauses in order. Both ends grow, and the front shrinks, in constant time.

    Nothing that a running call has seen is overwritten, so it needs no copy.
    """

    __slots__ = ("front", "back", "start", "size", "erased")

    def __init__(self, clauses: list[Clause]) -> None:
        self.front: Any = None  # a linked list: (clause, rest)
        self.back = clauses
        self.start = self.erased = 0
        self.size = len(clauses)

    def __len__(self) -> int:
        return self.size

    def note_erased(self) -> Run:
        self.size -= 1
        self.erased += 1
        while self.front is not None and self.front[0].died:
            self.front = self.front[1]
            self.erased -= 1
        while self.start < len(self.back) and self.back[self.start].died:
            self.start += 1
            self.erased -= 1
        if self.size < _SHORT // 2 or self.erased + self.start > self.size:
            return _run_of(list(self.live()))
        return self

    def live(self) -> Iterator[Clause]:
        """The caller holds the lock."""
        return _walk(self.front, self.back, self.start, len(self.back), next(clock))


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


def _run_of(clauses: list[Clause]) -> Run:
    return clauses if len(clauses) <= _SHORT else _Chain(clauses)


def _live(run: Run) -> Iterable[Clause]:
    return run if isinstance(run, list) else run.live()


def _with(run: Run, clause: Clause, first: bool) -> Run:
    if isinstance(run, list):
        run = [clause, *run] if first else [*run, clause]
        return run if len(run) <= _SHORT else _Chain(run)
    if first:
        run.front = (clause, run.front)
    else:
        run.back.append(clause)
    run.size += 1
    return run


def _without(run: Run, clause: Clause) -> Run:
    if isinstance(run, list):
        run = run[:]
        run.remove(clause)
        return run
    return run.note_erased()


class _Index:
    """The clauses by their key at one place."""

    __slots__ = ("place", "buckets", "unkeyed")

    def __init__(self, place: Place) -> None:
        self.place = place
        self.buckets: dict[Hashable, Run] = {}
        self.unkeyed: list[Clause] = []

    def key_of(self, args: Sequence[Term]) -> Hashable | None:
        place = self.place
        if isinstance(place, int):
            arg = args[place]
            return arg if type(arg) is str or type(arg) is int else index_key(arg)
        if place[0] is not None:
            return inner_key(args[place[0]], place[1])
        keys = tuple([whole_key(args[position]) for position in place[1:]])
        return None if None in keys else keys

    def add(self, clause: Clause, first: bool) -> bool:
        """False once the index is no longer worth keeping."""
        key, buckets = self.key_of(clause.args), self.buckets
        if key is not None:
            bucket = buckets.get(key, self.unkeyed)
            buckets[key] = _with(bucket, clause, first) if bucket else [clause]
            return True
        if len(self.unkeyed) == _MAX_UNKEYED:
            return False
        self.unkeyed = [clause, *self.unkeyed] if first else [*self.unkeyed, clause]
        for key, bucket in buckets.items():
            buckets[key] = _with(bucket, clause, first)
        return True

    def remove(self, clause: Clause) -> None:
        key, buckets = self.key_of(clause.args), self.buckets
        if key is None:
            self.unkeyed = [other for other in self.unkeyed if other is not clause]
            for key, bucket in buckets.items():
                buckets[key] = _without(bucket, clause)
        elif len(buckets[key]) == len(self.unkeyed) + 1:
            del buckets[key]
        else:
            buckets[key] = _without(buckets[key], clause)


class ClauseStore:
    __slots__ = ("_all", "_indexes", "by_first", "changed_at", "unground", "listeners")

    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        clauses = list(clauses)
        self._all = _run_of(clauses)
        self._indexes: dict[Place, _Index | None] = {}
        # The buckets of the index on the first argument, which settles most calls.
        self.by_first: dict[Hashable, Run] | None = None
        self.changed_at = 0
        # How many clauses are rules or hold variables.
        self.unground = sum(not clause.is_ground_fact for clause in clauses)
        # Each is called, under the lock, with a clause that was just added or erased.
        self.listeners: list[Callable[[Clause], None]] = []

    def __len__(self) -> int:
        return len(self._all)

    def clauses(self) -> Iterable[Clause]:
        with WRITE_LOCK:
            run = self._all
            return run if isinstance(run, list) else run.live()

    def select(self, args: Sequence[Term]) -> Iterable[Clause]:
        """The clauses, as of now, that a call with these arguments may match.

        The result is an iterator, or a list that the caller must not change.
        """
        best = self._all
        if type(best) is list and len(best) < 2:
            return best
        is_first = True
        for arg in args:
            while type(arg) is Var:
                arg = arg.ref
            if arg is not None:
                break
            is_first = False
        else:
            return best if type(best) is list else self.clauses()
        if is_first and (index := self._indexes.get(0)) is not None:
            key = arg if type(arg) is str or type(arg) is int else index_key(arg)
            if key is not None:
                best = index.buckets.get(key, index.unkeyed)
                if type(best) is list and len(best) <= FEW_CLAUSES:
                    return best
        with WRITE_LOCK:
            best = self._search(args)
            return best if isinstance(best, list) else best.live()

    def add(self, clause: Clause, first: bool = False) -> None:
        with WRITE_LOCK:
            self.changed_at = next(clock)
            clause.born = -self.changed_at if first else self.changed_at
            if not clause.is_ground_fact:
                self.unground += 1
            self._all = _with(self._all, clause, first)
            if self._indexes:
                for place, index in self._indexes.items():
                    if index is not None and not index.add(clause, first):
                        self._indexes[place] = None
                        if place == 0:
                            self.by_first = None
            for listener in self.listeners:
                listener(clause)

    def erase(self, clause: Clause) -> bool:
        """False if it was erased already."""
        with WRITE_LOCK:
            if clause.died:
                return False
            self.changed_at = clause.died = next(clock)
            self._all = _without(self._all, clause)
            if not clause.is_ground_fact:
                self.unground -= 1
            if self._indexes:
                if self._all == []:
                    self._forget_indexes()  # the next clauses may call for others
                for index in self._indexes.values():
                    if index is not None:
                        index.remove(clause)
            for listener in self.listeners:
                listener(clause)
            return True

    def clear(self) -> None:
        """Erase every clause."""
        with WRITE_LOCK:
            clauses = list(_live(self._all))
            self._all, self.unground = [], 0
            self._forget_indexes()
            for clause in clauses:
                self.changed_at = clause.died = next(clock)
                for listener in self.listeners:
                    listener(clause)

    def _forget_indexes(self) -> None:
        self._indexes, self.by_first = {}, None

    def _search(self, args: Sequence[Term]) -> Run:
        """The shortest run that an index gives, trying the cheap indexes first."""
        best = self._all
        size = len(best)
        for place, key, worthwhile_above in lookups(args):
            if size <= worthwhile_above:
                continue
            if key is None:
                place, key = whole_lookup(args)
                if key is None:
                    continue
            index = (
                self._indexes[place] if place in self._indexes else self._build(place)
            )
            if index is not None:
                bucket = index.buckets.get(key, index.unkeyed)
                found = len(bucket) if isinstance(bucket, list) else bucket.size
                if found < size:
                    best, size = bucket, found
            if size <= FEW_CLAUSES:
                break
        return best

    def _build(self, place: Place) -> _Index | None:
        index = _Index(place)
        is_whole = all(index.add(clause, False) for clause in _live(self._all))
        self._indexes[place] = index if is_whole else None
        if is_whole and place == 0:
            self.by_first = index.buckets
        return self._indexes[place]
