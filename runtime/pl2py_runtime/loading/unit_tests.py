"""Turns what stands between begin_tests and end_tests into ordinary clauses.

library(plunit) runs them from these, whether they were consulted or built:

    user:'$test_unit'(Unit, Module:Options).
    user:'$test'(Id, Unit, Name, File:Line, Module:Options, Goal).
    '$test_body'(Id, Variables) :- Body.

A unit gets a module of its own, so that its helpers meet nobody else's. That module sees
into the one around it.
"""

from __future__ import annotations

from ..core.checks import require_atom, require_bound, require_list
from ..core.copying import is_ground, term_variables
from ..core.errors import domain_error, instantiation_error
from ..core.terms import NIL, deref, has_functor, indicator, key_of, make_list
from .diagnostics import Mistake

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Key, Term
    from .session import Context

_COMPARISONS = frozenset((name, 2) for name in ("=", "==", "=:=", "=@="))
_UNIT_OPTIONS = frozenset(
    (name, 1)
    for name in "blocked cleanup condition occurs_check setup sto timeout".split()
)
_OUTCOMES = frozenset(
    [(name, 1) for name in "all error exception set throws true".split()]
    + [("error", 2), ("fail", 0), ("false", 0)]
)
_TEST_OPTIONS = (
    _UNIT_OPTIONS
    | _OUTCOMES
    | {("fixme", 1), ("forall", 1), ("nondet", 0), ("true", 0)}
)


class TestUnits:
    """The test units of one file. `unfinished` names the one that is open."""

    def __init__(self, load: Context | None = None) -> None:
        self._load = load
        self._open: list[tuple[str, str]] = []  # each with the module around it
        self._count = 0

    @property
    def unfinished(self) -> str | None:
        return self._open[-1][0] if self._open else None

    def expand(
        self, term: Term, module: str, file: str, line: int
    ) -> list[Term] | None:
        """The terms to load in this one's place, or None if it is not about tests."""
        if has_functor(term, ":-", 1):
            goal = deref(term[1])
            if key_of(goal) in (("begin_tests", 1), ("begin_tests", 2)):
                return self._begin(module, *goal[1:])
            if has_functor(goal, "end_tests", 1):
                return self._end(require_atom(goal[1]))
            return None
        head, body = term, "true"
        if has_functor(term, ":-", 2) or has_functor(term, "=>", 2):
            head, body = deref(term[1]), term[2]
        if not self._open or key_of(head) not in (("test", 1), ("test", 2)):
            return None
        # A generated module holds no folder of the machine that built it.
        place = [":", file.replace("\\", "/").rpartition("/")[2], line]
        return self._test(module, place, body, *head[1:])

    def _begin(self, module: str, name: Term, options: Term = NIL) -> list[Term]:
        unit = require_atom(name)
        self._open.append((unit, module))
        nesting = []
        if self._load is not None:
            outer, module = self._load.module, f"plunit_{unit}"
            self._load.module = self._load.m.program.module(module)
            if outer.name not in ("user", module):
                self._load.module.base = outer
                # A generated module does the same when it is imported.
                nesting = [[":-", ["$module_base", module, outer.name]]]
        checked = _checked(options, _UNIT_OPTIONS, "test_set_option")
        return [
            *nesting,
            _multifile("user", ("$test_unit", 2)),
            _multifile("user", ("$test", 6)),
            _multifile(module, ("$test_body", 2)),
            [":", "user", ["$test_unit", unit, [":", module, make_list(checked)]]],
        ]

    def _end(self, unit: str) -> list[Term]:
        if not self._open:
            raise Mistake("unbalanced-tests", f"end_tests({unit}) has no begin_tests")
        opened, outer = self._open.pop()
        if self._load is not None:
            self._load.module = self._load.m.program.module(outer)
        if opened != unit:
            message = f"end_tests({unit}) ends the tests of {opened}"
            raise Mistake("unbalanced-tests", message, f"write end_tests({opened})")
        return []

    def _test(
        self, module: str, place: Term, body: Term, name: Term, options: Term = NIL
    ) -> list[Term]:
        if not is_ground(name):
            raise instantiation_error()
        checked = _checked(options, _TEST_OPTIONS, "test_option")
        _require_one_outcome(checked)
        self._count += 1
        unit, listed = self.unfinished, make_list(checked)
        identifier = f"{unit}/{place[1]}/{self._count}"
        head = ["$test_body", identifier, make_list(term_variables(listed))]
        fact = ["$test", identifier, unit, name, place, [":", module, listed], head]
        return [[":-", head, body], [":", "user", fact]]


def _multifile(module: str, key: Key) -> Term:
    return [":-", ["multifile", [":", module, indicator(key)]]]


def _checked(options: Term, allowed: frozenset[Key], domain: str) -> list[Term]:
    """The options as a list, with `true/1` around each bare comparison."""
    options = require_bound(options)
    is_list = options is NIL or type(options) is tuple
    checked = []
    for option in require_list(options) if is_list else [options]:
        if key_of(require_bound(option)) in _COMPARISONS:
            option = ["true", option]
        if key_of(option) not in allowed:
            raise domain_error(domain, option)
        checked.append(option)
    return checked


def _require_one_outcome(options: list[Term]) -> None:
    expected = sorted({key_of(o)[0] for o in options if key_of(o) in _OUTCOMES})
    if len(expected) > 1:
        message = f"a test cannot expect both {expected[0]} and {expected[1]}"
        raise Mistake("test-options", message, "make two tests of it")
