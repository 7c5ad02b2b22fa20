"""Writes the function for one version: its rules in order, its answers and its loops."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Protocol

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, deref

from ...analysis.guards import Fact, Path, Shape, commit_point
from ...ir import code
from ...ir.code import Assign, Do, Expr, Function, If, Name, Return, Stmt, method
from ...ir.goals import Compare, Cut, Goal, Procedure, Rule, Test, Unify, arguments
from ..context import Context
from ..names import argument_names, local_name
from ..steps import NEVER, Step, give_up
from ..tidy import tidy
from .bodies import Bodies, refute
from .calls import Site, name_of
from .matching import unify
from .patterns import (
    Input,
    Kind,
    NotDirect,
    Output,
    Pattern,
    Slot,
    Structure,
    Version,
    describe,
)
from .primitives import simple_goal
from .state import Knowledge, State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_GOALS = 400
_MIN_FUNCTORS_TO_NAME = 4  # from this many on, a value's functor is looked up only once


class Planner(Protocol):
    context: Context

    def find(
        self, caller: Version, procedure: Procedure, pattern: Pattern
    ) -> Version: ...

    def outline(
        self, parent: Procedure, rule: Rule, goals: Sequence[Goal], variables: list[Var]
    ) -> Procedure: ...

    def stand_in(self, builtin: Builtin) -> Procedure | None: ...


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
        self.outputs = [v for slot, v in self._variables.items() if slot.is_read]
        self.collectors = {
            n: Name(self.names.claim("heads")) for n in sorted(version.collected)
        }
        self._goals = 0
        # For each way round the loop, the parameters that become their own tails.
        self._shrinking: list[set[Name]] = []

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
        known = Knowledge(dict(zip(self.parameters, version.inputs, strict=True)))
        state = State(context, self.procedure.rules[0], self.names, known, {})
        body = self._name_functors(state)
        rules = [rule for rule in self.procedure.rules if self._may_match(state, rule)]
        for number, rule in enumerate(rules):
            body += context.place_of(rule, self.procedure)
            body += self._rule(state, rule, rules[number + 1 :])
        version.wanted = [state.wanted.get(name, Kind.TERM) for name in self.parameters]
        function = Function(
            name_of(context, version).id,
            [p.id for p in self.parameters],
            self._framed(body),
        )
        function.doc = self._describe()
        tidy(function, code.NONE if self.outputs else code.FALSE)
        self._check_failure(function)
        return function

    def _describe(self) -> str:
        procedure = self.procedure
        if procedure.parent is not None:
            return ""
        args = ", ".join(map(describe, self.version.pattern))
        return f"{procedure.key[0]}({args})" if args else ""

    def _check_failure(self, function: Function) -> None:
        version, statements = self.version, list(code.walk(function.body))
        if not version.has_many:
            returned = [s.value for s in statements if isinstance(s, Return)]
            version.never_fails &= (
                code.NONE not in returned and code.FALSE not in returned
            )
        elif not any(isinstance(statement, code.Yield) for statement in statements):
            function.body[:0] = [code.Yield(code.Tuple(()), delegate=True)]
            for statement in statements:
                if isinstance(statement, Return):
                    statement.value = None

    def _framed(self, body: list[Stmt]) -> list[Stmt]:
        context = self.context
        poll = Do(context.use("poll"))
        start: list[Stmt] = [
            Assign(name, code.List(())) for name in self.collectors.values()
        ]
        if self._shrinking and (
            self.version.is_recursive or not set.intersection(*self._shrinking)
        ):
            body = [If(Name("due"), [poll]), *body, give_up()]
            return [
                *start,
                code.For(Name("due"), context.helper("TICKS"), body, endless=True),
            ]
        if self._shrinking:
            return [*start, code.While(code.TRUE, [*body, give_up()])]
        if self.version.is_recursive:
            start.append(If(code.apply("next", context.helper("TICKS")), [poll]))
        return start + body

    def _name_functors(self, state: State) -> list[Stmt]:
        """`name == "plus"` is a third of the cost of testing for plus/2 from scratch."""
        block: list[Stmt] = []
        for position, value in enumerate(self.args):
            heads = [deref(rule.head[position]) for rule in self.procedure.rules]
            if (
                type(value) is Name
                and sum(type(h) is list for h in heads) >= _MIN_FUNCTORS_TO_NAME
            ):
                if state.kind(value) <= Kind.BOUND:
                    block += state.require(value, Kind.BOUND)  # type: ignore[arg-type]
                    name = state.known.functors[value] = Name(
                        self.names.claim("functor")
                    )
                    first = code.Item(value, code.Literal(0))
                    block.append(
                        Assign(
                            name,
                            code.Conditional(
                                first, code.type_is(value, "list"), code.NONE
                            ),
                        )
                    )
        return block

    def _match_head(self, state: State, rule: Rule) -> list[Step]:
        state.rule = rule
        steps: list[Step] = []
        for arg, term in zip(self.args, rule.head, strict=True):
            steps += unify(state, arg, term)
            if NEVER in steps[-1:]:
                break
        return steps

    def _may_match(self, state: State, rule: Rule) -> bool:
        return NEVER not in self._match_head(state.branch(), rule)[-1:]

    def _rule(self, outer: State, rule: Rule, later: Sequence[Rule]) -> list[Stmt]:
        state = outer.copy()
        state.committed = not later
        steps = self._match_head(state, rule)
        point = commit_point(rule, later, self._is_about_inputs) if later else None
        cut = next(
            (n for n, goal in enumerate(rule.body) if isinstance(goal, Cut)), None
        )
        tests = rule.body[: min(n for n in (point, cut, 99) if n is not None)]
        goals = rule.body
        if (
            later
            and (point is not None or cut is not None)
            and all(map(_is_simple, tests))
        ):
            for goal in tests:
                steps += simple_goal(state, goal) if NEVER not in steps[-1:] else []
            refute(outer, steps)
            goals, point = goals[len(tests) :], 0
        return Bodies(self).block(state, goals, point, steps)

    def _is_about_inputs(self, fact: Fact) -> bool:
        paths = [fact.path] if isinstance(fact, Shape) else fact.paths
        return all(map(self._is_in_input, paths))

    def _is_in_input(self, path: Path) -> bool:
        slots: Sequence[Slot] = self.version.pattern
        for position in path:
            if position >= len(slots) or not isinstance(
                slot := slots[position], Structure
            ):
                return position < len(slots) and isinstance(slot, Input)
            slots = slot.parts
        return False

    # What the bodies ask of their function.

    def find(self, procedure: Procedure, pattern: Pattern) -> Version:
        return self.planner.find(self.version, procedure, pattern)

    def outline(
        self, state: State, goals: Sequence[Goal], variables: list[Var]
    ) -> Procedure:
        return self.planner.outline(self.procedure, state.rule, goals, variables)

    def stand_in(self, builtin: Builtin) -> Procedure | None:
        return self.planner.stand_in(builtin)

    def note_call(self, state: State, site: Site, loops: bool = False) -> None:
        self.version.calls.append((site.version, [state.kind(t) for t in site.inputs]))
        self.version.calls_itself |= site.version is self.version and not loops

    def note_database(self) -> None:
        self.version.reads_database = True

    def spend(self) -> None:
        self._goals += 1
        if self._goals > _MAX_GOALS:
            raise NotDirect

    def answer(self, state: State) -> list[Stmt]:
        version = self.version
        values = [state.expression(variable) for variable in self.outputs]
        for number, variable in enumerate(self.outputs):
            version.outputs[number] = min(version.outputs[number], state.kind(variable))
        for number, heads in self.collectors.items():
            tail = (
                ()
                if values[number] == self.context.helper("NIL")
                else (values[number],)
            )
            values[number] = self.context.use("make_list", heads, *tail)
        value = code.one_or_tuple(values) if values else code.TRUE
        version.has_many |= not state.committed
        if not version.has_many:
            return [Return(value)]
        return [
            code.Yield(value if values else None),
            *([give_up()] if state.committed else []),
        ]

    def last_call(self, state: State, site: Site) -> list[Stmt] | None:
        """A loop or a tail call, if the call's answers are the function's."""
        version, callee = self.version, site.version
        if len(site.outputs) != len(self.outputs):
            return None
        pairs = list(zip(self.outputs, site.outputs, strict=True))
        prefixes = [_list_before(state, own, theirs) for own, theirs in pairs]
        if None in prefixes:
            return None
        if callee is version and state.committed:
            self.note_call(state, site, loops=True)
            return self._again(state, site, [prefix or [] for prefix in prefixes])
        if any(prefixes) or self.collectors:
            return None
        version.has_many |= callee.has_many or not state.committed
        if version.has_many != callee.has_many:
            return None
        self.note_call(state, site)
        version.never_fails &= callee.never_fails
        version.outputs = list(map(min, version.outputs, callee.outputs))
        call = site.expression(state)
        if not version.has_many:
            return [Return(call)]
        return [
            code.Yield(call, delegate=True),
            *([give_up()] if state.committed else []),
        ]

    def _again(
        self, state: State, site: Site, prefixes: list[list[Term]]
    ) -> list[Stmt]:
        block: list[Stmt] = []
        for number, prefix in enumerate(prefixes):
            if prefix:
                self.version.collected.add(number)
                self.version.outputs[number] = min(
                    self.version.outputs[number], Kind.BOUND
                )
            if number in self.collectors:
                heads = self.collectors[number]
                block += [
                    Do(method(heads, "append", state.expression(t))) for t in prefix
                ]
        values = dict(
            zip(self.parameters, map(state.expression, site.inputs), strict=True)
        )
        self._shrinking.append(
            {n for n, value in values.items() if value in _tails(state, n)}
        )
        changed = {name: value for name, value in values.items() if name != value}
        if changed:
            block.append(
                Assign(code.one_or_tuple(changed), code.one_or_tuple(changed.values()))
            )
        return [*block, code.Jump("continue")]


def _is_simple(goal: Goal) -> bool:
    return isinstance(goal, Unify | Test | Compare)


def _tails(state: State, value: Name) -> Iterator[Expr]:
    while type(shape := state.known.shapes.get(value)) is tuple:
        yield (value := shape[1])


def _list_before(state: State, whole: Term, tail: Var) -> list[Term] | None:
    """The known elements that `whole` has in front of `tail`, if that is what it is."""
    items = []
    while type(whole := state.top(whole)) is tuple and state.is_known(whole[0]):
        items.append(whole[0])
        whole = whole[1]
    return items if whole is tail else None
