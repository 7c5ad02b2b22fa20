"""A generated module of today's format: its code runs, linked to the rest of the program."""

from __future__ import annotations

from ..core.calling import predicate_goal, qualify_arguments
from ..core.careful import be_careful
from ..core.clauses import Clause
from ..core.current import running
from ..core.interpreter import enter
from ..core.modules import find_builtin
from .clause_text import ClauseText, RowText, read_json
from .unit import Unit, parse_keys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..core.machine import Goal, Machine, Step, StepFunction
    from ..core.modules import Module, Predicate
    from ..core.terms import Key, Term

# Raise this whenever a change would break the code of modules that are already built.
FORMAT = 1

# Everything that generated code may name, and where it lives.
HELPERS = {
    name: home
    for home, names in {
        "core.terms": "Var NIL DICT String make_list",
        "core.unify": "unify undo can_unify unify_atom unify_integer",
        "core.machine": "cut soft_cut fail checkpoint",
        "core.calling": "call qualify",
        "core.indexing": "index_key",
        "core.limits": "TICKS poll",
        "core.order": "identical",
        "core.copying": "copy_term",
        "core.keeping": "keep",
        "arithmetic": "evaluate",
        "linking.general": "from_clause order is_number",
        "linking.facts": "Facts",
        "linking.entries": "direct",
        "linking.speculation": "Undecided NUMBERS bound integer number finite same"
        " ground ordered ordering computed unifiable watch_trail bind Ball attempt attempt_each",
        "linking.primitives": "arg_of functor_of skeleton length_of fresh_list item_at"
        " is_member each_member is_proper_list integers make_set extreme if_atomic"
        " key_of key_of_first univ parts_of witnessed chars_of codes_of",
    }.items()
    for name in names.split()
}


def _import(home: str, name: str) -> Any:
    return getattr(__import__(home, globals(), fromlist=[name], level=2), name)


class CompiledUnit(Unit):
    def __init__(self, namespace: dict[str, Any], **header: Any) -> None:
        super().__init__(namespace, **header)
        self._compiled: list[Predicate] = []
        self._assumed: set[Key] = set()  # names whose meaning is built into the code
        self._links: list[_Link] = []
        self._watched: set[Module] = set()
        self._abandoned = False

    def _helper(self, name: str) -> Any:
        return self if name == "linker" else _import(HELPERS[name], name)

    def predicate(
        self, name: str, arity: int, text: str, lines: str = "", **declared: Any
    ) -> Callable[[Any], Any]:
        def decorate(function: Any) -> Any:
            self._define(
                (name, arity), ClauseText(self, text, lines), function, declared
            )
            return function

        return decorate

    def rows(
        self, name: str, arity: int, text: str, lines: str = "", **declared: Any
    ) -> Any:
        if declared.keys() & {"module", "properties"}:
            return super().rows(name, arity, text, lines, **declared)
        source = RowText(self, text, lines)
        facts = _import("linking.facts", "Facts")(source.rows)

        def run(m: Machine, goal: Goal) -> Step:
            return facts.solve(m, goal)  # type: ignore[no-any-return]

        self._define((name, arity), source, run, declared)
        return facts

    def _define(self, key: Key, text: ClauseText, run: Any, declared: Any) -> None:
        predicate = self._install(self.module, key, text, run=run, **declared)
        run.interpreted = getattr(run, "interpreted", predicate.run)
        self._abandoned |= predicate.run is not run  # it went into a multifile one
        self._compiled.append(predicate)
        while run is not None:
            run.interpreted = getattr(predicate.run, "interpreted", predicate.run)
            run.defines = predicate
            run = getattr(run, "__wrapped__", None)

    def continuation(self, text: str, *barriers: int) -> Callable[[Any], Any]:
        """A decorator for the rest of a clause, which `text` gives as a clause of its own."""
        clauses: list[Clause] = []

        def interpreted(m: Machine, goal: Goal) -> Step:
            if not clauses:
                clauses.extend(ClauseText(self, text, "")(self.module))
            return enter(m, clauses[0], goal, len(m.choices))

        def decorate(function: Any) -> Any:
            function.interpreted, function.barriers = interpreted, barriers
            function.text = text
            return function

        return decorate

    def term(self, text: str) -> Term:
        """A constant that is too big to read well as code."""
        return read_json(text)

    def link(self, name: str, arity: int, module: str | None = None) -> StepFunction:
        """The step function of a predicate that this module does not compile."""
        link = _Link(self, (name, arity), module)
        self._links.append(link)
        return link.stub

    def builtin(self, name: str, arity: int) -> Callable[..., Any]:
        """The function of a deterministic built-in, to call in line."""
        return self._on_first_call(lambda: _builtin_function((name, arity)))

    def pure(
        self, name: str, arity: int, modes: str, traits: str = ""
    ) -> Callable[..., Any]:
        """A built-in as a function from its inputs to its outputs."""

        def find() -> Any:
            maker = _import("linking.pure", "quickest_function")
            return maker(name, _builtin_function((name, arity)), modes, traits)

        return self._on_first_call(find)

    def stored(self, name: str, arity: int, module: str | None = None) -> Any:
        """A function that gives the rows of a dynamic predicate to direct code."""
        maker = _import("linking.pure", "stored_rows")
        return maker(lambda: self._module_named(module), (name, arity))

    def function(self, name: str, arity: int) -> Callable[..., Any]:
        """An arithmetic function or comparison."""
        functions = _import("arithmetic", "FUNCTIONS")
        found = (
            functions.get((name, arity)) or _import("arithmetic", "COMPARISONS")[name]
        )
        return found  # type: ignore[no-any-return]

    def _module_named(self, name: str | None) -> Module:
        return self.module if name is None else running.machine.program.module(name)

    def _on_first_call(self, find: Callable[[], Any]) -> Callable[..., Any]:
        # Importing a module must not import every built-in that it might call.
        def stub(*args: Any) -> Any:
            function = find()
            self.rebind(stub, function)
            return function(*args)

        return stub

    def rebind(self, old: object, new: object) -> list[str]:
        names = [name for name, value in list(self.namespace.items()) if value is old]
        self.namespace.update(dict.fromkeys(names, new))
        return names

    def finish(
        self,
        lines: str = "",
        assumes: str = "",
        shares_terms: bool = False,
        mutates_terms: bool = False,
        **private: Any,
    ) -> None:
        self._assumed = {*parse_keys(assumes), *(p.key for p in self._compiled)}
        self._shares_terms, self._mutates_terms = shares_terms, mutates_terms
        self.watch(self.module)
        self._enter(self.program)
        super().finish(lines)

    _shares_terms = _mutates_terms = False

    def _join(self, program: Any) -> None:
        if self.module.name not in program.modules:
            self._enter(program)
        super()._join(program)

    def _enter(self, program: Any) -> None:
        """Check what the code takes for granted against the program that it joins."""
        if self.module.is_library:
            return
        if self._mutates_terms:
            program.stop_sharing_terms()
        if self._shares_terms:
            program.term_sharers.append(self.abandon_code)
        own = {predicate.key for predicate in self._compiled}
        hidden = (self._assumed - own) & program.user.predicates.keys()
        if hidden or self._abandoned or (self._shares_terms and program.mutates_terms):
            self.abandon_code()

    def watch(self, module: Module) -> None:
        if module not in self._watched:
            self._watched.add(module)
            module.watchers.append(lambda key: self._changed(module, key))

    def _changed(self, module: Module, key: Key) -> None:
        for link in self._links:
            link.reset()
        if module is not self.module or key not in self._assumed:
            return
        current = module.visible(key)
        if current is None or current in self._compiled:
            replaced = current is None or not hasattr(current.run, "interpreted")
        else:
            replaced = not current.module.is_library
        if replaced:
            self.abandon_code()

    def abandon_code(self) -> None:
        """From now on run from the clause text: what the code assumed no longer holds."""
        for predicate in self._compiled:
            compiled = predicate.run
            predicate.run = getattr(compiled, "interpreted", compiled)
        for name, value in list(self.namespace.items()):
            if (defined := getattr(value, "__dict__", {}).get("defines")) is not None:
                by_name = _Link(self, defined.key, None).by_name
                self.namespace[name] = value.interpreted = by_name
            elif "interpreted" in getattr(value, "__dict__", ()):
                self.namespace[name] = value.interpreted
        compiled_keys = [predicate.key for predicate in self._compiled]
        self._compiled, self._assumed = [], set()
        for key in compiled_keys:
            self.module.changed(key)
        if running.machine is not None:
            be_careful(running.machine)  # its waiting goals still name the old code


class _Link:
    """A global of a generated module that becomes another predicate's step function."""

    def __init__(self, unit: CompiledUnit, key: Key, module: str | None) -> None:
        self.unit, self.key, self.module_name = unit, key, module
        self.names: list[str] = []
        self.stub = self._resolve_and_run

    def by_name(self, m: Machine, goal: Goal) -> Step:
        module = self.unit._module_named(self.module_name)
        return predicate_goal(m, module, self.key[0], goal[1:-1], goal[-1])

    def reset(self) -> None:
        self.unit.namespace.update(dict.fromkeys(self.names, self.stub))

    def _resolve_and_run(self, m: Machine, goal: Goal) -> Step:
        unit = self.unit
        module = unit._module_named(self.module_name)
        predicate = module.resolve(self.key, m.program)
        if predicate is None:
            return self.by_name(m, goal)
        # A module may serve several programs, so what one's `user` defines is not kept.
        shared = unit.module.name != "user"
        if not shared or module.is_library or module is unit.module:
            if not shared or predicate.module is not m.program.user:
                unit.watch(module)
                if not predicate.module.is_library:
                    unit.watch(predicate.module)
                run = (
                    _qualifying(predicate, module)
                    if predicate.qualified
                    else predicate.run
                )
                self.names = self.names or unit.rebind(self.stub, run)
                unit.namespace.update(dict.fromkeys(self.names, run))
        return self.by_name(m, goal)


def _qualifying(predicate: Predicate, module: Module) -> StepFunction:
    if predicate.builtin is not None and module.name == "user":
        return predicate.run

    def run(m: Machine, goal: Goal) -> Step:
        args = qualify_arguments(m, module, predicate, goal[1:-1])
        return predicate.run, *args, goal[-1]

    return run


def _builtin_function(key: Key) -> Callable[..., Any]:
    predicate = find_builtin(key)
    assert predicate is not None and predicate.builtin is not None
    return predicate.builtin.function
