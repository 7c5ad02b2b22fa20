"""Disjunction, if-then-else and negation as direct code."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from pl2py_runtime.core.terms import Var

from ...ir import code
from ...ir.code import Assign, Expr, If, Name, Stmt
from ...ir.goals import Choice, Goal, terms_of
from ..names import MATCHED
from ..steps import (
    NEVER,
    Each,
    Guard,
    OnFailure,
    Step,
    can_fail,
    exiting,
    flagged,
    give_up,
    nested,
)
from .patterns import CLOSED, Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

    from .bodies import Bodies


class _NoJoin(Exception):
    """The branches cannot meet again in one block."""


class _Condition(NamedTuple):
    before: list[Stmt]
    test: Expr
    after: list[Stmt]  # once it holds
    undo: list[Stmt]  # if it does not
    state: State  # once it holds


_Arm: TypeAlias = tuple[list[Stmt], Expr, list[Step]]


class Choices:
    def __init__(self, bodies: Bodies) -> None:
        self.bodies = bodies

    def _condition(
        self, state: State, goals: Sequence[Goal], later: Sequence[Term]
    ) -> _Condition:
        bound_before = state.findings.binding_steps
        inside = state.copy()
        inside.start_attempt()
        mark, undo = inside.mark()
        steps = _to_first_answer(inside, self.bodies.straight(inside, goals, later))
        binds = state.findings.binding_steps > bound_before
        inside.known = inside.known.copy()
        inside.committed, inside.is_marked = state.committed, state.is_marked
        inside.marks, inside.own = state.marks, inside.own | state.own
        inside.has_bound = not state.committed and (state.has_bound or binds)
        tests = [n for n, step in enumerate(steps) if isinstance(step, Guard)]
        first, last = (tests[0], tests[-1] + 1) if tests else (len(steps), len(steps))
        before, middle, after = (
            [mark] * binds + steps[:first],
            steps[first:last],
            steps[last:],
        )
        test: Expr = MATCHED
        search: list[Stmt] = []
        if all(isinstance(step, Guard) for step in middle):
            test = code.all_of(step.test for step in middle if isinstance(step, Guard))
            test = code.FALSE if NEVER in middle else test
        else:
            search = flagged(middle, MATCHED)
        return _Condition(
            nested(before, search), test, nested(after, []), [undo] * binds, inside
        )

    def branching(
        self, state: State, choice: Choice, rest: Sequence[Goal]
    ) -> list[Stmt]:
        """Each branch with its own copy of the rest of the rule."""
        whole: list[Stmt] = []
        block = whole
        outer, bound_before = state, state.findings.binding_steps
        tests_inline = not state.committed and any(
            b.condition is not None for b in choice.branches
        )
        state = _marked(state) if tests_inline else state
        for branch in choice.branches:
            goals = [*branch.body, *rest]
            later = [*terms_of(goals), *self.bodies.host.exits.outputs]
            own = state.copy()
            if branch.soft:
                raise NotDirect
            if branch.condition is None:
                if branch is not choice.branches[-1]:
                    own.start_attempt()
                block += self.bodies.block(own, goals)
            elif state.committed:
                own.start_attempt()
                steps = self.bodies.straight(own, branch.condition, later)
                block += self.bodies.block(own, goals, 0, steps)
                refute(state, steps)
            else:
                before, test, after, undo, own = self._condition(
                    state, branch.condition, later
                )
                then = (
                    [] if test == code.FALSE else after + self.bodies.block(own, goals)
                )
                block += [*before, If(test, then, undo)]
                block, state = undo, state.branch()
        if tests_inline and outer.findings.binding_steps > bound_before:
            return nested(outer.about_to_bind(), whole)
        return whole

    def try_join(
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
        bound_before = state.findings.binding_steps
        outer = _marked(state.branch())
        results = [outer.value_for(variable, "result") for variable in shared]
        arms: list[_Arm] = []
        ends: list[State] = []
        undo: list[Stmt] = []
        for branch in choice.branches:
            inner_later = [*terms_of(branch.body), *later]
            condition = self._condition(outer, branch.condition or [], inner_later)
            outer, own = outer.branch(), condition.state
            never = condition.test == code.FALSE
            steps: list[Step] = (
                [NEVER] if never else self.bodies.straight(own, branch.body, later)
            )
            if any(isinstance(step, Each | OnFailure) for step in steps):
                raise _NoJoin
            if NEVER not in steps[-1:]:
                ends.append(own)
                pairs = zip(results, shared, strict=True)
                steps += [
                    Assign(n, own.expression(v)) for n, v in pairs if own.is_known(v)
                ]
            arms.append(
                (undo + condition.before, condition.test, [*condition.after, *steps])
            )
            undo = condition.undo
        kept = []
        for variable, name in zip(shared, results, strict=True):
            if all(end.is_known(variable) for end in ends):
                kept.append((variable, name))
            elif not all(_is_untouched(end, variable, shared) for end in ends):
                raise _NoJoin
        state.names, state.known = outer.names, state.known.copy()
        steps = (
            state.about_to_bind() if state.findings.binding_steps > bound_before else []
        )
        state.close(
            *(v for v in state.known.open if not any(end.is_open(v) for end in ends))
        )
        for variable, name in kept:
            kind = min((end.kind(variable) for end in ends), default=Kind.TERM)
            state.learn(
                name,
                kind,
                max((end.openness(variable) for end in ends), default=CLOSED),
            )
            state.bindings[variable] = name
        return [*steps, *_join(state, arms), *([] if ends else [NEVER])]


def _to_first_answer(state: State, steps: list[Step]) -> list[Step]:
    """The steps with their loops left at the first answer."""
    loops = [position for position, step in enumerate(steps) if isinstance(step, Each)]
    if not loops:
        return steps
    state.loops -= len(loops)
    inside = code.reads(nested(steps[loops[0] :], [code.Jump("break")]))
    while (flag := state.new_value("succeeded")).id in inside:
        pass  # an inner search has that name
    leave = code.Jump("break")
    search: list[Step] = []
    for position in range(loops[0], len(steps)):
        search += [OnFailure(If(flag, [leave]))] if position in loops[1:] else []
        search.append(steps[position])
    found = nested(search, [Assign(flag, code.TRUE, False), leave])
    return [*steps[: loops[0]], Assign(flag, code.FALSE, False), *found, Guard(flag)]


def committed(state: State, steps: list[Step]) -> list[Step]:
    return [*_to_first_answer(state, steps), *state.commit()]


def _marked(state: State) -> State:
    """A copy whose code leaves undoing to a mark that is put before it, if it binds."""
    state = state.copy()
    if not state.committed and not state.is_marked:
        state.mark()
    return state


def _is_untouched(state: State, variable: Var, shared: Sequence[Var]) -> bool:
    others = [other for other in shared if other is not variable]
    return state.top(variable) is variable and variable not in state.unbound_in(others)


def _join(state: State, arms: list[_Arm]) -> list[Step]:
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
        body = flagged(steps, MATCHED) if uses_flag else exiting(steps, give_up())
        block = [*before, *(body if test == code.TRUE else [If(test, body, block)])]
    return [*opening, *block, *(state.guard(MATCHED) if uses_flag else [])]


def _as_one_test(arms: list[_Arm]) -> Expr:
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
    known = state.known
    match [step for step in steps if isinstance(step, Guard | Each | OnFailure)]:
        case [
            Guard(
                code.Binary(Name() as left, _, Name() | code.Literal() as right) as test
            )
        ]:
            if all(
                side in known.kinds or not isinstance(side, Name)
                for side in (left, right)
            ):
                known.refuted |= {test}
        case [Guard(code.Binary(code.Apply(_, (Name() as value,))) as test)]:
            if (
                test == code.type_is(value, state.context.helper("Var"))
                and value in known.settled
            ):
                known.kinds[value] = Kind.BOUND
                known.loose -= {value}
