"""What is known at one point of a general function."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var

from ...ir.code import Assign, Attribute, Do, Expr, Name, apply
from ...ir.goals import Procedure, Rule
from ..context import Context
from ..names import MARKS, TRAIL, Namespace, local_name
from ..steps import OnFailure, Step, give_up
from ..terms import build, dereference

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

M, K, GOAL = Name("m"), Name("k"), Name("goal")
MARK = MARKS[0]
CHOICE_HEIGHT = apply("len", Attribute(M, "choices"))


@dataclass
class Scope:
    context: Context
    procedure: Procedure
    rule: Rule
    names: Namespace
    values: dict[Var, Name] = field(default_factory=dict)  # the variables made so far
    lone: frozenset[Var] = frozenset()  # those that occur once
    barriers: frozenset[Var] = frozenset()  # those that hold the height of a choice
    settled: set[Name] = field(default_factory=set)  # dereferenced, as things stand
    nonvar: set[Name] = field(default_factory=set)  # dereferenced, and never a variable
    integers: set[Name] = field(default_factory=set)
    k: Expr = K
    # Failing returns from the function: no later alternative is written below.
    committed: bool = True
    needs_undo: bool = False
    # The alternatives below read these, so they must not take a value that will be undone.
    kept: frozenset[Name] = frozenset()
    # No choice has been pushed since the predicate was called, so a cut only commits.
    at_entry: bool = False

    def copy(self) -> Scope:
        return replace(
            self,
            names=self.names.copy(),
            values=dict(self.values),
            settled=set(self.settled),
            nonvar=set(self.nonvar),
            integers=set(self.integers),
        )

    def tentative(self, outer: list[Name]) -> Scope:
        """A copy for an alternative that has others after it."""
        scope = self.copy()
        scope.committed = scope.needs_undo = False
        scope.kept = frozenset(outer)
        return scope

    def commit(self) -> list[Step]:
        was_committed, self.committed = self.committed, True
        return [] if was_committed else [OnFailure(give_up())]

    def new_name(self, wanted: str) -> Name:
        return Name(self.names.claim(wanted))

    def introduce(self, variable: Var) -> Name:
        name = self.new_name(local_name(self.rule.names.get(variable, "Value")))
        self.values[variable] = name
        return name

    def note_bound(self, name: Name, integer: bool = False) -> None:
        self.nonvar.add(name)
        if integer:
            self.integers.add(name)

    def about_to_bind(self) -> list[Step]:
        """Call this before any code that may bind a variable."""
        self.settled.clear()
        if self.committed or self.needs_undo:
            return []
        self.needs_undo = True
        return [OnFailure(Do(self.context.use("undo", TRAIL, MARK)))]

    def settle(self, name: Name) -> tuple[list[Step], Name]:
        """Code that dereferences a local, and the local that then holds the result."""
        if name in self.settled or name in self.nonvar:
            return [], name
        steps: list[Step] = []
        if self.needs_undo and not self.committed and name in self.kept:
            old, name = name, self.new_name(f"{name.id.rstrip('_')}_value")
            steps.append(Assign(name, old))
            self.values = {v: name if n == old else n for v, n in self.values.items()}
        self.settled.add(name)
        return [*steps, dereference(self.context, name)], name

    def build(self, term: Term, steps: list[Step]) -> Expr:
        """The term's expression. Its new variables are made in `steps`."""

        def variable(variable: Var) -> Expr:
            if variable not in self.values:
                made = self.context.use("Var")
                if variable in self.lone:
                    return made
                steps.append(Assign(self.introduce(variable), made))
            return self.values[variable]

        return build(self.context, term, variable)
