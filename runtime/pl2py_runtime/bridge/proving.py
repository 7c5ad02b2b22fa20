"""Records why each answer holds, while its query runs.

A table keeps answers and not their reasons. So the clauses of a tabled call are run once
more, against the finished tables, until they give a derivation that is not circular.
"""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from ..core.calling import solve
from ..core.careful import be_careful
from ..core.clauses import prepare_body
from ..core.copying import copy_term, term_variables
from ..core.database import clause_holder
from ..core.errors import Thrown
from ..core.freezing import freeze
from ..core.limits import LimitReached
from ..core.machine import DONE, FAIL, Machine
from ..core.observer import CALL, EXIT, Observer
from ..core.terms import Var, deref
from ..core.unify import Undo
from ..streams import redirect_output
from ..streams.output import OutputStream
from .snapshots import Snapshot, snapshot_behind

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterator
    from typing import Any

    from ..core.clauses import Clause
    from ..core.machine import Goal, Step
    from ..core.modules import Module, Predicate
    from ..core.observer import Box
    from ..core.terms import Term

_NEGATIONS = (("\\+", 1), ("not", 1), ("tnot", 1))


class _Lookup(NamedTuple):
    """An answer that a table gave, with copies of the goal at Call and at Exit."""

    predicate: Predicate
    call: Term
    answer: Term


class Row(NamedTuple):
    """A step of a proof. A proof is its rows, each before those of its children."""

    depth: int
    goal: Term
    kind: str
    clause: Clause | None
    lookup: _Lookup | None = None


class Prover(Observer):
    """Keeps the calls that have exited and that backtracking has not undone.

    At each answer of the goal that `start` gives, `rows` is its proof.
    """

    def __init__(self, expands_tables: bool = True) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._expands_tables = expands_tables
        self._reasons: _Reasons | None = None
        # Those of the running call, newest first: (row, its own, the rest).
        self._proved: Any = None

    def start(self, goal: Term, module: Module) -> Goal:
        return self._start, goal, module, (self._finish, DONE)

    def _start(self, m: Machine, frame: Goal) -> Step:
        _, goal, module, k = frame
        be_careful(m)
        m.stepper = self
        return solve, prepare_body(goal), module, len(m.choices), k

    def port(self, m: Machine, port: str, box: Box) -> None:
        if port != CALL and port != EXIT:
            return
        m.trail.append(Undo(setattr, self, "_proved", self._proved))
        tabled = box.predicate if _is_tabled(box.predicate) else None
        if port == CALL:
            box.note = self._proved, copy_term(box.goal) if tabled else None
            self._proved = None
        else:
            earlier, call = box.note
            lookup = _Lookup(tabled, call, copy_term(box.goal)) if tabled else None
            kind = _kind(box.predicate, box.clause)
            row = Row(box.depth, box.goal, kind, box.clause, lookup)
            self._proved = row, self._proved, earlier

    def _finish(self, m: Machine, frame: Goal) -> Step:
        self.rows, pending = [], [self._proved]
        while pending:
            if isinstance(item := pending.pop(), Row):
                self.rows.append(item)
            elif item is not None:
                row, own, earlier = item
                pending += own, row, earlier
        if self._expands_tables and any(row.lookup for row in self.rows):
            self._reasons = self._reasons or _Reasons(m)
            self.rows = list(self._reasons.expanded(m, self.rows))
        return DONE


def _is_tabled(predicate: Predicate | None) -> bool:
    if predicate is None or predicate.module.is_library:
        return False
    return "tabled" in predicate.properties


def _kind(predicate: Predicate | None, clause: Clause | None) -> str:
    if clause is not None:
        return "fact" if clause.body == "true" else "rule"
    if predicate is not None and predicate.module.is_library:
        if predicate.key in _NEGATIONS:
            return "negation"
        return "built-in" if predicate.builtin else "library"
    return "tabled" if _is_tabled(predicate) else "foreign"


class _Derivation:
    """One clause's way to a tabled answer. It counts once no premise is `missing`."""

    __slots__ = ("answer", "rows", "missing")

    def __init__(self, answer: Hashable, rows: list[Row], missing: int) -> None:
        self.answer, self.rows, self.missing = answer, rows, missing


class _Reasons:
    """Derivations of tabled answers, found no further than someone has asked."""

    def __init__(self, m: Machine) -> None:
        # What the clauses assert or write the second time goes nowhere.
        self._view = Snapshot(m.program, snapshot_behind(m.view))
        self._calls: set[Hashable] = set()
        self._running: deque[tuple[Machine, Prover, Predicate, Goal]] = deque()
        self._proved: dict[Hashable, list[Row]] = {}
        self._waiting: dict[Hashable, list[_Derivation]] = {}

    def expanded(self, m: Machine, rows: list[Row]) -> Iterator[Row]:
        """The rows, with its derivation in place of the first use of each tabled answer."""
        shown: set[Hashable] = set()
        pending = rows[::-1]
        while pending:
            row = pending.pop()
            if row.lookup is None:
                yield row
                continue
            answer = _variant(row.lookup.predicate, row.lookup.answer)
            if not self._prove(m, row.lookup, answer):
                yield row
            elif answer in shown and len(self._proved[answer]) > 1:
                yield row._replace(kind="repeated")
            else:
                shown.add(answer)
                head, *body = _detached(self._proved[answer])
                _share_variables(head.goal, row.goal)
                yield row._replace(kind=head.kind, clause=head.clause)
                below = row.depth - head.depth
                pending += (r._replace(depth=r.depth + below) for r in reversed(body))

    def _prove(self, m: Machine, lookup: _Lookup, answer: Hashable) -> bool:
        self._begin(m, lookup)
        while answer not in self._proved and self._running:
            # They take turns, because one may have no last derivation.
            child, prover, predicate, goal = self._running.popleft()
            child.deadline = m.deadline
            try:
                if child.run(goal):
                    self._running.append((child, prover, predicate, FAIL))
                    self._note(m, predicate, _detached(prover.rows))
            except LimitReached:
                raise
            except Thrown:  # in a clause that the table never needed
                child.close()
        return answer in self._proved

    def _begin(self, m: Machine, lookup: _Lookup) -> None:
        predicate, call, _ = lookup
        if (variant := _variant(predicate, call)) not in self._calls:
            self._calls.add(variant)
            name = clause_holder(predicate).key[0]
            goal = [name, *copy_term(call)[1:]] if type(call) is list else name
            child, prover = Machine(m.program, self._view), Prover(expands_tables=False)
            redirect_output(child, OutputStream())
            start = prover.start(goal, predicate.module)
            self._running.append((child, prover, predicate, start))

    def _note(self, m: Machine, predicate: Predicate, rows: list[Row]) -> None:
        answer = _variant(predicate, rows[0].goal)
        if answer in self._proved:
            return
        derivation = _Derivation(answer, rows, missing=0)
        for lookup in (row.lookup for row in rows if row.lookup):
            premise = _variant(lookup.predicate, lookup.answer)
            if premise not in self._proved:
                self._begin(m, lookup)
                self._waiting.setdefault(premise, []).append(derivation)
                derivation.missing += 1
        complete = [] if derivation.missing else [derivation]
        for derivation in complete:
            self._proved.setdefault(derivation.answer, derivation.rows)
            for waiting in self._waiting.pop(derivation.answer, ()):
                waiting.missing -= 1
                if not waiting.missing:
                    complete.append(waiting)


def _variant(predicate: Predicate, goal: Term) -> Hashable:
    from ..builtins.tabling.variants import flatten

    return predicate, flatten(copy_term(goal)[1:] if type(goal) is list else ())[0]


def _detached(rows: list[Row]) -> list[Row]:
    """A copy with fresh variables, which backtracking leaves alone."""
    goals, cycles = freeze(["goals", *(row.goal for row in rows)], {})
    for stand_in, value in cycles.items():
        stand_in.ref = value
    return [row._replace(goal=goal) for row, goal in zip(rows, goals[1:], strict=True)]


def _share_variables(general: Term, instance: Term) -> None:
    """Bind the variables of a detached goal, and no others, to the parts of `instance`."""
    if term_variables(general):
        pending = list(zip(general[1:], instance[1:], strict=True))
        while pending:
            part, value = pending.pop()
            if type(part) is Var:
                part.ref = value
            elif type(part) in (list, tuple):
                pending += zip(part, deref(value), strict=True)
