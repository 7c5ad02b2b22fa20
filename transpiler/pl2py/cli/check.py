"""`pl2py check`."""

import json
import os
import sys
from pathlib import Path

import click

from pl2py_runtime.loading.diagnostics import Diagnostic, shown_path

from ..build.checking import check as check_sources
from .common import FAILED, show, source_options


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
@click.option("--strict", is_flag=True, help="Exit with 1 on a warning too.")
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
@click.option(
    "--together", is_flag=True, help="Load the sources into one program, as run does."
)
@source_options
def check(
    sources: tuple[str, ...],
    strict: bool,
    as_json: bool,
    together: bool,
    iso: bool,
    encoding: str | None,
) -> None:
    """Report errors and likely mistakes, without building.

    A SOURCE is a file, or a folder of .pl files. Exits with 1 if there is an error.
    """
    files = {name: _files_named(name) for name in sources}
    found = [_missing(name) for name, paths in files.items() if not paths]
    paths = [path for named in files.values() for path in named]
    if paths:
        found += check_sources(paths, iso=iso, encoding=encoding, together=together)
    if as_json:
        click.echo(json.dumps(list(map(_as_data, found)), indent=2))
    else:
        for diagnostic in found:
            show(diagnostic)
    if any(strict or diagnostic.is_error for diagnostic in found):
        sys.exit(FAILED)


def _files_named(name: str) -> list[str]:
    for path in (name, f"{name}.pl"):
        if os.path.isfile(path):
            return [path]
    return sorted(
        str(path)
        for path in Path(name).rglob("*.[pP][lL]")
        if path.is_file()
        and not any(part.startswith(".") for part in path.relative_to(name).parts)
    )


def _missing(name: str) -> Diagnostic:
    problem = "is not a regular file" if os.path.exists(name) else "does not exist"
    problem = "holds no .pl file" if os.path.isdir(name) else problem
    return Diagnostic("error", "command", f"{name} {problem}")


def _as_data(diagnostic: Diagnostic) -> dict[str, str | int | None]:
    column, line_end = diagnostic.column, len(diagnostic.source_line.rstrip()) + 1
    end = max(min(column + diagnostic.width, line_end), column + 1)
    return {
        "severity": diagnostic.severity,
        "code": diagnostic.code,
        "message": diagnostic.message,
        "hint": diagnostic.hint or None,
        "file": shown_path(diagnostic.file) or None,
        "line": diagnostic.line or None,
        "column": column or None,
        "end_column": end if column else None,
    }
