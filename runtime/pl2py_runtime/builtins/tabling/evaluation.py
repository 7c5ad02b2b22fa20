"""Filling tables.

A new call runs its clauses, and each proof ends by adding an answer and failing. A call of
a table that is not complete suspends. Tables that depend on one another form a component,
whose oldest, the leader, feeds answers to the suspensions until there are no new ones.
Unfinished tables belong to their query; only complete ones are put where others see them.
"""

from __future__ import annotations

from ...core.delays import Delays
from ...core.terms import Var
from ...core.unify import undo
from .suspension import Suspension
from .tables import NEGATED, Table, Tables, values_of
from .variants import flatten, unflatten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from ...core.machine import Goal, Machine, Step
    from ...core.modules import Predicate
    from ...core.terms import Term
    from .tables import Literal, Row, Shelf
    from .variants import Variant


class Progress:
    """What a table needs only while it is being filled."""

    __slots__ = (
        "evaluation",
        "shelf",
        "depth",
        "positions",
        "waiting",
        "is_queued",
        "height",
    )

    def __init__(self, evaluation: Evaluation, shelf: Shelf) -> None:
        self.evaluation, self.shelf = evaluation, shelf
        self.depth = len(evaluation.stack)
        self.positions: dict[Variant, int] = {}  # of each answer among the rows
        self.waiting: list[Suspension] = []
        self.is_queued = False
        self.height: int | None = None  # of the choices, while the clauses first run


class Evaluation:
    """One query's unfinished tables."""

    def __init__(self, m: Machine) -> None:
        self.tables = m.view.state(Tables)
        if not self.tables.is_watched:
            self.tables.watch(m.program)
        self.delays: Delays = m.scratch.setdefault(Delays, Delays())
        self.open: dict[tuple[Predicate, Variant], Table] = {}
        self.stack: list[Table] = []
        self.leaders: list[int] = []  # the depth at which each component starts
        self.queue: list[Table] = []  # those with answers that someone has not seen
        self.negations: list[tuple[Table, Suspension]] = []

    def depend_on(self, table: Table) -> None:
        while self.leaders[-1] > table.progress.depth:
            self.leaders.pop()

    def close(self, depth: int) -> list[Table]:
        """Take the tables from this depth up off the stack."""
        tables = self.stack[depth:]
        del self.stack[depth:]
        while self.leaders and self.leaders[-1] >= depth:
            self.leaders.pop()
        for table in tables:
            del self.open[table.worker, table.variant]
        return tables


def evaluation_of(m: Machine) -> Evaluation:
    evaluation: Evaluation | None = m.scratch.get(Evaluation)
    if evaluation is None:
        evaluation = m.scratch[Evaluation] = Evaluation(m)
    return evaluation


def call_table(
    m: Machine,
    worker: Predicate,
    args: Sequence[Term],
    use: Any,
    k: Goal,
    record: Any = None,
) -> Step:
    """Fill the call's table as far as can be, and go on with `(use, table, variables, k)`.

    `record(variables)` gives the function for the end of a clause, if not the usual one.
    """
    evaluation = m.scratch.get(Evaluation) or evaluation_of(m)
    variant, variables = flatten(args)
    shelf = evaluation.tables.shelf(m, worker)
    table = evaluation.open.get((worker, variant)) or shelf.tables.get(variant)
    if table is not None:
        step: Step = use(m, (use, table, variables, k))
        return step
    table = Table(worker, variant)
    end = (record(variables) if record else add_answer, table, *variables, k)
    first = (worker.run, *args, end)
    return _fill(m, evaluation, shelf, first, (use, table, variables, k))


def _fill(
    m: Machine, evaluation: Evaluation, shelf: Shelf, first: Goal, after: Goal
) -> Iterator[Goal]:
    table, trail = after[1], m.trail
    progress = table.progress = Progress(evaluation, shelf)
    depth, mark = progress.depth, len(trail)
    queue, negations = evaluation.queue, evaluation.negations
    queued, negated = len(queue), len(negations)
    try:
        evaluation.open[table.worker, table.variant] = table
        evaluation.stack.append(table)
        evaluation.leaders.append(depth)
        progress.height = len(m.choices) + 1
        evaluation.delays.set(None, trail)
        yield first
        undo(trail, mark)
        progress.height = None
        while evaluation.leaders[-1] == depth:
            if len(queue) > queued:
                batch = queue[queued:]
                del queue[queued:]
                yield from _feed(m, evaluation.delays, batch, after[-1])
            elif len(negations) > negated:
                # Nothing else can move, so one negation goes on as a condition.
                denied, suspension = negations.pop()
                if not denied.is_true and suspension.owner.progress is not None:
                    evaluation.delays.set(((denied, NEGATED), suspension.delays), trail)
                    yield suspension.resumed(after[-1])
                    undo(trail, mark)
            else:
                _complete(evaluation.close(depth))
                break
    except BaseException:  # GeneratorExit, mostly: a ball is passing, or the query ends
        for abandoned in evaluation.close(depth):
            abandoned.progress = None
        raise
    m.last(after)


def _feed(
    m: Machine, delays: Delays, batch: list[Table], outer: Goal
) -> Iterator[Goal]:
    """Run each suspension on each answer that it has not seen."""
    trail, program = m.trail, m.program
    mark = len(trail)
    for table in batch:
        if table.progress is None:
            continue
        table.progress.is_queued = False
        rows, conditions = table.rows, table.conditions
        for suspension in table.progress.waiting:
            position = suspension.position
            if position == len(rows) or suspension.owner.progress is None:
                continue
            goal, variables = suspension.resumed(outer), suspension.variables
            only = variables[0] if len(variables) == 1 else None
            while position < len(rows):
                row = rows[position]
                position += 1
                if row is None:
                    continue
                if type(row) is not tuple or program.mutates_terms:
                    row = values_of(row, True)
                if only is not None:
                    only.ref = row[0]
                else:
                    for variable, value in zip(variables, row, strict=False):
                        variable.ref = value
                if conditions and position - 1 in conditions:
                    delays.set(((table, position - 1), suspension.delays), trail)
                elif delays.literals is not suspension.delays:
                    delays.set(suspension.delays, trail)
                yield goal
                while len(trail) > mark:
                    trail.pop().ref = None
            suspension.position = position


def _complete(tables: list[Table]) -> None:
    if any(table.conditions for table in tables):
        from .residual import simplify

        simplify(tables)
    shelves = [table.progress.shelf for table in tables]
    for table in tables:
        if not table.conditions and None in table.rows:
            table.rows = [row for row in table.rows if row is not None]
        table.progress = None
    for shelf, table in zip(shelves, tables, strict=True):
        shelf.tables[table.variant] = table


def add_answer(m: Machine, frame: Goal) -> None:
    """`(add_answer, table, *values, k)` ends each clause of a tabled predicate."""
    # Written out, because every proof of every answer ends here.
    table, values = frame[1], []
    progress = table.progress
    for value in frame[2:-1]:
        while type(value) is Var:
            value = value.ref
        if type(value) is not int and type(value) is not str:
            variant, variables = flatten(frame[2:-1])
            is_flat = False
            break
        values.append(value)
    else:
        variant, is_flat = tuple(values), True
    position = progress.positions.get(variant)
    if position is None:
        add_row(table, variant, variant if is_flat else row_of(variant, variables))
    elif table.conditions and position in table.conditions:
        literals = progress.evaluation.delays.literals
        if literals is None:
            del table.conditions[position]
            table.is_true = True
        else:
            table.conditions[position].append(listed(literals))
    if not variant and table.is_true and progress.height is not None:
        m.cut(progress.height)  # a ground call needs no second proof


add_answer.ends_clause = True  # type: ignore[attr-defined]


def row_of(variant: Variant, variables: list[Var]) -> Row:
    return [variant] if variables else tuple(unflatten(variant))


def add_row(table: Table, key: Variant, row: Row) -> None:
    progress = table.progress
    position = progress.positions[key] = len(table.rows)
    table.rows.append(row)
    literals = progress.evaluation.delays.literals
    if literals is None:
        table.is_true = True
    else:
        table.conditions[position] = [listed(literals)]
    if progress.waiting and not progress.is_queued:
        progress.is_queued = True
        progress.evaluation.queue.append(table)


def listed(literals: Any) -> list[Literal]:
    found = []
    while literals is not None:
        literal, literals = literals
        found.append(literal)
    return found


def give_answers(m: Machine, frame: Goal) -> Step:
    """`(give_answers, table, variables, k)`: now if they are all there, or else later."""
    _, table, variables, k = frame
    progress, rows = table.progress, table.rows
    if progress is None:
        if len(rows) != 1 or table.conditions:
            return _each_answer(m, table, variables, k) if rows else None
        values = values_of(rows[0], m.program.mutates_terms)
        for variable, value in zip(variables, values, strict=True):
            variable.ref = value
        m.trail += variables
        return k  # type: ignore[no-any-return]
    if table.is_true and not variables:
        return k  # type: ignore[no-any-return]
    evaluation = progress.evaluation
    suspension = Suspension(m, table, variables, k, evaluation.delays.literals)
    evaluation.depend_on(table)
    progress.waiting.append(suspension)
    if rows and not progress.is_queued:
        progress.is_queued = True
        evaluation.queue.append(table)
    return None


def _each_answer(
    m: Machine, table: Table, variables: list[Var], k: Goal
) -> Iterator[Goal]:
    trail, program, conditions = m.trail, m.program, table.conditions
    trail += variables
    mark, last = len(trail), len(table.rows) - 1
    only = variables[0] if len(variables) == 1 else None
    for position, row in enumerate(table.rows):
        if row is None:
            continue
        if type(row) is not tuple or program.mutates_terms:
            row = values_of(row, True)
        if only is not None:
            only.ref = row[0]
        else:
            for variable, value in zip(variables, row, strict=False):
                variable.ref = value
        if conditions and position in conditions:
            delay(m, (table, position))
        if position == last:
            return m.last(k)
        yield k
        while len(trail) > mark:
            trail.pop().ref = None


def deny_answers(m: Machine, frame: Goal) -> Step:
    """`(deny_answers, table, variables, k)` goes on unless the table has a true answer."""
    _, table, _, k = frame
    if table.is_true:
        return None
    if table.progress is None:
        if table.rows:
            delay(m, (table, NEGATED))
        return k  # type: ignore[no-any-return]
    evaluation = table.progress.evaluation
    suspension = Suspension(m, table, (), k, evaluation.delays.literals)
    evaluation.depend_on(table)
    evaluation.negations.append((table, suspension))
    return None


def delay(m: Machine, literal: Literal) -> None:
    delays = evaluation_of(m).delays
    delays.set((literal, delays.literals), m.trail)
