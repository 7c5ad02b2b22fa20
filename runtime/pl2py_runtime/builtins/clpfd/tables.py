"""Constraints that pick from a list or a table, or that order lists."""

from __future__ import annotations

from ...core.checks import require_integer, require_list
from ...core.terms import make_list
from .domains import contains, from_values, intersection, union, values
from .solver import ON_DOMAIN, Inconsistent, Propagator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.terms import Term
    from .solver import Cell, Run

    Rows = list[list[int]]


class Element(Propagator):
    """The cells are the index, the value and the list."""

    wakes = ON_DOMAIN

    def propagate(self, run: Run) -> None:
        cells = self.cells
        index, value = cells[0], cells[1]
        run.narrow(index, 1, len(cells) - 2)
        possible = {}
        for position in values(index.domain):
            item = cells[position + 1]
            if item.low != item.high:
                if common := intersection(item.domain, value.domain):
                    possible[position] = common
            elif contains(value.domain, item.low):
                possible[position] = item.domain
        run.restrict(index, from_values(possible))
        run.restrict(value, union(*possible.values()))
        if index.low == index.high:
            run.retire(self)
            run.equate(value, cells[index.low + 1])

    def goal(self) -> Term:
        index, value, *items = self.terms()
        return ["element", index, make_list(items), value]


def parse_table(
    run: Run, tuples: Term, relation: Term
) -> tuple[list[list[Cell]], Rows]:
    rows = [
        [require_integer(n) for n in require_list(row)]
        for row in require_list(relation)
    ]
    return [run.cells(require_list(each)) for each in require_list(tuples)], rows


def post_tuples(run: Run, tuples: list[list[Cell]], rows: Rows) -> None:
    for cells in tuples:
        _Table.post_on(run, cells, [row for row in rows if len(row) == len(cells)])


class _Table(Propagator):
    wakes = ON_DOMAIN
    is_slow = True

    def __init__(self, cells: list[Cell], rows: Rows) -> None:
        super().__init__(cells)
        self.rows = rows
        self.checked: list[object] = [None] * len(
            cells
        )  # the domains that the rows fit

    @classmethod
    def post_on(cls, run: Run, cells: list[Cell], rows: Rows) -> None:
        firsts: dict[Cell, int] = {}
        for column, cell in enumerate(cells):
            if (first := firsts.setdefault(cell, column)) != column:
                rows = [row for row in rows if row[first] == row[column]]
        run.post(cls(cells, rows))

    def post_again(self, run: Run, cells: list[Cell]) -> None:
        self.post_on(run, cells, self.rows)

    def propagate(self, run: Run) -> None:
        rows, changed = self.rows, False
        for column, cell in enumerate(self.cells):
            if cell.domain is not self.checked[column]:
                present = {row[column] for row in rows}
                allowed = {value for value in present if contains(cell.domain, value)}
                rows, changed = [row for row in rows if row[column] in allowed], True
        if not rows:
            raise Inconsistent
        if changed:
            for column, cell in enumerate(self.cells):
                run.restrict(cell, from_values({row[column] for row in rows}))
            run.assign(self, "rows", rows)
            run.assign(self, "checked", [cell.domain for cell in self.cells])
        if sum(cell.low != cell.high for cell in self.cells) < 2:
            run.retire(self)

    def goal(self) -> Term:
        rows = make_list([make_list(row) for row in self.rows])
        return ["tuples_in", make_list([make_list(self.terms())]), rows]


class LexicalOrder(Propagator):
    """The first half of the cells comes no later than the second half."""

    def propagate(self, run: Run) -> None:
        half = len(self.cells) // 2
        pairs = zip(self.cells[:half], self.cells[half:], strict=True)
        open_pairs = (
            (x, y)
            for x, y in pairs
            if x is not y and not x.low == x.high == y.low == y.high
        )
        x, y = next(open_pairs, (None, None))
        if x is None or y is None or x.high < y.low:
            return run.retire(self)
        gap = 0  # 1 if the rest would come later, so that this pair has to decide
        for later_x, later_y in open_pairs:
            if later_x.low != later_y.high:
                gap = int(later_x.low > later_y.high)
                break
        run.narrow(x, high=y.high - gap)
        run.narrow(y, low=x.low + gap)

    def goal(self) -> Term:
        terms, half = self.terms(), len(self.cells) // 2
        return [
            "lex_chain",
            make_list([make_list(terms[:half]), make_list(terms[half:])]),
        ]
