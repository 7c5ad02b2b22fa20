"""Stores what swipl says of each named file in cases/, or of all: `record.py [NAME...]`."""

import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def record(cases):
    command = ["swipl", "-q", "-f", "none", "-g", "report_cases", "-t", "halt"]
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run(
            [*command, HERE / "driver.pl", cases],
            cwd=folder,
            env={"LANG": "C.UTF-8", "PATH": "/usr/local/bin:/usr/bin:/bin"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            check=True,
        )
    cases.with_suffix(".expected").write_bytes(result.stdout)


if __name__ == "__main__":
    named = [HERE / "cases" / f"{name}.pl" for name in sys.argv[1:]]
    for path in named or sorted(HERE.glob("cases/*.pl")):
        record(path)
