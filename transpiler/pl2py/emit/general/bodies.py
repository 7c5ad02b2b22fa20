"""Clause bodies: inline goals, then the chain of goals that goes back to the machine."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var

from ...ir import code
from ...ir.code import Assign, Attribute, Do, Expr, If, Literal, Name, Return, Stmt
from ...ir.goals import (
    Branch,
    Call,
    Choice,
    Compare,
    Cut,
    Fail,
    Goal,
    Procedure,
    Test,
    occurrences,
    size_of,
    terms_of,
    variables_of,
)
from ...ir.printer import body_term, clause_lines, goal_term
from ..names import TRAIL
from ..steps import NEVER, Step, nested
from ..tidy import tidy
from .inline import inline_steps, is_inline, needs_module, settle_variables
from .scope import CHOICE_HEIGHT, GOAL, MARK, K, M, Scope

_MAX_COPIED_GOALS = 2  # what follows a choice is copied into its branches, up to here
_MAX_CHAIN_WIDTH = (
    62  # characters; a longer chain of goals is built in several statements
)
_MAX_INLINE_GOALS = 40  # in one function, so that a long clause does not nest too deep


@dataclass
class Pending:
    """A continuation function that is named, but not yet written."""

    name: Name
    parameters: list[Var]
    goals: list[Goal]
    scope: Scope


@dataclass
class Bodies:
    """Writes the bodies of one predicate's functions."""

    procedure: Procedure
    continuations: dict[object, Name] = field(default_factory=dict)
    pending: list[Pending] = field(default_factory=list)
    # About the function being written:
    parameters: list[Name] | None = None  # set if a call of the predicate may loop
    is_generator: bool = False
    yields: bool = False
    loops: bool = False

    def start(
        self, parameters: list[Name] | None = None, is_generator: bool = False
    ) -> None:
        self.parameters, self.is_generator = parameters, is_generator
        self.yields = self.loops = False

    def block(
        self,
        scope: Scope,
        goals: Sequence[Goal],
        commit_at: int | None = None,
        last_unless: Expr | None = None,
    ) -> list[Stmt]:
        """The goals' code. After `commit_at` of them, no later alternative can apply.

        With `last_unless`, that is so only when the expression is false.
        """
        steps: list[Step] = []
        for position in range(len(goals) + 1):
            if position == commit_at and last_unless is None:
                steps += scope.commit()
            if position == len(goals) or position == _MAX_INLINE_GOALS:
                break
            goal = goals[position]
            if isinstance(goal, Cut) and not goal.soft:
                steps += self._cut(scope, goal)
            elif is_inline(goal):
                steps += inline_steps(scope, goal)
                if NEVER in steps[-1:]:
                    return nested(steps, [])
            elif isinstance(goal, Choice) and scope.committed:
                last = self._choice(scope, goal, goals[position + 1 :], steps)
                return nested(steps, last)
            else:
                break
        if commit_at is None or position < commit_at:
            last_unless = None
        return nested(steps, self._leave(scope, goals[position:], steps, last_unless))

    def _cut(self, scope: Scope, cut: Cut) -> list[Step]:
        if scope.at_entry and cut.barrier is scope.rule.barrier:
            return scope.commit()
        scope.settled.clear()  # a cleanup may run
        return [Do(code.method(M, "cut", scope.values[cut.barrier])), *scope.commit()]

    def _leave(
        self,
        scope: Scope,
        goals: Sequence[Goal],
        steps: list[Step],
        last_unless: Expr | None,
    ) -> list[Stmt]:
        goal = self._chain(scope, goals, steps)
        if scope.committed:
            return self._hand_over(scope, goal)
        steps += scope.about_to_bind()
        if last_unless is None:
            return [code.Yield(goal)]
        if not isinstance(goal, Name):
            steps.append(Assign(name := scope.new_name("body"), goal))
            goal = name
        return [If(code.negate(last_unless), [self.returning(goal)]), code.Yield(goal)]

    def _hand_over(self, scope: Scope, goal: Expr) -> list[Stmt]:
        itself = scope.context.function_of(self.procedure)
        if (
            self.parameters is None
            or not isinstance(goal, code.Tuple)
            or goal.items[0] != itself
        ):
            return [self.returning(goal)]
        self.loops = True
        pairs = zip([*self.parameters, K], goal.items[1:], strict=True)
        changed = {name: value for name, value in pairs if name != value}
        again = code.Jump("continue")
        if not changed:
            return [again]
        return [
            Assign(code.one_or_tuple(changed), code.one_or_tuple(changed.values())),
            again,
        ]

    def returning(self, goal: Expr) -> Stmt:
        return Return(code.method(M, "last", goal) if self.is_generator else goal)

    def _chain(self, scope: Scope, goals: Sequence[Goal], steps: list[Step]) -> Expr:
        """The goal that runs these, and then the scope's continuation."""
        frames: list[list[Expr]] = []
        for position, goal in enumerate(goals):
            if isinstance(goal, Call) and not is_inline(goal):
                frames.append(self._call(scope, goal, steps))
            elif isinstance(goal, Fail):
                frames.append([scope.context.helper("fail")])
                break
            elif isinstance(goal, Cut) and (
                goal.soft or _only_frames_follow(goals, position)
            ):
                helper = scope.context.helper("soft_cut" if goal.soft else "cut")
                frames.append([helper, scope.values[goal.barrier]])
            else:
                frames.append(self._continuation(scope, goals[position:]))
                break
        chain = scope.k
        then, width = None, 0
        for frame in reversed(frames):
            own = _width(code.Tuple(tuple(frame)))
            if width and width + own > _MAX_CHAIN_WIDTH:
                then = then or scope.new_name("then")
                steps.append(Assign(then, chain))
                chain, width = then, 0
            chain, width = code.Tuple((*frame, chain)), width + own
        return chain

    def _call(self, scope: Scope, call: Call, steps: list[Step]) -> list[Expr]:
        context, target = scope.context, call.target
        args = [scope.build(arg, steps) for arg in call.args]
        if (
            isinstance(target, Builtin)
            and call.key[0] == "call"
            and call.module == context.module
        ):
            return [
                context.helper("call"),
                *args,
                Attribute(context.helper("unit"), "module"),
            ]
        if not isinstance(target, Procedure) or not target.is_local:
            return [context.link(call), *args]
        for position, spec in enumerate(target.meta):
            if needs_module(spec):
                args[position] = context.use(
                    "qualify", args[position], Literal(call.module)
                )
        return [context.function_of(target), *args]

    def _continuation(self, scope: Scope, goals: Sequence[Goal]) -> list[Expr]:
        parameters = [v for v in variables_of(goals) if v in scope.values]
        identity = (tuple(goals), tuple(parameters))
        if identity not in self.continuations:
            wanted = f"{self.procedure.stem}_then{len(self.continuations) + 1}"
            name = self.continuations[identity] = scope.context.name_for(
                identity, wanted
            )
            self.pending.append(Pending(name, parameters, list(goals), scope))
        return [self.continuations[identity], *(scope.values[v] for v in parameters)]

    def _choice(
        self, scope: Scope, choice: Choice, rest: Sequence[Goal], steps: list[Step]
    ) -> list[Stmt]:
        if size_of(rest) > _MAX_COPIED_GOALS:
            later = set(variables_of(rest))
            for variable in variables_of([choice]):
                if variable in later:
                    scope.build(variable, steps)
            after = self._chain(scope, rest, steps)
            scope.k, rest = scope.new_name("then"), []
            steps.append(Assign(scope.k, after))
        block: list[Stmt] = []
        for position, branch in enumerate(choice.branches):
            condition, body = branch.condition, [*branch.body, *rest]
            others = choice.branches[position + 1 :]
            if condition is None and not others:
                return block + self.block(scope, body)
            if condition is None or not all(map(is_inline, condition)):
                return block + self._with_alternative(scope, branch, others, rest)
            prelude: list[Step] = []
            if condition and isinstance(condition[0], Compare | Test):
                settle_variables(scope, terms_of(condition[:1]), prelude)
            attempt = scope.tentative(list(scope.values.values()))
            prelude.append(Assign(MARK, code.apply("len", TRAIL)))
            block += nested(
                prelude, self.block(attempt, [*condition, *body], len(condition))
            )
        return block

    def _with_alternative(
        self, scope: Scope, branch: Branch, others: list[Branch], rest: Sequence[Goal]
    ) -> list[Stmt]:
        """A branch that runs with the later ones waiting as a choice of their own."""
        steps: list[Step] = []
        height: Expr = CHOICE_HEIGHT
        if others:
            is_last = len(others) == 1 and others[0].condition is None
            goals = [*others[0].body, *rest] if is_last else [Choice(others), *rest]
            elsewhere = scope.copy()
            height = code.method(
                M, "push_alternative", self._chain(elsewhere, goals, steps)
            )
            scope.names, scope.at_entry = elsewhere.names, False
        goals = [*branch.body, *rest]
        if branch.condition is None:
            steps.append(Do(height))
        elif branch.soft and not others:
            goals = [*branch.condition, *goals]
        else:
            barrier = Var()
            scope.rule.names[barrier] = f"Barrier{len(scope.barriers)}"
            scope.barriers |= {barrier}
            steps.append(Assign(scope.introduce(barrier), height, pure=False))
            goals = [*branch.condition, Cut(barrier, branch.soft), *goals]
        return nested(steps, self.block(scope, goals))

    def write_continuations(self) -> None:
        while self.pending:
            self._write(self.pending.pop(0))

    def _write(self, pending: Pending) -> None:
        context, rule = pending.scope.context, pending.scope.rule
        scope = Scope(context, self.procedure, rule, context.locals())
        scope.barriers = pending.scope.barriers
        scope.lone = lone_variables([*pending.parameters, *terms_of(pending.goals)])
        names = [scope.introduce(variable) for variable in pending.parameters]
        self.start()
        body = [
            *context.place_of(rule, self.procedure),
            *prologue(names),
            *self.block(scope, pending.goals),
        ]
        head = goal_term("then", pending.parameters)
        text = clause_lines(head, body_term(pending.goals, context.module), rule.names)
        barriers = [
            n for n, v in enumerate(pending.parameters, 1) if v in scope.barriers
        ]
        decorator = code.method(
            context.helper("linker"),
            "continuation",
            text_block(text),
            *map(Literal, barriers),
        )
        context.define(
            pending.name,
            tidy(code.Function(pending.name.id, [M.id, GOAL.id], body, [decorator])),
        )


def _width(expr: Expr) -> int:
    """Roughly, in characters."""
    if isinstance(expr, Name | Literal):
        return 2 + len(expr.id) if isinstance(expr, Name) else 8
    return 2 + sum(map(_width, code.parts(expr)))


def _only_frames_follow(goals: Sequence[Goal], position: int) -> bool:
    following = goals[position + 1 : position + 2]
    return all(
        isinstance(g, Fail | Cut) or isinstance(g, Call) and not is_inline(g)
        for g in following
    )


def prologue(parameters: Sequence[Name]) -> list[Stmt]:
    return [
        Assign(code.Tuple((code.IGNORED, *parameters, K)), GOAL),
        Assign(TRAIL, Attribute(M, "trail")),
    ]


def lone_variables(terms: Sequence[object]) -> frozenset[Var]:
    return frozenset(v for v, count in occurrences(terms).items() if count == 1)


def text_block(lines: Sequence[str]) -> Expr:
    """Short clause text on one line, and longer text as it is laid out."""
    if len(lines) <= 2 and sum(map(len, lines)) < 60:
        return Literal(" ".join(line.strip() for line in lines))
    return code.Text(tuple(lines))
