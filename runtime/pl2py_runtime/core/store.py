"""The clauses of one predicate: ordered, indexed on demand, with the logical update view."""

from __future__ import annotations

from _thread import RLock
from itertools import count

from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
    from typing import Any

    from .clauses import Clause
    from .terms import Term

WRITE_LOCK = RLock()
clock = count(1)  # dates every assert and retract

_COPIED_UP_TO = 48  # a call copies this many clauses; it walks more of them lazily
_WORTH_ANOTHER_INDEX = 4
_MAX_UNKEYED = 32  # clauses with a variable in an indexed place are in every bucket


def index_key(term: Term) -> Hashable | None:
    """What all terms that unify with this one have in common; None for a variable."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    kind = type(term)
    if kind is str or kind is int:
        return term  # type: ignore[no-any-return]
    if kind is list:
        return term[0], len(term)
    if kind is tuple:
        return tuple
    if kind is Var or kind is AttVar:
        return None
    return (float, repr(term)) if kind is float else term


def _inner_key(term: Term) -> Hashable | None:
    """A key from the arguments of a compound, or from the head of a list."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is tuple:
        return index_key(term[0])
    if type(term) is list:
        keys = tuple(map(index_key, term))
        return None if None in keys else keys
    return index_key(term)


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

    def add(self, clause: Clause, first: bool) -> None:
        if first:
            self.front = (clause, self.front)
        else:
            self.back.append(clause)
        self.size += 1

    def note_erased(self) -> None:
        self.size -= 1
        self.erased += 1
        while self.front is not None and self.front[0].died:
            self.front = self.front[1]
            self.erased -= 1
        while self.start < len(self.back) and self.back[self.start].died:
            self.start += 1
            self.erased -= 1
        if self.erased + self.start > self.size + 8:
            self.back = list(self.live())
            self.front, self.start, self.erased = None, 0, 0

    def live(self) -> Iterable[Clause]:
        if self.size <= _COPIED_UP_TO and self.front is None and not self.erased:
            return self.back[self.start :]
        walk = _walk(self.front, self.back, self.start, len(self.back), next(clock))
        return list(walk) if self.size <= 1 else walk


def _walk(
    front: Any, back: list[Clause], start: int, end: int, now: int
) -> Iterator[Clause]:
    while front is not None:
        clause, front = front
        if not 0 < clause.died < now:
            yield clause
    for position in range(start, end):
        clause = back[position]
        if not 0 < clause.died < now:
            yield clause


class _Index:
    """The clauses by the key of one argument."""

    __slots__ = ("position", "key_of", "buckets", "unkeyed")

    def __init__(
        self, position: int, key_of: Callable[[Term], Hashable | None]
    ) -> None:
        self.position, self.key_of = position, key_of
        self.buckets: dict[Hashable, _Chain] = {}
        self.unkeyed = _Chain([])

    def add(self, clause: Clause, first: bool) -> bool:
        """False once the index is no longer worth keeping."""
        key = self.key_of(clause.args[self.position])
        if key is None:
            for chain in (self.unkeyed, *self.buckets.values()):
                chain.add(clause, first)
            return self.unkeyed.size <= _MAX_UNKEYED
        bucket = self.buckets.get(key)
        if bucket is None:
            shared = list(self.unkeyed.live()) if self.unkeyed.size else []
            bucket = self.buckets[key] = _Chain(shared)
        bucket.add(clause, first)
        return True

    def note_erased(self, clause: Clause) -> None:
        key = self.key_of(clause.args[self.position])
        if key is None:
            for chain in (self.unkeyed, *self.buckets.values()):
                chain.note_erased()
        elif self.buckets[key].size == self.unkeyed.size + 1:
            del self.buckets[key]
        else:
            self.buckets[key].note_erased()


class ClauseStore:
    __slots__ = ("_all", "_indexes", "changed_at", "unground", "listeners")

    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        self._all = _Chain(list(clauses))
        # By argument position, or by its complement for the inside of that argument.
        self._indexes: dict[int, _Index | None] = {}
        self.changed_at = 0
        # How many clauses are rules or hold variables.
        self.unground = sum(not clause.is_ground_fact for clause in self._all.back)
        # Each is called, under the lock, with a clause that was just added or erased.
        self.listeners: list[Callable[[Clause], None]] = []

    def __len__(self) -> int:
        return self._all.size

    def clauses(self) -> Iterable[Clause]:
        with WRITE_LOCK:
            return self._all.live()

    def select(self, args: Sequence[Term]) -> Iterable[Clause]:
        """The clauses, as of now, that a call with these arguments may match."""
        with WRITE_LOCK:
            best = self._all
            if best.size > 1:
                for position, arg in enumerate(args):
                    key = (
                        arg if type(arg) is str or type(arg) is int else index_key(arg)
                    )
                    if key is None:
                        continue
                    best = self._narrow(best, position, key)
                    if best.size > _WORTH_ANOTHER_INDEX and type(key) in (tuple, type):
                        best = self._narrow(best, ~position, _inner_key(arg))
                    if best.size <= _WORTH_ANOTHER_INDEX:
                        break
            return best.live()

    def add(self, clause: Clause, first: bool = False) -> None:
        with WRITE_LOCK:
            self.changed_at = next(clock)
            clause.born = -self.changed_at if first else self.changed_at
            self._all.add(clause, first)
            self.unground += not clause.is_ground_fact
            for place, index in self._indexes.items():
                if index is not None and not index.add(clause, first):
                    self._indexes[place] = None
            for listener in self.listeners:
                listener(clause)

    def erase(self, clause: Clause) -> bool:
        """False if it was erased already."""
        with WRITE_LOCK:
            if clause.died:
                return False
            self.changed_at = clause.died = next(clock)
            self._all.note_erased()
            self.unground -= not clause.is_ground_fact
            for index in self._indexes.values():
                if index is not None:
                    index.note_erased(clause)
            for listener in self.listeners:
                listener(clause)
            return True

    def _narrow(self, best: _Chain, place: int, key: Hashable | None) -> _Chain:
        if key is None:
            return best
        if place not in self._indexes:
            self._indexes[place] = self._build_index(place)
        index = self._indexes[place]
        if index is None:
            return best
        bucket = index.buckets.get(key, index.unkeyed)
        return bucket if bucket.size < best.size else best

    def _build_index(self, place: int) -> _Index | None:
        index = _Index(place, index_key) if place >= 0 else _Index(~place, _inner_key)
        complete = all(index.add(clause, False) for clause in self._all.live())
        return index if complete else None
