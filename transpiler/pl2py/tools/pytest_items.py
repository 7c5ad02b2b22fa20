"""A `.plt` file, its units and its tests, as pytest's nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any
from warnings import warn_explicit

import pytest

from pl2py_runtime.core.calling import solutions, solve_once
from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import Var, deref
from pl2py_runtime.loading.diagnostics import Diagnostic
from pl2py_runtime.loading.session import Session, describe

from . import testing

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term


class PrologWarning(UserWarning):
    """A warning from loading a file, or a test that left a choice point."""


class _Collecting(Session):
    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        if diagnostic.is_error:
            self.errors.append(diagnostic.render())
        else:
            place = diagnostic.file, diagnostic.line
            warn_explicit(diagnostic.message, PrologWarning, *place)


def file_node(path: Path, parent: pytest.Collector) -> PrologFile:
    """Below a Package, pytest would import an `__init__.py` whose Prolog may be unbuilt."""
    in_package = parent.getparent(pytest.Package) is not None
    return PrologFile.from_parent(parent.session if in_package else parent, path=path)


class PrologFile(pytest.File):
    """Each file is a program of its own, with the `.pl` that it stands beside."""

    def collect(self) -> Iterator[PrologUnit]:
        program = Program(self.config.getini("pl2py_iso"))
        m, session = Machine(program), _Collecting()
        m.scratch[Session] = session
        try:
            testing.load_tests(m, [self.path])
        except (PrologHalt, Thrown) as stop:
            session.errors.append(f"error: {_describe_stop(m, stop)}")
        if session.errors:  # a clause that did not load may be a test
            raise self.CollectError("\n".join(session.errors))
        units: dict[str, list[testing.UnitTest]] = {}
        for test in testing.list_tests(program):
            units.setdefault(test.unit, []).append(test)
        for name, tests in units.items():
            yield PrologUnit.from_parent(self, name=name, program=program, tests=tests)


class PrologUnit(pytest.Collector):
    """Its setup and cleanup run once, around those of its tests that are selected."""

    def __init__(
        self, *, program: Program, tests: list[testing.UnitTest], **node: Any
    ) -> None:
        super().__init__(**node)
        self._program, self._tests = program, tests

    def collect(self) -> Iterator[PrologTest]:
        seen: Counter[str] = Counter()
        for test in self._tests:
            seen[test.name] += 1
            count = seen[test.name]
            name = test.name if count == 1 else f"{test.name}[{count}]"
            yield PrologTest.from_parent(self, name=name, test=test)

    def setup(self) -> None:
        self._machine = Machine(self._program)
        self._module, self._options, obstacle = Var(), Var(), Var()
        self._solve(["unit", self.name, [":", self._module, self._options]])
        self._solve(["share_database", self._module])
        self._solve(["prepare", self._module, self._options, obstacle])
        self._obstacle = None if deref(obstacle) == "none" else deref(obstacle)

    def teardown(self) -> None:
        verdict = Var()
        if getattr(self, "_obstacle", "setup raised") is None:
            if self._solve(["clean_up", self._module, self._options, verdict]):
                why = deref(deref(verdict)[1])
                pytest.fail(f"the cleanup of {self.name}: {why}", pytrace=False)

    def results(self, test: testing.UnitTest) -> Iterator[testing.Result]:
        if self._obstacle is not None:
            yield testing.Result(test, self._obstacle[0], deref(self._obstacle[1]))
            return
        m, case, verdict = Machine(self._program), Var(), Var()
        goal = ["test_verdict", test.identifier, self._options, case, verdict]
        try:
            for _ in solutions(m, goal, self._program.module("plunit")):
                outcome, message = deref(verdict)
                yield testing.Result(test, outcome, deref(message), deref(case))
        except (PrologHalt, Thrown) as stop:
            yield testing.Result(test, "failed", _describe_stop(m, stop))

    def _solve(self, goal: Term) -> bool:
        try:
            return solve_once(self._machine, goal, self._program.module("plunit"))
        except (PrologHalt, Thrown) as stop:
            why = _describe_stop(self._machine, stop)
        pytest.fail(f"the unit {self.name}: {why}", pytrace=False)


class PrologTest(pytest.Item):
    """A test with `forall` is one item, which fails if any of its cases does."""

    def __init__(self, *, test: testing.UnitTest, **node: Any) -> None:
        super().__init__(**node)
        self._test = test

    def runtest(self) -> None:
        assert isinstance(self.parent, PrologUnit)
        test, results = self._test, list(self.parent.results(self._test))
        failures = []
        for result in results:
            message = f"test {result.title}: {result.message}"
            if result.outcome == "failed":
                failures.append(
                    Diagnostic("error", "test", message, test.file, test.line)
                )
            elif result.outcome == "passed" and result.message:
                warn_explicit(message, PrologWarning, test.file, test.line)
        if failures:
            raise _Failure("\n".join(map(str, failures)).removeprefix("error: "))
        if results and all(result.outcome == "skipped" for result in results):
            raise pytest.skip.Exception(results[0].message, _use_item_location=True)

    def repr_failure(self, excinfo: Any, style: Any = None) -> Any:
        if isinstance(excinfo.value, _Failure):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        test = self._test
        return Path(test.file), test.line - 1, f"{test.unit}:{test.name}"


class _Failure(Exception):
    pass


def _describe_stop(m: Machine, stop: PrologHalt | Thrown) -> str:
    if isinstance(stop, PrologHalt):
        return f"called halt({stop.status})"
    return describe(m, stop.ball)
