"""Which clauses the tests reach. A clause is reached when its head matches a call."""

from __future__ import annotations

import contextlib
from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from pl2py_runtime.core.order import variant_key
from pl2py_runtime.core.terms import has_functor
from pl2py_runtime.loading.diagnostics import shown_path
from pl2py_runtime.loading.matching import no_match_clause
from pl2py_runtime.messages.places import predicate_name, printable

from .clause_runner import ClauseRunner

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.clauses import Clause
    from pl2py_runtime.core.machine import Goal, Machine
    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.core.program import Program

_MAX_LISTED_LINES = 12


@dataclass(frozen=True, order=True)
class SourceClause:
    """A clause, by what it has in common in every program that loads its file."""

    file: str
    line: int
    predicate: str
    number: int  # among the predicate's clauses on that line


class Coverage:
    """How often each clause was reached, over any number of programs."""

    def __init__(self) -> None:
        self.counts: dict[SourceClause, int] = {}

    @contextlib.contextmanager
    def measuring(self, program: Program) -> Iterator[None]:
        """Count for the clauses that the program has now, but for those of its tests."""
        clauses = dict(_source_clauses(program))
        counter = _ClauseCounter(dict.fromkeys(clauses, 0))
        former, program.stepper = program.stepper, counter.step
        try:
            yield
        finally:
            program.stepper = former
            for clause, source in clauses.items():
                self.counts[source] = (
                    self.counts.get(source, 0) + counter.counts[clause]
                )

    def _by_file(self) -> Iterator[tuple[str, list[SourceClause]]]:
        for file, clauses in groupby(sorted(self.counts), lambda clause: clause.file):
            yield printable(shown_path(file)), list(clauses)

    def report(self) -> list[str]:
        """For each file, its share and then the clauses that were not reached."""
        lines = []
        for file, clauses in self._by_file():
            missed = [clause for clause in clauses if not self.counts[clause]]
            reached = len(clauses) - len(missed)
            share = 100 * reached // len(clauses)
            lines.append(
                f"{file}: {reached} of {len(clauses)} clauses reached ({share}%)"
            )
            for name, stretch in groupby(missed, lambda clause: clause.predicate):
                first, *others = (clause.line for clause in stretch)
                lines.append(f"  {file}:{first}: {name} not reached{_also(others)}")
        return lines

    def lcov(self) -> str:
        """A predicate is a function. A line has the count of its least reached clause."""
        lines = []
        for file, clauses in self._by_file():
            starts: dict[str, int] = {}
            calls: Counter[str] = Counter()
            by_line: dict[int, int] = {}
            for clause in clauses:
                # A comma ends a field, and LCOV has no escape of its own.
                name, count = (
                    clause.predicate.replace(",", "\\x2C\\"),
                    self.counts[clause],
                )
                starts.setdefault(name, clause.line)
                calls[name] += count
                by_line[clause.line] = min(count, by_line.get(clause.line, count))
            lines += [
                "TN:",
                f"SF:{file}",
                *(f"FN:{line},{name}" for name, line in starts.items()),
                *(f"FNDA:{count},{name}" for name, count in calls.items()),
                f"FNF:{len(calls)}",
                f"FNH:{sum(map(bool, calls.values()))}",
                *(f"DA:{line},{count}" for line, count in by_line.items()),
                f"LF:{len(by_line)}",
                f"LH:{sum(map(bool, by_line.values()))}",
                "end_of_record",
            ]
        return "".join(f"{line}\n" for line in lines)


def _also(lines: list[int]) -> str:
    if not lines:
        return ""
    listed = ", ".join(map(str, lines[:_MAX_LISTED_LINES]))
    more = len(lines) - _MAX_LISTED_LINES
    text = f", nor at line{'s' if len(lines) > 1 else ''} {listed}"
    return f"{text} and {more} more" if more > 0 else text


def _source_clauses(program: Program) -> Iterator[tuple[Clause, SourceClause]]:
    for module in list(program.modules.values()):
        if module.is_library or module.name.startswith("plunit_"):
            continue
        for predicate in module.predicates.values():
            if not _is_measured(predicate):
                continue
            name = predicate_name(predicate, program)
            seen: Counter[tuple[str, int]] = Counter()
            for clause in predicate.store.clauses():
                if clause.origin and _is_written_code(
                    predicate, clause, clause.origin.file
                ):
                    place = clause.origin.file, clause.origin.line
                    seen[place] += 1
                    yield clause, SourceClause(*place, name, seen[place])


def _is_written_code(predicate: Predicate, clause: Clause, file: str) -> bool:
    if clause.body == "true" and predicate.dynamic:
        return False  # data, which retract/1 and clause/2 use without a call
    if has_functor(clause.body, "throw", 1):
        no_match = no_match_clause(predicate.module.name, predicate.key)[1]
        if variant_key(clause.body) == variant_key(no_match):
            return False  # the loader adds it after rules with `=>`
    return not file.endswith(".plt")


def _is_measured(predicate: Predicate) -> bool:
    is_hidden = str(predicate.key[0]).startswith("$")
    return not is_hidden and "tabled" not in predicate.properties


class _ClauseCounter(ClauseRunner):
    def __init__(self, counts: dict[Clause, int]) -> None:
        super().__init__()
        self.counts = counts

    def enter(
        self, m: Machine, predicate: Predicate, clause: Clause, goal: Goal, barrier: int
    ) -> Goal | None:
        body = super().enter(m, predicate, clause, goal, barrier)
        if body is not None and clause in self.counts:
            self.counts[clause] += 1
        return body
