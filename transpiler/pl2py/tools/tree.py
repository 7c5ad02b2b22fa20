"""The SLD tree of a query, found by running the query one resolution step at a time.

The goals that are left are the machine's own continuation, a chain of `_select` frames.
The program's clauses and the control constructs are unfolded. Any other call is one step,
with a branch for each of its answers.
"""

from __future__ import annotations

import os
from itertools import islice
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core.calling import call_goal, qualify_arguments, strip_module
from pl2py_runtime.core.careful import be_careful
from pl2py_runtime.core.clauses import prepare_body
from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.interpreter import match_fact
from pl2py_runtime.core.machine import DONE, FAIL, Machine, enter_catch, fail, soft_cut
from pl2py_runtime.core.observer import is_marker, plain_stepper, runs_own_clauses
from pl2py_runtime.core.terms import NIL, Var, deref, has_functor, key_of
from pl2py_runtime.core.unify import can_unify
from pl2py_runtime.loading.dcg import translate_body

from .answers import answer_text
from .tree_nodes import Kind, Labels, Node

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from pl2py_runtime.core.clauses import Clause
    from pl2py_runtime.core.machine import Goal, Step
    from pl2py_runtime.core.modules import Module, Predicate
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Term

_CUT_CLAUSES_SHOWN = 3
_CALLERS = ("\\+", "not", "ignore", "once", "call", "catch")


class _Full(Exception):
    """The tree has as many nodes as it may."""


class _Choice:
    """A node that the search may come back to, and what it knew of the variables there."""

    __slots__ = ("node", "unbound", "untried")

    def __init__(self, node: Node, unbound: list[Var]) -> None:
        self.node, self.unbound = node, unbound
        self.untried: list[str] = []  # the labels of the branches that a cut would take


class Search:
    """After `run`, `root` is the tree. `uncaught` and `is_full` say why it ended early."""

    def __init__(
        self, program: Program, variables: dict[str, Var], max_nodes: int
    ) -> None:
        self._m = Machine(program)
        self._variables, self._room = variables, max_nodes
        self._labels = Labels(program, variables)
        self._node = self.root = Node(Kind.GOALS, [])
        self.answers = 0
        self.is_full = False
        self.uncaught: Thrown | PrologHalt | None = None

    def run(self, query: Term) -> None:
        m, user = self._m, self._m.program.user
        be_careful(m)
        m.stepper = plain_stepper(m.program)
        goals = _goals(self, prepare_body(query), user, 0, (self._succeed, DONE))
        self.root.lines = self._labels.goals(_waiting(goals))
        self._room -= 1
        try:
            while m.run(goals):
                goals = FAIL
        except _Full:
            self.is_full = True
            self._mark_unexplored()
        except Thrown as thrown:
            self.uncaught = m.unwinding = thrown
            self._node.add(Node(Kind.ERROR, self._labels.ball(thrown.ball)))
        except PrologHalt as halt:
            self.uncaught = halt
            self._node.add(Node(Kind.ERROR, ["halt"]))
        finally:
            m.close()
        for node in list(self.root.walk()):
            if node.kind is Kind.GOALS and not node.children:
                node.add(Node(Kind.FAILURE, ["fail"]))

    def _mark_unexplored(self) -> None:
        choices = [choice for choice in self._choices_above(0) if choice.untried]
        for node in {self._node, *(choice.node for choice in choices)}:
            node.add(Node(Kind.UNEXPLORED, ["…"]))

    def _choices_above(self, barrier: int) -> Iterator[_Choice]:
        for _, goal, _ in self._m.choices[barrier:]:
            if len(goal) > 1 and type(goal[1]) is _Choice:
                yield goal[1]

    def _branch(self, m: Machine, frame: Goal) -> Step:
        """Go down from a choice to the goals that are left. Woken goals have run by now."""
        _, choice, note, renamed, k = frame
        self._node = choice.node
        if not self._room:
            raise _Full
        self._room -= 1
        bindings = self._labels.bindings(choice.unbound, renamed, choice.node.depth + 1)
        lines = self._labels.goals(_waiting(k))
        self._node = choice.node.add(Node(Kind.GOALS, lines, note, bindings))
        return k  # type: ignore[no-any-return]

    def _succeed(self, m: Machine, frame: Goal) -> Step:
        self.answers += 1
        self._node.kind = Kind.SUCCESS
        self._node.lines = self._labels.answer(answer_text(m, self._variables))
        return DONE

    def select(
        self, m: Machine, term: Term, module: Module, barrier: int, k: Goal
    ) -> Step:
        """Take the step for the first goal. `k` has the others."""
        choice = _Choice(self._node, self._labels.unbound(term))
        module, term = strip_module(m, term, module)
        if type(term) is not str and type(term) is not list:
            return self._call_whole(m, choice, term, module, k)
        key, args = key_of(term), term[1:] if type(term) is list else []
        predicate = module.resolve(key, m.program)
        if predicate is not None and _is_unfolded(predicate):
            if predicate.qualified:
                args = list(qualify_arguments(m, module, predicate, args))
            matching = _matching(m, m.view.store(predicate).select(args), args)
            return self._try_clause, choice, [], matching, args, k
        if predicate is None or predicate.builtin is not None:
            if step := self._unfold(m, choice, term, module, barrier, k):
                return step
        return self._call_whole(m, choice, term, module, k)

    def _try_clause(self, m: Machine, frame: Goal) -> Step:
        _, choice, ahead, matching, args, k = frame
        ahead = [*ahead, *islice(matching, _CUT_CLAUSES_SHOWN + 2 - len(ahead))]
        if not ahead:
            return None
        barrier, (clause, *later) = len(m.choices), ahead
        choice.untried = [*map(_place, later[:_CUT_CLAUSES_SHOWN])]
        choice.untried += ["more clauses"] * (len(later) > _CUT_CLAUSES_SHOWN)
        if later:
            m.push_alternative((self._try_clause, choice, later, matching, args, k))
        copies: dict[Var, Term] = {}
        _, body, *own = copy_term(["clause", clause.body, *clause.args], copies)
        if not match_fact(own, args, m.trail):
            return None
        if body != "true":
            k = _goals(self, body, clause.module, barrier, k)
        names = clause.origin.names if clause.origin else {}
        renamed = {copies[v]: name for v, name in names.items() if v in copies}
        return self._branch, choice, _place(clause), renamed, k

    def _call_whole(
        self, m: Machine, choice: _Choice, term: Term, module: Module, k: Goal
    ) -> Step:
        choice.untried = ["more answers"]
        mark = m.push_alternative((fail, choice, k))
        return call_goal(term, (self._answered, choice, mark, k), module)

    def _answered(self, m: Machine, frame: Goal) -> Step:
        _, choice, mark, k = frame
        if all(map(is_marker, m.choices[mark + 1 :])):
            choice.untried = []
        return self._branch, choice, "", {}, k

    def _unfold(
        self,
        m: Machine,
        choice: _Choice,
        term: Term,
        module: Module,
        barrier: int,
        k: Goal,
    ) -> Goal | None:
        """The step for a control construct; None for any other goal."""
        height = len(m.choices)

        def goals(body: Term, then: Goal, barrier: int = barrier) -> Goal:
            return _goals(self, prepare_body(body), module, barrier, then)

        def branch(note: str, then: Goal) -> Goal:
            return self._branch, choice, note, {}, then

        def either(first: str, then: Goal, second: str, otherwise: Goal) -> Goal:
            choice.untried = [second]
            m.push_alternative((self._last_branch, choice, second, otherwise))
            return branch(first, then)

        def committed(condition: Term, then: Goal, soft: bool = False) -> Goal:
            commit = (
                (self._soft_cut, height, then) if soft else goals("!", then, height)
            )
            return goals(condition, commit, height + 1)

        match _reduced(term):
            case "!":
                self._cut(barrier)
                return branch("", k)
            case [",", _, _]:  # under a module's name
                return branch("", goals(term, k))
            case [";", ["->" | "*->" as arrow, condition, action], otherwise]:
                then = committed(condition, goals(action, k), soft=arrow == "*->")
                return either("if", then, "else", goals(otherwise, k))
            case [";", left, right]:
                return either("either", goals(left, k), "or", goals(right, k))
            case ["->", condition, action]:
                then = goals("!", goals(action, k), height)
                return branch("if", goals(condition, then, height))
            case ["*->", condition, action]:
                return branch("if", goals(condition, goals(action, k), height))
            case ["\\+" | "not", negated]:
                refuted = committed(negated, goals("fail", (_unreached, k)))
                return either("provable?", refuted, "not provable", k)
            case ["ignore", goal]:
                return either("if", committed(goal, k), "else", k)
            case ["once", goal]:
                return branch("", goals([",", goal, "!"], k, height))
            case ["call", goal]:
                return branch("", goals(goal, k, height))
            case ["catch", goal, catcher, recovery]:
                caught = (self._caught, choice, goals(_as_goal(recovery), k, height))
                guarded = enter_catch(m, catcher, caught, k)
                return branch("", goals(goal, guarded, height + 1))
        return None

    def _last_branch(self, m: Machine, frame: Goal) -> Step:
        _, choice, note, k = frame
        choice.untried = []
        return self._branch, choice, note, {}, k

    def _caught(self, m: Machine, frame: Goal) -> Step:
        self._node.add(Node(Kind.ERROR, ["exception"]))
        return self._branch, frame[1], "caught", {}, frame[2]

    def _cut(self, barrier: int) -> None:
        for choice in self._choices_above(barrier):
            _prune(choice)
        self._m.cut(barrier)

    def _soft_cut(self, m: Machine, frame: Goal) -> Step:
        if frame[1] < len(m.choices):
            otherwise = m.choices[frame[1]][1]
            if otherwise[0] == self._last_branch:
                _prune(otherwise[1])
        return soft_cut(m, frame)


def _select(m: Machine, frame: Goal) -> Step:
    step: Step = frame[1].select(m, *frame[2:])
    return step


def _unreached(m: Machine, frame: Goal) -> None:
    """It ends the goals that are shown, and leads on to the catch/3 calls around them."""


def _goals(search: Search, body: Term, module: Module, barrier: int, k: Goal) -> Goal:
    pending = [body]
    while pending:
        term = deref(pending.pop())
        if has_functor(term, ",", 2):
            pending += term[1:]
        else:
            k = (_select, search, term, module, barrier, k)
    return k


def _waiting(k: Any) -> Iterator[Term]:
    while k is not None and k[0] is not _unreached:
        if k[0] is _select:
            yield k[2]
        k = k[-1]


def _is_unfolded(predicate: Predicate) -> bool:
    return runs_own_clauses(predicate) and "tabled" not in predicate.properties


def _is_body(term: Term) -> bool:
    try:
        prepare_body(term)
    except Thrown:
        return False
    return not isinstance(term, Var)


def _as_goal(term: Term) -> Term:
    return term if _is_body(term) else ["call", term]


def _reduced(term: Term) -> Term:
    """The goal with its arguments in view, and with call/N and phrase/2,3 as call/1.

    It is None if what it would call is no goal: the real predicate then raises the error.
    """
    if type(term) is str:
        return term
    name, *args = map(deref, term)
    if name == "phrase" and len(args) in (2, 3) and not isinstance(args[0], Var):
        start, end = [*args[1:], NIL][:2]
        if all(x is NIL or isinstance(x, tuple | Var) for x in (start, end)):
            return ["call", translate_body(args[0], start, end)]
    if name in _CALLERS and not (args and _is_body(args[0])):
        return None
    if name == "call" and len(args) > 1:
        closure, *extra = args
        if type(closure) is str:
            return ["call", [closure, *extra]]
        if type(closure) is list and not has_functor(closure, ":", 2):
            return ["call", [*closure, *extra]]
        if type(closure) is list:
            return ["call", [":", closure[1], ["call", closure[2], *extra]]]
    return [name, *args]


def _matching(m: Machine, clauses: Any, args: Sequence[Term]) -> Iterator[Clause]:
    for clause in clauses:
        if can_unify(copy_term(["head", *clause.args]), ["head", *args], m.trail):
            yield clause


def _place(clause: Clause) -> str:
    if clause.origin is None:
        return "asserted"
    return f"{os.path.basename(clause.origin.file)}:{clause.origin.line}"


def _prune(choice: _Choice) -> None:
    for note in choice.untried:
        choice.node.add(Node(Kind.CUT, ["cut"], note))
    choice.untried = []
