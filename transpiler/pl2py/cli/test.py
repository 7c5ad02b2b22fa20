"""`pl2py test`."""

import sys
from contextlib import nullcontext
from pathlib import Path

import click

from pl2py_runtime.core.machine import Machine
from pl2py_runtime.loading.diagnostics import Diagnostic, shown_path
from pl2py_runtime.loading.session import Session
from pl2py_runtime.streams import Streams

from ..tools import testing
from ..tools.coverage import Coverage
from .common import (
    FAILED,
    UNCAUGHT,
    find_sources,
    require_writable,
    running_program,
    show,
    source_options,
    writing,
)

_LCOV_FILE = "lcov.info"


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
@click.option("-k", "wanted", metavar="TEXT", help="Only tests with TEXT in unit:name.")
@click.option("-v", "--verbose", is_flag=True, help="List every test.")
@click.option(
    "--coverage",
    "measures",
    is_flag=True,
    help=f"List the clauses that no test reached, and write {_LCOV_FILE}.",
)
@click.option("--lcov", metavar="FILE", help="As --coverage, but write FILE.")
@source_options
def test(
    sources: tuple[str, ...],
    wanted: str | None,
    verbose: bool,
    measures: bool,
    lcov: str | None,
    iso: bool,
    encoding: str | None,
) -> None:
    """Run the plunit tests in each file and in the .plt beside it.

    Files are loaded into one program. In a folder, each file with tests gets its own.
    Exits with 1 if a test fails or a file has errors.
    """
    results: list[testing.Result] = []
    load_errors, coverage = 0, Coverage()
    if measures and lcov is None:
        lcov = _LCOV_FILE
    if lcov is not None:
        require_writable(lcov, sources)
    for paths in _programs(sources):
        with running_program((), iso, encoding) as program:
            m, session = Machine(program), _CountingSession(encoding)
            m.scratch[Session] = session
            testing.load_tests(m, paths)
            load_errors += session.errors
            tests = testing.list_tests(program)
            chosen = [t for t in tests if (wanted or "") in f"{t.unit}:{t.name}"]
            with coverage.measuring(program) if lcov else nullcontext():
                for result in testing.run_tests(program, chosen):
                    _report(result, verbose)
                    results.append(result)
            output = program.state(Streams).user_output
            if output.line_position:  # what a test wrote must not run into the summary
                output.write("\n")
    if not results:
        hint = "tests stand between :- begin_tests(Name). and :- end_tests(Name)."
        show(Diagnostic("warning", "no-tests", "there are no tests to run", hint=hint))
    print(*coverage.report(), testing.summary(results), sep="\n")
    if lcov is not None:
        with writing(lcov):
            Path(lcov).write_text(coverage.lcov(), encoding="utf-8")
    if load_errors or any(result.outcome == "failed" for result in results):
        sys.exit(FAILED)


class _CountingSession(Session):
    """A clause that does not load may be a test, so the run must not pass without it."""

    errors = 0

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        self.errors += diagnostic.is_error
        super().report(m, diagnostic)


def _programs(sources: tuple[str, ...]) -> list[list[Path]]:
    """The files to load together, for each program."""
    folders = [Path(name) for name in sources if Path(name).is_dir()]
    files = find_sources(
        [name for name in sources if not Path(name).is_dir()], UNCAUGHT
    )
    alone = [[path] for folder in folders for path in testing.find_test_files(folder)]
    return [list(map(Path, files)), *alone] if files else alone


def _report(result: testing.Result, verbose: bool) -> None:
    test = result.test
    if result.outcome != "skipped" and result.message:
        severity = "error" if result.outcome == "failed" else "warning"
        message = f"test {result.title}: {result.message}"
        show(Diagnostic(severity, "test", message, test.file, test.line))
    if verbose:
        reason = f" ({result.message})" if result.outcome == "skipped" else ""
        place = f"{shown_path(test.file)}:{test.line}"
        print(f"{result.outcome:8}{place} {result.title}{reason}")
