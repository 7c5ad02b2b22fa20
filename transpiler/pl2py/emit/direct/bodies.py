"""Rule bodies as direct code: calls become assignments and loops, and a cut is a return."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import NIL, Var, deref, has_functor

from ...ir import code
from ...ir.code import Assign, Do, Expr, If, Name, Stmt, method
from ...ir.goals import (
    Branch,
    Call,
    Choice,
    Cut,
    Goal,
    Procedure,
    has_cut,
    size_of,
    terms_of,
    variables_of,
)
from ..steps import (
    NEVER,
    Each,
    Guard,
    Step,
    can_fail,
    exiting,
    flagged,
    give_up,
    nested,
)
from .calls import Site, find_site
from .patterns import Kind, NotDirect, Pattern, Version
from .primitives import builtin_call, received, simple_goal, stored_call, table_call
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_COPIED_GOALS = 2
_HOLDS = Name("matched")


class Host(Protocol):
    """The function that the bodies belong to."""

    outputs: list[Var]

    def find(self, procedure: Procedure, pattern: Pattern) -> Version: ...

    def outline(
        self, state: State, goals: Sequence[Goal], variables: list[Var]
    ) -> Procedure: ...

    def stand_in(self, builtin: Builtin) -> Procedure | None: ...

    def note_call(self, state: State, site: Site) -> None: ...

    def note_database(self) -> None: ...

    def spend(self) -> None: ...

    def answer(self, state: State) -> list[Stmt]: ...

    def last_call(self, state: State, site: Site) -> list[Stmt] | None: ...


class _NoJoin(Exception):
    """The branches cannot meet again in one block."""


class Bodies:
    def __init__(self, host: Host) -> None:
        self.host = host

    def block(
        self,
        state: State,
        goals: Sequence[Goal],
        commit_at: int | None = None,
        steps: list[Step] | None = None,
    ) -> list[Stmt]:
        """The goals, through to the function's answer."""
        steps = list(steps or ())
        for position in range(len(goals) + 1):
            if NEVER in steps[-1:]:
                return nested(steps, [])
            if position == commit_at:
                steps += state.commit()
            if position == len(goals):
                break
            goal, rest = goals[position], goals[position + 1 :]
            later = [*terms_of(rest), *self.host.outputs]
            if isinstance(goal, Cut):
                steps += state.commit()
            elif isinstance(goal, Choice) and (not rest or has_cut([goal])):
                return nested(steps, self._branching(state, goal, rest))
            elif isinstance(goal, Choice):
                joined = self._try_join(state, goal, later)
                if joined is None and size_of(rest) <= _MAX_COPIED_GOALS:
                    return nested(steps, self._branching(state, goal, rest))
                steps += (
                    self._outlined(state, [goal], later) if joined is None else joined
                )
            elif not rest and (site := self._site(state, goal, later)) is not None:
                last = self.host.last_call(state, site)
                if last is not None:
                    return nested(steps, last)
                steps += self._call(state, site)
            else:
                steps += self._goal(state, goal, later)
        return nested(steps, self.host.answer(state))

    def straight(
        self, state: State, goals: Sequence[Goal], later: Sequence[Term]
    ) -> list[Step]:
        """Goals without a cut, as steps. `later` holds what is read after them."""
        steps: list[Step] = []
        for position, goal in enumerate(goals):
            read = [*terms_of(goals[position + 1 :]), *later]
            if isinstance(goal, Choice):
                joined = self._try_join(state, goal, read)
                steps += (
                    self._outlined(state, [goal], read) if joined is None else joined
                )
            else:
                steps += self._goal(state, goal, read)
            if NEVER in steps[-1:]:
                break
        return steps

    def _site(self, state: State, goal: Goal, later: Sequence[Term]) -> Site | None:
        if not isinstance(goal, Call):
            return None
        target = goal.target
        procedure = (
            self.host.stand_in(target) if isinstance(target, Builtin) else target
        )
        if procedure is None or procedure.rows is not None:
            return None
        return find_site(state, self.host.find, procedure, goal.args, later)

    def _call(self, state: State, site: Site) -> list[Step]:
        self.host.note_call(state, site)
        return site.steps(state)

    def _goal(self, state: State, goal: Goal, later: Sequence[Term]) -> list[Step]:
        self.host.spend()
        if not isinstance(goal, Call):
            return simple_goal(state, goal)
        if (site := self._site(state, goal, later)) is not None:
            return self._call(state, site)
        if isinstance(goal.target, Procedure):
            return table_call(state, goal, goal.target)
        if goal.target is None:
            self.host.note_database()
            return stored_call(state, goal)
        if goal.meta_calls:
            return self._all_answers(state, goal)
        return builtin_call(state, goal, goal.target)

    def _all_answers(self, state: State, call: Call) -> list[Step]:
        """findall/3, and aggregate_all/3 as a count or a bag."""
        context = state.context
        if call.key not in (("findall", 3), ("aggregate_all", 3)):
            raise NotDirect
        template, _, result = map(deref, call.args)
        counts = call.key[0] == "aggregate_all" and template == "count"
        if call.key[0] == "aggregate_all" and not counts:
            if not has_functor(template, "bag", 1):
                raise NotDirect
            template = template[1]
        if type(state.top(result)) is not Var and state.top(result) is not NIL:
            raise NotDirect  # the built-in would check it first
        found = state.new_value("found")
        inside = state.branch()
        inside.committed = False
        steps = self.straight(inside, call.meta_calls, [template])
        record: list[Stmt] = []
        if counts:
            record = [Assign(found, code.Binary(found, "+", code.Literal(1)))]
        elif NEVER not in steps[-1:]:
            item = inside.expression(template)
            is_plain = inside.kind(template) >= Kind.NUMBER or isinstance(
                item, code.Literal
            )
            record = [
                Do(
                    method(
                        found,
                        "append",
                        item if is_plain else context.use("ground", item),
                    )
                )
            ]
        state.names = inside.names
        start = Assign(found, code.Literal(0) if counts else code.List(()))
        total = found if counts else context.use("make_list", found)
        kind = Kind.INTEGER if counts else Kind.BOUND
        return [start, *nested(steps, record), *received(state, result, total, kind)]

    def _outlined(
        self, state: State, goals: Sequence[Goal], later: Sequence[Term]
    ) -> list[Step]:
        """The goals as a call of a function of their own."""
        read = state.unbound_in(later)
        variables = [
            variable
            for variable in variables_of(goals)
            if state.top(variable) is not variable
            or variable in read
            or variable in state.bindings.values()
            or variable in state.unbound_in(state.bindings.values())
        ]
        procedure = self.host.outline(state, goals, variables)
        return self._call(
            state, find_site(state, self.host.find, procedure, variables, later)
        )

    def _condition(
        self, state: State, goals: Sequence[Goal], later: Sequence[Term]
    ) -> tuple[list[Stmt], Expr, list[Stmt], State]:
        """The condition as a test, the code before it, and the code and state once it holds."""
        inside = state.copy()
        inside.committed = False
        steps = self.straight(inside, goals, later)
        if sum(isinstance(step, Each) for step in steps) > 1:
            inside = state.copy()
            steps = self._outlined(inside, [Choice([Branch(list(goals), [])])], later)
        inside.committed, inside.known = state.committed, inside.known.copy()
        tests = [n for n, step in enumerate(steps) if isinstance(step, Guard | Each)]
        first, last = (tests[0], tests[-1] + 1) if tests else (len(steps), len(steps))
        before, middle, after = steps[:first], steps[first:last], steps[last:]
        if all(isinstance(step, Guard) for step in middle):
            test = code.all_of(step.test for step in middle if isinstance(step, Guard))
            return (
                nested(before, []),
                code.FALSE if NEVER in middle else test,
                nested(after, []),
                inside,
            )
        success: list[Stmt] = [Assign(_HOLDS, code.TRUE, False)]
        if not any(isinstance(step, Each) for step in middle):
            return (
                nested(before, flagged(middle, _HOLDS)),
                _HOLDS,
                nested(after, []),
                inside,
            )
        # Steps inside the loop may use the usual flag, so this one has its own.
        flag = inside.new_value("succeeded")
        state.names = inside.names.copy()
        success = [Assign(flag, code.TRUE, False), code.Jump("break")]
        search = [Assign(flag, code.FALSE, False), *nested(middle, success)]
        return nested(before, search), flag, nested(after, []), inside

    def _branching(
        self, state: State, choice: Choice, rest: Sequence[Goal]
    ) -> list[Stmt]:
        """Each branch with its own copy of the rest of the rule."""
        whole: list[Stmt] = []
        block = whole
        for branch in choice.branches:
            goals = [*branch.body, *rest]
            is_last = branch is choice.branches[-1]
            own = state.copy()
            own.committed = state.committed and is_last
            if branch.soft:
                raise NotDirect
            if branch.condition is None:
                block += self.block(own, goals)
            elif state.committed:
                own.committed = False
                later = [*terms_of(goals), *self.host.outputs]
                steps = self.straight(own, branch.condition, later)
                block += self.block(own, goals, 0, steps)
                refute(state, steps)
            else:
                later = [*terms_of(goals), *self.host.outputs]
                before, test, after, own = self._condition(
                    state, branch.condition, later
                )
                then = [] if test == code.FALSE else after + self.block(own, goals)
                otherwise: list[Stmt] = []
                block += [*before, If(test, then, otherwise)]
                block, state = otherwise, state.branch()
        return whole

    def _try_join(
        self, state: State, choice: Choice, later: Sequence[Term]
    ) -> list[Step] | None:
        try:
            return self._joined(state, choice, later)
        except _NoJoin:
            return None

    def _joined(
        self, state: State, choice: Choice, later: Sequence[Term]
    ) -> list[Step]:
        """An if-then-else whose branches leave their results in the same locals."""
        *tested, last = choice.branches
        if (
            any(branch.condition is None or branch.soft for branch in tested)
            or last.soft
        ):
            raise _NoJoin
        read = state.unbound_in(later)
        shared = [v for v in state.unbound_in(terms_of([choice])) if v in read]
        outer = state.branch()
        results = [outer.value_for(variable, "result") for variable in shared]
        arms: list[tuple[list[Stmt], Expr, list[Step]]] = []
        ends: list[State] = []
        for branch in choice.branches:
            inner_later = [*terms_of(branch.body), *later]
            before, test, after, own = self._condition(
                outer, branch.condition or [], inner_later
            )
            outer = outer.branch()
            steps = (
                [NEVER]
                if test == code.FALSE
                else self.straight(own, branch.body, later)
            )
            if any(isinstance(step, Each) for step in steps):
                raise _NoJoin
            arms.append((before, test, [*after, *steps]))
            if NEVER not in steps[-1:]:
                ends.append(own)
                arms[-1][2].extend(
                    Assign(name, own.expression(v))
                    for name, v in zip(results, shared, strict=True)
                    if own.is_known(v)
                )
        kept = []
        for variable, name in zip(shared, results, strict=True):
            if all(end.is_known(variable) for end in ends):
                kept.append((variable, name))
            elif not all(_is_untouched(end, variable, shared) for end in ends):
                raise _NoJoin
        state.names, state.known = outer.names, state.known.copy()
        for variable, name in kept:
            state.bindings[variable] = name
            state.known.kinds[name] = min(
                (end.kind(variable) for end in ends), default=Kind.TERM
            )
        return _join(state, arms) if ends else [*_join(state, arms), NEVER]


def _is_untouched(state: State, variable: Var, shared: Sequence[Var]) -> bool:
    others = [other for other in shared if other is not variable]
    return state.top(variable) is variable and variable not in state.unbound_in(others)


def _join(state: State, arms: list[tuple[list[Stmt], Expr, list[Step]]]) -> list[Step]:
    if arms[-1][1] != code.TRUE:
        arms.append(([], code.TRUE, [NEVER]))
    opening, arms[0] = arms[0][0], ([], *arms[0][1:])
    if not any(
        before or not all(isinstance(s, Guard) for s in steps)
        for before, _, steps in arms
    ):
        return [*opening, *state.guard(_as_one_test(arms))]
    uses_flag = not state.committed and any(can_fail(steps) for _, _, steps in arms)
    block: list[Stmt] = []
    for before, test, steps in reversed(arms):
        body = flagged(steps, _HOLDS) if uses_flag else exiting(steps, give_up())
        block = [*before, *(body if test == code.TRUE else [If(test, body, block)])]
    return [*opening, *block, *(state.guard(_HOLDS) if uses_flag else [])]


def _as_one_test(arms: list[tuple[list[Stmt], Expr, list[Step]]]) -> Expr:
    whole: Expr = code.FALSE
    for _, test, steps in reversed(arms):
        then = code.all_of(step.test for step in steps if isinstance(step, Guard))
        if test == code.TRUE:
            whole = then
        elif then == code.TRUE:
            whole = code.any_of((test, whole))
        elif then == code.FALSE:
            whole = code.all_of((code.negate(test), whole))
        else:
            whole = code.Conditional(then, test, whole)
    return whole


def refute(state: State, steps: Sequence[Step]) -> None:
    """After an alternative that commits on one plain test, that test is known to be false."""
    tests = [step for step in steps if isinstance(step, Guard | Each)]
    match tests:
        case [
            Guard(
                code.Binary(Name() as left, _, Name() | code.Literal() as right) as test
            )
        ]:
            if all(
                side in state.known.kinds or not isinstance(side, Name)
                for side in (left, right)
            ):
                state.known.refuted.add(test)
