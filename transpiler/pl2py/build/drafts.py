"""A source while it is being loaded, and how it becomes an `ir.Source`."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from pl2py_runtime.bridge.pldoc import has_header
from pl2py_runtime.core.clauses import Clause, Origin
from pl2py_runtime.core.terms import Var

from ..ir.source import Directive, Import, Source, SourcePredicate
from .naming import relative_path
from .reach import Reach

if TYPE_CHECKING:
    from pl2py_runtime.core.modules import Module, Predicate
    from pl2py_runtime.core.terms import Key, Term

# From the path of an imported source and that of its importer, what Python imports.
Namer = Callable[[str, str], str]
# A directive's file and line, and how many goals there came before it.
Label = tuple[str, int, int]


@dataclass
class Kept:
    """A directive that waits for the import. `tick` is by the clause store's clock."""

    directive: Directive
    reach: Reach
    tick: int
    label: Label | None = None  # if it could be moved to build time


@dataclass
class Draft:
    path: str
    started: int
    source: Source
    before: dict[Predicate, bool]  # whether each that it found there was dynamic
    reads: set[str] = field(default_factory=set)  # the files that it depends on
    kept: list[Kept] = field(default_factory=list)
    imports: list[tuple[Module, Module, dict[Key, Key], str | None]] = field(
        default_factory=list
    )
    clauses: dict[Predicate, list[Clause]] = field(default_factory=dict)
    docs: dict[Predicate, str] = field(default_factory=dict)
    late_flags: set[str] = field(default_factory=set)  # set after another directive

    def finish(self, namer: Namer) -> Source:
        source, folder = self.source, os.path.dirname(self.path)
        timeline = [(kept.tick, kept.directive) for kept in self.kept]
        for predicate, clauses in self.clauses.items():
            self._place_origins(clauses, folder)
            dynamic = predicate.dynamic or self._made_dynamic(predicate.key, clauses)
            if dynamic:
                clauses, late = self._split_in_time(predicate.key, clauses)
                timeline += ((abs(c.born), _assertion(predicate, c)) for c in late)
            source.predicates.append(
                SourcePredicate(
                    predicate.key,
                    clauses,
                    predicate.module.name,
                    dynamic,
                    frozenset(predicate.properties),
                    predicate.meta,
                    self.docs.get(predicate) or self._shared_doc(predicate),
                )
            )
        timeline.sort(key=lambda entry: entry[0])
        source.directives = [
            replace(directive, file=relative_path(directive.file, folder))
            for _, directive in timeline
        ]
        source.imports = [self._import(namer, *entry) for entry in self.imports]
        return source

    @cached_property
    def _doc_by_name(self) -> dict[Term, str]:
        return {predicate.key[0]: doc for predicate, doc in self.docs.items() if doc}

    def _shared_doc(self, predicate: Predicate) -> str:
        """The comment of another arity of the name, if it has a header for this one too."""
        name, arity = predicate.key
        doc = self._doc_by_name.get(name, "")
        return doc if doc and has_header(doc, str(name), arity) else ""

    def _place_origins(self, clauses: list[Clause], folder: str) -> None:
        file = relative = ""
        for clause in clauses:
            origin = clause.origin
            if origin is None:  # asserted at build time
                clause.origin = Origin(self.source.file, 1, {})
                continue
            if origin.file is not file:
                file, relative = origin.file, relative_path(origin.file, folder)
            origin.file = relative

    def _made_dynamic(self, key: Key, clauses: list[Clause]) -> bool:
        """Whether a directive asserts or retracts it before its first clause."""
        born = abs(clauses[0].born) if clauses else 0
        return any(key in k.reach.writes and k.tick < born for k in self.kept)

    def _split_in_time(
        self, key: Key, clauses: list[Clause]
    ) -> tuple[list[Clause], list[Clause]]:
        """The clauses before, and after, the first directive that uses the predicate."""
        for kept in self.kept:
            if key in kept.reach.writes or key in kept.reach.reads:
                early = [clause for clause in clauses if abs(clause.born) < kept.tick]
                return early, [c for c in clauses if abs(c.born) > kept.tick]
        return clauses, []

    def _import(
        self,
        namer: Namer,
        into: Module,
        origin: Module,
        names: dict[Key, Key],
        library: str | None,
    ) -> Import:
        names = {
            key: there
            for key, there in names.items()
            if into.imports.get(key) == (origin, there) and key not in into.predicates
        }
        meta = {
            key: predicate.meta
            for key, there in names.items()
            if (predicate := origin.visible(there)) is not None and predicate.meta
        }
        python_module = (
            None if library else namer(origin.file or origin.name, self.path)
        )
        return Import(names, into.name, library, python_module, meta)


def _assertion(predicate: Predicate, clause: Clause) -> Directive:
    name, origin = predicate.key[0], clause.origin
    term: Term = [name, *clause.args] if clause.args else name
    if clause.module is not predicate.module:
        term = [":", predicate.module.name, term]
    if clause.body != "true":
        term = [":-", term, clause.body]
    goal = ["asserta" if clause.born < 0 else "assertz", term]
    names: dict[Var, str] = origin.names if origin else {}
    file, line = (origin.file, origin.line) if origin else ("", 0)
    return Directive(goal, names, file, line, clause.module.name)
