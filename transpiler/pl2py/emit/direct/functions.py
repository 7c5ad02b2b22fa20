"""Writes the function for one version: its rules in order, its answers and its loops."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Protocol

from pl2py_runtime.core.terms import Var, deref

from ...analysis.guards import Fact, Path, Shape, commit_point
from ...analysis.purity import Purity
from ...ir import code
from ...ir.code import Assign, Do, Expr, Function, If, Name, Return, Stmt, method
from ...ir.goals import (
    Call,
    Choice,
    Compare,
    Cut,
    Goal,
    Procedure,
    Rule,
    Test,
    Unify,
    all_goals,
    arguments,
    terms_of,
    throws,
)
from ...ir.lowering import is_constraint
from ..context import Context
from ..names import TRAIL, argument_names, local_name
from ..steps import NEVER, Guard, Step, give_up, nested
from ..tidy import check_depth, reachable, tidy
from .bodies import Bodies, refute
from .builtins import constraint
from .calls import Site, name_of
from .matching import Pairs, unify_all
from .patterns import (
    ANY,
    CLOSED,
    PARTIAL,
    Input,
    Kind,
    NotDirect,
    Output,
    Pattern,
    Slot,
    Structure,
    Version,
    describe,
    leaves,
)
from .primitives import simple_goal
from .state import Findings, Knowledge, State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

_MAX_GOALS = 250
_GROUP = 8
_MIN_FUNCTORS_TO_NAME = 4  # from this many on, a value's functor is looked up only once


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
        body = self._name_functors(state)
        rules = [rule for rule in self.procedure.rules if self._may_match(state, rule)]
        for numbers, test in self._groups(state, rules):
            inside = state if test == code.TRUE else state.branch()
            block: list[Stmt] = []
            for number in numbers:
                block += context.place_of(rules[number], self.procedure)
                block += self._rule(inside, rules[number], rules[number + 1 :])
            body += nested([Guard(test)], block)
        version.wanted = [
            findings.wanted.get(name, Kind.TERM) for name in self.parameters
        ]
        version.binds |= findings.binding_steps > 0
        function = Function(
            name_of(context, version).id,
            [p.id for p in (*self.parameters, *[TRAIL] * version.binds)],
            self._framed(body),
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

    def _framed(self, body: list[Stmt]) -> list[Stmt]:
        start: list[Stmt] = [
            Assign(name, code.List(())) for name in self.collectors.values()
        ]
        if not self._shrinking:
            return start + body
        if set.intersection(*self._shrinking):
            return [*start, code.While(code.TRUE, [*body, give_up()])]
        body = [If(Name("due"), [_poll(self.context, self.version)]), *body, give_up()]
        return [
            *start,
            code.For(Name("due"), self.context.helper("TICKS"), body, endless=True),
        ]

    def _name_functors(self, state: State) -> list[Stmt]:
        """`name == "plus"` is a third of the cost of testing for plus/2 from scratch."""
        steps: list[Step] = []
        for position, value in enumerate(self.args):
            heads = [deref(rule.head[position]) for rule in self.procedure.rules]
            is_worth_it = sum(type(h) is list for h in heads) >= _MIN_FUNCTORS_TO_NAME
            if type(value) is Name and is_worth_it and state.kind(value) <= Kind.BOUND:
                state.settled(value, steps)
                name = Name(self.names.claim("functor"))
                state.known.functors = {**state.known.functors, value: name}
                first = code.Item(value, code.Literal(0))
                steps.append(
                    Assign(
                        name,
                        code.Conditional(first, code.type_is(value, "list"), code.NONE),
                    )
                )
        return nested(steps, [])

    def _groups(
        self, state: State, rules: Sequence[Rule]
    ) -> Iterator[tuple[range, Expr]]:
        """The rules in groups, each with a test that rules the whole group out at once."""
        functors = state.known.functors
        position = next(
            (
                n
                for n, arg in enumerate(self.args)
                if type(arg) is Name and arg in functors
            ),
            None,
        )
        for start in range(0, len(rules), _GROUP):
            numbers = range(start, min(start + _GROUP, len(rules)))
            test: Expr = code.TRUE
            if position is not None and len(rules) > 2 * _GROUP:
                value, heads = self.args[position], [
                    deref(rules[n].head[position]) for n in numbers
                ]
                names = [head[0] if type(head) is list else None for head in heads]
                if all(
                    type(name) is str for name in names
                ) and not state.may_be_unbound(value):
                    known = code.Set(tuple(map(code.Literal, dict.fromkeys(names))))
                    test = code.Binary(functors[value], "in", known)
            yield numbers, test

    def _match_head(self, state: State, rule: Rule, postponed: Pairs) -> list[Step]:
        state.rule = rule
        return unify_all(state, list(zip(self.args, rule.head, strict=True)), postponed)

    def _may_match(self, state: State, rule: Rule) -> bool:
        return NEVER not in self._match_head(state.branch(), rule, [])[-1:]

    def _rule(self, outer: State, rule: Rule, later: Sequence[Rule]) -> list[Stmt]:
        """What only reads comes first, so that a rule that does not apply binds nothing."""
        state = outer.copy()
        postponed: Pairs = []
        if later:
            state.start_attempt()
        trusted = partial(
            self._is_about_inputs, [not outer.may_be_unbound(arg) for arg in self.args]
        )
        point = commit_point(rule, later, trusted) if later else None
        steps = self._match_head(state, rule, postponed)
        done = 0
        for goal in rule.body:
            if (
                NEVER in steps[-1:]
                or done == point
                or not _only_reads(state, goal, postponed)
            ):
                break
            if isinstance(goal, Call):
                steps += constraint(state, goal.key[0], *goal.args)
            else:
                steps += simple_goal(state, goal, postponed)
            done += 1
        rest = rule.body[done:]
        if done == point or (rest and isinstance(rest[0], Cut) and not postponed):
            refute(outer, steps)
            steps += [] if NEVER in steps[-1:] else state.commit()
        steps += [] if NEVER in steps[-1:] else unify_all(state, postponed)
        return Bodies(self).block(state, rest, None, steps)

    def _is_about_inputs(self, is_bound: Sequence[bool], fact: Fact) -> bool:
        """Whether no binding can change the fact. `is_bound` is about each argument."""
        if isinstance(fact, Shape):
            is_top = len(fact.path) == 1 and type(self.args[fact.path[0]]) is Name
            return (is_top and is_bound[fact.path[0]]) or self._is_closed(fact.path)
        return all(map(self._is_closed, fact.paths))

    def _is_closed(self, path: Path) -> bool:
        slots: Sequence[Slot] = self.version.pattern
        for position in path:
            if position >= len(slots) or not isinstance(
                slot := slots[position], Structure
            ):
                return position < len(slots) and slot is CLOSED
            slots = slot.parts
        return False

    # What the bodies ask of their function.

    def find(self, procedure: Procedure, pattern: Pattern) -> Version:
        return self.planner.find(self.version, procedure, pattern)

    def outline(self, state: State, choice: Choice, variables: list[Var]) -> Procedure:
        return self.planner.outline(self.procedure, state.rule, choice, variables)

    def stand_in(self, key: Key) -> Procedure | None:
        return self.planner.stand_in(key)

    def note_call(self, state: State, site: Site, loops: bool = False) -> None:
        self.version.calls.append((site.version, [state.kind(t) for t in site.inputs]))
        self.version.calls_itself |= site.version is self.version and not loops

    def is_pure(self, call: Call) -> bool:
        return self.planner.purity.allows([call])

    def note_database(self) -> None:
        self.version.reads_database = True

    def spend(self) -> None:
        self._goals += 1
        if self._goals > _MAX_GOALS:
            raise NotDirect

    def _note_exit(self, state: State) -> None:
        self.version.left_open.update(
            n for n, p in enumerate(self.parameters) if state.is_open(p)
        )

    def answer(self, state: State) -> list[Stmt]:
        version = self.version
        self._note_exit(state)
        values = [state.expression(variable) for variable in self.outputs]
        for number, variable in enumerate(self.outputs):
            version.outputs[number] = min(version.outputs[number], state.kind(variable))
            version.openness[number] = max(
                version.openness[number], state.openness(variable)
            )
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

    def last_call(
        self, state: State, site: Site, steps: list[Step]
    ) -> list[Stmt] | None:
        """A loop or a tail call, if the call's answers are the function's."""
        version, callee = self.version, site.version
        if len(site.outputs) != len(self.outputs):
            return None
        pairs = list(zip(self.outputs, site.outputs, strict=True))
        prefixes = [_list_before(state, own, theirs, site) for own, theirs in pairs]
        if None in prefixes:
            return None
        if callee is version and state.committed and not state.loops:
            steps += state.make_real(
                *(item for prefix in prefixes for item in prefix or ())
            )
            self.note_call(state, site, loops=True)
            return self._again(state, site, [prefix or [] for prefix in prefixes])
        if any(prefixes) or self.collectors:
            return None
        version.has_many |= callee.has_many or not state.committed
        if version.has_many != callee.has_many:
            return None
        self.note_call(state, site)
        steps += state.about_to_bind() if callee.binds else []
        site.note_success(state)
        self._note_exit(state)
        version.openness = list(map(max, version.openness, callee.openness))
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
        afterwards = state.branch()
        site.note_success(afterwards)
        self._note_exit(afterwards)
        for number, prefix in enumerate(prefixes):
            if prefix:
                self.version.collected.add(number)
                if afterwards.is_open(*prefix):
                    self.version.openness[number] = max(
                        self.version.openness[number], PARTIAL
                    )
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
            {
                n
                for n, value in values.items()
                if value in _tails(state, n) and not state.is_open(n)
            }
        )
        changed = {name: value for name, value in values.items() if name != value}
        if changed:
            block.append(
                Assign(code.one_or_tuple(changed), code.one_or_tuple(changed.values()))
            )
        return [*block, code.Jump("continue")]


def finished(context: Context, version: Version) -> Function:
    """The version's function as it is to be read, once all guesses are settled."""
    function = version.function
    assert function is not None
    polls = any(isinstance(s, code.For) and s.endless for s in function.body)
    if version.is_recursive and not polls:
        callees = {name_of(context, callee).id for callee, _ in version.calls}
        first = next(
            n
            for n, s in enumerate(function.body)
            if code.reads([s]) & callees or s is function.body[-1]
        )
        tick = code.apply("next", context.helper("TICKS"))
        function.body.insert(first, If(tick, [_poll(context, version)]))
    if version.has_many and not any(
        isinstance(s, code.Yield) for s in code.walk(function.body)
    ):
        function.body.insert(0, code.Yield(code.Tuple(()), delegate=True))
    return tidy(function, code.NONE if version.outputs else code.FALSE)


def _poll(context: Context, version: Version) -> Stmt:
    return Do(context.use("watch_trail" if version.binds else "poll"))


def _tests_for_variables(procedure: Procedure) -> bool:
    """Whether it expects to meet some; not if it only looks in order to raise an error."""
    bodies = [rule.body for rule in procedure.rules if not throws(rule.body)]
    goals = [goal for body in bodies for goal in all_goals(body)]
    branches = (b for goal in goals if isinstance(goal, Choice) for b in goal.branches)
    checks = {test for b in branches if throws(b.body) for test in b.condition or ()}
    tests = (goal for goal in goals if isinstance(goal, Test) and goal not in checks)
    return any(test.name in ("var", "nonvar") for test in tests)


def _only_reads(state: State, goal: Goal, postponed: Pairs) -> bool:
    """Whether the goal may run before the postponed unifications."""
    if isinstance(goal, Call):
        return is_constraint(goal) and state.is_closed(*goal.args)
    if not isinstance(goal, Unify | Test | Compare):
        return False
    return (
        isinstance(goal, Unify) or not postponed or state.is_closed(*terms_of([goal]))
    )


def _tails(state: State, value: Name) -> Iterator[Expr]:
    while type(shape := state.known.shapes.get(value)) is tuple:
        yield (value := shape[1])


def _list_before(state: State, whole: Term, tail: Var, site: Site) -> list[Term] | None:
    """The elements that `whole` has in front of `tail`, if they do not wait for the call."""
    items = []
    while type(whole := state.top(whole)) is tuple:
        if set(state.unbound_in([whole[0]])) & set(site.outputs):
            return None
        items.append(whole[0])
        whole = whole[1]
    return items if whole is tail else None
