"""All the procedures that one module's code is made from, and what each name means."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core import catalog
from pl2py_runtime.core.clauses import Clause
from pl2py_runtime.core.modules import (
    MUTATORS,
    Module,
    Predicate,
    find_builtin,
    needs_import,
)
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import deref, has_functor, key_of

from .goals import Call, Procedure, Rule, subterms
from .lowering import lower_clause
from .source import Source, SourcePredicate

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

_MIN_TABLE_ROWS = 4
# More than these read, build and run better as indexed clauses than as code.
_MAX_RULES, _MAX_FACTS_WITH_VARIABLES = 500, 100
_ASSERTS = frozenset({"assert", "asserta", "assertz"})


class Procedures:
    def __init__(self, source: Source) -> None:
        self.source, self.module = source, source.module
        self.local: dict[Key, Procedure] = {}
        self.assumed: set[Key] = set()  # names taken for a library's or the system's
        self._foreign: dict[Predicate, Procedure] = {}
        self._unlowered: list[tuple[Procedure, Sequence[Clause]]] = []
        self._with_rules: set[Key] = set()
        self._made: Counter[str] = Counter()
        self._imports = {
            here: (imported.library, there)
            for imported in source.imports
            if imported.into == source.module
            for here, there in imported.names.items()
        }
        mentioned = list(self._rule_terms())
        self.mutates_terms = any(key_of(term) in MUTATORS for term in mentioned)
        self.open: set[Key] = {_asserted(t) for t in mentioned if t[0] in _ASSERTS}
        for predicate in source.predicates:
            if predicate.module == self.module:
                self._add(predicate)
        self.finish_lowering()

    def _rule_terms(self) -> Iterator[Term]:
        bodies = [directive.goal for directive in self.source.directives]
        for predicate in self.source.predicates:
            bodies += (
                clause.body for clause in predicate.clauses if clause.body != "true"
            )
        return (
            term for term in subterms(bodies) if type(term) is list and len(term) > 1
        )

    def _add(self, predicate: SourcePredicate) -> None:
        key, clauses = predicate.key, predicate.clauses
        is_table = key[1] and all(clause.is_ground_fact for clause in clauses)
        is_table = is_table and len(clauses) >= _MIN_TABLE_ROWS
        only_facts = all(clause.body == "true" for clause in clauses)
        most = _MAX_FACTS_WITH_VARIABLES if only_facts else _MAX_RULES
        if (
            predicate.dynamic
            or "multifile" in predicate.properties
            or type(key[0]) is not str
            or not (is_table or 0 < len(clauses) <= most)
        ):
            self.open.add(key)
            if not predicate.dynamic or not all(c.is_ground_fact for c in clauses):
                self._with_rules.add(key)
            return
        stem = f"{key[0]}_{key[1]}"
        procedure = Procedure(
            key, self.module, stem, meta=predicate.meta, source=predicate
        )
        self.local[key] = procedure
        if is_table:
            procedure.rows = [clause.args for clause in clauses]
        else:
            self._unlowered.append((procedure, clauses))

    def finish_lowering(self) -> None:
        """Lower the procedures that were met since the last time, and those that they call."""
        while self._unlowered:
            procedure, clauses = self._unlowered.pop()
            procedure.rules = [lower_clause(clause, self.resolve) for clause in clauses]

    def resolve(self, module: str, key: Key) -> Procedure | Builtin | None:
        if (
            key[0] == "$list_or_variable"
        ):  # the standard's phrase/3 checks the whole list
            return None if self.source.iso else self._outside(None, key)
        if key[0] == "$retract_first":
            return self._outside(None, key)
        if module != self.module:
            library = catalog.libraries.get(module) or catalog.find_library(module)
            return self._outside(library, key) if library else _iso_builtin(key)
        if key in self.local:
            return self.local[key]
        if key in self.open:
            return _iso_builtin(key) if key != ("length", 2) else None
        path, there = self._imports.get(key, ("", key))
        if path is None:
            return None  # another generated module's
        target = self._outside(catalog.find_library(path) if path else None, there)
        if target is not None and _iso_builtin(key) is None:
            self.assumed.add(key)
        return target

    def _outside(self, library: Module | None, key: Key) -> Procedure | Builtin | None:
        if library is None and needs_import(key):
            return None
        predicate = library.visible(key) if library else None
        predicate = predicate or find_builtin(key) or catalog.find_autoloaded(key)
        if predicate is None or predicate.builtin is not None:
            return predicate.builtin if predicate else None
        if predicate.dynamic or predicate.properties & {"multifile", "tabled"}:
            return None
        if predicate not in self._foreign:
            name, arity = predicate.key
            self._foreign[predicate] = Procedure(
                predicate.key,
                predicate.module.name,
                f"{name}_{arity}",
                meta=predicate.meta,
                is_local=False,
            )
            clauses = list(predicate.store.clauses())
            self._unlowered.append((self._foreign[predicate], clauses))
        return self._foreign[predicate]

    def may_be_facts(self, call: Call) -> bool:
        """Whether a call that only run time can resolve may well be to ground facts."""
        key = call.key
        return (
            call.module == self.module
            and key not in self._imports
            and key not in self._with_rules
        )

    def make(self, parent: Procedure, purpose: str, arity: int) -> Procedure:
        """A new, hidden predicate of this module. It has no rules yet."""
        root = parent.parent or parent
        stem = f"{root.stem}_{purpose}"
        self._made[stem] += 1
        stem += str(self._made[stem]) if self._made[stem] > 1 else ""
        # The file's name keeps two sources that are loaded into one program apart.
        key = (f"${self.source.file}:{stem}", arity)
        self.local[key] = Procedure(key, self.module, stem, parent=root)
        return self.local[key]

    def rules(self) -> list[tuple[Procedure, Rule]]:
        return [(p, rule) for p in self.local.values() for rule in p.rules]


def _iso_builtin(key: Key) -> Builtin | None:
    predicate = find_builtin(key)
    builtin = predicate.builtin if predicate else None
    return builtin if builtin and builtin.iso and key != ("length", 2) else None


def _asserted(goal: Term) -> Key:
    head = deref(goal[1])
    return key_of(deref(head[1]) if has_functor(head, ":-", 2) else head)
