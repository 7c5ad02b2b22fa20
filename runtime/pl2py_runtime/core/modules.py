"""Predicates, the modules that hold them, and how a name is resolved."""

from __future__ import annotations

from . import catalog
from .store import WRITE_LOCK, ClauseStore

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from .clauses import Clause
    from .machine import StepFunction
    from .program import Program
    from .registry import Builtin
    from .terms import Key, Term

MUTATORS = frozenset(
    (name, 3)
    for name in "setarg nb_setarg nb_linkarg b_set_dict nb_set_dict nb_link_dict".split()
)


class Predicate:
    """A procedure. `run` is its step function, whether compiled, interpreted or built in."""

    run: StepFunction

    def __init__(self, module: Module, key: Key) -> None:
        self.module, self.key = module, key
        self.builtin: Builtin | None = None
        self.dynamic = False
        self.properties: set[str] = set()  # "multifile", "discontiguous", "tabled", ...
        self.meta: tuple[Term, ...] = ()
        self.qualified: tuple[int, ...] = ()  # arguments that arrive as Module:Term
        self.file: str | None = None
        self.doc = ""  # its PlDoc comment
        # A generated module parses its clauses only when someone asks for them.
        self.read_clauses: Callable[[], Iterable[Clause]] | None = None
        self._store: ClauseStore | None = None

    @property
    def store(self) -> ClauseStore:
        """The clauses outside any snapshot. A query asks `m.view.store(predicate)`."""
        if self._store is None:
            with WRITE_LOCK:
                if self._store is None:
                    clauses = self.read_clauses() if self.read_clauses else ()
                    self._store = ClauseStore(clauses)
        return self._store

    def declare_meta(self, specs: Iterable[Term]) -> None:
        self.meta = tuple(specs)
        self.qualified = tuple(
            position
            for position, spec in enumerate(self.meta)
            if type(spec) is int or spec in (":", "^", "//")
        )

    def __repr__(self) -> str:
        return f"{self.module.name}:{self.key[0]}/{self.key[1]}"


class Module:
    def __init__(self, name: str) -> None:
        self.name = name
        self.predicates: dict[Key, Predicate] = {}
        self.imports: dict[Key, tuple[Module, Key]] = {}  # by the name that it has here
        self.exports: list[Key] = []
        self.exported_operators: list[tuple[int, str, str]] = []
        self.file: str | None = None
        self.is_library = False
        self.base: Module | None = None  # where names go next, if not to `user`
        # Called when a name here gets another meaning, so that compiled code can follow.
        self.watchers: list[Callable[[Key], None]] = []
        # The built-in or library predicate that a name has turned out to mean.
        self.provided: dict[Key, Predicate] = {}

    def install(self, predicate: Predicate) -> None:
        """Add a predicate, or replace the one of that name."""
        self.predicates[predicate.key] = predicate
        self.changed(predicate.key)

    def remove(self, key: Key) -> None:
        del self.predicates[key]
        self.changed(key)

    def add_import(self, key: Key, origin: Module, original: Key) -> None:
        self.imports[key] = (origin, original)
        self.changed(key)

    def changed(self, key: Key) -> None:
        self.provided.pop(key, None)
        for watcher in self.watchers:
            watcher(key)

    def visible(self, key: Key) -> Predicate | None:
        """The predicate that this module defines or imports."""
        module = self
        while (predicate := module.predicates.get(key)) is None:
            if key not in module.imports:
                return (
                    find_builtin(key)
                    if module.is_library and module is not self
                    else None
                )
            module, key = module.imports[key]
            if module is self:
                return None
        return predicate

    def resolve(self, key: Key, program: Program) -> Predicate | None:
        """What a call from this module means. Libraries keep to their own definitions."""
        predicate = (
            self.predicates.get(key) or self.provided.get(key) or self.visible(key)
        )
        if predicate is None:
            if not self.is_library and self is not program.user:
                return (self.base or program.user).resolve(key, program)
            predicate = self._provide(key)
        if self.is_library:
            return predicate or program.user.visible(key)
        if key in MUTATORS:
            program.stop_sharing_terms()
        return predicate

    def _provide(self, key: Key) -> Predicate | None:
        predicate = None
        if self.is_library or not needs_import(key):
            predicate = find_builtin(key)
        predicate = predicate or catalog.find_autoloaded(key)
        if predicate is not None and not predicate.dynamic and key not in MUTATORS:
            with WRITE_LOCK:
                if key not in self.imports:
                    self.provided[key] = predicate
        return predicate


SYSTEM = Module("system")
SYSTEM.is_library = True


def needs_import(key: Key) -> bool:
    """Whether this is a built-in that a program sees only through its library."""
    predicate = find_builtin(key)
    declared = predicate.builtin if predicate else None
    return declared is not None and declared.library == "clpfd"


def find_builtin(key: Key) -> Predicate | None:
    predicate = SYSTEM.predicates.get(key)
    if predicate is None and (declared := catalog.find_builtin(key)) is not None:
        predicate = Predicate(SYSTEM, key)
        predicate.builtin, predicate.run = declared, declared.run
        predicate.declare_meta(declared.meta)
        predicate = SYSTEM.predicates.setdefault(key, predicate)
    return predicate
