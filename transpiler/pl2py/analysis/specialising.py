"""Takes the meta-call out of higher-order code, wherever the goal is in the program's text.

`maplist(double, Xs, Ys)` gets a copy of maplist/3 that calls double/2, a lambda becomes a
predicate, and so does the conjunction inside a findall/3 or a catch/3.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import (
    NIL,
    Var,
    conjunction,
    deref,
    has_functor,
    key_of,
    make_list,
    split_list,
)

from ..ir.goals import (
    Call,
    Procedure,
    Rule,
    all_goals,
    calls_of,
    hidden_by,
    occurrences,
    size_of,
    subterms,
    terms_of,
    variables_in,
)
from ..ir.lowering import known_goal, lower_rule
from ..ir.printer import body_term, goal_term
from ..ir.procedures import Procedures

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_COPIES = 400
_MAX_COPIED_GOALS = 40
# These only run their goals, and never look at them or keep them.
_RUN_THEIR_GOALS = frozenset(
    "findall bagof setof aggregate_all catch call_cleanup setup_call_cleanup findnsols"
    " with_output_to call_with_time_limit time aggregate limit offset order_by".split()
)


def specialise(procedures: Procedures) -> None:
    specialiser = _Specialiser(procedures)
    done: set[Procedure] = set()
    while fresh := [p for p in procedures.local.values() if p not in done]:
        done.update(fresh)
        for procedure in fresh:
            for rule in procedure.rules:
                specialiser.improve(procedure, rule)


class _Specialiser:
    def __init__(self, procedures: Procedures) -> None:
        self.procedures = procedures
        self._copies: dict[Hashable, Procedure] = {}
        self._called: dict[Procedure, frozenset[int]] = {}

    def improve(self, owner: Procedure, rule: Rule) -> None:
        _rename_apart(rule)
        for call in [goal for goal in all_goals(rule.body) if isinstance(goal, Call)]:
            if isinstance(call.target, Builtin) and call.key[0] in _RUN_THEIR_GOALS:
                self._lift_goals(owner, rule, call, call.target)
            elif isinstance(call.target, Builtin) and call.key == ("predsort", 3):
                self._lift_comparer(owner, rule, call)
            elif isinstance(call.target, Procedure) and _runs_its_goal(call.target):
                self._lift_goals(owner, rule, call, call.target)
            elif isinstance(call.target, Procedure) and call.target.parent is None:
                self._copy_callee(owner, rule, call, call.target)

    def _lift_goals(
        self, owner: Procedure, rule: Rule, call: Call, callee: Builtin | Procedure
    ) -> None:
        args = list(call.args)
        # bagof/3 and its kin group by every variable; a ball or a cleanup may show one.
        hides_own = call.key[0] in ("findall", "aggregate_all", "catch")
        for position, spec in enumerate(callee.meta):
            if spec not in (0, "^"):
                continue
            hidden, goal = [], deref(args[position])
            while has_functor(goal, "^", 2) and spec == "^":
                hidden.append(goal[1])
                goal = deref(goal[2])
            known = known_goal(goal, (), call.module)
            if (
                known is None
                or any(has_functor(t, "^", 2) for t in subterms([goal]))
                and spec
            ):
                continue
            variables = variables_in([goal])
            if hides_own:
                inside, total = occurrences([goal]), _occurrences_in(rule)
                variables = [v for v in variables if total[v] > inside[v]]
            lifted = self._rule(variables, *known, rule)
            match lifted.body:
                case [Call(target=Procedure(meta=()) | None) as only] if _is_plain(
                    only, goal
                ):
                    _note_goal(call, position, only)
                    continue
            made = self.procedures.make(owner, "goal", len(variables))
            made.rules = [lifted]
            _note_goal(call, position, Call(made.key, variables, made.module, made))
            goal = self._qualified(goal_term(made.key[0], variables), call.module)
            for term in reversed(hidden):
                goal = ["^", term, goal]
            args[position] = goal
        call.args = args

    def _lift_comparer(self, owner: Procedure, rule: Rule, call: Call) -> None:
        comparer = deref(call.args[0])
        if has_functor(comparer, ">>", 2):
            if lifted := self._lift_lambda(owner, rule, comparer, call.module, 3):
                call.args = [self._qualified(lifted, call.module), *call.args[1:]]

    def _qualified(self, goal: Term, module: str) -> Term:
        own = self.procedures.module
        return goal if module == own else [":", own, goal]

    def _rule(
        self, head: Sequence[Term], body: Term, module: str, origin: Rule
    ) -> Rule:
        procedures = self.procedures
        rule = lower_rule(
            head, body, module, origin.names, origin.place, procedures.resolve
        )
        procedures.finish_lowering()
        return rule

    def _called_arguments(self, procedure: Procedure) -> frozenset[int]:
        """The positions of the arguments that it calls, or passes on to be called."""
        if procedure not in self._called:
            self._called[procedure] = frozenset()
            is_small = (
                sum(size_of(r.body) for r in procedure.rules) <= _MAX_COPIED_GOALS
            )
            closures = set()
            for call in calls_of(procedure) if is_small else ():
                positions: frozenset[int] = frozenset()
                if isinstance(call.target, Procedure):
                    positions = self._called_arguments(call.target)
                elif isinstance(call.target, Builtin) and call.key[0] == "call":
                    positions = frozenset({0})
                closures |= {id(deref(call.args[position])) for position in positions}
            heads = [[deref(arg) for arg in rule.head] for rule in procedure.rules]
            self._called[procedure] = frozenset(
                position
                for position in range(procedure.key[1])
                if all(type(head[position]) is Var for head in heads)
                and all(occurrences(head)[head[position]] == 1 for head in heads)
                and any(id(head[position]) in closures for head in heads)
            )
        return self._called[procedure]

    def _copy_callee(
        self, owner: Procedure, rule: Rule, call: Call, callee: Procedure
    ) -> None:
        closures: dict[int, Term] = {}
        passed: list[Term] = []
        for position in sorted(self._called_arguments(callee)):
            module, closure = call.module, deref(call.args[position])
            qualified = bool(callee.meta) and type(callee.meta[position]) is int
            while has_functor(closure, ":", 2) and type(deref(closure[1])) is str:
                module, closure, qualified = deref(closure[1]), deref(closure[2]), True
            if has_functor(closure, ">>", 2) and not callee.is_local and qualified:
                extra = callee.meta[position] if callee.meta else None
                if lifted := self._lift_lambda(owner, rule, closure, module, extra):
                    module, closure = self.procedures.module, lifted
            if type(closure) is str:
                skeleton: Term = closure
            elif type(closure) is list and closure[0] not in (":", ">>", "\\", "^"):
                skeleton = [closure[0], *(Var() for _ in closure[1:])]
                passed += closure[1:]
            else:
                continue
            closures[position] = [":", module, skeleton] if qualified else skeleton
        others = [
            n for n, spec in enumerate(callee.meta) if spec not in ("?", "+", "-")
        ]
        if not closures or not closures.keys() >= set(others):
            return
        identity = (
            callee,
            tuple((n, _shape(closure)) for n, closure in closures.items()),
        )
        if identity not in self._copies:
            if len(self._copies) == _MAX_COPIES:
                return
            self._copies[identity] = self._copy(owner, rule, callee, closures, passed)
        copy = self._copies[identity]
        kept = [
            arg for position, arg in enumerate(call.args) if position not in closures
        ]
        call.key, call.args, call.module, call.target = (
            copy.key,
            kept + passed,
            copy.module,
            copy,
        )

    def _copy(
        self,
        owner: Procedure,
        site: Rule,
        callee: Procedure,
        closures: dict[int, Term],
        passed: Sequence[Term],
    ) -> Procedure:
        arity = (
            callee.key[1] - len(closures) + len(variables_in(list(closures.values())))
        )
        copy = self.procedures.make(owner, str(callee.key[0]).strip("_$"), arity)
        for rule in callee.rules:
            fresh = {
                position: copy_term(closure) for position, closure in closures.items()
            }
            renamed: dict[Var, Term] = {
                deref(rule.head[n]): c for n, c in fresh.items()
            }
            body = body_term(rule.body, callee.module, rule.barrier)
            kept = [
                arg
                for position, arg in enumerate(rule.head)
                if position not in closures
            ]
            _, body, *head = copy_term(["rule", body, *kept], renamed)
            names = {
                renamed[v]: n
                for v, n in rule.names.items()
                if type(renamed.get(v)) is Var
            }
            place = rule.place if callee.is_local else site.place
            extra = variables_in(list(fresh.values()))
            for variable, value in zip(extra, map(deref, passed), strict=True):
                name = site.names.get(value) if type(value) is Var else None
                names |= {variable: name} if name and name not in names.values() else {}
            origin = Rule((), [], rule.barrier, names, place)
            head += extra
            copy.rules.append(self._rule(head, body, callee.module, origin))
        return copy

    def _lift_lambda(
        self, owner: Procedure, rule: Rule, term: Term, module: str, extra: int | None
    ) -> Term | None:
        """A closure that does what `Free/Parameters>>Body` does."""
        left, free = deref(term[1]), []
        if has_functor(left, "/", 2):
            left, free = left[2], variables_in([left[1]])
        parameters, end = split_list(left)
        known = known_goal(term[2], (), module)
        is_yall = (">>", len(parameters) + 2) not in self.procedures.local
        if end is not NIL or known is None or not is_yall or extra != len(parameters):
            return None
        lambdas = _outermost_lambdas([*rule.head, *terms_of(rule.body)])
        outside = _occurrences_in(rule) - occurrences(lambdas)
        outside.update(
            variables_in(
                [deref(t[1])[1] for t in lambdas if has_functor(deref(t[1]), "/", 2)]
            )
        )
        copied = [v for v in variables_in([term]) if outside[v] and v not in free]
        # Each call works on a copy of the lambda, but for its free variables.
        originals = [Var() for _ in copied]
        names = {
            new: f"{rule.names.get(old, 'Value')}Outside"
            for new, old in zip(originals, copied, strict=True)
        }
        body, module = known
        if copied:
            pair = [make_list([*free, *variables]) for variables in (originals, copied)]
            if len(copied) == 1 and not free:
                pair = [originals[0], copied[0]]
            body = conjunction([["copy_term", *pair], body])
        if copied and free:
            return None
        head = [*free, *originals, *parameters]
        made = self.procedures.make(owner, "lambda", len(head))
        origin = Rule((), [], rule.barrier, rule.names | names, rule.place)
        made.rules = [self._rule(head, body, module, origin)]
        return goal_term(made.key[0], [*free, *copied])


def _rename_apart(rule: Rule) -> None:
    """A variable that findall/3 and its kin hide wherever it occurs is new in each."""
    calls = (goal for goal in all_goals(rule.body) if isinstance(goal, Call))
    scopes = {call: hidden for call in calls if (hidden := hidden_by(call))}
    if len(scopes) < 2:
        return
    outside = _occurrences_in(rule)
    for call, hidden in scopes.items():
        inside = occurrences(call.args[:2])
        outside -= Counter({variable: inside[variable] for variable in hidden})
    for call in scopes:
        renamed: dict[Var, Term] = {variable: variable for variable in outside}
        call.args = [*copy_term(["goal", *call.args[:2]], renamed)[1:], call.args[2]]
        rule.names = rule.names | {
            new: rule.names[old] for old, new in renamed.items() if old in rule.names
        }


def _runs_its_goal(procedure: Procedure) -> bool:
    return not procedure.is_local and procedure.key[0] in _RUN_THEIR_GOALS


def _note_goal(call: Call, position: int, called: Call) -> None:
    call.meta_calls.append(called)
    if isinstance(call.target, Builtin) and not {0, "^"} & set(
        call.target.meta[:position]
    ):
        call.goal = called
    elif call.key == ("catch", 3):
        call.recovery = called


def _is_plain(call: Call, goal: Term) -> bool:
    """Whether the goal is just this call, with no closure that could be specialised."""
    return key_of(goal) == call.key


def _occurrences_in(rule: Rule) -> Counter[Var]:
    return occurrences([*rule.head, *terms_of(rule.body)])


def _outermost_lambdas(terms: Sequence[Term]) -> list[Term]:
    found, pending = [], list(terms)
    while pending:
        term = deref(pending.pop())
        if has_functor(term, ">>", 2):
            found.append(term)
        elif type(term) is list or type(term) is tuple:
            pending += term
    return found


def _shape(closure: Term) -> Hashable:
    if has_functor(closure, ":", 2):
        return closure[1], key_of(closure[2])
    return key_of(closure)
