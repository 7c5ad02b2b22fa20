"""Constraints whose truth is a 0 or 1, and the connectives between them."""

from __future__ import annotations

from ...core.errors import domain_error
from ...core.terms import Var, deref, has_functor, operands
from ...core.walks import is_cyclic
from .domains import (
    complement,
    contains,
    domain_term,
    from_values,
    intersection,
    parse_domain,
)
from .expressions import COMPARISONS, parse_comparison
from .linear import AT_MOST, EQUAL, post_reified
from .solver import ON_DOMAIN, ON_VALUE, Inconsistent, Propagator, constant
from .tables import parse_table, post_tuples

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.terms import Term
    from .domains import Domain
    from .expressions import Definition
    from .functions import Operation
    from .solver import Cell, Run

# The result for the arguments 00, 01, 10 and 11.
CONNECTIVES = {
    "#/\\": (0, 0, 0, 1),
    "#\\/": (0, 1, 1, 1),
    "#\\": (0, 1, 1, 0),
    "#==>": (1, 1, 0, 1),
    "#<==": (1, 0, 1, 1),
    "#<==>": (1, 0, 0, 1),
}


def post_formula(run: Run, formula: Term) -> None:
    """Make the formula true."""
    if is_cyclic(formula):
        raise domain_error("clpfd_reifiable_expression", formula)
    if not _post_alternative_values(run, formula):
        _reify(run, formula, constant(1))


def _post_alternative_values(run: Run, formula: Term) -> bool:
    """`X #= 1 #\\/ X #= 5` is just a domain."""
    variables, members = set(), []
    for part in operands(formula, "#\\/"):
        if not has_functor(part, EQUAL, 2):
            return False
        variable, value = deref(part[1]), deref(part[2])
        if not isinstance(variable, Var) or type(value) is not int:
            return False
        variables.add(variable)
        members.append(value)
    if len(variables) > 1:
        return False
    run.restrict(run.cell(variables.pop()), from_values(members))
    return True


def _boolean(run: Run, term: Term = None) -> Cell:
    cell = run.cell(Var() if term is None else term)
    run.narrow(cell, 0, 1)
    return cell


def _reify(run: Run, formula: Term, truth: Cell) -> None:
    pending = [(deref(formula), truth)]

    def truth_of(part: Term) -> Cell:
        part = deref(part)
        if has_functor(part, "?", 1) or has_functor(part, "#", 1):
            return _boolean(run, part[1])
        if _is_truth_value(part):
            return _boolean(run, part)
        pending.append((part, _boolean(run)))
        return pending[-1][1]

    while pending:
        part, truth = pending.pop()
        name = part[0] if type(part) is list and len(part) == 3 else None
        if name == "#<==>" and truth.low == 1:
            left, right = deref(part[1]), deref(part[2])
            if type(left) is not list:
                left, right = right, left
            pending.append((left, truth_of(right)))
        elif name in CONNECTIVES:
            cells = [truth_of(part[1]), truth_of(part[2]), truth]
            run.post(_Connective(name, cells))
        elif name in COMPARISONS:
            _reify_comparison(run, name, part[1], part[2], truth)
        elif name == "in":
            run.post(_Membership([run.cell(part[1]), truth], parse_domain(part[2])))
        elif name == "tuples_in":
            _reify_tuples(run, part, truth)
        elif has_functor(part, "#\\", 1):
            run.post(_Connective("#\\", [truth_of(part[1]), constant(1), truth]))
        elif (
            _is_truth_value(part)
            or has_functor(part, "?", 1)
            or has_functor(part, "#", 1)
        ):
            run.equate(truth_of(part), truth)
        else:
            raise domain_error("clpfd_reifiable_expression", part)


def _is_truth_value(term: Term) -> bool:
    return isinstance(term, Var) or (type(term) is int and 0 <= term <= 1)


def _reify_comparison(
    run: Run, name: str, left: Term, right: Term, truth: Cell
) -> None:
    """A comparison is false where one of its operations is undefined."""
    definitions: list[Definition] = []
    total, relation, limit = parse_comparison(name, left, right, definitions)
    conditions = []
    for operation, arguments, result in definitions:
        cells = run.cells([*(argument.as_term(run) for argument in arguments), result])
        if operation.partial and not _is_surely_defined(operation, cells):
            conditions.append(_boolean(run))
            run.post(_Guarded(operation, [*cells, conditions[-1]]))
        else:
            operation.post(run, cells)
    if conditions:
        conditions.append(_boolean(run))
        _post_all(run, conditions, truth)
        truth = conditions[-1]
    cells = run.cells(total.weights)
    post_reified(
        run, total.weights.values(), cells, relation, limit - total.constant, truth
    )


def _post_all(run: Run, conditions: list[Cell], truth: Cell) -> None:
    post_reified(
        run, [-1] * len(conditions), conditions, AT_MOST, -len(conditions), truth
    )


def _reify_tuples(run: Run, goal: Term, truth: Cell) -> None:
    tuples, rows = parse_table(run, goal[1], goal[2])
    if truth.low == 1:
        return post_tuples(run, tuples, rows)
    found = []
    for cells in tuples:
        matches = []
        for row in rows:
            if len(row) == len(cells):
                equalities = [_boolean(run) for _ in row]
                for cell, value, equal in zip(cells, row, equalities, strict=True):
                    post_reified(run, [1], [cell], EQUAL, value, equal)
                matches.append(_boolean(run))
                _post_all(run, equalities, matches[-1])
        found.append(_boolean(run))
        post_reified(run, [-1] * len(matches), matches, AT_MOST, -1, found[-1])
    _post_all(run, found, truth)


class _Connective(Propagator):
    wakes = ON_VALUE

    def __init__(self, name: str, cells: list[Cell]) -> None:
        super().__init__(cells)
        self.name = name

    def propagate(self, run: Run) -> None:
        x, y, z = self.cells
        table = CONNECTIVES[self.name]
        rows = [
            (a, b, table[2 * a + b])
            for a in range(x.low, x.high + 1)
            for b in range(y.low, y.high + 1)
            if z.low <= table[2 * a + b] <= z.high and (a == b or x is not y)
        ]
        if not rows:
            raise Inconsistent
        combinations = 1
        columns = list(zip(*rows, strict=True))
        for cell, column in zip(self.cells, columns, strict=True):
            if 0 in column and 1 in column:
                combinations *= 2
            else:
                run.fix(cell, column[0])
        if combinations == len(rows):
            run.retire(self)

    def goal(self) -> Term:
        x, y, z = self.terms()
        if self.name == "#\\" and self.cells[1].low == 1:
            return ["#<==>", ["#\\", x], z]
        return (
            [self.name, x, y] if self.cells[2].low else ["#<==>", [self.name, x, y], z]
        )


class _Membership(Propagator):
    wakes = ON_DOMAIN

    def __init__(self, cells: list[Cell], domain: Domain) -> None:
        super().__init__(cells)
        self.domain = domain

    def propagate(self, run: Run) -> None:
        cell, truth = self.cells
        if truth.low == truth.high:
            run.retire(self)
            run.restrict(cell, self.domain if truth.low else complement(self.domain))
        elif (common := intersection(cell.domain, self.domain)) in ((), cell.domain):
            run.retire(self)
            run.fix(truth, 1 if common else 0)

    def goal(self) -> Term:
        variable, truth = self.terms()
        return ["#<==>", ["in", variable, domain_term(self.domain)], truth]


def _is_surely_defined(operation: Operation, cells: list[Cell]) -> bool:
    if operation.name == "^":
        return bool(cells[1].low >= 0)
    if operation.name in ("msb", "lsb"):
        return bool(cells[0].low > 0)
    return operation.name != "rdiv" and not contains(cells[1].domain, 0)


class _Guarded(Propagator):
    """An operation's cells, and whether it is defined. Where it is not, the result is 0."""

    wakes = ON_DOMAIN

    def __init__(self, operation: Operation, cells: list[Cell]) -> None:
        super().__init__(cells)
        self.operation = operation

    def propagate(self, run: Run) -> None:
        *arguments, result, defined = self.cells
        operation = self.operation
        if all(cell.low == cell.high for cell in arguments):
            is_defined = operation.apply(*(cell.low for cell in arguments)) is not None
        elif operation.name != "^" and arguments[-1].low == 0 == arguments[-1].high:
            is_defined = False
        elif defined.low or _is_surely_defined(operation, arguments):
            is_defined = True
        else:
            return
        run.retire(self)
        run.fix(defined, int(is_defined))
        if is_defined:
            operation.post(run, [*arguments, result])
        else:
            run.fix(result, 0)

    def goal(self) -> Term:
        *arguments, result, defined = self.terms()
        return ["#<==>", [EQUAL, [self.operation.name, *arguments], result], defined]
