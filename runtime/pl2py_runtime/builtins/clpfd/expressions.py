"""From arithmetic expressions to linear sums and the operations that feed them."""

from __future__ import annotations

from ...core.errors import domain_error, type_error
from ...core.limits import TICKS, poll
from ...core.terms import Var, deref, has_functor
from ...core.unify import unify
from .functions import OPERATIONS
from .linear import AT_MOST, EQUAL, UNEQUAL, Distance, Offset, holds, post_linear
from .solver import propagate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from ...core.machine import Machine
    from ...core.terms import Term
    from .functions import Operation
    from .solver import Run

    # An operation, its arguments and the new variable that stands for its result.
    Definition: TypeAlias = tuple[Operation, list["Sum"], Var]

# `Left Op Right` is `sign * (Left - Right) Relation limit`.
COMPARISONS = {
    "#=": (1, EQUAL, 0),
    "#\\=": (1, UNEQUAL, 0),
    "#=<": (1, AT_MOST, 0),
    "#<": (1, AT_MOST, -1),
    "#>=": (-1, AT_MOST, 0),
    "#>": (-1, AT_MOST, -1),
}
_LINEAR = {("+", 2), ("-", 2), ("-", 1), ("\\", 1)}
_MAX_SIMPLE_DEPTH = 12


class Sum:
    """A constant plus weighted variables. A variable whose weights cancel stays, with 0."""

    __slots__ = ("weights", "constant")

    def __init__(self, weights: dict[Var, int], constant: int) -> None:
        self.weights, self.constant = weights, constant

    def add(self, other: Sum, factor: int = 1) -> Sum:
        """Add `factor * other` in place."""
        weights = self.weights
        for variable, weight in other.weights.items():
            weights[variable] = weights.get(variable, 0) + factor * weight
        self.constant += factor * other.constant
        return self

    def times(self, factor: int) -> Sum:
        return Sum({}, 0).add(self, factor)

    def post(self, run: Run, relation: str, limit: int) -> None:
        cells = run.cells(self.weights)
        post_linear(run, self.weights.values(), cells, relation, limit - self.constant)

    def as_term(self, run: Run) -> Term:
        """An integer or a variable that equals it."""
        if not self.weights:
            return self.constant
        if not self.constant and list(self.weights.values()) == [1]:
            return next(iter(self.weights))
        total = Var()
        Sum({**self.weights, total: -1}, self.constant).post(run, EQUAL, 0)
        return total


def parse(expression: Term, definitions: list[Definition]) -> Sum:
    """The expression as a sum. What is not linear in it is added to `definitions`."""
    simple = Sum({}, 0)
    if _add_simple(simple, expression, 1, _MAX_SIMPLE_DEPTH):
        return simple
    results: list[Sum] = []
    pending: list[Any] = [(expression, False)]
    entered: set[int] = set()
    while pending:
        term, arguments_done = pending.pop()
        term = deref(term)
        if arguments_done:
            entered.remove(id(term))
            arguments = results[1 - len(term) :]
            results[1 - len(term) :] = [_combine(term[0], arguments, definitions)]
        elif type(term) is int:
            results.append(Sum({}, term))
        elif isinstance(term, Var):
            results.append(Sum({term: 1}, 0))
        elif type(term) is not list or id(term) in entered:
            raise domain_error("clpfd_expression", term)
        elif (key := (term[0], len(term) - 1)) in _LINEAR or key in OPERATIONS:
            if next(TICKS):
                poll()
            entered.add(id(term))
            pending.append((term, True))
            pending += [(argument, False) for argument in term[:0:-1]]
        elif key in (("?", 1), ("#", 1)):
            pending.append((require_unknown(term[1]), False))
        else:
            raise domain_error("clpfd_expression", term)
    return results[0]


def _add_simple(total: Sum, term: Term, factor: int, depth: int) -> bool:
    """The quick way for a small linear expression. False, with `total` spoilt, for others."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is int:
        total.constant += factor * term
        return True
    if type(term) is not list:
        if not isinstance(term, Var):
            return False
        total.weights[term] = total.weights.get(term, 0) + factor
        return True
    if len(term) != 3 or not depth:
        return False
    name, left, right = term
    depth -= 1
    if name == "+" or name == "-":
        return _add_simple(total, left, factor, depth) and _add_simple(
            total, right, factor if name == "+" else -factor, depth
        )
    if name != "*":
        return False
    left, right = deref(left), deref(right)
    if type(left) is int:
        return _add_simple(total, right, factor * left, depth)
    return type(right) is int and _add_simple(total, left, factor * right, depth)


def require_unknown(term: Term) -> Term:
    """An integer or a variable."""
    term = deref(term)
    if type(term) is not int and not isinstance(term, Var):
        raise type_error("integer", term)
    return term


def _combine(name: str, arguments: list[Sum], definitions: list[Definition]) -> Sum:
    first, last = arguments[0], arguments[-1]
    if name == "+":
        shorter_first = len(first.weights) + 8 < len(last.weights)
        return last.add(first) if shorter_first else first.add(last)
    if name == "-":
        return first.times(-1) if first is last else first.add(last, -1)
    if name == "\\":
        return Sum({}, -1).add(first, -1)
    if name == "*" and not last.weights:
        return first.times(last.constant)
    if name == "*" and not first.weights:
        return last.times(first.constant)
    operation = OPERATIONS[name, len(arguments)]
    if not first.weights and not last.weights:
        value = operation.apply(*(argument.constant for argument in arguments))
        if value is not None:
            return Sum({}, value)
    elif name in ("<<", ">>") and not last.weights and last.constant >= 0:
        scale = Sum({}, OPERATIONS["<<", 2].apply(1, last.constant) or 1)
        return _combine("*" if name == "<<" else "div", [first, scale], definitions)
    result = Var()
    definitions.append((operation, arguments, result))
    return Sum({result: 1}, 0)


def parse_comparison(
    name: str, left: Term, right: Term, definitions: list[Definition]
) -> tuple[Sum, str, int]:
    """A sum, its relation and its limit."""
    sign, relation, limit = COMPARISONS[name]
    difference = Sum({}, 0)
    if _add_simple(difference, left, sign, _MAX_SIMPLE_DEPTH):
        if _add_simple(difference, right, -sign, _MAX_SIMPLE_DEPTH):
            return difference, relation, limit
    difference = parse(left, definitions).add(parse(right, definitions), -1)
    return difference if sign > 0 else difference.times(-1), relation, limit


def compare(m: Machine, name: str, left: Term, right: Term) -> bool:
    """Post a comparison. Plain arithmetic, in either direction, makes no attribute."""
    while type(left) is Var and left.ref is not None:
        left = left.ref
    while type(right) is Var and right.ref is not None:
        right = right.ref
    if name == UNEQUAL:  # models post these by the hundred
        if isinstance(left, Var) and isinstance(right, Var):
            return left is not right and propagate(m, _post_unequal, left, right)
        if apart := _distance(left, right) or _distance(right, left):
            return propagate(m, _post_distance, *apart)
    definitions: list[Definition] = []
    total, relation, limit = parse_comparison(name, left, right, definitions)
    if not definitions:
        if not total.weights:
            return holds(total.constant, relation, limit)
        if relation == EQUAL and len(total.weights) == 1:
            [(variable, weight)] = total.weights.items()
            if weight:
                value, remainder = divmod(-total.constant, weight)
                return not remainder and unify(variable, value, m.trail)
    return propagate(m, _post, total, relation, limit, definitions)


def _post(
    run: Run, total: Sum, relation: str, limit: int, definitions: list[Definition]
) -> None:
    if not (
        relation == EQUAL and definitions and _name_result(total, definitions[-1][2])
    ):
        total.post(run, relation, limit)
    for operation, arguments, result in definitions:
        terms = [argument.as_term(run) for argument in arguments]
        operation.post(run, run.cells([*terms, result]))


def _name_result(total: Sum, result: Var) -> bool:
    """In `Z #= X*Y` the product's result is Z itself. Says whether the sum is that simple."""
    weight = total.weights.get(result)
    others = [item for item in total.weights.items() if item[0] is not result]
    if weight not in (1, -1) or len(others) > 1:
        return False
    # Nothing else has seen the result yet, so this binding needs no trail.
    if not others:
        result.ref = -total.constant * weight
    elif others[0][1] == -weight and not total.constant:
        result.ref = others[0][0]
    return result.ref is not None


def _distance(left: Term, right: Term) -> tuple[Term, Term, int] | None:
    """The parts of `abs(X - Y)` and a positive integer."""
    if type(right) is int and right > 0 and has_functor(left, "abs", 1):
        inner = deref(left[1])
        if has_functor(inner, "-", 2):
            x, y = deref(inner[1]), deref(inner[2])
            if isinstance(x, (Var, int)) and isinstance(y, (Var, int)):
                if type(x) is not int or type(y) is not int:
                    return x, y, right
    return None


def _post_unequal(run: Run, x: Var, y: Var) -> None:
    run.post(Offset([run.cell(x), run.cell(y)], 0))


def _post_distance(run: Run, x: Term, y: Term, distance: int) -> None:
    run.post(Distance([run.cell(x), run.cell(y)], distance))
