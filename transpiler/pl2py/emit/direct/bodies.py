"""Rule bodies as direct code: calls become assignments and loops, and a cut is a return."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var

from ...analysis.purity import COLLECTORS, DATABASE_READERS, is_plain_check
from ...ir import code
from ...ir.code import Stmt
from ...ir.goals import (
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
from ..steps import NEVER, Step, nested
from .builtins import builtin_call, is_search_by_pattern, search_by_pattern
from .calls import Site, find_site
from .catching import Attempt, Caught, as_choice, attempted, caught, no_balls
from .choices import Choices, committed
from .collecting import all_answers
from .exits import Exits
from .patterns import Pattern, Version
from .primitives import simple_goal
from .state import State
from .tables import stored_call, table_call

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

_MAX_COPIED_GOALS = 2


class Host(Protocol):
    """The function that the bodies belong to."""

    version: Version
    exits: Exits

    def find(self, procedure: Procedure, pattern: Pattern) -> Version: ...

    def outline(
        self, state: State, choice: Choice, variables: list[Var]
    ) -> Procedure: ...

    def stand_in(self, key: Key) -> Procedure | None: ...

    def is_pure(self, call: Call) -> bool: ...

    def spend(self) -> None: ...


class Bodies:
    def __init__(self, host: Host) -> None:
        self.host, self.choices = host, Choices(self)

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
                steps = committed(state, steps)
            if position == len(goals):
                break
            goal, rest = goals[position], goals[position + 1 :]
            later = [*terms_of(rest), *self.host.exits.outputs]
            if isinstance(goal, Cut):
                steps = committed(state, steps)
            elif isinstance(goal, Choice) and (not rest or has_cut([goal])):
                return nested(steps, self.choices.branching(state, goal, rest))
            elif isinstance(goal, Choice):
                joined = self.choices.try_join(state, goal, later)
                if joined is None and size_of(rest) <= _MAX_COPIED_GOALS:
                    return nested(steps, self.choices.branching(state, goal, rest))
                steps += (
                    self._outlined(state, goal, later) if joined is None else joined
                )
            elif (
                not rest
                and not is_search_by_pattern(state, goal)
                and (site := self._site(state, goal, later, steps)) is not None
            ):
                last = self.host.exits.last_call(state, site, steps)
                if last is not None:
                    return nested(steps, last)
                steps += self._call(state, site)
            else:
                steps += self._goal(state, goal, later)
        steps += state.make_real(*self.host.exits.outputs)
        return nested(steps, self.host.exits.answer(state))

    def straight(
        self, state: State, goals: Sequence[Goal], later: Sequence[Term]
    ) -> list[Step]:
        """Goals without a cut, as steps. `later` holds what is read after them."""
        steps: list[Step] = []
        for position, goal in enumerate(goals):
            read = [*terms_of(goals[position + 1 :]), *later]
            if isinstance(goal, Choice):
                joined = self.choices.try_join(state, goal, read)
                steps += self._outlined(state, goal, read) if joined is None else joined
            else:
                steps += self._goal(state, goal, read)
            if NEVER in steps[-1:]:
                break
        return steps

    def _site(
        self, state: State, goal: Goal, later: Sequence[Term], steps: list[Step]
    ) -> Site | None:
        if not isinstance(goal, Call):
            return None
        target = goal.target
        if isinstance(target, Builtin):
            has_pattern = not all(map(state.is_known, goal.args))
            target = self.host.stand_in(goal.key) if has_pattern else None
        elif is_plain_check(goal):
            target = self.host.stand_in(goal.key)
        if target is None or target.rows is not None or target.only_throws:
            return None
        return find_site(state, self.host.find, target, goal.args, later, steps)

    def _call(self, state: State, site: Site) -> list[Step]:
        site.note_in(self.host.version, state)
        return site.steps(state)

    def _goal(self, state: State, goal: Goal, later: Sequence[Term]) -> list[Step]:
        self.host.spend()
        steps: list[Step] = []
        if not isinstance(goal, Call):
            return simple_goal(state, goal)
        if isinstance(goal, Caught):
            return caught(state, *goal.args)
        if isinstance(goal, Attempt) and goal.goal is not None:
            site = self._site(state, goal.goal, later, steps)
            assert site is not None
            site.note_in(self.host.version, state)
            return steps + attempted(state, goal, site)
        if is_search_by_pattern(state, goal):
            return search_by_pattern(state, *goal.args)
        if (site := self._site(state, goal, later, steps)) is not None:
            return steps + self._call(state, site)
        if goal.is_rare or (
            isinstance(goal.target, Procedure) and goal.target.only_throws
        ):
            return [code.Raise(state.context.helper("Undecided")), NEVER]
        if isinstance(goal.target, Procedure):
            return table_call(state, goal, goal.target)
        if goal.target is None or goal.key in DATABASE_READERS:
            self.host.version.reads_database = True
        if goal.target is None:
            return stored_call(state, goal)
        if goal.goal is None:
            return builtin_call(state, goal, goal.target)
        if goal.key in COLLECTORS:
            return all_answers(state, goal, self.straight)
        return self._catch(state, goal, goal.goal, later)

    def _catch(
        self, state: State, call: Call, goal: Call, later: Sequence[Term]
    ) -> list[Step]:
        site = self._site(state.branch(), goal, [*later, *call.args], [])
        if (
            site is None
            or call.recovery is None
            or not self.host.is_pure(call.recovery)
        ):
            return self._goal(state, goal, later)  # any ball makes direct code give up
        balls, choice = as_choice(call, not site.version.has_many)
        return no_balls(state, balls) + self.straight(state, [choice], later)

    def _outlined(
        self, state: State, choice: Choice, later: Sequence[Term]
    ) -> list[Step]:
        """The choice as a call of a function of its own."""
        read = state.unbound_in(later)
        variables = [
            variable
            for variable in variables_of([choice])
            if state.top(variable) is not variable
            or variable in read
            or variable in state.unbound_in(state.bindings.values())
        ]
        procedure = self.host.outline(state, choice, variables)
        steps: list[Step] = []
        site = find_site(state, self.host.find, procedure, variables, later, steps)
        return steps + self._call(state, site)
