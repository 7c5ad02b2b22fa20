"""A predicate as a Python callable."""

from __future__ import annotations

from ..core.calling import call_goal
from ..core.machine import DONE
from ..core.terms import Var
from .inbound import Inbound
from .plain_lists import PLAIN_ISO_TYPES
from .snapshots import current_view, innermost
from .solutions import UNASKED, Solutions
from .values import PACKAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..core.machine import Goal
    from ..core.terms import Key, Term
    from .handle import Prolog

_new = object.__new__
_USAGE = (
    "Write `...` for each unknown. The result is an iterator of answers, a Solutions."
)


class Predicate:
    """The predicates of one name. A call picks the arity, and returns `Solutions`."""

    __module__ = PACKAGE

    def __init__(
        self,
        prolog: Prolog,
        name: str,
        find_arities: Callable[[], list[int]],
        reduce: Callable[[], tuple[Any, ...]],
    ) -> None:
        """Take one from a generated module, or from `prolog.predicate`."""
        self._program, self._module = prolog._program, prolog._module
        self._find_arities, self._reduce = find_arities, reduce
        self.__name__ = self.__qualname__ = name
        self.__module__ = prolog._python_name
        self._keys: dict[int, Key] = {arity: (name, arity) for arity in find_arities()}
        self.__doc__ = "\n\n".join([*map(self._help, self._keys), _USAGE])

    def __call__(self, *args: Any) -> Solutions[Any]:
        # Written out, because this is the cost of every call from Python.
        program, module = self._program, self._module
        key = self._keys.get(len(args)) or self._new_key(len(args))
        goal: Term = [key[0]]
        unknowns: list[Var] = []
        given = None
        for arg in args:
            if arg is ...:
                arg = Var()
                unknowns.append(arg)
            elif arg == "[]" if type(arg) is str else type(arg) not in PLAIN_ISO_TYPES:
                inbound = Inbound(program.iso)
                goal[1:] = inbound.convert_all(args)
                unknowns, given = inbound.unknowns, inbound.variables
                break
            goal.append(arg)
        predicate = module.predicates.get(key)
        start: Goal
        if predicate is None or predicate.qualified:
            start = call_goal(goal if args else key[0], DONE, module)
        elif len(args) == 2:
            start = (predicate.run, goal[1], goal[2], DONE)
        else:
            start = (predicate.run, *goal[1:], DONE)
        if not args:
            goal = key[0]
        view = program.view if innermost.get() is None else current_view(program)
        query = _new(Solutions)  # what its __init__ does, without the call
        query._program, query._view, query._module = program, view, module
        query._goal, query._start, query._state = goal, start, UNASKED
        query._unknowns, query._given, query._detailed = unknowns, given, False
        query._names = query._machine = query._seconds = None
        return query

    def __get__(self, instance: object, owner: type | None = None) -> Predicate:
        """With this, help() and other tools take it for a function."""
        return self

    def __repr__(self) -> str:
        return f"<predicate {self._indicators()} of {self.__module__}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._reduce()

    @property
    def __signature__(self) -> Any:
        from inspect import Parameter, Signature

        from .pldoc import documented_arguments

        if len(self._keys) != 1:
            return Signature([Parameter("args", Parameter.VAR_POSITIONAL)])
        (arity,) = self._keys
        arguments = documented_arguments(self._doc(arity), self.__name__, arity)
        return Signature(
            [Parameter(each.name, Parameter.POSITIONAL_ONLY) for each in arguments]
        )

    def _new_key(self, count: int) -> Key:
        """The program may have gained an arity since the last look."""
        name, arities = self.__name__, self._find_arities()
        if count not in arities:
            known = " or ".join(map(str, arities or self._keys))
            noun = "argument" if known == "1" else "arguments"
            raise TypeError(
                f"{name} takes {known} {noun}, not {count}; write ... for each unknown"
            )
        return self._keys.setdefault(count, (name, count))

    def _indicators(self) -> str:
        return ", ".join(f"{name}/{arity}" for name, arity in self._keys.values())

    def _help(self, arity: int) -> str:
        return f"{self.__name__}/{arity}\n{self._doc(arity)}".strip()

    def _doc(self, arity: int) -> str:
        predicate = self._module.resolve((self.__name__, arity), self._program)
        declared = predicate and predicate.builtin
        text = declared.function.__doc__ if declared else getattr(predicate, "doc", "")
        return text or ""
