"""Engines: goals on machines of their own, which give one answer at each request."""

from __future__ import annotations

from weakref import WeakSet

from ..core.attributes import copy_attributes
from ..core.calling import call_goal
from ..core.checks import require_bound, require_list
from ..core.copying import copy_term
from ..core.errors import Thrown, error, existence_error, permission_error, type_error
from ..core.machine import DONE, FAIL, Machine
from ..core.registry import builtin, control, unify_each
from ..core.terms import NIL, Blob, Var, deref, has_functor
from ..core.unify import unify
from ..streams.table import Current, current_streams

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Goal, Step
    from ..core.program import Program
    from ..core.registry import Answers
    from ..core.terms import Term


def _copy_for(m: Machine, term: Term) -> Term:
    """A copy, with its constraints, of a term from another machine."""
    renamed: dict[Var, Term] = {}
    copy = copy_term(term, renamed)
    copy_attributes(m, renamed)
    return copy


class _Engine(Blob):
    __slots__ = (
        "machine",
        "handle",
        "next_goal",
        "answer",
        "posted",
        "is_running",
        "__weakref__",
    )
    kind = "engine"

    def __init__(self, m: Machine, template: Term, goal: Term, alias: Term) -> None:
        self.machine = Machine(m.program, m.view)
        streams = current_streams(m)
        self.machine.scratch[Current] = Current(streams.input, streams.output)
        self.handle: Term = alias or self
        _, template, goal = _copy_for(self.machine, ["-", template, goal])
        self.next_goal: Goal | None = call_goal(goal, (_give_answer, template, DONE))
        self.answer: Term = None
        self.posted: Term = None
        self.is_running = False

    def advance(self, m: Machine) -> Term:
        """A copy of the next answer, or None."""
        if self.is_running:
            raise permission_error("resume", "engine", self.handle, "already running")
        if self.next_goal is None:
            return None
        goal, self.next_goal, own = self.next_goal, None, self.machine
        self.is_running, own.deadline, own.scratch[_Engine] = True, m.deadline, self
        try:
            if own.run(goal):
                return _copy_for(m, self.answer)
            return None
        except Thrown as thrown:
            if own.deadline is None:  # the time limit has been spent, if there was one
                m.deadline = None
            raise Thrown(thrown.ball) from None
        finally:
            self.is_running, self.answer = False, None
            del own.scratch[_Engine]
            if self.next_goal is None:
                own.close()


class _Engines:
    """A program's engines. One without an alias goes when nothing refers to it."""

    def __init__(self, program: Program) -> None:
        self.alive: WeakSet[_Engine] = WeakSet()
        self.by_alias: dict[str, _Engine] = {}

    def find(self, handle: Term) -> _Engine | None:
        engine = self.by_alias.get(handle) if type(handle) is str else handle
        return engine if type(engine) is _Engine and engine in self.alive else None


def _require_engine(m: Machine, handle: Term) -> _Engine:
    handle = require_bound(handle)
    if type(handle) is not str and type(handle) is not _Engine:
        raise type_error("engine", handle)
    engine = m.program.state(_Engines).find(handle)
    if engine is None:
        raise existence_error("engine", handle)
    return engine


def _give_answer(m: Machine, frame: Goal) -> Step:
    engine = m.scratch[_Engine]
    engine.answer, engine.next_goal = frame[1], FAIL
    return DONE


@builtin("engine_create", 3, det=True, meta="?,0,?")
def engine_create(m: Machine, template: Term, goal: Term, handle: Term) -> bool:
    """Makes an engine whose answers are copies of the template. An atom names it."""
    return engine_create_with(m, template, goal, handle, NIL)


@builtin("engine_create", 4, det=True, meta="?,0,-,+")
def engine_create_with(
    m: Machine, template: Term, goal: Term, handle: Term, options: Term
) -> bool:
    """As engine_create/3, with the option `alias(Name)`."""
    engines, alias = m.program.state(_Engines), deref(handle)
    for option in map(deref, require_list(options)):
        if has_functor(option, "alias", 1):
            alias = require_bound(option[1])
    if isinstance(alias, Var):
        alias = None
    elif type(alias) is not str:
        raise type_error("atom", alias)
    elif alias in engines.by_alias:
        raise permission_error("create", "engine", alias, "the name is taken")
    engine = _Engine(m, template, goal, alias)
    engines.alive.add(engine)
    if alias:
        engines.by_alias[alias] = engine
    return unify(handle, engine.handle, m.trail)


@control("engine_next", 2)
def engine_next(m: Machine, handle: Term, term: Term, k: Goal) -> Step:
    """Asks the engine for its next answer. Fails if it has none, and throws what it throws."""
    answer = _require_engine(m, handle).advance(m)
    return k if answer is not None and unify(term, answer, m.trail) else None


@control("engine_next_reified", 2)
def engine_next_reified(m: Machine, handle: Term, outcome: Term, k: Goal) -> Step:
    """As engine_next/2, but gives `the(Answer)`, `no` or `exception(Ball)`."""
    engine = _require_engine(m, handle)
    try:
        answer = engine.advance(m)
        result = "no" if answer is None else ["the", answer]
    except Thrown as thrown:
        result = ["exception", thrown.ball]
    return k if unify(outcome, result, m.trail) else None


@builtin("engine_post", 2, det=True)
def engine_post(m: Machine, handle: Term, term: Term) -> bool:
    """Leaves a copy of the term for the engine's next engine_fetch/1."""
    engine = _require_engine(m, handle)
    if engine.posted is not None:
        raise permission_error("post_to", "engine", handle, "a term is pending")
    engine.posted = _copy_for(engine.machine, term)
    return True


@control("engine_post", 3)
def post_and_ask(m: Machine, handle: Term, term: Term, reply: Term, k: Goal) -> Step:
    """engine_post/2, and then engine_next/2."""
    engine_post(m, handle, term)
    return engine_next(m, handle, reply, k)


@control("engine_fetch", 1)
def engine_fetch(m: Machine, term: Term, k: Goal) -> Step:
    """Inside an engine, takes the term that was posted to it."""
    engine = m.scratch.get(_Engine)
    if engine is None or engine.posted is None:
        handle = engine.handle if engine else "main"
        raise error(["existence_error", "term", "delivery", handle])
    posted, engine.posted = engine.posted, None
    return k if unify(term, posted, m.trail) else None


@control("engine_yield", 1)
def engine_yield(m: Machine, term: Term, k: Goal) -> Step:
    """Inside an engine, gives the term as an answer, and goes on at the next request."""
    engine = m.scratch.get(_Engine)
    if engine is None or engine.machine is not m:
        raise permission_error("execute", "vmi", "I_YIELD", "not in an engine's goal")
    engine.answer, engine.next_goal = term, k
    return DONE


@builtin("engine_self", 1, det=True)
def engine_self(m: Machine, handle: Term) -> bool:
    """The engine that runs this goal."""
    engine = m.scratch.get(_Engine)
    return engine is not None and unify(handle, engine.handle, m.trail)


@builtin("engine_destroy", 1, det=True)
def engine_destroy(m: Machine, handle: Term) -> bool:
    """Ends the engine, and runs its pending cleanups."""
    engine, engines = _require_engine(m, handle), m.program.state(_Engines)
    if engine.is_running:
        raise permission_error("destroy", "engine", handle, "it is running")
    engines.alive.discard(engine)
    engines.by_alias.pop(engine.handle, None)
    engine.machine.close()
    return True


@builtin("is_engine", 1, det=True)
def is_engine(m: Machine, handle: Term) -> bool:
    """The term is an engine, or the name of one."""
    return m.program.state(_Engines).find(deref(handle)) is not None


@builtin("current_engine", 1)
def current_engine(m: Machine, handle: Term) -> Answers:
    """Each engine that exists."""
    return unify_each(m, handle, [e.handle for e in m.program.state(_Engines).alive])
