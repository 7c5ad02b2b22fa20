"""A program's handle: the `prolog` attribute of a generated module."""

from __future__ import annotations

import sys

from ..core.calling import call_goal
from ..core.errors import Thrown, unknown_procedure
from ..core.machine import DONE, Machine
from .balls import exception_for
from .inbound import Inbound
from .predicates import Predicate
from .snapshots import SnapshotBlock, current_view
from .solutions import Solutions
from .values import PACKAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from contextlib import AbstractContextManager
    from typing import Any, TypeVar

    from ..core.modules import Module
    from ..core.program import Program
    from ..core.terms import Key

    Function = TypeVar("Function", bound=Callable[..., object])
    Result = TypeVar("Result")


class Prolog:
    """The handle of a program: queries as text, its database, and Python predicates."""

    __module__ = PACKAGE

    def __init__(
        self, program: Program, module: Module, namespace: dict[str, Any] | None = None
    ) -> None:
        """Take one from a generated module, as its `prolog`."""
        self._program, self._module, self._namespace = program, module, namespace
        self._python_name: str = (namespace or {}).get("__name__", module.name)

    def query(self, text: str, /, **parameters: Any) -> Solutions[dict[str, Any]]:
        """Run a goal given as text. An answer is a dict of its variables, by name.

        The text is code. Each parameter is the value of the variable of that name, and
        is never parsed. Parameters, and names that start with `_`, are left out of answers.
        """
        from .queries import read_query

        if not isinstance(text, str):
            raise TypeError(f"a query is text, not {type(text).__name__}")
        goal, shown, given = self._guarded(read_query, text, parameters)
        start = call_goal(goal, DONE, self._module)
        view, unknowns = current_view(self._program), list(shown.values())
        return Solutions(
            self._program, view, self._module, goal, start, unknowns, given, list(shown)
        )

    def predicate(self, name: str, arity: int) -> Predicate:
        """Any predicate that the module can call, whatever its name."""
        key = _key(name, arity)
        self._guarded(self._require_defined, key)
        return Predicate(
            self, key[0], lambda: [arity], lambda: (self.predicate, (key[0], arity))
        )

    def assertz(self, clause: Any) -> None:
        """Add a clause, given as a Term, after the others. A `str` is an atom."""
        self._once("assertz", clause)

    def asserta(self, clause: Any) -> None:
        """Add a clause, given as a Term, before the others."""
        self._once("asserta", clause)

    def retract(self, clause: Any) -> bool:
        """Remove the first clause that unifies. False if there is none."""
        return self._once("retract", clause)

    def retractall(self, head: Any) -> None:
        """Remove every clause whose head unifies."""
        self._once("retractall", head)

    def add_facts(self, name: str, rows: Iterable[Any]) -> int:
        """Add a fact for each row, all at once or not at all, and return how many.

        The predicate is one that the source declares dynamic or leaves undefined.
        """
        from .facts import add_facts

        return self._guarded(add_facts, self._module, _key(name, 0)[0], rows)

    def foreign(self, name: str, arity: int) -> Callable[[Function], Function]:
        """A decorator that makes a Python function the definition of a predicate.

        Unbound arguments arrive as `...`. A generator yields rows, and each is unified with
        the arguments. A plain function returns a bool, one row, or None to fail.
        The predicate is one that the source declares dynamic or leaves undefined.
        """
        from .foreign import define_foreign

        key = _key(name, arity)

        def define(function: Function) -> Function:
            self._guarded(define_foreign, self._module, key, function)
            return function

        return define

    def snapshot(self) -> AbstractContextManager[None]:
        """A block that sees the database as it is now, plus its own changes.

        Only this thread or task, and the tasks that it starts, see those changes, and they
        are gone at the end. Global variables and tables are covered too.
        """
        return SnapshotBlock(self._program)

    def __repr__(self) -> str:
        return f"<Prolog program of {self._python_name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._reduce_attribute("prolog")

    def _reduce_attribute(self, attribute: str) -> tuple[Any, ...]:
        """Pickle by name, as a function is: the other side imports the module."""
        name = self._python_name
        if getattr(sys.modules.get(name), "__dict__", ()) is not self._namespace:
            from pickle import PicklingError

            raise PicklingError(
                f"{name}.{attribute} cannot be pickled, because `import {name}` does not"
                " give this program; build the module, or use the import hook"
            )
        return sys.modules[PACKAGE]._import_attribute, (name, attribute)

    def _require_defined(self, m: Machine, key: Key) -> None:
        if self._module.resolve(key, self._program) is None:
            raise unknown_procedure(key, self._module.name)

    def _once(self, name: str, value: Any) -> bool:
        program, module = self._program, self._module
        argument = [":", module.name, Inbound(program.iso).convert(value)]
        # The built-in, even where the program has a predicate of that name.
        goal = [name, argument]
        start = call_goal(goal, DONE, program.module("system"))
        view = current_view(program)
        answers: Solutions[bool]
        answers = Solutions(program, view, module, goal, start, (), None, None)
        return answers.first(default=False)

    def _guarded(self, action: Callable[..., Result], *args: Any) -> Result:
        """`action(m, *args)`, whose ball is raised as a PrologError."""
        m = Machine(self._program, current_view(self._program))
        try:
            return action(m, *args)
        except Thrown as thrown:
            failure = exception_for(thrown, m)
        raise failure


def _key(name: str, arity: int) -> Key:
    if not isinstance(name, str):
        raise TypeError(f"a predicate's name is a str, not {type(name).__name__}")
    if type(arity) is not int:
        raise TypeError(f"a predicate's arity is an int, not {type(arity).__name__}")
    if arity < 0:
        raise ValueError(f"a predicate's arity cannot be {arity}")
    return str.__str__(name), arity
