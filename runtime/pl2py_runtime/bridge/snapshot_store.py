"""One predicate's clauses as a snapshot sees them.

A snapshot copies nothing at its start. It reads the store beneath it, skips what was born
later, and is handed each clause that is erased there. A clause is known by its `born`,
which is unique in a store, gives the order, and is the same in every copy.
"""

from __future__ import annotations

from heapq import merge
from operator import attrgetter

from ..core.clauses import Clause
from ..core.store import WRITE_LOCK, ClauseStore, clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

    from ..core.terms import Term

_born = attrgetter("born")
_FREE_SKIPS = 1000


class SnapshotStore:
    """It has the interface of ClauseStore."""

    def __init__(
        self, beneath: ClauseStore, start: int, on_erase: Callable[[Clause], None]
    ) -> None:
        self.beneath, self._start, self._on_erase = beneath, start, on_erase
        self._reads_beneath = True
        self._kept: dict[int, Clause] = {}  # erased beneath since the start
        self._kept_store: ClauseStore | None = None
        self._hidden: dict[int, int] = (
            {}
        )  # when each of the older clauses was erased here
        self._own: dict[int, Clause] = {}
        self._own_store: ClauseStore | None = None
        self._changed_at = self._skips = 0
        self.listeners: list[Callable[[Clause], None]] = []

    @property
    def changed_at(self) -> int:
        return self._changed_at or min(self.beneath.changed_at, self._start)

    @property
    def unground(self) -> int:
        """At least as many as there are rules and clauses with variables."""
        with WRITE_LOCK:
            total = self.beneath.unground if self._reads_beneath else 0
            for store in self._kept_store, self._own_store:
                if store is not None:
                    total += store.unground
            return total

    def __len__(self) -> int:
        with WRITE_LOCK:
            if not self._reads_beneath:
                return len(self._own)
            if self.beneath.changed_at < self._start:
                return len(self.beneath) - len(self._hidden) + len(self._own)
            return sum(1 for _ in self.clauses())

    def clauses(self) -> Iterable[Clause]:
        return self.select(())

    def select(self, args: Sequence[Term]) -> Iterable[Clause]:
        with WRITE_LOCK:
            if self._skips > _FREE_SKIPS and self._skips > 4 * self._most_clauses():
                self._detach()
            own = [] if self._own_store is None else self._own_store.select(args)
            if not self._reads_beneath:
                return own
            older = self.beneath.select(args)
            if self._hidden or self.beneath.changed_at > self._start:
                if self._kept_store is not None:
                    kept = sorted(self._kept_store.select(args), key=_born)
                    older = _in_order(older, kept)
                visible = self._visible(older, next(clock))
                older = list(visible) if type(older) is list else visible
            return _in_order(older, own)

    def add(self, clause: Clause, first: bool = False) -> None:
        with WRITE_LOCK:
            if self._own_store is None:
                self._own_store = ClauseStore()
            self._own_store.add(clause, first)
            self._own[clause.born] = clause
            self._changed(clause)

    def erase(self, clause: Clause) -> bool:
        with WRITE_LOCK:
            if self._own_store is not None and clause.born in self._own:
                self._own_store.erase(self._own.pop(clause.born))
            elif self._holds_older(clause):
                self._hidden[clause.born] = next(clock)
            else:
                return False
            self._on_erase(clause)
            self._changed(clause)
            return True

    def keep(self, clause: Clause) -> None:
        """Go on showing a clause, from before the start, that was just erased beneath."""
        if self._reads_beneath:
            if self._kept_store is None:
                self._kept_store = ClauseStore()
            self._kept[clause.born] = _add_copy(self._kept_store, clause)

    def _holds_older(self, clause: Clause) -> bool:
        born = clause.born
        if not self._reads_beneath or abs(born) > self._start or born in self._hidden:
            return False
        if born in self._kept:
            return True
        beneath: object = self.beneath
        if isinstance(beneath, SnapshotStore):
            return born in beneath._own or beneath._holds_older(clause)
        return not clause.died

    def _most_clauses(self) -> int:
        """An upper bound that, unlike `len`, never counts."""
        beneath: Any = self.beneath
        nested = isinstance(beneath, SnapshotStore)
        older = beneath._most_clauses() if nested else len(beneath)
        return older + len(self._kept) + len(self._own)

    def _changed(self, clause: Clause) -> None:
        self._changed_at = next(clock)
        for listener in self.listeners:
            listener(clause)

    def _visible(self, clauses: Iterable[Clause], now: int) -> Iterator[Clause]:
        start, hidden = self._start, self._hidden
        for clause in clauses:
            if -start < clause.born < start and hidden.get(clause.born, now) >= now:
                yield clause
            else:
                self._skips += 1

    def _detach(self) -> None:
        """Take a copy, now that skipping has cost more: think of a queue being emptied."""
        self._skips = 0
        if self._reads_beneath:
            store = ClauseStore()
            self._own = {c.born: _add_copy(store, c) for c in self.clauses()}
            self._own_store, self._reads_beneath = store, False
            self._kept, self._kept_store, self._hidden = {}, None, {}


def _add_copy(store: ClauseStore, clause: Clause) -> Clause:
    copy = Clause(
        clause.args, clause.body, clause.module, clause.is_ground_fact, clause.origin
    )
    store.add(copy)
    copy.born = clause.born
    return copy


def _in_order(some: Iterable[Clause], more: Iterable[Clause]) -> Iterable[Clause]:
    if not some or not more:
        return some or more
    if type(some) is list and type(more) is list:
        return sorted(some + more, key=_born)
    return merge(some, more, key=_born)
