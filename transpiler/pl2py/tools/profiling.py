"""`pl2py.profile`: which predicates a program's queries spend their time in."""

from __future__ import annotations

import marshal
import os
from dataclasses import dataclass
from types import ModuleType
from typing import TYPE_CHECKING, Any, Self

from pl2py_runtime.core.careful import careful_step
from pl2py_runtime.core.database import clause_holder
from pl2py_runtime.core.observer import plain_stepper
from pl2py_runtime.core.program import Program
from pl2py_runtime.linking.unit import UNIT_NAME
from pl2py_runtime.loading.diagnostics import shown_path
from pl2py_runtime.messages.places import predicate_name, printable, source_file
from pl2py_runtime.messages.sites import Sites

from .profile_stepper import ProfilingStepper, Tally
from .profile_table import QUERY, SORT_KEYS, report

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from pl2py_runtime import Prolog
    from pl2py_runtime.core.machine import StepFunction
    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.core.terms import Term

_Entry = tuple[str, int, str]  # how pstats names a function
_NO_FILE = "~"  # as pstats has it for Python's built-ins


@dataclass(frozen=True, kw_only=True)
class PredicateProfile:
    """The figures of one predicate. Times are in seconds.

    `file` and `line` are those of its first clause; "" and 0 if it has none in a source.
    `callers` has the number of calls from each predicate, and from "<query>".
    """

    name: str
    file: str
    line: int
    calls: int
    redos: int
    choices_left: int
    own_time: float
    total_time: float
    callers: Mapping[str, int]


def profile(*programs: ModuleType | Prolog) -> Profile:
    """A context manager that profiles the queries which this thread starts inside it.

    Each argument is a generated module, or its `prolog`.
    """
    if not programs:
        raise TypeError("profile() takes the modules to profile, as in profile(rules)")
    return Profile([_program_of(each) for each in programs])


def _program_of(holder: object) -> Program:
    if isinstance(holder, ModuleType):
        program = getattr(vars(holder).get(UNIT_NAME), "program", None)
        program = program or getattr(getattr(holder, "prolog", None), "_program", None)
    else:
        program = getattr(holder, "_program", None)
    if isinstance(program, Program):
        return program
    if program is not None:
        raise TypeError(
            "this module runs on its own copy of the runtime:"
            " profile one that was built without --standalone"
        )
    what = repr(holder) if isinstance(holder, ModuleType) else type(holder).__name__
    raise TypeError(f"profile() takes a generated module or its prolog, not {what}")


def load_callees(program: Program, goal: Term = None) -> None:
    """Load what the program and the goal may call: that is no predicate's time."""
    sites = Sites(program)
    pending = [site.callee for site in sites.all]
    pending += (found[-1] for found in sites.goals_in(goal or "true", program.user))
    seen: set[Predicate] = set()
    while pending:
        callee = pending.pop()
        if callee is None or callee.builtin or callee in seen:
            continue
        seen.add(callee)
        for clause in callee.store.clauses() if callee.module.is_library else ():
            pending += (
                found[-1] for found in sites.goals_in(clause.body, clause.module)
            )


class Profile:
    """What `profile` gives. Entering it again adds to its figures; `str()` is its report."""

    def __init__(self, programs: Sequence[Program]) -> None:
        """Call `pl2py.profile` to get one."""
        self._programs = list(dict.fromkeys(programs))
        self._stepper = ProfilingStepper()
        self._replaced: list[StepFunction | None] = []

    def __enter__(self) -> Self:
        if any(isinstance(p.stepper, ProfilingStepper) for p in self._programs):
            raise RuntimeError("this program is being profiled already")
        for program in () if self._replaced else self._programs:
            load_callees(program)
        self._replaced = [program.stepper for program in self._programs]
        for program in self._programs:
            program.stepper = self._stepper
        self._stepper.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stepper.stop()
        for program, former in zip(self._programs, self._replaced, strict=True):
            if program.stepper is self._stepper:
                plain = plain_stepper(program)  # the block may have set occurs_check
                program.stepper = former if plain is careful_step else plain

    @property
    def inferences(self) -> int:
        """The number of calls, of all predicates."""
        return sum(arc.calls for arc in self._stepper.arcs)

    @property
    def time(self) -> float:
        """The seconds that the queries ran for, without the profiler's own work."""
        return sum(arc.own_time for arc in self._stepper.arcs)

    @property
    def predicates(self) -> list[PredicateProfile]:
        """Each predicate that was called, the one with the most own time first."""
        entries = self._entries()
        found = []
        for tally in self._stepper.tallies.values():
            (file, line, name), arcs = entries[tally], tally.callers.values()
            callers: dict[str, int] = {}
            for caller, arc in tally.callers.items():
                key = entries[caller][2]
                callers[key] = callers.get(key, 0) + arc.calls
            figures = PredicateProfile(
                name=name,
                file="" if file == _NO_FILE else file,
                line=line,
                calls=sum(arc.calls for arc in arcs),
                redos=tally.redos,
                choices_left=tally.choices_left,
                own_time=sum(arc.own_time for arc in arcs),
                total_time=tally.total_time,
                callers=dict(sorted(callers.items(), key=lambda item: -item[1])),
            )
            found.append(figures)
        return sorted(found, key=lambda each: -each.own_time)

    def report(self, *, sort: str = "own", limit: int | None = 20) -> str:
        """The table, who calls whom, and the choice points that were left.

        `sort` is "own", "total", "calls" or "redos". A `limit` of None shows every predicate.
        """
        if sort not in SORT_KEYS:
            raise ValueError(f"sort is one of {', '.join(SORT_KEYS)}, not {sort!r}")
        if limit is not None and limit < 1:
            raise ValueError(f"limit is None or at least 1, not {limit!r}")
        return report(self.predicates, self.inferences, self.time, sort, limit)

    def __str__(self) -> str:
        return self.report()

    def dump_stats(self, path: str | os.PathLike[str]) -> None:
        """Write a file that `pstats`, snakeviz and gprof2dot read."""
        data = marshal.dumps(self._stats())
        with open(path, "wb") as file:
            file.write(data)

    def _stats(self) -> dict[_Entry, Any]:
        entries, queries = self._entries(), self._stepper.queries
        own_time = self._stepper.arcs[0].own_time
        stats: dict[_Entry, Any] = {
            entries[queries]: (1, 1, own_time, queries.total_time, {})
        }
        for tally in self._stepper.tallies.values():
            callers = {
                entries[caller]: (a.calls, a.calls, a.own_time, a.total_time)
                for caller, a in tally.callers.items()
            }
            calls, _, own_time, _ = map(sum, zip(*callers.values(), strict=True))
            outermost = sum(arc.outermost_calls for arc in tally.callers.values())
            stats[entries[tally]] = (
                outermost,
                calls,
                own_time,
                tally.total_time,
                callers,
            )
        return stats

    def _entries(self) -> dict[Tally, _Entry]:
        """A name for each tally. A predicate that was replaced shares none with the new one."""
        self._stepper.settle()
        entries = {self._stepper.queries: (_NO_FILE, 0, QUERY)}
        taken = set()
        for tally in self._stepper.tallies.values():
            file, line, name = entry = _entry(tally)
            count = 1
            while entry in taken:
                count += 1
                entry = file, line, f"{name} ({count})"
            taken.add(entry)
            entries[tally] = entry
        return entries


def _entry(tally: Tally) -> _Entry:
    predicate, program = tally.predicate, tally.program
    assert predicate is not None and program is not None
    name = predicate_name(predicate, program)
    if not predicate.module.is_library:
        holder = clause_holder(predicate)
        for clause in holder.store.clauses():
            if clause.origin is not None:
                file = printable(shown_path(source_file(holder, clause)))
                return file, clause.origin.line, name
    return _NO_FILE, 0, name
