"""Writes the function for one version: its parameters, and its rules in order."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

from pl2py_runtime.core.terms import Var, deref

from ...analysis.purity import Purity
from ...ir import code
from ...ir.code import Function, If, Name, Return
from ...ir.goals import (
    Call,
    Choice,
    Procedure,
    Rule,
    Test,
    all_goals,
    arguments,
    throws,
)
from ..context import Context
from ..names import TRAIL, argument_names, local_name
from ..steps import give_up
from ..tidy import check_depth, reachable, tidy
from .bodies import Bodies
from .calls import name_of
from .exits import Exits, poll
from .marks import narrow_marks
from .patterns import (
    ANY,
    Input,
    Kind,
    NotDirect,
    Output,
    Pattern,
    Slot,
    Version,
    describe,
    leaves,
)
from .selection import Selection
from .state import Findings, Knowledge, State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

_MAX_GOALS = 250


class Planner(Protocol):
    context: Context
    purity: Purity

    def find(
        self, caller: Version, procedure: Procedure, pattern: Pattern
    ) -> Version: ...

    def outline(
        self, parent: Procedure, rule: Rule, choice: Choice, variables: list[Var]
    ) -> Procedure: ...

    def stand_in(self, key: Key) -> Procedure | None: ...


class FunctionWriter:
    def __init__(self, planner: Planner, version: Version) -> None:
        self.planner, self.version, self.context = planner, version, planner.context
        self.procedure = version.procedure
        self.names = self.context.locals()
        self.parameters: list[Name] = []
        self._variables: dict[Output, Var] = {}
        rules = self.procedure.rules
        called = argument_names(rules, len(version.pattern))
        self.args = [
            self._term(slot, name, [(rule.head[n], rule) for rule in rules])
            for n, (slot, name) in enumerate(zip(version.pattern, called, strict=True))
        ]
        outputs = [v for slot, v in self._variables.items() if slot.is_read]
        self.exits = Exits(self.context, version, self.names, self.parameters, outputs)
        self._goals = 0

    def _term(self, slot: Slot, name: str, heads: list[tuple[Term, Rule]]) -> Term:
        if isinstance(slot, Output):
            return self._variables.setdefault(slot, Var())
        if isinstance(slot, Input):
            self.parameters.append(Name(self.names.claim(name)))
            return self.parameters[-1]
        size = len(slot.parts)
        heads = [(deref(t), r) for t, r in heads if type(deref(t)) in (list, tuple)]
        heads = [(arguments(t), r) for t, r in heads if len(arguments(t)) == size]
        parts = []
        for position, part in enumerate(slot.parts):
            inner = [(deref(args[position]), rule) for args, rule in heads]
            called = (r.names[t] for t, r in inner if type(t) is Var and t in r.names)
            parts.append(
                self._term(part, local_name(next(called, f"{name}_part")), inner)
            )
        return tuple(parts) if slot.name is None else [slot.name, *parts]

    def write(self) -> Function:
        version, context = self.version, self.context
        version.calls, version.calls_itself, version.reads_database = [], False, False
        findings = Findings()
        state = State(
            context, self.procedure.rules[0], self.names, Knowledge(), findings
        )
        state.expects_holes = _tests_for_variables(self.procedure)
        slots = [leaf for leaf in leaves(version.pattern) if isinstance(leaf, Input)]
        for name, slot, kind in zip(
            self.parameters, slots, version.inputs, strict=True
        ):
            state.learn(name, kind, ANY if slot and state.expects_holes else slot)
        body = Selection(Bodies(self), version, self.args).rules(state)
        version.wanted = [
            findings.wanted.get(name, Kind.TERM) for name in self.parameters
        ]
        version.binds |= findings.binding_steps > 0
        function = Function(
            name_of(context, version).id,
            [p.id for p in (*self.parameters, *[TRAIL] * version.binds)],
            self.exits.framed(body),
        )
        function.doc = self._describe()
        function.body = reachable([*function.body, give_up()])
        check_depth(function.body)
        if not version.has_many:
            returned = [
                s.value for s in code.walk(function.body) if isinstance(s, Return)
            ]
            version.never_fails &= code.NONE not in returned
        version.does_arithmetic = any(
            kind >= Kind.NUMBER for kind in findings.wanted.values()
        )
        return function

    def _describe(self) -> str:
        procedure = self.procedure
        if procedure.parent is not None:
            return ""
        args = ", ".join(map(describe, self.version.pattern))
        return f"{procedure.key[0]}({args})" if args else ""

    # What the bodies ask of their function.

    def find(self, procedure: Procedure, pattern: Pattern) -> Version:
        return self.planner.find(self.version, procedure, pattern)

    def outline(self, state: State, choice: Choice, variables: list[Var]) -> Procedure:
        return self.planner.outline(self.procedure, state.rule, choice, variables)

    def stand_in(self, key: Key) -> Procedure | None:
        return self.planner.stand_in(key)

    def is_pure(self, call: Call) -> bool:
        return self.planner.purity.allows([call])

    def spend(self) -> None:
        self._goals += 1
        if self._goals > _MAX_GOALS:
            raise NotDirect


def polling(versions: Sequence[Version]) -> set[Version]:
    """Enough of the versions that every recursion passes through one of them."""
    chosen = {version for version in versions if version.calls_itself}
    for version in versions:
        if version.is_recursive and _comes_back(version, chosen):
            chosen.add(version)
    return chosen


def _comes_back(start: Version, avoided: set[Version]) -> bool:
    seen, pending = {start, *avoided}, [start]
    while pending:
        caller = pending.pop()
        for callee, _ in caller.calls:
            if callee is start is not caller:
                return True
            if callee not in seen:
                seen.add(callee)
                pending.append(callee)
    return False


def finished(context: Context, version: Version, must_poll: bool) -> Function:
    """The version's function as it is to be read, once all guesses are settled."""
    function = version.function
    assert function is not None
    polls = any(isinstance(s, code.For) and s.endless for s in function.body)
    if must_poll and not polls:
        callees = {name_of(context, callee).id for callee, _ in version.calls}
        first = next(
            n
            for n, s in enumerate(function.body)
            if code.reads([s]) & callees or s is function.body[-1]
        )
        tick = code.apply("next", context.helper("TICKS"))
        function.body.insert(first, If(tick, [poll(context, version)]))
    if version.has_many and not any(
        isinstance(s, code.Yield) for s in code.walk(function.body)
    ):
        function.body.insert(0, code.Yield(code.Tuple(()), delegate=True))
    function.body = narrow_marks(function.body)
    return tidy(function, code.NONE if version.outputs else code.FALSE)


def _tests_for_variables(procedure: Procedure) -> bool:
    """Whether it expects to meet some; not if it only looks in order to raise an error."""
    bodies = [rule.body for rule in procedure.rules if not throws(rule.body)]
    goals = [goal for body in bodies for goal in all_goals(body)]
    branches = (b for goal in goals if isinstance(goal, Choice) for b in goal.branches)
    checks = {test for b in branches if throws(b.body) for test in b.condition or ()}
    tests = (goal for goal in goals if isinstance(goal, Test) and goal not in checks)
    return any(test.name in ("var", "nonvar") for test in tests)
