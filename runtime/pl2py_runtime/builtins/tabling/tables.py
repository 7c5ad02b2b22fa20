"""A table of answers, and the complete tables that a view keeps."""

from __future__ import annotations

from weakref import WeakSet

from ...core.database import TABLED_SUFFIX
from ...core.keeping import unshared
from .variants import unflatten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeAlias

    from ...core.machine import Machine
    from ...core.modules import Predicate
    from ...core.program import Program
    from ...core.terms import Term
    from .variants import Variant

    # The values of a call's variables: a tuple of ground terms, or a list that holds a
    # Variant. None is an answer that was withdrawn.
    Row: TypeAlias = Any
    # A table, and one of its rows or NEGATED.
    Literal: TypeAlias = tuple["Table", int]

NEGATED = -1


class Table:
    """One call's answers. A complete table never changes, so all threads may read it."""

    __slots__ = ("worker", "variant", "rows", "conditions", "is_true", "progress")

    def __init__(self, worker: Predicate, variant: Variant) -> None:
        self.worker, self.variant = worker, variant
        self.rows: list[Row] = []
        # For each row that is not known to be true, the delayed literals of each proof.
        self.conditions: dict[int, list[list[Literal]]] = {}
        self.is_true = False  # some row has no condition
        self.progress: Any = None  # an evaluation.Progress, until the table is complete

    def goal(self, position: int = NEGATED) -> Term:
        """The call as the program wrote it, with the values of a row if one is given."""
        values = [] if position == NEGATED else values_of(self.rows[position], True)
        args = unflatten(self.variant, dict(enumerate(values)))
        name, module = (
            self.worker.key[0].removesuffix(TABLED_SUFFIX),
            self.worker.module,
        )
        goal = [name, *args] if args else name
        return goal if module.name == "user" else [":", module.name, goal]


def values_of(row: Row, must_copy: bool) -> Sequence[Term]:
    if type(row) is list:
        return unflatten(row[0])
    return unshared(row) if must_copy else row


class Shelf:
    """One predicate's complete tables, and the dates of the clauses that they rest on."""

    __slots__ = ("tables", "dates")

    def __init__(self, dates: list[tuple[Predicate, int]]) -> None:
        self.tables: dict[Variant, Table] = {}
        self.dates = dates


class _Sharers:
    """Answers may be in a query's hands when setarg/3 turns up. They give way to copies."""

    def __init__(self, program: Program) -> None:
        self.tables: WeakSet[Tables] = WeakSet()
        program.term_sharers.append(self._stop_sharing)

    def _stop_sharing(self) -> None:
        for tables in list(self.tables):
            for shelf in list(tables.shelves.values()):
                for table in list(shelf.tables.values()):
                    table.rows[:] = [
                        tuple(unshared(row)) if type(row) is tuple else row
                        for row in table.rows
                    ]


class Tables:
    """`m.view.state(Tables)`.

    A table that is being filled goes on the shelf that was current at its start. So what
    abolishing or a change overtakes ends on a shelf that nobody reads.
    """

    def __init__(self) -> None:
        self.shelves: dict[Predicate, Shelf] = {}
        self.is_watched = False

    def fork(self) -> Tables:
        forked = Tables()
        for worker, shelf in list(self.shelves.items()):
            copy = forked.shelves[worker] = Shelf(shelf.dates)
            copy.tables = shelf.tables.copy()
        return forked

    def watch(self, program: Program) -> None:
        """Hear when the program first comes to setarg/3, for as long as this view lives."""
        self.is_watched = True
        program.state(_Sharers).tables.add(self)

    def clear(self) -> None:
        self.shelves = {}

    def shelf(self, m: Machine, worker: Predicate) -> Shelf:
        shelf = self.shelves.get(worker)
        if shelf is not None:
            for predicate, date in shelf.dates:
                if m.view.store(predicate).changed_at != date:
                    break
            else:
                return shelf
        dates = []
        if "incremental" in worker.properties:
            from .dependencies import dates_beneath

            dates = dates_beneath(m, worker)
        shelf = self.shelves[worker] = Shelf(dates)
        return shelf
