"""Stores swipl's answers for the tests. In tests/: `python -m benchmarks.record`."""

import json
import sys
import tempfile
from pathlib import Path

from . import classic, processes
from .catalogue import STORED_ANSWERS, application, classic_program, digest, names_in
from .comparing import swipl_answer


def record(folder):
    def answer_of(program):
        return swipl_answer(program.write(folder), program)

    answers = {
        "applications": {
            name: answer_of(application(name)) for name in names_in("applications")
        },
        "classics": {
            name: digest(answer_of(classic_program(name))) for name in classic.NAMES
        },
    }
    STORED_ANSWERS.write_text(json.dumps(answers, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if not processes.has_swipl():
        sys.exit(processes.NO_SWIPL)
    if not classic.is_installed():
        sys.exit(classic.MISSING)
    with tempfile.TemporaryDirectory() as folder:
        record(Path(folder))
