"""How a built-in is declared. The compiler, the linter and the reference all read this.

`@builtin(name, arity, det=True)` takes `f(m, *args) -> bool`. Compiled code calls it in line.
Without `det`, `f` may also return an iterator, as a generator does. Each item says whether
the bindings made since the one before are an answer: False, True or LAST.
`@control(name, arity)` takes `f(m, *args, k)`, which returns a step of the machine.

Arguments arrive as they are, not dereferenced. One that `meta` marks is `Module:Term`,
or plain when the module is `user`. The docstring is the predicate's line in the reference.
"""

from __future__ import annotations

from .terms import Var, deref, has_functor, indicator
from .unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, Literal, TypeAlias, TypeVar

    from .errors import Thrown
    from .machine import Goal, Machine, Step, StepFunction
    from .terms import Key, Term

    Answers: TypeAlias = bool | Iterator[int]
    Kind: TypeAlias = Literal["det", "nondet", "control"]
    Function = TypeVar("Function", bound=Callable[..., Any])

LAST = 2  # an answer after which no choice remains


class Builtin:
    """One declaration.

    iso: the standard defines it, so that no program may.
    pure: no effects, and with its bound arguments ground, the same answer every time.
    meta: its meta_predicate/1 arguments, as in "?,0,-".
    library: the library that it belongs to. A program may assert to such a name.
    """

    __slots__ = ("key", "function", "kind", "iso", "pure", "meta", "library", "run")

    def __init__(
        self,
        key: Key,
        function: Callable[..., Any],
        kind: Kind,
        iso: bool,
        pure: bool,
        meta: str,
        library: str | None,
    ) -> None:
        self.key, self.function, self.kind = key, function, kind
        self.iso, self.pure, self.library = iso, pure, library
        specs = meta.split(",") if meta else ()
        self.meta = tuple(int(spec) if spec.isdigit() else spec for spec in specs)
        self.run = _STEP_MAKERS[kind](function, key[1])


DECLARED: dict[Key, Builtin] = {}
_KEYS_BY_CODE: dict[object, Key | None] = {}


def builtin(
    name: str,
    arity: int,
    *,
    det: bool = False,
    iso: bool = False,
    pure: bool = False,
    meta: str = "",
    library: str | None = None,
) -> Callable[[Function], Function]:
    return _declare((name, arity), "det" if det else "nondet", iso, pure, meta, library)


def control(
    name: str,
    arity: int,
    *,
    iso: bool = False,
    meta: str = "",
    library: str | None = None,
) -> Callable[[Function], Function]:
    return _declare((name, arity), "control", iso, False, meta, library)


def _declare(
    key: Key, kind: Kind, iso: bool, pure: bool, meta: str, library: str | None
) -> Callable[[Function], Function]:
    def declare(function: Function) -> Function:
        if key in DECLARED:
            raise ValueError(f"{key[0]}/{key[1]} is declared twice")
        DECLARED[key] = Builtin(key, function, kind, iso, pure, meta, library)
        # Code that serves several predicates cannot tell which one raised an error.
        code = function.__code__
        _KEYS_BY_CODE[code] = None if code in _KEYS_BY_CODE else key
        return function

    return declare


def unify_each(m: Machine, term: Term, values: Iterable[Term]) -> Iterator[int]:
    """The answers of unifying `term` with each value. It looks one value ahead."""
    values = iter(values)
    value = next(values, None)
    if value is not None:
        for following in values:
            yield unify(term, value, m.trail)
            value = following
        yield unify(term, value, m.trail) and LAST


def name_builtin_in(thrown: Thrown) -> None:
    """Fill in the context of an error with the built-in that raised it."""
    ball = thrown.ball
    if not has_functor(ball, "error", 2) or not has_functor(ball[2], "context", 2):
        return
    traceback = thrown.__traceback__
    while traceback is not None and type(deref(ball[2][1])) is Var:
        key = _KEYS_BY_CODE.get(traceback.tb_frame.f_code)
        if key is not None and key != ("throw", 1):
            ball[2][1] = [":", "system", indicator(key)]
        traceback = traceback.tb_next


# The low arities are written out, because a call with `*` costs several plain ones.
def _det_step(function: Callable[..., Any], arity: int) -> StepFunction:
    def step1(m: Machine, goal: Goal) -> Step:
        return goal[2] if function(m, goal[1]) else None

    def step2(m: Machine, goal: Goal) -> Step:
        return goal[3] if function(m, goal[1], goal[2]) else None

    def step3(m: Machine, goal: Goal) -> Step:
        return goal[4] if function(m, goal[1], goal[2], goal[3]) else None

    def step(m: Machine, goal: Goal) -> Step:
        return goal[-1] if function(m, *goal[1:-1]) else None

    return {1: step1, 2: step2, 3: step3}.get(arity, step)


def _nondet_step(function: Callable[..., Any], arity: int) -> StepFunction:
    def step(m: Machine, goal: Goal) -> Step:
        if arity == 2:
            answers = function(m, goal[1], goal[2])
        elif arity == 3:
            answers = function(m, goal[1], goal[2], goal[3])
        else:
            answers = function(m, *goal[1:-1])
        if type(answers) is bool:
            return goal[-1] if answers else None
        return _each_answer(m, answers, goal[-1])

    return step


def _each_answer(m: Machine, answers: Iterator[int], k: Goal) -> Iterator[Goal]:
    trail = m.trail
    mark = len(trail)
    for answer in answers:
        if answer == LAST:
            m.last(k)
            return
        if answer:
            yield k
        while len(trail) > mark:
            trail.pop().ref = None


def _control_step(function: Callable[..., Step], arity: int) -> StepFunction:
    def step1(m: Machine, goal: Goal) -> Step:
        return function(m, goal[1], goal[2])

    def step2(m: Machine, goal: Goal) -> Step:
        return function(m, goal[1], goal[2], goal[3])

    def step3(m: Machine, goal: Goal) -> Step:
        return function(m, goal[1], goal[2], goal[3], goal[4])

    def step(m: Machine, goal: Goal) -> Step:
        return function(m, *goal[1:])

    return {1: step1, 2: step2, 3: step3}.get(arity, step)


_STEP_MAKERS = {"det": _det_step, "nondet": _nondet_step, "control": _control_step}
