"""Predicates as the compiler sees them: rules whose bodies are lists of typed goals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.indexing import whole_key
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, deref, has_functor, make_list

from .source import SourcePredicate

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term


@dataclass(eq=False)
class Unify:
    left: Term
    right: Term


@dataclass(eq=False)
class Test:
    """A type test, `==`, `@<` and its kin, or `=` when negated. It binds nothing."""

    __test__ = False  # not one of pytest's

    name: str
    args: Sequence[Term]
    negated: bool = False


@dataclass(eq=False)
class Compare:
    """An arithmetic comparison."""

    operator: str
    left: Term
    right: Term


@dataclass(eq=False)
class Evaluate:
    result: Term
    expression: Term


@dataclass(eq=False)
class Cut:
    """A cut back to the height that `barrier` holds; a soft one disables only that choice."""

    barrier: Var
    soft: bool = False


@dataclass(eq=False)
class Fail:
    pass


@dataclass(eq=False)
class Call:
    """A call from `module`. The target is None when only the running program can tell."""

    key: Key
    args: Sequence[Term]
    module: str
    target: Procedure | Builtin | None
    meta_calls: list[Call] = field(default_factory=list)  # what its goal arguments call
    is_rare: bool = False  # an effect that direct code bets is not reached
    goal: Call | None = None  # the one of those that is its first goal argument
    recovery: Call | None = None  # and catch/3's second


@dataclass(eq=False)
class Branch:
    """One alternative. Once its condition holds, the later ones are dropped."""

    condition: list[Goal] | None
    body: list[Goal]
    soft: bool = False


@dataclass(eq=False)
class Choice:
    """Disjunction, if-then-else and negation. A condition never holds a cut."""

    branches: list[Branch]


Goal: TypeAlias = Unify | Test | Compare | Evaluate | Cut | Fail | Call | Choice


@dataclass(eq=False)
class Rule:
    head: Sequence[Term]
    body: list[Goal]
    barrier: Var  # what its cuts go back to
    names: dict[Var, str]
    place: tuple[str, int] | None  # file and line


@dataclass(eq=False)
class Procedure:
    """A static predicate: the source's, a library's, or one that the compiler made."""

    key: Key
    module: str
    stem: str  # what its Python names start with
    rules: list[Rule] = field(default_factory=list)
    meta: tuple[Term, ...] = ()
    source: SourcePredicate | None = None
    parent: Procedure | None = None  # the predicate that it was made for
    rows: list[Sequence[Term]] | None = None  # a table of ground facts has no rules
    is_local: bool = True  # whether this module defines it

    @cached_property
    def only_throws(self) -> bool:
        """Whether it is there to raise an error, as type_error/2 is."""
        return len(self.rules) == 1 and throws(self.rules[0].body, directly=True)

    @cached_property
    def columns(self) -> list[Column]:
        return [Column(values) for values in zip(*self.rows or (), strict=True)]


class Column:
    """What one argument of a table holds."""

    def __init__(self, values: Sequence[Term]) -> None:
        self.is_integer = set(map(type, values)) == {int}
        self.has_compounds = not {list, tuple}.isdisjoint(map(type, values))
        self.distinct = len(set(map(whole_key, values)))


def all_goals(goals: Iterable[Goal]) -> Iterator[Goal]:
    """The goals and those inside their choices, in order."""
    for goal in goals:
        yield goal
        if isinstance(goal, Choice):
            for branch in goal.branches:
                yield from all_goals(branch.condition or ())
                yield from all_goals(branch.body)


def calls_of(procedure: Procedure) -> Iterator[Call]:
    for rule in procedure.rules:
        for goal in all_goals(rule.body):
            if isinstance(goal, Call):
                yield from (goal, *goal.meta_calls)


def throws(goals: Sequence[Goal], directly: bool = False) -> bool:
    """Whether these goals end by raising an error."""
    match goals[-1:]:
        case [Call(("throw", 1))]:
            return True
        case [Call(target=Procedure() as callee)] if not directly:
            return callee.only_throws
    return False


def has_cut(goals: Iterable[Goal]) -> bool:
    return any(isinstance(goal, Cut) for goal in all_goals(goals))


def size_of(goals: Iterable[Goal]) -> int:
    return sum(1 for _ in all_goals(goals))


def terms_of(goals: Iterable[Goal]) -> list[Term]:
    terms: list[Term] = []
    for goal in all_goals(goals):
        match goal:
            case Unify(left, right) | Compare(_, left, right) | Evaluate(left, right):
                terms += left, right
            case Test(_, args) | Call(_, args):
                terms += args
            case Cut(barrier):
                terms.append(barrier)
    return terms


def variables_in(terms: Sequence[Term]) -> list[Var]:
    return term_variables(make_list(terms))


def variables_of(goals: Iterable[Goal]) -> list[Var]:
    return variables_in(terms_of(goals))


def subterms(terms: Iterable[Term]) -> Iterator[Term]:
    pending = list(terms)
    while pending:
        term = deref(pending.pop())
        yield term
        if type(term) is tuple:
            pending += term
        elif type(term) is list:
            pending += term[1:]


def occurrences(terms: Iterable[Term]) -> Counter[Var]:
    return Counter(term for term in subterms(terms) if type(term) is Var)


def arguments(term: Term) -> Sequence[Term]:
    """The arguments of a compound or a list cell."""
    return term[1:] if type(term) is list else term


def with_arguments(term: Term, args: Iterable[Term]) -> Term:
    return [term[0], *args] if type(term) is list else tuple(args)


def hidden_by(call: Call) -> list[Var] | None:
    """For findall/3 and its kin, the variables of the goal that it leaves as they were."""
    target = call.target
    if target is None or (isinstance(target, Procedure) and target.is_local):
        return None
    if call.key in (("findall", 3), ("aggregate_all", 3)):
        return variables_in(call.args[:2])
    if call.key not in (("bagof", 3), ("setof", 3), ("aggregate", 3)):
        return None
    hidden, goal = [call.args[0]], deref(call.args[1])
    while has_functor(goal, "^", 2):
        hidden.append(goal[1])
        goal = deref(goal[2])
    return variables_in(hidden)
