"""The predicates that post constraints."""

from __future__ import annotations

from itertools import pairwise

from ...core.checks import (
    require_atom,
    require_bound,
    require_count,
    require_integer,
    require_list,
)
from ...core.errors import domain_error, error
from ...core.registry import control
from ...core.terms import NIL, Var, deref, has_functor
from ...core.unify import unify
from .counting import AllDifferent, AllDistinct, Cardinality, Circuit
from .domains import INF, SUP, contains, from_values, parse_domain
from .expressions import COMPARISONS, compare, require_unknown
from .linear import EQUAL, post_linear
from .reification import post_formula
from .scheduling import Cumulative, Serialized
from .solver import Inconsistent, Run, propagate
from .tables import Element, LexicalOrder, parse_table, post_tuples

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term
    from .domains import Domain
    from .solver import Cell

    Poster = Callable[..., None]


def _constraint(name: str, arity: int) -> Callable[[Poster], Poster]:
    """Declare `post(run, *arguments)`, which raises `Inconsistent` to fail, as a predicate."""

    def declare(post: Poster) -> Poster:
        def predicate(m: Machine, *args: Any) -> Step:
            return args[-1] if propagate(m, post, *args[:-1]) else None

        predicate.__doc__ = post.__doc__
        control(name, arity, library="clpfd")(predicate)
        return post

    return declare


def _declare_comparison(name: str, description: str) -> None:
    def comparison(m: Machine, left: Term, right: Term, k: Goal) -> Step:
        return k if compare(m, name, left, right) else None

    comparison.__doc__ = description
    control(name, 2, library="clpfd")(comparison)


_declare_comparison("#=", "The two integer expressions are equal.")
_declare_comparison("#\\=", "The two integer expressions differ.")
_declare_comparison("#<", "The first integer expression is less than the second.")
_declare_comparison("#>", "The first integer expression is greater than the second.")
_declare_comparison("#=<", "The first integer expression is at most the second.")
_declare_comparison("#>=", "The first integer expression is at least the second.")


def _declare_connective(name: str, arity: int, description: str) -> None:
    def connective(run: Run, *parts: Term) -> None:
        post_formula(run, [name, *parts])

    connective.__doc__ = description
    _constraint(name, arity)(connective)


_declare_connective("#\\", 1, "The constraint does not hold.")
_declare_connective("#\\", 2, "Exactly one of the two constraints holds.")
_declare_connective("#/\\", 2, "Both constraints hold.")
_declare_connective("#\\/", 2, "At least one of the two constraints holds.")
_declare_connective("#==>", 2, "If the first constraint holds, so does the second.")
_declare_connective("#<==", 2, "If the second constraint holds, so does the first.")
_declare_connective(
    "#<==>", 2, "Both constraints hold or neither; 1 and 0 stand for that."
)


@control("in", 2, library="clpfd")
def in_domain(m: Machine, variable: Term, domain: Term, k: Goal) -> Step:
    """The integer is in a domain, such as `1..9`, `inf..0` or `1\\/3..5`."""
    return k if _all_in(m, [require_unknown(variable)], parse_domain(domain)) else None


@control("ins", 2, library="clpfd")
def ins(m: Machine, variables: Term, domain: Term, k: Goal) -> Step:
    """Each integer of the list is in the domain."""
    terms = [require_unknown(term) for term in require_list(variables)]
    return k if _all_in(m, terms, parse_domain(domain)) else None


def _all_in(m: Machine, terms: list[Term], domain: Domain) -> bool:
    if not all(contains(domain, term) for term in terms if type(term) is int):
        return False
    variables = [term for term in terms if type(term) is not int]
    if len(domain) == 2 and domain[0] + 1 == domain[1]:
        return all(unify(variable, domain[0], m.trail) for variable in variables)
    return not variables or propagate(m, _restrict_all, variables, domain)


def _restrict_all(run: Run, variables: list[Term], domain: Domain) -> None:
    for variable in variables:
        run.restrict(run.cell(variable), domain)


@control("sum", 3, library="clpfd")
def sum_(m: Machine, variables: Term, relation: Term, total: Term, k: Goal) -> Step:
    """The sum of the list stands in a relation, such as `#=`, to an expression."""
    terms = require_list(variables)
    return k if _compare_sum(m, [1] * len(terms), terms, relation, total) else None


@control("scalar_product", 4, library="clpfd")
def scalar_product(
    m: Machine, weights: Term, variables: Term, relation: Term, total: Term, k: Goal
) -> Step:
    """As sum/3, with each element multiplied by the integer at its place in the first list."""
    factors = [require_integer(weight) for weight in require_list(weights)]
    return (
        k
        if _compare_sum(m, factors, require_list(variables), relation, total)
        else None
    )


def _compare_sum(
    m: Machine, weights: list[int], terms: list[Term], relation: Term, total: Term
) -> bool:
    terms = [require_unknown(term) for term in terms]
    name = require_bound(relation)
    if type(name) is not str or name not in COMPARISONS:
        raise domain_error("scalar_product_relation", name)
    expression: Term = 0
    for weight, term in zip(weights, terms, strict=False):
        expression = ["+", expression, term if weight == 1 else ["*", weight, term]]
    return len(weights) == len(terms) and compare(m, name, expression, total)


@control("chain", 2, library="clpfd")
def chain(m: Machine, variables: Term, relation: Term, k: Goal) -> Step:
    """Each integer of the list stands in a relation, such as `#<`, to the next."""
    terms = [require_unknown(term) for term in require_list(variables)]
    name = require_atom(relation)
    if name not in COMPARISONS or name == "#\\=":
        raise domain_error("chain_relation", relation)
    return k if all(compare(m, name, a, b) for a, b in pairwise(terms)) else None


@_constraint("all_different", 1)
def all_different(run: Run, variables: Term) -> None:
    """No two integers of the list are equal. It acts when one of them becomes known."""
    run.post(AllDifferent(run.cells(require_list(variables))))


@_constraint("all_distinct", 1)
def all_distinct(run: Run, variables: Term) -> None:
    """As all_different/1, but removes every value that is in no solution of it."""
    cells = run.cells(require_list(variables))
    run.post(AllDifferent(cells, is_shown=False))
    run.post(AllDistinct(cells))


@_constraint("circuit", 1)
def circuit(run: Run, variables: Term) -> None:
    """The list gives each position, from 1, its successor in one cycle through them all."""
    cells = run.cells(require_list(variables))
    for position, cell in enumerate(cells, 1):
        run.narrow(cell, 1, len(cells))
        if len(cells) > 1:
            run.remove(cell, position)
    run.post(AllDifferent(cells, is_shown=False))
    run.post(Circuit(cells))


@_constraint("element", 3)
def element(run: Run, index: Term, items: Term, value: Term) -> None:
    """The list's element at an index, from 1, is the value."""
    run.post(Element(run.cells([index, value, *require_list(items)])))


@_constraint("tuples_in", 2)
def tuples_in(run: Run, tuples: Term, relation: Term) -> None:
    """Each list of the first argument is one of the rows of integers in the second."""
    post_tuples(run, *parse_table(run, tuples, relation))


@_constraint("lex_chain", 1)
def lex_chain(run: Run, lists: Term) -> None:
    """The lists of integers, all of one length, are in lexicographic order."""
    rows = [run.cells(require_list(row)) for row in require_list(lists)]
    for earlier, later in pairwise(rows):
        if len(earlier) != len(later):
            raise Inconsistent
        run.post(LexicalOrder(earlier + later))


@_constraint("global_cardinality", 2)
@_constraint("global_cardinality", 3)
def global_cardinality(
    run: Run, variables: Term, pairs: Term, options: Term = NIL
) -> None:
    """Each integer is a key of the `Key-Count` pairs, and each key occurs Count times."""
    items = run.cells(require_list(variables))
    keys, counts = [], []
    for pair in map(require_bound, require_list(pairs)):
        if not has_functor(pair, "-", 2):
            raise domain_error("gcc_pair", pair)
        keys.append(require_integer(pair[1]))
        counts.append(run.cell(pair[2]))
    if len(set(keys)) < len(keys):
        raise domain_error("gcc_unique_key_pairs", pairs)
    allowed, by_matching = from_values(keys), True
    for cell in items:
        run.restrict(cell, allowed)
    for option in map(require_bound, require_list(options)):
        if has_functor(option, "cost", 2):
            _post_cost(run, items, keys, run.cell(option[1]), require_list(option[2]))
        elif has_functor(option, "consistency", 1):
            by_matching = deref(option[1]) != "value"
    run.post(Cardinality(items + counts, keys, by_matching))


def _post_cost(
    run: Run, items: list[Cell], keys: list[int], total: Cell, matrix: list[Term]
) -> None:
    """The matrix has a row for each item, with the cost of each key."""
    rows = [[require_integer(cost) for cost in require_list(row)] for row in matrix]
    if len(rows) != len(items) or any(len(row) != len(keys) for row in rows):
        raise Inconsistent
    costs = [run.cell(Var()) for _ in items]
    for item, cost, row in zip(items, costs, rows, strict=True):
        post_tuples(
            run, [[item, cost]], [[*pair] for pair in zip(keys, row, strict=True)]
        )
    post_linear(run, [1] * len(costs) + [-1], [*costs, total], EQUAL, 0)


@_constraint("serialized", 2)
def serialized(run: Run, starts: Term, durations: Term) -> None:
    """Tasks with these starts and these known durations do not overlap."""
    lengths = [require_count(duration) for duration in require_list(durations)]
    cells = run.cells(require_list(starts))
    if len(cells) != len(lengths):
        raise Inconsistent
    run.post(Serialized(cells, lengths))


@_constraint("cumulative", 1)
@_constraint("cumulative", 2)
def cumulative(run: Run, tasks: Term, options: Term = NIL) -> None:
    """The tasks, `task(Start, Duration, End, Use, Id)`, never use more than `limit(L)`, or 1."""
    given, limit = [require_bound(option) for option in require_list(options)], 1
    if len(given) == 1 and has_functor(given[0], "limit", 1):
        limit = require_integer(given[0][1])
    elif given:
        raise domain_error("cumulative_options_empty_or_limit", options)
    cells: list[Cell] = []
    for task in map(require_bound, require_list(tasks)):
        if not has_functor(task, "task", 5):
            raise domain_error("cumulative_task", task)
        start, duration, end, use = run.cells(task[1:5])
        run.narrow(duration, low=1)
        run.narrow(use, 0, limit)
        post_linear(run, [1, 1, -1], [start, duration, end], EQUAL, 0)
        cells += start, duration, end, use
    run.settle()
    if any(cell.low is INF or cell.high is SUP for cell in cells):
        raise error("instantiation_error", "a task needs a finite start and end")
    run.post(Cumulative(cells, limit))
