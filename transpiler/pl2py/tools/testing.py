"""Lists and runs a program's plunit tests, and gives the results as data."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.terms import Var, deref, make_list
from pl2py_runtime.messages import describe
from pl2py_runtime.syntax import format_term

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from pl2py_runtime.core.program import Program

Outcome = Literal["passed", "failed", "skipped"]


@dataclass(frozen=True)
class UnitTest:
    unit: str
    name: str
    file: str
    line: int
    identifier: str  # tells apart tests of one name


@dataclass(frozen=True)
class Result:
    """One run of a test. A passed one has a message only if it left a choice point.

    `case` follows the name where a test runs several times: " [1,a]" under `forall`.
    """

    test: UnitTest
    outcome: Outcome
    message: str = ""
    case: str = ""

    @property
    def title(self) -> str:
        return f"{self.test.unit}:{self.test.name}{self.case}"


def source_of(tests: Path) -> Path | None:
    """The program that a `.plt` file stands beside, if there is one."""
    source = tests.with_suffix(".pl")
    return source if tests.suffix.lower() == ".plt" and source.is_file() else None


def find_test_files(folder: Path) -> list[Path]:
    """Each `.plt` below the folder, and each `.pl` with tests of its own and no `.plt`."""
    from ..build.layouts import walk

    files = [path for path in map(Path, walk(str(folder))) if path.is_file()]
    found = {path for path in files if path.suffix == ".plt"}
    for path in files:
        alone = path.suffix == ".pl" and path.with_suffix(".plt") not in found
        if alone and b"begin_tests(" in path.read_bytes():
            found.add(path)
    return sorted(found)


def load_tests(m: Machine, sources: Iterable[Path]) -> None:
    """Consult each source and the `.plt` beside it. A `.plt` brings its `.pl`."""
    named = dict.fromkeys((source_of(path) or path).resolve() for path in sources)
    for path in named:
        _solve(m, ["ensure_loaded", str(path)])
    load_tests_beside(m, named)


def load_tests_beside(m: Machine, sources: Iterable[Path]) -> None:
    """Load the `.plt` beside each of these loaded sources, into that source's module."""
    for path in map(Path.resolve, sources):
        tests = path.with_suffix(".plt")
        if tests != path and tests.is_file():
            _solve(m, [":", "plunit", ["load_beside", str(path), str(tests)]])


def _solve(m: Machine, goal: object) -> None:
    for _ in solutions(m, goal):
        break


def list_tests(program: Program) -> list[UnitTest]:
    """The loaded tests, in the order in which they were read."""
    facts = program.user.predicates.get(("$test", 6))
    tests = []
    for clause in program.view.store(facts).clauses() if facts else ():
        identifier, unit, name, (_, file, line), *_ = clause.args
        path = clause.origin.file if clause.origin else file
        tests.append(UnitTest(unit, format_term(name, program), path, line, identifier))
    return tests


def run_tests(program: Program, tests: Iterable[UnitTest]) -> Iterator[Result]:
    """Run the tests, each stretch of one unit between that unit's setup and cleanup."""
    for unit, stretch in groupby(tests, key=lambda test: test.unit):
        yield from _run_unit(program, unit, list(stretch))


def _run_unit(
    program: Program, unit: str, tests: Sequence[UnitTest]
) -> Iterator[Result]:
    by_identifier = {test.identifier: test for test in tests}
    started, case, verdict = Var(), Var(), Var()
    goal = [
        "unit_verdict",
        unit,
        make_list(list(by_identifier)),
        started,
        case,
        verdict,
    ]
    try:
        for _ in solutions(Machine(program), goal, program.module("plunit")):
            outcome, message = deref(verdict)
            test = by_identifier[deref(started)]
            yield Result(test, outcome, deref(message), deref(case))
    except (PrologHalt, Thrown) as stop:
        # Bindings stay after an exception, so `started` is the test that was running.
        test = by_identifier.get(deref(started), tests[0])
        if isinstance(stop, PrologHalt):
            yield Result(test, "failed", f"called halt({stop.status})")
        else:
            yield Result(test, "failed", describe(stop.ball, program))
        yield from run_tests(program, tests[tests.index(test) + 1 :])


def summary(results: Iterable[Result]) -> str:
    outcomes = [result.outcome for result in results]
    line = f"{outcomes.count('passed')} passed, {outcomes.count('failed')} failed"
    skipped = outcomes.count("skipped")
    return f"{line}, {skipped} skipped" if skipped else line
