"""A query as a Python iterator."""

from __future__ import annotations

from time import monotonic

from ..core.current import running
from ..core.delays import is_undefined
from ..core.errors import PrologHalt, Thrown
from ..core.machine import FAIL, Machine
from ..core.terms import Var
from .answers import detailed_answer, read_answer
from .balls import exception_for
from .exceptions import UndefinedAnswerError
from .outbound import Outbound
from .plain_lists import plain_values
from .values import PACKAGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Any, Generic, Self, TypeVar, overload

    from ..core.machine import Goal
    from ..core.modules import Module
    from ..core.program import Program, View
    from ..core.terms import Term
    from .answers import Answer
    from .proofs import Proof

    Value = TypeVar("Value", covariant=True)
    Default = TypeVar("Default")
else:
    from .answers import Generic, Value

# The states of a query. At FOUND the machine stands at an answer that nobody has taken.
UNASKED, _FOUND, _TAKEN, _RUNNING, _CLOSED = range(5)
_NONE: Any = object()
# A machine that its query left as good as new: making one is a tenth of a small call.
# A dict holds it, so that threads can take and replace it in one step.
_spare: dict[type, Machine] = {}


class _TimedMachine(Machine):
    """Once its time is up no catch/3 takes a ball, so a catch-all cannot outlast `within`."""

    __slots__ = ("expires",)
    expires: float

    def _recover(self, thrown: Thrown) -> Goal:
        if monotonic() < self.expires:
            return super()._recover(thrown)
        expired = Thrown("time_limit_exceeded")
        expired.goal = thrown.goal
        raise expired


class Solutions(Generic[Value]):
    """The answers to a query, each found when it is asked for.

    `first`, `one` and `all` close the query. So do `close`, `with`, and dropping it.
    """

    __module__ = PACKAGE
    __slots__ = (
        "_program",
        "_view",
        "_module",
        "_goal",
        "_start",
        "_unknowns",
        "_given",
        "_names",
        "_state",
        "_machine",
        "_seconds",
        "_detailed",
        "__weakref__",
    )

    def __init__(
        self,
        program: Program,
        view: View,
        module: Module,
        goal: Term,
        start: Goal,
        unknowns: Sequence[Term],
        given: Mapping[Any, Term] | None,
        names: Sequence[str] | None,
    ) -> None:
        """Call a predicate, or `prolog.query`, to get one."""
        self._program = program
        self._view = view
        self._module = module
        self._goal = goal  # as a term, to be read in the module
        self._start = start  # the same for the machine
        self._unknowns = unknowns
        self._given = given  # the caller's own Vars
        self._names = names  # of the unknowns, where an answer is a row
        self._state = UNASKED
        self._machine: Machine | None = None
        self._seconds: float | None = None  # what is left of the time limit
        self._detailed = False

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Value:
        if self._find():
            return self._take()
        raise StopIteration

    def __bool__(self) -> bool:
        """Whether an answer is left. It stays to be taken."""
        return self._find()

    if TYPE_CHECKING:

        @overload
        def first(self) -> Value: ...
        @overload
        def first(self, default: Default) -> Value | Default: ...
        def first(self, default: object = ...) -> object: ...

    else:

        def first(self, default=_NONE):
            """The first answer. With none it is `default`, or else a LookupError."""
            if self._find():
                answer = self._take()
                if self._state != _CLOSED:
                    self.close()
                return answer
            if default is _NONE:
                raise LookupError(f"{self._describe()} has no answer")
            return default

    def one(self) -> Value:
        """The only answer. With none, or with several, it is a LookupError."""
        if not self._find():
            raise LookupError(f"{self._describe()} has no answer")
        answer = self._take()
        if self._find():
            self.close()
            raise LookupError(f"{self._describe()} has more than one answer")
        return answer

    def all(self) -> list[Value]:
        """The answers, in order."""
        answers = []
        try:
            while self._find():
                answers.append(self._take())
        finally:
            if self._state != _RUNNING:
                self.close()
        return answers

    def within(self, seconds: float) -> Self:
        """Raise PrologTimeoutError once the query has run for this long, in all.

        The time that the caller takes between answers does not count.
        """
        if not seconds >= 0:
            raise ValueError(f"a time limit cannot be {seconds!r} seconds")
        self._require_unasked("within")
        self._seconds = float(seconds)
        return self

    def detailed(self) -> Solutions[Answer[Value]]:
        """Give each answer as an `Answer`, with its truth and its remaining constraints."""
        self._require_unasked("detailed")
        self._detailed = True
        return self  # type: ignore[return-value]

    def explain(self) -> Solutions[Proof]:
        """Give each answer as a `Proof`. `str()` of the result draws the first ten."""
        from .explanations import Explanations

        self._require_unasked("explain")
        return Explanations(self)

    def close(self) -> None:
        """Drop the remaining answers. Pending cleanups run, and feeding generators close."""
        if self._state == _RUNNING:
            raise ValueError("the query is already running")
        m, self._machine, self._state = self._machine, None, _CLOSED
        if m is not None and m.choices and (failure := _close(m)) is not None:
            raise failure

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        if self._state == _CLOSED:
            return
        if self._state == UNASKED:
            from warnings import warn

            message = (
                f"{self._describe()} was never asked for an answer, so it never ran"
            )
            warn(message, RuntimeWarning, stacklevel=2)
        self.close()

    def __repr__(self) -> str:
        return f"<Solutions of {self._describe()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(
            "a query cannot be pickled or copied: use its answers, from all()"
        )

    def _describe(self) -> str:
        """The goal's name. Its arguments may be huge, private, or bound by now."""
        if self._names is not None:
            return "the query"
        goal = self._goal
        return f"{goal[0]}/{len(goal) - 1}" if type(goal) is list else f"{goal}/0"

    def _require_unasked(self, method: str) -> None:
        if self._state != UNASKED:
            raise ValueError(
                f"{method}() must come before the first answer is asked for"
            )

    def _find(self) -> bool:
        """Bring the machine to an answer that has not been taken, or close it."""
        state = self._state
        m: Any
        if state == UNASKED:
            if self._seconds is not None:
                m = _TimedMachine(self._program, self._view)
            elif (m := _spare.pop(Machine, None)) is None:
                m = Machine(self._program, self._view)
            else:
                m.program, m.view = self._program, self._view
                m.stepper = m.program.stepper
            self._machine = m
            goal = self._start
        elif state == _TAKEN:
            m, goal = self._machine, FAIL
        elif state == _RUNNING:
            raise ValueError("the query is already running")
        else:
            return state == _FOUND
        try:
            self._state = _RUNNING
            if self._seconds is None and running.machine is None:
                found = m.run(goal)
            else:
                found = self._run_on_time(m, goal)
            if not found:
                self._machine, self._state = None, _CLOSED
                return False
            if m.scratch and not self._detailed and is_undefined(m):
                raise self._undefined()
            self._state = _FOUND
            return True
        except BaseException as exception:
            failure = self._abandon(m, exception)
        try:
            raise failure
        finally:
            del failure  # or it would be in a cycle with this frame

    def _run_on_time(self, m: Machine, goal: Goal) -> bool:
        """Run within the query's own limit, and that of the query whose callback asks."""
        outer = running.machine
        limits = [m.deadline, None if outer is None else outer.deadline]
        started = monotonic()
        if self._seconds is not None and isinstance(m, _TimedMachine):
            if self._seconds <= 0:
                raise Thrown("time_limit_exceeded")
            m.expires = started + self._seconds
            limits[0] = m.expires
        m.deadline = min((limit for limit in limits if limit is not None), default=None)
        try:
            return m.run(goal)
        finally:
            m.deadline = None
            if self._seconds is not None:
                self._seconds -= monotonic() - started

    def _take(self) -> Value:
        m: Any = self._machine
        unknowns = self._unknowns
        answer: Any = _NONE
        # Written out, because most answers are one atom or number, or a list of them.
        if self._names is None and not self._detailed:
            if not unknowns:
                answer = True
            elif len(unknowns) == 1:
                term = unknowns[0]
                while type(term) is Var and term.ref is not None:
                    term = term.ref
                if type(term) is str or type(term) is int or type(term) is float:
                    answer = term
                elif type(term) is tuple:
                    answer = plain_values(term) or _NONE
        if answer is _NONE:
            answer = self._read(m)
        if m.choices:
            self._state = _TAKEN
        else:
            self._machine, self._state = None, _CLOSED
            if self._seconds is None and not (
                m.stepper or m.scratch or m.exact_choices
            ):
                m.trail.clear()
                m.program = m.view = m.deadline = None
                _spare[Machine] = m
        return answer  # type: ignore[no-any-return]

    def _read(self, m: Machine) -> Any:
        try:
            if self._detailed:
                return detailed_answer(m, self._unknowns, self._names, self._given)
            return read_answer(Outbound(self._given), self._unknowns, self._names)
        except BaseException as exception:
            failure = self._abandon(m, exception)
        try:
            raise failure
        finally:
            del failure

    def _undefined(self) -> UndefinedAnswerError:
        return UndefinedAnswerError(
            "undefined",
            f"{self._describe()} has an answer that is neither true nor false;"
            " detailed() gives such answers, marked as undefined",
        )

    def _abandon(self, m: Machine, exception: BaseException) -> BaseException:
        """Close the query after an exception, and return the one for the caller."""
        self._machine, self._state = None, _CLOSED
        try:
            if isinstance(exception, Thrown):
                m.unwinding = exception
                return exception_for(exception, m)
            m.unwinding = Thrown(["unwind", type(exception).__name__])
            if isinstance(exception, PrologHalt):
                return exception.with_traceback(None)
            return exception
        finally:
            _close(m)
            m.unwinding = None


def _close(m: Machine) -> BaseException | None:
    """Drop every choice, even if a cleanup raises. The result is the first that did."""
    failure = None
    while m.choices:
        try:
            m.close()
        except Thrown as thrown:
            failure = failure or exception_for(thrown, m)
        except BaseException as exception:
            failure = failure or exception
    return failure
