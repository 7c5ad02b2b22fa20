"""Names that are resolved once, and again after they get another meaning."""

from __future__ import annotations

from .calling import predicate_goal
from .modules import find_builtin
from .store import WRITE_LOCK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .machine import Goal, Machine
    from .modules import Module, Predicate
    from .terms import Key


class Link:
    """`link.target.run` is the step function that a name has in a module."""

    __slots__ = ("table", "key", "target")

    def __init__(self, table: _Links, key: Key) -> None:
        self.table, self.key = table, key
        self.target: Predicate | Link = self

    def run(self, m: Machine, goal: Goal) -> Goal:
        module, key = self.table.module, self.key
        if module.is_library:
            # All programs share a library, and each has a `user` of its own.
            predicate = module.resolve(key, m.program)
            if predicate is not None and predicate.module.is_library:
                self._settle(m, predicate)
        elif (predicate := module.resolve(key, m.program)) is not None:
            with WRITE_LOCK:
                self.table.watch(m.program.user)
                if not predicate.module.is_library:
                    self.table.watch(predicate.module)
                if module.resolve(key, m.program) is predicate:
                    self._settle(m, predicate)
        return predicate_goal(m, module, key[0], goal[1:-1], goal[-1])

    def _settle(self, m: Machine, predicate: Predicate) -> None:
        is_builtin = predicate is find_builtin(predicate.key)
        if not predicate.qualified or (
            is_builtin and self.table.module is m.program.user
        ):
            self.target = predicate
            self.table.settled.setdefault(predicate.key, set()).add(self)


class _Links:
    """A module's links. It lives among the watchers of the modules that they lead to."""

    def __init__(self, module: Module) -> None:
        self.module = module
        self.links: dict[Key, Link] = {}
        self.settled: dict[Key, set[Link]] = (
            {}
        )  # by the target's name, which may differ

    def watch(self, module: Module) -> None:
        if self not in module.watchers:
            module.watchers.append(self)

    def __call__(self, key: Key) -> None:
        for link in self.settled.pop(key, ()):
            link.target = link
        if key in self.links:
            self.links[key].target = self.links[key]


def link_to(module: Module, key: Key) -> Link:
    with WRITE_LOCK:
        for table in module.watchers:
            if isinstance(table, _Links) and table.module is module:
                break
        else:
            table = _Links(module)
            table.watch(module)
        if key not in table.links:
            table.links[key] = Link(table, key)
        return table.links[key]
