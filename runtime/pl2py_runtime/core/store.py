"""The clauses of one predicate: ordered, indexed on demand, with the logical update view.

Writers hold WRITE_LOCK. Readers need it only for a long run of clauses: see `runs.py`.
"""

from __future__ import annotations

from _thread import RLock

from .indexing import FEW_CLAUSES, index_key, key_at, narrower_lookups
from .runs import SHORT, Chain, as_list, clock, run_of, with_clause, without_clause
from .terms import Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable, Sequence
    from typing import Any

    from .clauses import Clause
    from .indexing import Place
    from .runs import Run
    from .terms import Term

__all__ = ["WRITE_LOCK", "ClauseStore", "clock", "index_key"]

WRITE_LOCK = RLock()

_WORTH_A_WHOLE_INDEX = 12
_MAX_UNKEYED = 32  # clauses with a variable in an indexed place are in every bucket


class _Index:
    """The clauses by their key at one place."""

    __slots__ = ("place", "position", "buckets", "unkeyed")

    def __init__(self, place: Place) -> None:
        self.place = place
        self.position = place if isinstance(place, int) else None
        self.buckets: dict[Hashable, Any] = {}
        self.unkeyed: list[Clause] = []

    def add_unkeyed(self, clause: Clause, first: bool) -> bool:
        """False once the index is no longer worth keeping."""
        if len(self.unkeyed) == _MAX_UNKEYED:
            return False
        self.unkeyed = [clause, *self.unkeyed] if first else [*self.unkeyed, clause]
        for key, bucket in self.buckets.items():
            self.buckets[key] = with_clause(bucket, clause, first)
        return True

    def remove_unkeyed(self, clause: Clause) -> None:
        self.unkeyed = [other for other in self.unkeyed if other is not clause]
        for key, bucket in self.buckets.items():
            self.buckets[key] = without_clause(bucket, clause)

    def fill(self, clauses: list[Clause]) -> bool:
        """False if too many of the clauses have no key."""
        buckets, unkeyed, place = self.buckets, self.unkeyed, self.place
        for clause in clauses:
            key = key_at(place, clause.args)
            if key in buckets:
                buckets[key].append(clause)
            elif key is not None:
                buckets[key] = [*unkeyed, clause] if unkeyed else [clause]
            elif len(unkeyed) == _MAX_UNKEYED:
                return False
            else:
                for bucket in (unkeyed, *buckets.values()):
                    bucket.append(clause)
        if len(buckets) < len(clauses):
            for key, bucket in buckets.items():
                buckets[key] = run_of(bucket)
        return True


class ClauseStore:
    """`add`, `erase` and `select` are written out, because programs lean on them so."""

    __slots__ = (
        "_all",
        "_indexes",
        "_kept",
        "_uniform",
        "_decisive",
        "by_first",
        "changed_at",
        "unground",
        "listeners",
    )

    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        clauses = list(clauses)
        self._all: Any = run_of(clauses)
        self._forget_indexes()
        self.changed_at = 0
        # How many clauses are rules or hold variables.
        self.unground = sum(not clause.is_ground_fact for clause in clauses)
        # Each is called, under the lock, with a clause that was just added or erased.
        self.listeners: list[Callable[[Clause], None]] = []

    def _forget_indexes(self) -> None:
        self._indexes: dict[Place, _Index | None] = {}  # None: not worth having
        self._kept: tuple[_Index, ...] = ()
        # Where all clauses have one key, that key takes the place of an index.
        self._uniform: dict[Place, Hashable] = {}
        self.by_first: _Index | None = None  # it settles most calls
        # The index that settled the last call, where the arguments' tops did not.
        self._decisive: _Index | None = None

    def __len__(self) -> int:
        return len(self._all)

    def clauses(self) -> Iterable[Clause]:
        return self.select(())

    def select(self, args: Sequence[Term]) -> Iterable[Clause]:
        """The clauses, as of now, that a call with these arguments may match.

        The result is an iterator, or a list that the caller must not change.
        """
        run: Any = self._all
        if type(run) is list and len(run) < 2:
            return run
        index = self._decisive
        if index is not None and args:
            key = key_at(index.place, args)
            if key is not None:
                bucket = index.buckets.get(key, index.unkeyed)
                if type(bucket) is list and len(bucket) < 2:
                    return bucket
            self._decisive = None
        date, is_narrowed = self.changed_at, False
        position, bound = -1, 0
        for arg in args:
            position += 1
            while type(arg) is Var:
                arg = arg.ref
            if arg is None:
                continue
            key = arg
            if type(arg) is str or type(arg) is int:
                bound += 1
                if is_narrowed:  # looking at a few clauses is cheaper than an index
                    few, run = run, []
                    for clause in few:
                        own = clause.args[position]
                        if own == arg or type(own) is Var:
                            run.append(clause)
                    if len(run) < 2:
                        return run  # type: ignore[no-any-return]
                    continue
            elif type(arg) is list:
                key = arg[0], len(arg)
                for part in arg[1:]:
                    if type(part) is not Var or part.ref is not None:
                        bound += 2  # there is more to look up than its top
                        break
            elif (key := index_key(arg)) is None:
                continue
            else:
                bound += 2 if type(arg) is tuple else 1
            if is_narrowed and len(run) <= FEW_CLAUSES:
                continue
            index = self._indexes.get(position)
            if index is not None:
                bucket = index.buckets.get(key, index.unkeyed)
            elif self._uniform.get(position) == key:
                continue
            else:
                bucket = self._bucket(position, key)
            if type(bucket) is list:
                if len(bucket) < 2:
                    return bucket
                if type(run) is not list or len(bucket) <= len(run):
                    run, is_narrowed = bucket, True
            elif type(run) is not list and bucket.size < run.size:
                run = bucket
        if (
            bound > 1
            and (size := len(run) if type(run) is list else run.size) > FEW_CLAUSES
        ):
            # A whole key takes long to make, and the heads of rules seldom have one.
            try_whole = size > (SHORT if self.unground else _WORTH_A_WHOLE_INDEX)
            for place, key in narrower_lookups(args, try_whole):
                bucket = self._bucket(place, key)
                if len(bucket) < len(run):
                    run = bucket
                    if len(run) <= FEW_CLAUSES:
                        if len(run) < 2:
                            self._remember_decisive(place)
                        break
        if type(run) is list:
            return run
        with WRITE_LOCK:
            # Another thread may have put a new run in the place of this one.
            return run.live() if self.changed_at == date else self.select(args)

    def add(self, clause: Clause, first: bool = False) -> None:
        with WRITE_LOCK:
            self.changed_at = now = next(clock)
            clause.born = -now if first else now
            if not clause.is_ground_fact:
                self.unground += 1
            run = self._all
            if type(run) is not Chain:
                self._all = with_clause(run, clause, first) if run else [clause]
            else:
                if first:
                    run.front = (clause, run.front)
                else:
                    run.back.append(clause)
                run.size += 1
            for index in self._kept:
                key = None if index.position is None else clause.args[index.position]
                if type(key) is not int and type(key) is not str:
                    key = key_at(index.place, clause.args)
                    if key is None:
                        if not index.add_unkeyed(clause, first):
                            self._set_index(index.place, None)
                        continue
                run = index.buckets.get(key, index.unkeyed)
                index.buckets[key] = (
                    with_clause(run, clause, first) if run else [clause]
                )
            if self._uniform:
                for place, key in self._uniform.items():
                    if key_at(place, clause.args) != key:
                        self._uniform = (
                            {}
                        )  # each is looked into again when it is needed
                        break
            if self.listeners:
                self._tell(clause)

    def erase(self, clause: Clause) -> bool:
        """False if it was erased already."""
        with WRITE_LOCK:
            if clause.died:
                return False
            self.changed_at = clause.died = next(clock)
            run = self._all
            if type(run) is Chain:
                self._all = run.note_erased()
            elif len(run) > 1:
                self._all = without_clause(run, clause)
            else:
                self._all = []
                if self._indexes or self._uniform:
                    self._forget_indexes()  # the next clauses may call for others
            if not clause.is_ground_fact:
                self.unground -= 1
            for index in self._kept:
                key = None if index.position is None else clause.args[index.position]
                if type(key) is not int and type(key) is not str:
                    key = key_at(index.place, clause.args)
                    if key is None:
                        index.remove_unkeyed(clause)
                        continue
                run = index.buckets[key]
                size = len(run) if type(run) is list else run.size
                if size == len(index.unkeyed) + 1:
                    del index.buckets[key]
                else:
                    index.buckets[key] = without_clause(run, clause)
            if self.listeners:
                self._tell(clause)
            return True

    def clear(self) -> None:
        """Erase every clause."""
        with WRITE_LOCK:
            clauses = as_list(self._all)
            if not clauses:
                return
            self._all, self.unground = [], 0
            if self._indexes or self._uniform:
                self._forget_indexes()
            self.changed_at = now = next(clock)
            for clause in clauses:
                clause.died = now
            if self.listeners:
                for clause in clauses:
                    self._tell(clause)

    def _remember_decisive(self, place: Place) -> None:
        with WRITE_LOCK:  # or another thread could drop the index in between
            self._decisive = self._indexes.get(place)

    def _tell(self, clause: Clause) -> None:
        for listener in self.listeners:
            listener(clause)

    def _bucket(self, place: Place, key: Hashable) -> Run:
        index = self._indexes.get(place)
        if index is None:
            with WRITE_LOCK:
                if place not in self._indexes and place not in self._uniform:
                    self._build(place)
                index = self._indexes.get(place)
                if index is None:
                    return self._all if self._uniform.get(place, key) == key else []
        return index.buckets.get(key, index.unkeyed)  # type: ignore[no-any-return]

    def _build(self, place: Place) -> None:
        if not self._all:
            return  # another thread has just emptied it
        index = _Index(place)
        if not index.fill(as_list(self._all)):
            self._set_index(place, None)
        elif len(index.buckets) == 1 and not index.unkeyed and type(self._all) is Chain:
            (self._uniform[place],) = index.buckets
        else:
            self._set_index(place, index)

    def _set_index(self, place: Place, index: _Index | None) -> None:
        self._indexes[place] = index
        self._kept = tuple(filter(None, self._indexes.values()))
        self.by_first, self._decisive = self._indexes.get(0), None
