"""A program: the modules, flags and other state that its queries share."""

from __future__ import annotations

from . import catalog
from .copying import copy_term
from .flags import default_flags
from .modules import SYSTEM, Module
from .stack_room import MAX_EARNED_RUNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from .machine import StepFunction
    from .modules import Predicate
    from .store import ClauseStore

    State = TypeVar("State")


class View:
    """What a query sees of the data that can change. A snapshot is a subclass."""

    def __init__(self) -> None:
        self._states: dict[object, Any] = {}

    def store(self, predicate: Predicate) -> ClauseStore:
        store = predicate._store
        return predicate.store if store is None else store

    def state(self, kind: Callable[[], State]) -> State:
        """This view's one `kind()`, such as its global variables.

        A snapshot starts with the result of the state's `fork()`.
        """
        if kind not in self._states:
            self._states.setdefault(kind, kind())
        return self._states[kind]  # type: ignore[no-any-return]


class Program:
    def __init__(self, iso: bool = False) -> None:
        self.iso = iso  # the strict reading that `--iso` asks for; not the flag
        self.flags = default_flags(iso)
        self.user = Module("user")
        self.modules = {"user": self.user, "system": SYSTEM}
        self.view = View()
        self.stepper: StepFunction | None = None  # what its machines start with
        # Once a program may call setarg/3, stored terms are copied instead of shared.
        self.mutates_terms = self._has_stopped_sharing = False
        self.term_sharers: list[Callable[[], None]] = []
        self.roomy_runs = MAX_EARNED_RUNS
        self._states: dict[object, Any] = {}

    def stop_sharing_terms(self) -> None:
        """Stored terms may be in a query's hands already, so each gives way to a copy."""
        if self._has_stopped_sharing:
            return
        self.mutates_terms = self._has_stopped_sharing = True
        for stop in self.term_sharers:
            stop()
        for module in list(self.modules.values()):
            for predicate in list(module.predicates.values()):
                if predicate.dynamic or predicate.read_clauses is None:
                    for clause in self.view.store(predicate).clauses():
                        clause.code = None
                        if clause.is_ground_fact:
                            clause.args = copy_term(["args", *clause.args])[1:]

    def module(self, name: str) -> Module:
        """The module of that name, which is made if there is none."""
        module = self.modules.get(name) or catalog.libraries.get(name)
        return module or catalog.find_library(name) or self._new_module(name)

    def _new_module(self, name: str) -> Module:
        return self.modules.setdefault(name, Module(name))

    def state(self, kind: Callable[[Program], State]) -> State:
        """This program's one `kind(program)`, such as its operators or its streams."""
        if kind not in self._states:
            self._states.setdefault(kind, kind(self))
        return self._states[kind]  # type: ignore[no-any-return]
