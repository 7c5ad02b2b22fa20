"""Stores what swipl says of each named file in cases/ or programs/, or of all.

usage: record.py [NAME...]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def swipl(goal, *files, typed=b""):
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(
            ["swipl", "-q", "-f", "none", "-g", goal, "-t", "halt", *files],
            cwd=folder,
            env={"LANG": "C.UTF-8", "PATH": "/usr/local/bin:/usr/bin:/bin"},
            input=typed,
            stdout=subprocess.PIPE,
        )


def cases_output(path):
    result = swipl("report_cases", HERE / "driver.pl", path)
    result.check_returncode()
    return result.stdout


def program_output(path):
    given = path.with_suffix(".input")
    result = swipl("main", path, typed=given.read_bytes() if given.exists() else b"")
    return result.stdout + b"[exit %d]\n" % result.returncode


if __name__ == "__main__":
    for folder, output in (("cases", cases_output), ("programs", program_output)):
        for path in sorted(HERE.glob(f"{folder}/*.pl")):
            if path.stem in sys.argv[1:] or len(sys.argv) == 1:
                path.with_suffix(".expected").write_bytes(output(path))
