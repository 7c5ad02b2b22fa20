"""The programs that run in both systems, and what each must print."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from pl2py.build.naming import module_name

from . import classic

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE / "programs"
STORED_ANSWERS = HERE / "answers.json"


@dataclass(frozen=True)
class Program:
    name: str
    source: str
    answer_goal: str  # prints what `benchmark/0` computes

    def write(self, folder):
        # `crypt.pl` builds to `crypt_.py`, and the probes import by the source's name.
        path = folder / f"{module_name(self.name)}.pl"
        path.write_text(self.source, encoding="utf-8")
        return path


def names_in(group):
    return sorted(path.stem for path in (PROGRAMS / group).glob("*.pl"))


def classic_program(name):
    return Program(name, classic.source_of(name), classic.answer_goal(name))


def application(name):
    # The second run shows that the first leaves nothing behind that changes the work.
    goal = "benchmark, result(Result), ground(Result), write_canonical(Result)"
    return Program(name, _text_of("applications", name), goal)


def self_checking(group, name):
    """A program whose `benchmark/0` fails on a wrong answer."""
    return Program(name, _text_of(group, name), "benchmark")


def digest(output):
    return hashlib.sha256(classic.without_timing(output).encode()).hexdigest()


def _text_of(group, name):
    return (PROGRAMS / group / f"{name}.pl").read_text(encoding="utf-8")
