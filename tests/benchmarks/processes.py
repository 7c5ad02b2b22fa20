"""Runs the child processes in which everything is measured."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

PROBES = Path(__file__).resolve().parent / "probes"
TIME_LIMIT = 180  # seconds, for one process
NO_SWIPL = "swipl is not on the PATH"


class Failed(Exception):
    """A figure could not be measured, or an answer was wrong."""


class Skipped(Exception):
    """Something that a figure needs is not installed."""


@dataclass(frozen=True)
class Finished:
    output: str
    seconds: float  # of CPU, user and system


def run(command, folder, limit=TIME_LIMIT):
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=_environment(folder),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
        )
        seconds = _wait_for(process, limit)
        if process.returncode:
            last_lines = _text_of(errors).strip().splitlines()[-3:]
            cause = " ".join(line.strip() for line in last_lines)[-300:]
            raise Failed(f"exit status {process.returncode}: {cause}")
        return Finished(_text_of(output), seconds)


def python(folder, *arguments, limit=TIME_LIMIT):
    return run([sys.executable, *map(str, arguments)], folder, limit)


def probe(folder, name, *arguments):
    """What a script in probes/ prints on its last line, as JSON."""
    return timed_probe(folder, name, *arguments)[0]


def timed_probe(folder, name, *arguments):
    """That, and the CPU time of its whole process."""
    finished = python(folder, PROBES / f"{name}.py", *arguments)
    return json.loads(finished.output.splitlines()[-1]), finished.seconds


def has_swipl():
    return shutil.which("swipl") is not None


def swipl(folder, goal, *sources):
    if not has_swipl():
        raise Skipped(NO_SWIPL)
    options = ["-q", "-f", "none", "--no-packs", "-g", goal, "-t", "halt"]
    return run(["swipl", *options, *map(str, sources)], folder)


def build(source):
    """Write the module beside its source, which must have an importable name."""
    return python(source.parent, "-m", "pl2py", "build", source.name)


def _environment(folder):
    """Python's default settings, whatever the caller's are."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("PYTHON") or name == "PYTHONHOME"
    }
    return {**kept, "PYTHONPATH": str(folder), "PL2PY_CACHE": str(folder / "cache")}


def _wait_for(process, limit):
    """The CPU time of this one child, which `Popen.wait` does not give."""
    expired = threading.Event()
    timer = threading.Timer(limit, lambda: (expired.set(), process.kill()))
    timer.start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
    except BaseException:
        process.kill()
        process.wait()
        raise
    finally:
        timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if expired.is_set():
        raise Failed(f"stopped after {limit} s")
    return usage.ru_utime + usage.ru_stime


def _text_of(file):
    file.seek(0)
    return file.read().decode(errors="replace")
