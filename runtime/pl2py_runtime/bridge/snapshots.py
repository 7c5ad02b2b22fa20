"""Snapshots: views of the database that belong to one thread or task."""

from __future__ import annotations

from _weakref import ref
from contextvars import ContextVar

from ..core.program import View
from ..core.store import WRITE_LOCK, clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from contextvars import Token
    from typing import Any

    from ..core.clauses import Clause
    from ..core.modules import Predicate
    from ..core.program import Program, State
    from ..core.store import ClauseStore
    from .snapshot_store import SnapshotStore

# The newest snapshot that this thread or task is in, of whichever program.
innermost: ContextVar[Snapshot | None] = ContextVar("pl2py snapshot", default=None)


class _Dependents:
    """The live snapshots that read through a view, and so must hear of its erasures."""

    def __init__(self) -> None:
        self.references: set[Any] = set()

    def add(self, snapshot: Snapshot) -> None:
        self.references.add(ref(snapshot, self.references.discard))

    def erased(self, predicate: Predicate, owner: object, clause: Clause) -> None:
        for reference in self.references.copy():
            if (snapshot := reference()) is not None:
                snapshot.keep(predicate, owner, clause)


_OF_DATABASE = _Dependents()


class _Watcher:
    """Listens to a dynamic predicate's own store, from the first snapshot on."""

    def __init__(self, predicate: Predicate) -> None:
        self.predicate = predicate

    def __call__(self, clause: Clause) -> None:
        if clause.died:
            _OF_DATABASE.erased(self.predicate, _OF_DATABASE, clause)


def _watch_all(program: Program) -> None:
    for module in list(program.modules.values()):
        for predicate in list(module.predicates.values()):
            if predicate.dynamic:
                _watch(predicate)


def _watch(predicate: Predicate) -> None:
    store = predicate.store
    if _Watcher not in map(type, store.listeners):
        _date_first_clauses(store)
        store.listeners.append(_Watcher(predicate))


def _date_first_clauses(store: ClauseStore) -> None:
    """The clauses that a store starts with are all born at 0. Tell them apart."""
    first: list[Any] = [clause for clause in store.clauses() if not clause.born]
    for position, clause in enumerate(first, 1):
        clause.born = position / (len(first) + 1)


class Snapshot(View):
    """The database as it was at the start, plus the changes made through this view."""

    def __init__(self, program: Program, outer: Snapshot | None) -> None:
        super().__init__()
        self.program, self.outer = program, outer
        self._stores: dict[Predicate, SnapshotStore] = {}
        self._dependents = _Dependents()
        with WRITE_LOCK:
            _watch_all(program)
            self._start = next(clock)
            _OF_DATABASE.add(self)
            parent = program.view
            while outer is not None:
                outer._dependents.add(self)
                if outer.program is program and parent is program.view:
                    parent = outer
                outer = outer.outer
            for kind, state in list(parent._states.items()):
                self._states[kind] = state.fork()

    def store(self, predicate: Predicate) -> ClauseStore:
        store: Any = self._stores.get(predicate)
        if store is None:
            store = self._layer(predicate) if predicate.dynamic else predicate.store
        return store  # type: ignore[no-any-return]

    def covers(self, predicate: Predicate) -> bool:
        """Whether the predicate is in this program, which may share it with others."""
        module = predicate.module
        return self.program.modules.get(module.name) is module

    def keep(self, predicate: Predicate, owner: object, clause: Clause) -> None:
        """Note that a clause was erased in the view whose dependents are `owner`."""
        if abs(clause.born) < self._start and (
            predicate in self._stores or self.covers(predicate)
        ):
            beneath = _covering(self.outer, predicate)
            if owner is (beneath._dependents if beneath else _OF_DATABASE):
                self._layer(predicate).keep(clause)

    def _layer(self, predicate: Predicate) -> SnapshotStore:
        from .snapshot_store import SnapshotStore

        with WRITE_LOCK:
            if predicate not in self._stores:
                _watch(predicate)  # it may be a library's, or made since the start
                outer, dependents = _covering(self.outer, predicate), self._dependents
                self._stores[predicate] = SnapshotStore(
                    outer.store(predicate) if outer else predicate.store,
                    self._start,
                    lambda clause: dependents.erased(predicate, dependents, clause),
                )
            return self._stores[predicate]


def _covering(snapshot: Snapshot | None, predicate: Predicate) -> Snapshot | None:
    while snapshot is not None and not (
        snapshot.covers(predicate) or predicate.module.is_library
    ):
        snapshot = snapshot.outer
    return snapshot


class _Visit(View):
    """A program's view from inside another's snapshot: they may share modules."""

    def __init__(self, program: Program, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        own: Snapshot | None = snapshot
        while own is not None and own.program is not program:
            own = own.outer
        self._home = own or program.view

    def store(self, predicate: Predicate) -> ClauseStore:
        return (_covering(self.snapshot, predicate) or self._home).store(predicate)

    def state(self, kind: Callable[[], State]) -> State:
        return self._home.state(kind)


def current_view(program: Program) -> View:
    snapshot = innermost.get()
    if snapshot is None:
        return program.view
    return snapshot if snapshot.program is program else _Visit(program, snapshot)


def snapshot_behind(view: View) -> Snapshot | None:
    if isinstance(view, _Visit):
        return view.snapshot
    return view if isinstance(view, Snapshot) else None


class SnapshotBlock:
    """What `with prolog.snapshot():` enters."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._tokens: list[Token[Snapshot | None]] = []

    def __enter__(self) -> None:
        self._tokens.append(innermost.set(Snapshot(self._program, innermost.get())))

    def __exit__(self, *exception: object) -> None:
        innermost.reset(self._tokens.pop())
