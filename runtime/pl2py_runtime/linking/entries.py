"""The guarded way from the machine into a predicate's direct code.

Direct code changes nothing, so when it gives up, the general code takes the call from its
start. That covers errors, and Python's recursion limit, however deep the caller already is.
"""

from __future__ import annotations

import sys

from ..core.errors import Thrown
from ..core.limits import LimitReached
from ..core.terms import Var
from ..core.unify import undo, unify
from .speculation import NUMBERS, Undecided

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

_GIVING_UP = (Undecided, RecursionError, ArithmeticError, Thrown)

# A generator cannot tell which answer is its last, so it always leaves a choice. Past this
# many, the general code takes over, and a loop that it keeps deterministic stays small.
_MAX_CHOICES = 4096
# Nested generators use the C stack, which only Python's recursion limit protects.
_MAX_RECURSION_LIMIT = 12_000
_STREAK = (
    16  # after this many calls in a row have worked, earlier failures are forgotten
)

_TESTS = {
    "i": "type({0}) is not Var",
    "n": "type({0}) is int",
    "f": "type({0}) in NUMBERS",
    "o": "type({0}) is Var",
}
# It is written out for each pattern, because a loop over the arguments would cost more
# than most calls do. Only the letters of `modes` go into it.
_ENTRY = """
def make(site, function, general):
    def enter(m, goal):
        _, {args}k = goal
{dereference}
        if {tests}:
            site.credit += 1
            if site.credit > 0:
{call}
        return general(m, goal)
    return enter
"""
_DEREFERENCE = "        while type({0}) is Var and {0}.ref is not None: {0} = {0}.ref"
_ONE_ANSWER = """\
                try:
                    result = function({inputs})
                except LimitReached:
                    raise
                except _GIVING_UP:
                    site.back_off()
                else:
                    if {failed}:
                        return None
{bind}
                    return k"""
_BIND = """\
                    if type(value := {1}) is Var or {0}.ref is not None:
                        unify({0}, value, m.trail)
                    else:
                        {0}.ref = value
                        m.trail.append({0})"""
_MANY_ANSWERS = """\
                return site.answers(m, goal, function({inputs}), [{outputs}], general)"""
_MAY_ENUMERATE = (
    "not m.exact_choices and len(m.choices) < _MAX_CHOICES"
    " and not m.program.mutates_terms"
)

_makers: dict[tuple[str, bool, bool], Any] = {}


class _Site:
    """How well one entry's bets have gone. After a lost one it sits out some calls."""

    __slots__ = ("credit", "penalty")

    def __init__(self) -> None:
        self.credit = self.penalty = 0

    def back_off(self) -> None:
        self.penalty = 1 if self.credit > _STREAK else 2 * self.penalty + 1
        self.credit = -self.penalty

    def answers(
        self, m: Machine, goal: Goal, results: Any, outputs: list[Var], general: Any
    ) -> Iterator[Goal]:
        trail, k = m.trail, goal[-1]
        mark = len(trail)
        given = 0
        try:
            for result in results:
                if len(outputs) == 1:
                    unify(outputs[0], result, trail)
                elif outputs:
                    for output, value in zip(outputs, result):  # noqa: B905
                        unify(output, value, trail)
                given += 1
                yield k
                undo(trail, mark)
        except LimitReached:
            raise
        except _GIVING_UP:
            self.back_off()
            m.last(
                (general, *goal[1:-1], (_skip, ["answers", given], k) if given else k)
            )


def _skip(m: Machine, goal: Goal) -> Step:
    """Drop the answers that direct code gave before it gave up."""
    _, left, k = goal
    left[1] -= 1
    return k if left[1] < 0 else None  # type: ignore[no-any-return]


def direct(
    function: Callable[..., Term], modes: str, many: bool = False, nests: bool = False
) -> Callable[[Any], Any]:
    """A decorator that tries `function` first, on calls that fit `modes`.

    Its letters are `i` for a bound argument, `n` an integer, `f` a number and `o` an output.
    `many`: it is a generator of answers. `nests`: it may recurse through generators.
    """

    def decorate(general: Any) -> Any:
        pattern = (modes, many, nests)
        if pattern not in _makers:
            made: dict[str, Any] = {}
            exec(compile(_entry_source(*pattern), __file__, "exec"), _GLOBALS, made)
            _makers[pattern] = made["make"]
        enter = _makers[pattern](_Site(), function, general)
        # Profilers go by the code's name.
        name = f"{general.__name__}_entry"
        enter.__code__ = enter.__code__.replace(co_name=name, co_qualname=name)
        enter.__name__ = enter.__qualname__ = general.__name__
        enter.__wrapped__ = general
        return enter

    return decorate


def _entry_source(modes: str, many: bool, nests: bool) -> str:
    args = [f"arg{position}" for position in range(len(modes))]
    outputs = [arg for arg, mode in zip(args, modes, strict=True) if mode == "o"]
    inputs = ", ".join(arg for arg in args if arg not in outputs)
    tests = [_TESTS[mode].format(arg) for arg, mode in zip(args, modes, strict=True)]
    tests += [f"{a} is not {b}" for n, a in enumerate(outputs) for b in outputs[:n]]
    if nests:
        tests.append("sys.getrecursionlimit() <= _MAX_RECURSION_LIMIT")
    if many:
        tests.append(_MAY_ENUMERATE)
        call = _MANY_ANSWERS.format(inputs=inputs, outputs=", ".join(outputs))
    else:
        values = [f"result[{n}]" for n in range(len(outputs))]
        binds = map(_BIND.format, outputs, values if len(outputs) > 1 else ["result"])
        failed = "result is None" if outputs else "not result"
        call = _ONE_ANSWER.format(inputs=inputs, failed=failed, bind="\n".join(binds))
    return _ENTRY.format(
        args="".join(f"{arg}, " for arg in args),
        dereference="\n".join(map(_DEREFERENCE.format, args)),
        tests=" and ".join(tests) or "True",
        call=call,
    )


_GLOBALS = {
    "Var": Var,
    "NUMBERS": NUMBERS,
    "LimitReached": LimitReached,
    "unify": unify,
    "sys": sys,
    "_GIVING_UP": _GIVING_UP,
    "_MAX_CHOICES": _MAX_CHOICES,
    "_MAX_RECURSION_LIMIT": _MAX_RECURSION_LIMIT,
}
