"""A generated module as the runtime sees it: clause text, declarations and directives.

Modules that users have shipped call the methods of `Unit`, so these may gain
optional arguments but never change. Whatever else a module uses belongs to its format.
"""

from __future__ import annotations

import os
import sys
from contextvars import ContextVar

from ..core import catalog
from ..core.errors import existence_error
from ..core.interpreter import interpreted
from ..core.machine import Machine
from ..core.modules import Module, Predicate
from ..core.program import Program
from .clause_text import ClauseText, RowText, read_term

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from types import ModuleType
    from typing import Any

    from ..core.clauses import Clause
    from ..core.terms import Key, Term

UNIT_NAME = "__pl2py_unit__"

_host: ContextVar[Program | None] = ContextVar("host", default=None)


class loading_into:
    """Generated modules that are executed in this block join `program`."""

    def __init__(self, program: Program | None) -> None:
        self._program = program

    def __enter__(self) -> None:
        self._token = _host.set(self._program)

    def __exit__(self, *exception: object) -> None:
        _host.reset(self._token)


def unit_of(python_module: ModuleType) -> Unit:
    unit: Unit = vars(python_module)[UNIT_NAME]
    return unit


class _Inert:
    """Stands for every private name in a module of another format, whose code never runs."""

    def __call__(self, *args: object, **keywords: object) -> _Inert:
        return self

    def __getattr__(self, name: str) -> _Inert:
        return self


class Unit:
    def __init__(
        self,
        namespace: dict[str, Any],
        files: list[str],
        module: str = "user",
        exports: str | None = None,
        iso: bool = False,
        **later_options: object,
    ) -> None:
        for name in namespace.pop(
            "__pl2py_attributes__", ()
        ):  # left from before a reload
            namespace.pop(name, None)
        namespace[UNIT_NAME] = self
        self.namespace, self.files = namespace, files
        self._hosted = _host.get() is not None
        self.program = _host.get() or Program(iso)
        self.module = self.program.modules.get(module) or Module(module)
        self.program.modules[module] = self.module
        if exports is not None:
            self.module.file = self.path(files[0])
            self.module.exports = parse_keys(exports)
        self.lines = ""
        self._imported: list[Unit] = []
        # What it adds to other modules is added again in each program that imports it.
        self._contributions: list[Callable[[Program], object]] = []
        self._programs = {id(self.program)}
        self._directives: list[tuple[str, str, str | None, str]] = []

    def path(self, file: str) -> str:
        """Where a source is, if it was shipped beside this module."""
        return os.path.join(os.path.dirname(self.namespace.get("__file__", "")), file)

    def helpers(self, names: str) -> Any:
        values = tuple(self._helper(name) for name in names.split())
        return values[0] if len(values) == 1 else values

    def _helper(self, name: str) -> Any:
        return _Inert()

    def predicate(
        self, name: str, arity: int, text: str, lines: str = "", **declared: Any
    ) -> Callable[[Any], Any]:
        """A decorator for a compiled predicate, whose clauses `text` holds."""
        self.clauses(name, arity, text, lines, **declared)
        return lambda function: function

    def clauses(
        self, name: str, arity: int, text: str, lines: str = "", **declared: Any
    ) -> None:
        """A predicate that runs from its clauses."""
        self._declare((name, arity), ClauseText(self, text, lines), **declared)

    def rows(
        self, name: str, arity: int, text: str, lines: str = "", **declared: Any
    ) -> Any:
        """Ground facts, a line of JSON each."""
        self._declare((name, arity), RowText(self, text, lines), **declared)
        return _Inert()

    def _declare(
        self,
        key: Key,
        read: Callable[[Module], Iterable[Clause]],
        module: str | None = None,
        **declared: Any,
    ) -> None:
        def contribute(program: Program) -> None:
            self._install(program.module(module or ""), key, read, **declared)

        if module is None:
            self._install(self.module, key, read, **declared)
        else:
            self._contributions.append(contribute)
            contribute(self.program)

    def _install(
        self,
        module: Module,
        key: Key,
        read: Callable[[Module], Iterable[Clause]],
        properties: str = "",
        meta: str = "",
        doc: str = "",
        run: Any = None,
    ) -> Predicate:
        flags = set(properties.split())
        predicate = module.predicates.get(key)
        if predicate is not None and (
            "multifile" in flags | predicate.properties
            or (predicate.dynamic and "dynamic" in flags)
        ):
            if hasattr(predicate.run, "interpreted"):
                predicate.run = predicate.run.interpreted
                module.changed(key)
            predicate.properties |= flags - {"dynamic"}
            for clause in read(module):
                predicate.store.add(clause)
            return predicate
        predicate = Predicate(module, key)
        predicate.dynamic = "dynamic" in flags
        predicate.properties = flags - {"dynamic"}
        predicate.declare_meta(int(s) if s.isdigit() else s for s in meta.split())
        predicate.file, predicate.doc = (
            self.files[0],
            doc.replace("\n    ", "\n").strip(),
        )
        predicate.read_clauses = lambda: read(module)
        predicate.run = interpreted(predicate)
        if run is not None:
            run.interpreted, predicate.run = predicate.run, run
        module.install(predicate)
        return predicate

    def operator(
        self, priority: int, kind: str, name: str, export: bool = False
    ) -> None:
        from ..syntax.operators import Operators

        self.program.state(Operators).add(priority, kind, name)
        if export:
            self.module.exported_operators.append((priority, kind, name))

    def flag(self, name: str, value: Term) -> None:
        self.program.flags[name] = value

    def use_library(self, path: str, names: str | None = None, into: str = "") -> None:
        library = catalog.find_library(path)
        if library is None:
            raise existence_error("source_sink", ["library", path])
        self._import(library, names, into)

    def use_module(self, name: str, names: str | None = None, into: str = "") -> None:
        from importlib import import_module

        other = unit_of(import_module(name, self.namespace.get("__package__")))
        self._imported.append(other)
        other._join(self.program)
        self._import(other.module, names, into)

    def _import(self, origin: Module, names: str | None, into: str) -> None:
        """`names` lists the keys there, each followed by its name here."""
        module = self.program.module(into) if into else self.module
        keys = origin.exports if names is None else parse_keys(names)
        theirs, ours = (keys, keys) if names is None else (keys[::2], keys[1::2])
        for there, here in zip(theirs, ours, strict=True):
            module.add_import(here, origin, there)

    def _join(self, program: Program) -> None:
        if id(program) in self._programs and self.module.name in program.modules:
            return
        self._programs.add(id(program))
        program.modules.setdefault(self.module.name, self.module)
        for contribute in self._contributions:
            contribute(program)
        for other in self._imported:
            other._join(program)

    def directive(
        self, text: str, lines: str, module: str | None = None, when: str = "now"
    ) -> None:
        self._directives.append((text, lines, module, when))

    def finish(self, lines: str = "", **private: Any) -> None:
        """Show the predicates to Python, and run the directives."""
        self.lines = lines
        self.namespace["__getattr__"], self.namespace["__dir__"] = self._get, self._dir
        for when in ("now", "after_load"):
            for goal, module, file, line in self._goals(when):
                from ..loading import run_directive

                with loading_into(None):
                    run_directive(
                        Machine(self.program), goal, module, self.path(file), line
                    )
        if self.namespace.get("__name__") == "__main__" and not self._hosted:
            status = self.run_main(sys.argv)
            if status is not None:
                sys.exit(status)

    def run_main(self, argv: list[str]) -> int | None:
        """Run `initialization(Goal, main)`, and give the exit status; None if there is none."""
        from ..core.terms import make_list

        for goal, module, _, _ in self._goals("main")[-1:]:
            from ..loading.scripts import run_main

            self.program.flags["argv"] = make_list(argv)
            return run_main(Machine(self.program), goal, module)
        return None

    def _goals(self, wanted: str) -> list[tuple[Term, Module, str, int]]:
        return [
            (
                read_term(text)[0][1],
                self.program.module(module) if module else self.module,
                *self.places(lines)[0],
            )
            for text, lines, module, when in self._directives
            if when == wanted
        ]

    def places(self, lines: str) -> list[tuple[str, int]]:
        """Files and lines from `3 5-9 1:4`, where `1:` picks the second of the files."""
        places = []
        for entry in lines.split():
            file, _, run = entry.rpartition(":")
            first, _, last = run.partition("-")
            name = self.files[int(file or 0)]
            places += [(name, n) for n in range(int(first), int(last or first) + 1)]
        return places

    def source_place(self, python_line: int) -> tuple[str, int] | None:
        """The file and line of the clause that a line of this module comes from."""
        found = None
        for entry in self.lines.split():
            start, _, place = entry.partition("=")
            if int(start) > python_line:
                break
            found = place
        return self.places(found)[0] if found else None

    def _get(self, name: str) -> Any:
        from ..bridge.exports import attribute

        if name == "__all__":
            return self._dir()
        return attribute(self.program, self.module, self.namespace, name)

    def _dir(self) -> list[str]:
        from ..bridge.exports import names

        return names(self.program, self.module)


def parse_keys(text: str) -> list[Key]:
    """Keys from `name/2 other/0`. In a name, `%20` is a space and `%25` a percent sign."""
    pairs = (entry.rpartition("/") for entry in text.split(" ") if entry)
    return [(n.replace("%20", " ").replace("%25", "%"), int(a)) for n, _, a in pairs]
