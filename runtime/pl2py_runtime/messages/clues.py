"""What a ball's Python traceback, and the frames that were waiting, say about the clauses."""

from __future__ import annotations

from collections import deque

from ..core.calling import call, solve, unknown_goal
from ..core.errors import Thrown
from ..core.machine import Machine
from ..core.modules import SYSTEM, Predicate
from ..core.program import Program
from ..core.terms import Var, has_functor
from .sites import Site, Sites, goals_of, is_auxiliary

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from types import CodeType, TracebackType
    from typing import Any

    from ..core.machine import Goal
    from ..core.terms import Term

_INNERMOST, _OUTERMOST = 120, 60  # the frames that are read of a deeper chain


class Waiting:
    """A frame of the continuation: the goals that it would run, or its clause, or both."""

    __slots__ = ("goals", "names", "sites", "is_auxiliary")

    def __init__(
        self,
        goals: list[Term],
        names: Mapping[Var, str] | None = None,
        sites: list[Site] | None = None,
    ) -> None:
        self.goals, self.names, self.sites = goals, names, sites
        self.is_auxiliary = False  # it calls what the compiler made of some goal


class Clues:
    """What is known of one machine at the moment of the error.

    `culprit` is the goal that raised, with its values, if it was called as a goal.
    `running` is the clause whose own code raised, and `words` are the names and constants
    in the Python expression that did. `query` is the goal that the machine started with.
    `inner` and `outer` are the two ends of the continuation; `outer` is empty if it is short.
    """

    def __init__(self) -> None:
        self.culprit: Term = None
        self.is_arithmetic = False
        self.running: Waiting | None = None
        self.is_resumed = False  # `running` is not the start of its clause
        self.words: set[str] = set()
        self.query: Term = None
        self.inner: list[Waiting] = []
        self.outer: list[Waiting] = []


def read_clues(thrown: Thrown, sites: Sites) -> list[Clues]:
    """The clues of each machine that the ball passed through, innermost first."""
    machines = _by_machine(thrown.__traceback__)
    if not machines and isinstance(thrown.__context__, Thrown):
        machines = _by_machine(thrown.__context__.__traceback__)
    reader = _Reader(sites)
    return [reader.clues(start, calls) for start, calls in reversed(machines)]


def _by_machine(link: TracebackType | None) -> list[tuple[Any, list[TracebackType]]]:
    """The goal that each machine was given, and the Python calls from its driver down."""
    machines: list[tuple[Any, list[TracebackType]]] = []
    start = None
    while link is not None:
        code = link.tb_frame.f_code
        if code is Machine.run.__code__:
            start = link.tb_frame.f_locals.get("goal")
        elif code is Machine._drive.__code__:
            machines.append((start, [link]))
        elif machines:
            machines[-1][1].append(link)
        link = link.tb_next
    return machines


def _is_goal(value: object) -> bool:
    return type(value) is tuple and len(value) > 1 and callable(value[0])


def _term(name: Term, args: Any) -> Term:
    return [name, *args] if args else name


class _Reader:
    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        provided = list(SYSTEM.predicates.values())
        self._builtin_steps = {p.run: p.key for p in provided}
        self._builtin_code: dict[CodeType, list[Any]] = {}
        for predicate in provided:
            if predicate.builtin is not None:
                code = predicate.builtin.function.__code__
                self._builtin_code.setdefault(code, []).append(predicate.key)
        self._of_function: dict[Any, Waiting | None] = {}

    def clues(self, start: Any, calls: list[TracebackType]) -> Clues:
        clues, k = Clues(), None
        if _is_goal(start) and (query := self._goal_term(start)) is not None:
            owner = _predicate_of(start[0])
            module = start[-2] if start[0] is call else owner and owner.module
            clues.query = [":", module.name, query] if module else query
        for link in calls:
            frame = link.tb_frame
            code, local = frame.f_code, frame.f_locals
            if code is unknown_goal.__code__:
                clues.culprit = _term(local["key"][0], local["args"])
                clues.running, k = None, local["k"]
                break
            goal: Any = local.get("goal")
            if _is_goal(goal):
                k = goal[-1]
                clues.culprit = self._goal_term(goal) or clues.culprit
            if _is_goal(local.get("k")):
                k = local["k"]
            if sites := self._sites_of(frame.f_globals, link.tb_lineno):
                clues.running = Waiting([], None, sites)
                clues.culprit, clues.words = None, _words_at(code, link.tb_lasti)
                if _is_goal(goal) and goal[0].__dict__.get("text"):
                    clues.running = self._of_code(goal[0]) or clues.running
                    clues.is_resumed = True
                clues.is_resumed |= code.co_name.startswith("resume")
            elif clues.running is not None and clues.culprit is None:
                self._note_inline_call(clues, code, local, frame.f_globals)
        self._read_chain(clues, k)
        return clues

    def _note_inline_call(
        self, clues: Clues, code: CodeType, local: Any, namespace: Any
    ) -> None:
        keys = self._builtin_code.get(code, ())
        if len(keys) == 1 and keys[0][1] == code.co_argcount - 1:
            args = [local.get(name) for name in code.co_varnames[1 : code.co_argcount]]
            # A built-in may have put anything in its parameters by now.
            known = args if keys[0][0] in ("is", "throw") else [Var() for _ in args]
            clues.culprit = _term(keys[0][0], known)
        elif ".arithmetic." in namespace.get("__name__", "") and not keys:
            clues.is_arithmetic = True

    def _read_chain(self, clues: Clues, k: Goal | None) -> None:
        frames = _chain(k)
        for frame in frames:
            if (waiting := self._waiting(frame)) is not None:
                clues.inner.append(waiting)
                if len(clues.inner) == _INNERMOST:
                    break
        last = deque(frames, _OUTERMOST + 1)
        ends = [waiting for frame in last if (waiting := self._waiting(frame))]
        if len(last) <= _OUTERMOST:
            clues.inner += ends
        else:
            clues.outer = ends or [Waiting([])]

    def _waiting(self, frame: Goal) -> Waiting | None:
        function = frame[0]
        if function is solve:
            goals = [] if frame[2].is_library else goals_of(frame[1])
            return Waiting(goals) if goals else None
        predicate = _predicate_of(function)
        if predicate is not None and is_auxiliary(predicate.key[0]):
            if (waiting := self._of_code(function)) is not None:
                waiting.is_auxiliary = True
            return waiting
        term = self._goal_term(frame)
        return self._of_code(function) if term is None else Waiting([term])

    def _goal_term(self, goal: Goal) -> Term:
        """The goal as a term, if it is a call of a predicate."""
        function = goal[0]
        if function is call:
            return ["call", *goal[1:-2]]
        # A link that has not been followed yet is a method of what holds its name.
        holder = _predicate_of(function) or getattr(function, "__self__", None)
        key = self._builtin_steps.get(function) or getattr(holder, "key", None)
        return _term(key[0], goal[1:-1]) if type(key) is tuple else None

    def _of_code(self, function: Any) -> Waiting | None:
        if function not in self._of_function:
            self._of_function[function] = self._read_code(function)
        return self._of_function[function]

    def _read_code(self, function: Any) -> Waiting | None:
        while hasattr(function, "__wrapped__"):
            function = function.__wrapped__
        if not hasattr(function, "__code__"):
            return None
        last_line = max(line or 0 for _, _, line in function.__code__.co_lines())
        sites = self._sites_of(function.__globals__, last_line)
        if not sites:
            return None
        if not hasattr(function, "text"):
            return Waiting([], None, sites)
        from ..syntax import parse_term

        clause, variables = parse_term(function.text, Program())
        goals = goals_of(clause[2]) if has_functor(clause, ":-", 2) else []
        return Waiting(goals, {v: name for name, v in variables.items()}, sites)

    def _sites_of(self, namespace: dict[str, Any], line: int) -> list[Site] | None:
        """The sites of the clause that this line of compiled code comes from."""
        if (unit := namespace.get("__pl2py_unit__")) is not None:
            if unit.module.is_library:
                return None
            found = self.sites.at_place.get(unit.source_place(line), ())
            module = self.sites.program.modules.get(unit.module.name)
            return [site for site in found if site.clause.module is module]
        if "__name__" not in namespace and (entry := namespace.get("enter")):
            return [site for site in self.sites.all if site.clause.code is entry]
        return None


def _chain(frame: Goal | None) -> Iterator[Goal]:
    while frame is not None:
        yield frame
        frame = frame[-1]


def _predicate_of(function: Any) -> Predicate | None:
    found = getattr(function, "defines", None) or getattr(function, "predicate", None)
    if found is None and getattr(function, "__name__", "") == "run":
        held = (cell.cell_contents for cell in function.__closure__ or ())
        found = next((each for each in held if isinstance(each, Predicate)), None)
    return found


def plain_word(name: object) -> str:
    """What a Prolog variable's name and its Python name have in common."""
    return str(name).lower().replace("_", "")


def _words_at(code: CodeType, offset: int) -> set[str]:
    """The local variables and constants in the expression of that instruction."""
    from dis import get_instructions

    extents = []
    for instruction in get_instructions(code):
        line, end_line, column, end_column = instruction.positions or (None,) * 4
        start, end = (line or 0, column or 0), (end_line or 0, end_column or 0)
        extents.append((instruction, start, end))
    _, first, last = [each for each in extents if each[0].offset <= offset][-1]
    words = set()
    for instruction, start, end in extents:
        kind, value = instruction.opname, instruction.argval
        if first <= start and end <= last and ("FAST" in kind or "CONST" in kind):
            parts = value if type(value) is tuple else [value]
            words |= {plain_word(p) for p in parts if type(p) in (str, float)}
            words |= {str(p) for p in parts if type(p) is int and abs(p) < 1 << 64}
    return words
