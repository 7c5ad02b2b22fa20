"""Counting a goal's answers, and sets that backtracking leaves alone."""

from __future__ import annotations

from itertools import count

from ..core.calling import call_goal
from ..core.checks import integer_or_none, require_bound
from ..core.copying import copy_term
from ..core.errors import domain_error, type_error
from ..core.machine import cut
from ..core.order import sort_terms, variant_key
from ..core.registry import builtin, control
from ..core.terms import Blob, deref, has_functor, make_list
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


@control("call_nth", 2, meta="0,?", library="solution_sequences")
def call_nth(m: Machine, goal: Term, nth: Term, k: Goal) -> Step:
    """Numbers the goal's answers from 1. With the number given, keeps only that answer."""
    wanted = integer_or_none(nth)
    if wanted is not None:
        if wanted < 1:
            raise domain_error("not_less_than_one", wanted)
        k = (cut, len(m.choices), k)
    return call_goal(goal, (_number_answer, count(1), nth, k))


def _number_answer(m: Machine, frame: Goal) -> Step:
    numbers: Iterator[int]
    _, numbers, nth, k = frame
    return k if unify(nth, next(numbers), m.trail) else None


class _Members(Blob):
    """The terms of an nb_set, by their variant keys."""

    __slots__ = ("terms",)
    kind = "members"

    def __init__(self) -> None:
        self.terms: dict[object, Term] = {}


def _terms_of(term: Term) -> dict[object, Term]:
    term = require_bound(term)
    members = deref(term[1]) if has_functor(term, "nb_set", 1) else None
    if type(members) is not _Members:
        raise type_error("nb_set", term)
    return members.terms


@builtin("empty_nb_set", 1, det=True, library="nb_set")
def empty_nb_set(m: Machine, nb_set: Term) -> bool:
    """Makes a new set, or tests that one is empty."""
    if has_functor(deref(nb_set), "nb_set", 1):
        return not _terms_of(nb_set)
    return unify(nb_set, ["nb_set", _Members()], m.trail)


@builtin("add_nb_set", 2, det=True, library="nb_set")
def add_nb_set(m: Machine, term: Term, nb_set: Term) -> bool:
    """Adds a copy of the term, unless the set has a variant of it."""
    _terms_of(nb_set).setdefault(variant_key(term), copy_term(term))
    return True


@builtin("add_nb_set", 3, det=True, library="nb_set")
def add_if_new(m: Machine, term: Term, nb_set: Term, is_new: Term) -> bool:
    """As add_nb_set/2, with `true` if the term is new. Given `false`, it only tests."""
    terms, key = _terms_of(nb_set), variant_key(term)
    if key in terms:
        return unify(is_new, "false", m.trail)
    if not unify(is_new, "true", m.trail):
        return False
    terms[key] = copy_term(term)
    return True


@builtin("size_nb_set", 2, det=True, library="nb_set")
def size_nb_set(m: Machine, nb_set: Term, size: Term) -> bool:
    """How many terms the set has."""
    return unify(size, len(_terms_of(nb_set)), m.trail)


@builtin("nb_set_to_list", 2, det=True, library="nb_set")
def nb_set_to_list(m: Machine, nb_set: Term, terms: Term) -> bool:
    """The set's terms, in the standard order."""
    copies = [copy_term(term) for term in _terms_of(nb_set).values()]
    return unify(terms, make_list(sort_terms(copies, m.program.iso)), m.trail)
