"""`pl2py build`."""

import os
import sys

import click

from pl2py_runtime.loading.diagnostics import shown_path

from ..build.builder import Report, Settings
from ..build.builder import build as build_sources
from .common import FAILED, find_sources, optimize_option, show, source_options
from .progress import progress_line


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
@click.option(
    "-o", "--output", metavar="DIR", help="Where to write; else beside the source."
)
@click.option(
    "--check", is_flag=True, help="Write nothing; exit 1 if the output is stale."
)
@click.option("--force", is_flag=True, help="Build even what has not changed.")
@click.option("--standalone", is_flag=True, help="Copy the runtime next to the output.")
@optimize_option
@source_options
def build(
    sources: tuple[str, ...],
    output: str | None,
    check: bool,
    force: bool,
    standalone: bool,
    optimize: bool,
    iso: bool,
    encoding: str | None,
) -> None:
    """Compile each Prolog file to a Python module, and each folder to a package."""
    settings = Settings(output, iso, encoding, optimize, check, force, standalone)
    folders = [name for name in sources if _is_folder(name)]
    files = find_sources([name for name in sources if name not in folders], FAILED)
    with progress_line() as progress:
        report = build_sources([*folders, *files], settings, progress)
    click.echo(report.printed, nl=False)
    for diagnostic in report.diagnostics:
        show(diagnostic)
    _tell_of_changes(report, check)
    if report.failed or (check and (report.changed or report.removed)):
        sys.exit(FAILED)


def _is_folder(name: str) -> bool:
    """Beside `rules.pl`, `rules` means that file and `rules/` the folder."""
    return os.path.isdir(name) and not os.path.isfile(f"{name}.pl")


def _tell_of_changes(report: Report, check: bool) -> None:
    for path in report.removed if check else ():
        click.echo(f"{shown_path(path)} is left over from an earlier build", err=True)
    for path in report.changed:
        source = report.modules.get(path, path)
        if check:
            state = "is stale" if os.path.exists(path) else "is missing"
            click.echo(f"{shown_path(path)} {state}", err=True)
        elif _stem(path) != _stem(source):
            note = f"note: import {shown_path(source)} by the name {_stem(path)}"
            click.echo(note, err=True)


def _stem(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0]
