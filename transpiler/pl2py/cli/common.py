"""What the commands share: options, finding the sources, and running a program."""

from __future__ import annotations

import contextlib
import gc
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click

from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import make_list
from pl2py_runtime.loading.diagnostics import Diagnostic
from pl2py_runtime.loading.scripts import run_halt_hooks
from pl2py_runtime.loading.session import wants_colour

from .progress import progress_line

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term, Var

Command = TypeVar("Command", bound=Callable[..., Any])

FAILED, UNCAUGHT = 1, 2  # exit statuses


def source_options(command: Command) -> Command:
    """`--iso` and `--encoding`, which every command takes."""
    encoding = click.option(
        "--encoding",
        metavar="NAME",
        help="The sources' encoding, if it is not detected.",
    )
    iso = click.option("--iso", is_flag=True, help="Follow the ISO standard strictly.")
    return iso(encoding(command))


def optimize_option(command: Command) -> Command:
    return click.option(
        "-O",
        "optimize",
        type=click.IntRange(0, 1),
        metavar="0|1",
        default=1,
        callback=lambda ctx, parameter, level: bool(level),
        help="-O0 turns the optimisations off.",
    )(command)


interpret_option = click.option(
    "--interpret", is_flag=True, help="Consult the sources instead of compiling them."
)


class WithProgramArguments(click.Command):
    """What follows `--` is for the Prolog program."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        split = args.index("--") if "--" in args else len(args)
        rest = super().parse_args(ctx, args[:split])
        ctx.params["arguments"] = args[split + 1 :]
        return rest


def show(diagnostic: Diagnostic) -> None:
    sys.stdout.flush()
    print(diagnostic.render(wants_colour()), file=sys.stderr)


def stop(message: str, status: int, hint: str = "") -> NoReturn:
    show(Diagnostic("error", "command", message, hint=hint))
    sys.exit(status)


def find_sources(names: Sequence[str], status: int) -> list[str]:
    """The files, whose `.pl` may be left out. If any is missing, exit with `status`."""
    paths = [
        n if os.path.isfile(n) or not os.path.isfile(f"{n}.pl") else f"{n}.pl"
        for n in names
    ]
    missing = [path for path in paths if not os.path.isfile(path)]
    for path in missing:
        problem = "is not a regular file" if os.path.exists(path) else "does not exist"
        problem = "is a folder, not a Prolog file" if os.path.isdir(path) else problem
        show(Diagnostic("error", "command", f"{path} {problem}"))
    if missing:
        sys.exit(status)
    return paths


def require_writable(path: str, sources: Sequence[str]) -> None:
    """Refuse a report's file before the run that it would be the only record of."""
    folder = os.path.dirname(path) or "."
    is_source = path.lower().endswith((".pl", ".plt")) or any(
        os.path.realpath(path) == os.path.realpath(source) for source in sources
    )
    if os.path.isdir(path or "."):
        stop(f"cannot write {path or '.'}: it is a folder", UNCAUGHT)
    if not os.path.isdir(folder):
        stop(f"cannot write {path}: there is no folder {folder}", UNCAUGHT)
    if is_source:
        stop(f"cannot write {path}: it names a Prolog source", UNCAUGHT)


@contextlib.contextmanager
def writing(path: str) -> Iterator[None]:
    """A failure to write the file ends the process."""
    try:
        yield
    except OSError as error:
        stop(f"cannot write {path}: {error.strerror}", UNCAUGHT)


@contextlib.contextmanager
def running_program(
    sources: Sequence[str],
    iso: bool,
    encoding: str | None,
    *,
    optimize: bool = True,
    interpret: bool = False,
    arguments: Sequence[str] = (),
) -> Iterator[Program]:
    """A program with the sources loaded. halt/1 or an uncaught error ends the process."""
    from ..build.running import load_into

    paths, program = find_sources(sources, UNCAUGHT), Program(iso)
    program.flags["argv"] = make_list(list(arguments))
    try:
        try:
            with progress_line() as progress:
                load_into(
                    program,
                    paths,
                    encoding=encoding,
                    optimize=optimize,
                    interpret=interpret,
                    progress=progress,
                )
            gc.freeze()  # what is loaded stays, so no collection need look at it
            yield program
        finally:
            gc.unfreeze()
            _finish(program)
    except PrologHalt as halt:
        sys.exit(halt.status % 256)
    except Thrown as thrown:
        from pl2py_runtime.messages.backtrace import uncaught

        show(uncaught(thrown, program))
        sys.exit(UNCAUGHT)


def _finish(program: Program) -> None:
    from pl2py_runtime.streams import Streams

    run_halt_hooks(Machine(program))
    program.state(Streams).flush()


def read_goal(text: str, program: Program) -> tuple[Term, dict[str, Var]]:
    """A goal from the command line, with its variables. A syntax error ends the process."""
    from pl2py_runtime.loading.expansion import expand_goal
    from pl2py_runtime.loading.reading import Reading
    from pl2py_runtime.syntax.errors import ReadError
    from pl2py_runtime.syntax.reader import parse_term, read_text

    m = Machine(program)
    try:
        goal, variables = parse_term(text, program)
    except ReadError as error:
        place = Reading(m, text, "the goal").place(error.start, error.end)
        place.severity, place.message = "error", f"syntax error: {error.message}"
        show(place)
        sys.exit(UNCAUGHT)
    if type(goal) is list and len(goal) == 2 and goal[0] in ("?-", ":-"):
        goal = goal[1]
    if (read := read_text(text, program)) is not None and read.has_dots:
        from pl2py_runtime.loading.dots import expand_goal_dots

        goal = expand_goal_dots(goal)
    return expand_goal(m, goal, program.user), variables
