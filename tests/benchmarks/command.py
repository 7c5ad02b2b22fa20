"""Measures pl2py's speed and memory, and prints each figure against its target."""

import argparse
import os
import platform
import tempfile
import textwrap
from pathlib import Path

from . import processes
from .sections import SECTIONS
from .session import Session


def main(arguments=None):
    options = _parse(arguments)
    try:
        with tempfile.TemporaryDirectory(prefix="pl2py-benchmarks-") as folder:
            session = Session(Path(folder), options.quick)
            print(_conditions(session), end="\n\n", flush=True)
            for name, parts in selection(options.names).items():
                session.section = name
                print(f"### {SECTIONS[name].TITLE}\n", flush=True)
                with session.attempt(name):
                    SECTIONS[name].run(session, parts)
    except KeyboardInterrupt:
        return 130
    session.print_summary()
    return 1 if session.failed else 0


def selection(names):
    """The sections to run, each with its parts."""
    chosen = {}
    for name, section in SECTIONS.items():
        if not names or name in names:
            chosen[name] = list(section.PARTS)
        elif parts := [part for part in section.PARTS if part in names]:
            chosen[name] = parts
    return chosen


def _parse(arguments):
    listing = [
        textwrap.fill(
            f"  {name:14}{' '.join(section.PARTS)}", 79, subsequent_indent=" " * 16
        )
        for name, section in SECTIONS.items()
    ]
    parser = argparse.ArgumentParser(
        prog="python tests/benchmarks",
        description=__doc__,
        epilog="\n".join(["sections, and their parts:", *listing]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="a section or a part; by default, all"
    )
    parser.add_argument(
        "--quick", action="store_true", help="one short round, and smaller sizes"
    )
    options = parser.parse_intermixed_args(arguments)
    for name in options.names:
        if not selection([name]):
            parser.error(f"no section or part is named {name!r}; --help lists them")
    return options


def _conditions(session):
    systems = [f"{platform.python_implementation()} {platform.python_version()}"]
    if processes.has_swipl():
        version = processes.run(["swipl", "--version"], session.folder).output
        systems.append(f"SWI-Prolog {version.split()[2]}")
    machine = f"{platform.system()}, {_processor()}, {os.cpu_count()} cores"
    caveat = " A `--quick` run: the figures are rough." if session.quick else ""
    return f"{' and '.join(systems)} on {machine}.{caveat}"


def _processor():
    information = Path("/proc/cpuinfo")
    for line in information.read_text().splitlines() if information.exists() else ():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.machine()
