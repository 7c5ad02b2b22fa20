"""From a clause's terms to a rule's goals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import takewhile
from typing import TYPE_CHECKING, TypeAlias

from pl2py_runtime.core.clauses import Clause, is_control, prepare_body
from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import NIL, Var, deref, has_functor, key_of, operands
from pl2py_runtime.loading.dcg import translate_body

from .goals import (
    Branch,
    Call,
    Choice,
    Compare,
    Cut,
    Evaluate,
    Fail,
    Goal,
    Procedure,
    Rule,
    Test,
    Unify,
    has_cut,
    occurrences,
    terms_of,
)

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

    Resolver: TypeAlias = Callable[[str, Key], Procedure | Builtin | None]

TYPE_TESTS = frozenset(
    "var nonvar atom integer float number atomic compound callable string".split()
)
COMPARISONS = frozenset({"<", ">", "=<", ">=", "=:=", "=\\="})
CONSTRAINTS = {
    "#=": "=:=",
    "#\\=": "=\\=",
    "#<": "<",
    "#>": ">",
    "#=<": "=<",
    "#>=": ">=",
}
_TERM_TESTS = {
    "==": ("==", False),
    "\\==": ("==", True),
    "\\=": ("=", True),
    **{order: (order, False) for order in ("@<", "@>", "@=<", "@>=")},
}


def lower_clause(clause: Clause, resolve: Resolver) -> Rule:
    origin = clause.origin
    names = origin.names if origin else {}
    place = (origin.file, origin.line) if origin else None
    return lower_rule(
        clause.args, clause.body, clause.module.name, names, place, resolve
    )


def lower_rule(
    head: Sequence[Term],
    body: Term,
    module: str,
    names: dict[Var, str],
    place: tuple[str, int] | None,
    resolve: Resolver,
) -> Rule:
    barrier = Var()
    goals = _Lowering(resolve, barrier).goals(body, module)
    rule = Rule(list(head), goals, barrier, {**names, barrier: "Barrier"}, place)
    _fold_unifications_into_head(rule)
    return rule


def _fold_unifications_into_head(rule: Rule) -> None:
    """`p(S0) :- S0 = [a|S]` becomes `p([a|S])`, where dispatch can see it."""
    while rule.body and isinstance(first := rule.body[0], Unify):
        variable = deref(first.left)
        head = [deref(arg) for arg in rule.head]
        if type(variable) is not Var or not any(arg is variable for arg in head):
            return
        if occurrences([*head, *terms_of(rule.body)])[variable] != 2:
            return
        rule.head = [first.right if arg is variable else arg for arg in head]
        del rule.body[0]


def is_constraint(goal: Goal) -> bool:
    """Whether it is one of the comparisons of library(clpfd)."""
    return (
        isinstance(goal, Call)
        and isinstance(goal.target, Builtin)
        and goal.key[0] in CONSTRAINTS
    )


def known_goal(
    closure: Term, extra: Sequence[Term], module: str
) -> tuple[Term, str] | None:
    """The body that call/N would run, and its module, if the text says so."""
    closure = deref(closure)
    while has_functor(closure, ":", 2) and type(deref(closure[1])) is str:
        module, closure = deref(closure[1]), deref(closure[2])
    if type(closure) is str:
        goal = [closure, *extra] if extra else closure
    elif type(closure) is list and not has_functor(closure, ":", 2):
        goal = [*closure, *extra]
    else:
        return None
    try:
        prepared = prepare_body(goal)
    except Thrown:
        return None  # the error is for run time
    # A variable goal that is bound by then would be part of the body, cuts and all.
    return None if is_control(goal) and _has_variable_goal(goal) else (prepared, module)


def _has_variable_goal(body: Term) -> bool:
    pending = [body]
    while pending:
        goal = deref(pending.pop())
        if type(goal) is Var:
            return True
        if is_control(goal):
            pending += goal[1:]
    return False


class _Lowering:
    def __init__(self, resolve: Resolver, barrier: Var) -> None:
        self.resolve, self.barrier = resolve, barrier

    def goals(self, body: Term, module: str) -> list[Goal]:
        goals: list[Goal] = []
        for term in operands(body, ","):
            goals += self._goal(term, module)
            if term == "!":
                goals[:-1] = self._without_choice(goals[:-1])
            if goals and isinstance(goals[-1], Fail):
                break
        return goals

    def _without_choice(self, goals: list[Goal]) -> list[Goal]:
        """For goals whose first answer is all that is wanted."""
        match goals[-1:]:
            case [Call(("retract", 1), args, module, Builtin())]:
                return [*goals[:-1], self._call(["$retract_first", *args], module)]
        return goals

    def _goal(self, term: Term, module: str) -> list[Goal]:
        if term == "!":
            return [Cut(self.barrier)]
        if is_control(term):
            return [self._choice(term, module)]
        if has_functor(term, ":", 2) and (known := known_goal(term, (), module)):
            return self.goals(*known)
        if (
            type(term) is not str
            and type(term) is not list
            or has_functor(term, ":", 2)
        ):
            return [self._call(["call", term], module)]
        call = self._call(term, module)
        inline = self._builtin(call) if isinstance(call.target, Builtin) else None
        return [call] if inline is None else inline

    def _call(self, term: Term, module: str) -> Call:
        key = key_of(term)
        args = term[1:] if type(term) is list else ()
        return Call(key, args, module, self.resolve(module, key))

    def _builtin(self, call: Call) -> list[Goal] | None:
        name, module = call.key[0], call.module
        match name, call.args:
            case "true" | "otherwise", ():
                return []
            case "fail" | "false", ():
                return [Fail()]
            case "=", (left, right):
                return [Unify(left, right)]
            case "is", (result, expression):
                return [Evaluate(result, expression)]
            case _, (left, right) if name in COMPARISONS:
                return [Compare(name, left, right)]
            case _, (_, _) if name in _TERM_TESTS:
                return [Test(_TERM_TESTS[name][0], call.args, _TERM_TESTS[name][1])]
            case _, (_,) if name in TYPE_TESTS:
                return [Test(name, call.args)]
            case "call", (closure, *extra):
                known = known_goal(closure, extra, module)
                goals = known and self.goals(*known)
                return None if goals is None or has_cut(goals) else goals
            case "phrase", (body, *lists):
                return self._phrase(body, [*lists, NIL][:2], module)
            case "\\+" | "not", (goal,):
                return _negation(self._opaque(goal, module))
            case "once", (goal,):
                return [
                    _if_then(self._without_choice(self._opaque(goal, module)), [], None)
                ]
            case "ignore", (goal,):
                return [
                    _if_then(self._without_choice(self._opaque(goal, module)), [], [])
                ]
            case "forall", (condition, action):
                refuted = _negation(self._opaque(action, module))
                return _negation(self._opaque(condition, module) + refuted)
        return None

    def _phrase(self, body: Term, lists: list[Term], module: str) -> list[Goal] | None:
        check = self.resolve(module, ("$list_or_variable", 1))
        if (
            check is None
            or type(deref(body)) is Var
            or has_functor(deref(body), ":", 2)
        ):
            return None
        try:
            goal = translate_body(deref(body), *lists)
        except Thrown:
            return None  # the error is for run time
        unchecked = [
            t for t in lists if type(deref(t)) is not tuple and deref(t) is not NIL
        ]
        checks: list[Goal] = [Call(check.key, [t], module, check) for t in unchecked]
        return checks + self._opaque(goal, module)

    def _opaque(self, goal: Term, module: str) -> list[Goal]:
        return self._goal(["call", goal], module)

    def _choice(self, term: Term, module: str) -> Choice:
        branches = []
        while has_functor(term, ";", 2):
            branches.append(self._branch(deref(term[1]), module))
            term = deref(term[2])
        return Choice([*branches, self._branch(term, module)])

    def _branch(self, term: Term, module: str) -> Branch:
        soft = has_functor(term, "*->", 2)
        if not soft and not has_functor(term, "->", 2):
            return _guarded(self.goals(term, module))
        condition = self.goals(term[1], module)
        if has_cut(condition):
            condition = [self._call(["call", term[1]], module)]
        body = self.goals(term[2], module)
        return Branch(
            condition if soft else _first_answer(self._without_choice(condition)),
            body,
            soft,
        )


def _guarded(goals: list[Goal]) -> Branch:
    """A branch `Tests, !, Body` is `Tests -> !, Body`, which needs no choice."""
    tests = list(
        takewhile(lambda goal: isinstance(goal, Test | Compare | Unify), goals)
    )
    rest = goals[len(tests) :]
    return (
        Branch(tests, rest)
        if tests and rest and isinstance(rest[0], Cut)
        else Branch(None, goals)
    )


def _first_answer(goals: list[Goal]) -> list[Goal]:
    """When one answer is all that is wanted, a final `A ; B` is `A -> true ; B`."""
    if not goals or not isinstance(goals[-1], Choice):
        return goals
    *earlier, last = goals[-1].branches
    branches = [
        Branch(_first_answer(branch.body), []) if branch.condition is None else branch
        for branch in earlier
    ]
    return [*goals[:-1], Choice([*branches, last])]


def _if_then(
    condition: list[Goal], then: list[Goal], otherwise: list[Goal] | None
) -> Choice:
    first = Branch(_first_answer(condition), then)
    return Choice([first] if otherwise is None else [first, Branch(None, otherwise)])


def _negation(goals: list[Goal]) -> list[Goal]:
    match goals:
        case [Test(name, args, negated)]:
            return [Test(name, args, not negated)]
        case [Unify(left, right)]:
            return [Test("=", (left, right), True)]
    return [_if_then(goals, [Fail()], [])]


def renamed_clause(clause: Clause) -> tuple[list[Term], Term, dict[Var, str]]:
    """A clause's arguments, body and variable names, with variables that may be bound."""
    renamed: dict[Var, Term] = {}
    _, body, *args = copy_term(["clause", clause.body, *clause.args], renamed)
    names = clause.origin.names if clause.origin else {}
    return args, body, {renamed[v]: name for v, name in names.items() if v in renamed}
