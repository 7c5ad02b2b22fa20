"""The guarded way from the machine into a predicate's direct code.

Direct code has no effects, so when it gives up, the general code takes the call from its
start. That covers errors, and Python's recursion limit, however deep the caller already is.

Direct code takes an output to be a variable that no input holds. To make sure, the output's
`ref` is deleted while that code runs: whatever meets the variable gets an AttributeError.
"""

from __future__ import annotations

import sys

from ..core.errors import Thrown
from ..core.limits import LimitReached
from ..core.machine import cut
from ..core.terms import Var
from ..core.unify import undo, unify
from .speculation import NUMBERS, LongTrail, Undecided

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

_GIVING_UP = (Undecided, AttributeError, RecursionError, ArithmeticError, Thrown)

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
    "p": "type({0}) is not Var",
    "n": "type({0}) is int",
    "f": "type({0}) in NUMBERS",
    "o": "type({0}) is Var",
}
_TESTS_BY_TRAIT = {
    "many": "not m.exact_choices and len(m.choices) < _MAX_CHOICES and not m.program.mutates_terms",
    "binds": "LongTrail not in m.scratch",
    "nests": "sys.getrecursionlimit() <= _MAX_RECURSION_LIMIT",
    # Giving up replays the answers so far, which a changed database would not give again.
    "reads": "(k[0] is cut or hasattr(k[0], 'only_collects'))",
}
# An entry is written out for its patterns, because a loop over the arguments would cost more
# than most calls do. Only the letters of their modes go into it.
_ENTRY = """
def enter(m, goal, general, {sites}):
    _, {args}k = goal
{dereference}
{attempts}
    return general(m, goal)
"""
_DEREFERENCE = "    while type({0}) is Var and {0}.ref is not None: {0} = {0}.ref"
_ATTEMPT = """\
    if {tests}:
        {site}.credit += 1
        if {site}.credit > 0:
            trail = m.trail
{call}"""
_ONE_ANSWER = """\
            mark = len(trail)
            try:
                try:
                    {hide}
                    result = {site}.function({inputs})
                finally:
                    {show}
            except LimitReached:
                raise
            except _GIVING_UP:
                undo(trail, mark)
                {site}.back_off()
            else:
                if {failed}:
                    return None
{bind}
                return k"""
_BIND = """\
                if type(value := {1}) is Var or {0}.ref is not None:
                    unify({0}, value, trail)
                else:
                    {0}.ref = value
                    trail.append({0})"""
_MANY_ANSWERS = """\
            return {site}.answers(m, goal, {site}.function({inputs}), [{outputs}], general)"""

_entries: dict[tuple[tuple[str, str], ...], Any] = {}


class _Site:
    """One way into direct code. After a lost bet it sits out some calls."""

    __slots__ = ("name", "function", "pattern", "credit", "penalty")
    function: Callable[..., Term]

    def __init__(self, name: str, modes: str, traits: str) -> None:
        self.name, self.pattern, self.penalty = name, (modes, traits), 0
        # What runs only once gains nothing, and could lose all the work of its parts.
        self.credit = -1 if "glue" in traits else 0

    def back_off(self) -> None:
        self.penalty = 1 if self.credit > _STREAK else 4 * self.penalty + 3
        self.credit = -self.penalty

    def answers(
        self, m: Machine, goal: Goal, results: Any, outputs: list[Var], general: Any
    ) -> Iterator[Goal]:
        trail, k = m.trail, goal[-1]
        start, given = len(trail), 0
        try:
            while True:
                try:
                    for output in outputs:
                        del output.ref
                    result = next(results, _NO_MORE)
                finally:
                    for output in outputs:
                        output.ref = None
                if result is _NO_MORE:
                    return
                mark = len(trail)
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
            undo(trail, start)
            self.back_off()
            m.last(
                (general, *goal[1:-1], (_skip, ["answers", given], k) if given else k)
            )


_NO_MORE: Any = object()


def _skip(m: Machine, goal: Goal) -> Step:
    """Drop the answers that direct code gave before it gave up."""
    _, left, k = goal
    left[1] -= 1
    return k if left[1] < 0 else None


def direct(name: str, modes: str, traits: str = "") -> Callable[[Any], Any]:
    """A decorator that tries the direct function of that name first, on calls that fit `modes`.

    Its letters are `i` or `p` for a bound argument, `n` an integer, `f` a number, `a` anything
    and `o` an output. Of the traits, `many` is a generator, `binds` takes the trail, `reads`
    reads the database, `nests` recurses through generators and `glue` only calls others.
    """

    def decorate(general: Any) -> Any:
        site = _Site(name, modes, traits)
        if general.__globals__ is _GLOBALS:  # an entry already
            general.sites.insert(0, site)
            return general
        enter: Any = type(general)(_first_call.__code__, _GLOBALS, general.__name__)
        enter.__qualname__, enter.__defaults__ = general.__name__, (enter,)
        enter.__wrapped__, enter.sites = general, [site]
        return enter

    return decorate


def _first_call(m: Machine, goal: Goal, enter: Any) -> Step:
    """Importing a module must not pay for compiling every entry."""
    return _write_entry(enter)(m, goal)  # type: ignore[no-any-return]


def _write_entry(enter: Any) -> Any:
    for site in enter.sites:
        site.function = enter.__wrapped__.__globals__[site.name]
    patterns = tuple(site.pattern for site in enter.sites)
    if patterns not in _entries:
        made: dict[str, Any] = {}
        exec(compile(_entry_source(patterns), __file__, "exec"), _GLOBALS, made)
        _entries[patterns] = made["enter"].__code__
    name = f"{enter.__name__}_entry"  # profilers go by the code's name
    code = _entries[patterns].replace(co_name=name, co_qualname=name)
    defaults = (enter.__wrapped__, *enter.sites)
    # In one statement, which no other thread can come between.
    enter.__code__, enter.__defaults__ = code, defaults
    return enter


def _entry_source(patterns: tuple[tuple[str, str], ...]) -> str:
    args = [f"arg{position}" for position in range(len(patterns[0][0]))]
    sites = [f"site{number}" for number in range(len(patterns))]
    return _ENTRY.format(
        sites=", ".join(sites),
        args="".join(f"{arg}, " for arg in args),
        dereference="\n".join(map(_DEREFERENCE.format, args)),
        attempts="\n".join(
            _attempt(s, args, *p) for s, p in zip(sites, patterns, strict=True)
        ),
    )


def _attempt(site: str, args: list[str], modes: str, traits: str) -> str:
    moded = list(zip(args, modes, strict=True))
    outputs = [arg for arg, mode in moded if mode == "o"]
    inputs = ", ".join(
        [a for a in args if a not in outputs] + ["trail"] * ("binds" in traits)
    )
    tests = [_TESTS[mode].format(arg) for arg, mode in moded if mode != "a"]
    tests += [f"{a} is not {b}" for n, a in enumerate(outputs) for b in outputs[:n]]
    tests += [test for trait, test in _TESTS_BY_TRAIT.items() if trait in traits]
    if "many" in traits:
        call = _MANY_ANSWERS.format(
            site=site, inputs=inputs, outputs=", ".join(outputs)
        )
    else:
        values = [f"result[{n}]" for n in range(len(outputs))]
        call = _ONE_ANSWER.format(
            site=site,
            inputs=inputs,
            hide="; ".join(f"del {output}.ref" for output in outputs) or "pass",
            show="; ".join(f"{output}.ref = None" for output in outputs) or "pass",
            failed="result is None" if outputs else "not result",
            bind="\n".join(
                map(_BIND.format, outputs, values if outputs[1:] else ["result"])
            ),
        )
    return _ATTEMPT.format(site=site, tests=" and ".join(tests) or "True", call=call)


_GLOBALS = {
    "Var": Var,
    "NUMBERS": NUMBERS,
    "LimitReached": LimitReached,
    "LongTrail": LongTrail,
    "cut": cut,
    "undo": undo,
    "unify": unify,
    "sys": sys,
    "_write_entry": _write_entry,
    "_GIVING_UP": _GIVING_UP,
    "_MAX_CHOICES": _MAX_CHOICES,
    "_MAX_RECURSION_LIMIT": _MAX_RECURSION_LIMIT,
}
