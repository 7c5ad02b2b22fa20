"""The module that is being written: its global names, and what each is defined as."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pl2py_runtime.arithmetic import COMPARISONS, FUNCTIONS
from pl2py_runtime.linking.compiled import HELPERS

from ..ir.code import Assign, Comment, Expr, Literal, Name, Stmt, apply, method, reads
from ..ir.goals import Call, Procedure, Rule, calls_of
from ..ir.procedures import Procedures
from .names import RESERVED_LOCALS, Namespace, identifier, module_namespace

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key


@dataclass
class Definition:
    statement: Stmt
    owner: (
        Procedure | None
    )  # the predicate that it stands with; None for the module's top
    shares_term: bool = False


class Context:
    def __init__(
        self, procedures: Procedures, optimize: bool, uses_floats: bool
    ) -> None:
        self.procedures, self.module = procedures, procedures.module
        self.optimize, self.uses_floats = optimize, uses_floats
        self.catches = any(
            call.recovery for p in procedures.local.values() for call in calls_of(p)
        )
        source = procedures.source
        shown = [p.key for p in source.predicates] + list(source.exports or ())
        shown += procedures.open
        self._names = module_namespace(name for name, _ in shown if type(name) is str)
        self.helpers = {
            name: self._names.claim(name) for name in ("unit", "linker", *HELPERS)
        }
        self._reserved = RESERVED_LOCALS | set(self.helpers.values())
        self.definitions: dict[str, Definition] = {}
        self.shares_rows = False  # direct code hands out a table's own terms
        self.roots: list[Name] = []  # the globals that are kept, with all that they use
        self.places: dict[str, tuple[str, int]] = {}  # by the comment that shows each
        self.owner: Procedure | None = None  # the predicate being written
        self._named: dict[Hashable, Name] = {}

    def locals(self) -> Namespace:
        return Namespace(self._reserved)

    def helper(self, name: str) -> Name:
        return Name(self.helpers[name])

    def use(self, name: str, *args: Expr) -> Expr:
        return apply(self.helper(name), *args)

    def name_for(self, identity: Hashable, wanted: str) -> Name:
        if identity not in self._named:
            self._named[identity] = Name(self._names.claim(identifier(wanted)))
        return self._named[identity]

    def later(self, name: Name) -> Literal:
        """Names a global that is defined further down."""
        self.roots.append(name)
        return Literal(name.id)

    def define(self, name: Name, statement: Stmt, shares_term: bool = False) -> None:
        self.definitions.pop(name.id, None)
        self.definitions[name.id] = Definition(statement, self.owner, shares_term)

    def constant(
        self,
        identity: Hashable,
        wanted: str,
        make: Callable[[], Expr],
        shared: bool = False,
    ) -> Name:
        """A global that is defined once, beside the predicate that first needs it."""
        name = self.name_for(identity, wanted)
        if name.id not in self.definitions:
            self.define(name, Assign(name, make()), shared)
        return name

    def linked(self, kind: str, key: Key, wanted: str, *extra: str) -> Name:
        """A global that `linker.<kind>` connects to something outside the module."""
        name = self.name_for((kind, key, extra), wanted)
        if name.id not in self.definitions:
            value = method(self.helper("linker"), kind, *map(Literal, (*key, *extra)))
            self.definitions[name.id] = Definition(Assign(name, value), None)
        return name

    def function_of(self, procedure: Procedure) -> Name:
        return self.name_for(procedure, procedure.stem)

    def table_of(self, procedure: Procedure) -> Name:
        return self.name_for(("table", procedure), identifier(procedure.stem).upper())

    def link(self, call: Call) -> Name:
        name, arity = call.key
        elsewhere = () if call.module == self.module else (call.module,)
        return self.linked("link", call.key, f"{name}_{arity}", *elsewhere)

    def arithmetic(self, key: Key) -> Name:
        function = FUNCTIONS.get(key) or COMPARISONS[key[0]]
        return self.linked("function", key, f"{function.__name__}_{key[1]}")

    def place_of(self, rule: Rule, procedure: Procedure) -> list[Stmt]:
        """The comment that says where a rule comes from. The line table is made from these."""
        if rule.place is None or not procedure.is_local:
            return []
        file, line = rule.place
        text = f"{file if file.isprintable() else ascii(file)}:{line}".strip()
        self.places[text] = rule.place
        return [Comment(text)]

    def needed_by(self, statements: Iterable[Stmt]) -> set[str]:
        """The globals that these statements use, directly or not."""
        needed: set[str] = set()
        pending = reads(statements)
        while pending:
            name = pending.pop()
            needed.add(name)
            if name in self.definitions:
                pending |= reads([self.definitions[name].statement]) - needed
        return needed
