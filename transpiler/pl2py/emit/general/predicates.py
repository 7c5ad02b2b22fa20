"""A predicate's general function: dispatch, then its clauses in order."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, is_atomic

from ...analysis.guards import Fact, Relation, commit_point
from ...analysis.indexing import Index, all_have_keys, choose_index, key_at
from ...ir import code
from ...ir.code import Assign, Binary, Expr, Function, If, Literal, Name, Return, Stmt
from ...ir.goals import (
    Compare,
    Cut,
    Evaluate,
    Procedure,
    Rule,
    Test,
    Unify,
    terms_of,
    variables_in,
    variables_of,
)
from ..context import Context
from ..names import TRAIL, argument_names, identifier
from ..steps import Step, nested
from ..terms import dereference, has_top, is_constant, key_literal
from ..tidy import reachable, tidy
from .bodies import Bodies, lone_variables, prologue
from .inline import inline_steps, is_inline, settle_variables
from .matching import match_all, open_up
from .scope import CHOICE_HEIGHT, GOAL, MARK, K, M, Scope

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_KEYS_AS_TESTS = 3
_MAX_COPIED_RULES = 12  # a rule with a variable for a key goes into every case
_UNBOUND = Name("unbound")


def general_function(context: Context, procedure: Procedure) -> Function:
    """The predicate's function. The others that it needs are defined in the context."""
    return _Writer(context, procedure).write()


@dataclass(frozen=True)
class _Plan:
    """What one function may take for granted about its calls."""

    index: Index | None = None
    is_bound: bool = (
        False  # the index is bound; otherwise that is tested as the code runs
    )
    key: Hashable = None  # dispatch has found this key there
    search: Name | None = None  # where calls go whose index is unbound


class _Writer:
    def __init__(self, context: Context, procedure: Procedure) -> None:
        self.context, self.procedure, self.rules = context, procedure, procedure.rules
        self.name = context.function_of(procedure)
        self.bodies = Bodies(procedure)
        self.names = context.locals()
        wanted = argument_names(self.rules, procedure.key[1])
        self.parameters = [Name(self.names.claim(name)) for name in wanted]
        self.token = Name(self.names.claim("token"))
        self.barrier = Name(self.names.claim("barrier"))

    def write(self) -> Function:
        function = self._main()
        self.context.define(self.name, function)
        self.bodies.write_continuations()
        return function

    def _main(self) -> Function:
        index = choose_index(self.procedure, self.context.optimize)
        cases = self._cases(index) if index else None
        if index is not None and cases is not None:
            return self._dispatcher(index, cases)
        anything = self._function(self.name, self.rules, _Plan())
        if index is None or not self.bodies.yields:
            return anything
        search = self._sibling("search")
        bound = self._function(self.name, self.rules, _Plan(index, True, search=search))
        if self.bodies.yields:
            return self._function(self.name, self.rules, _Plan(index))
        self._define_search(search)
        return bound

    def _sibling(self, purpose: str, identity: Hashable = None) -> Name:
        wanted = f"{self.procedure.stem}_{purpose}"
        return self.context.name_for((self.procedure, purpose, identity), wanted)

    def _define_search(self, name: Name) -> None:
        self.context.define(name, self._function(name, self.rules, _Plan()))

    def _cases(self, index: Index) -> dict[Hashable, list[Rule]] | None:
        """The rules for each key, if there are enough keys for a dict to pay."""
        keys = [key_at(rule, (index.position,)) for rule in self.rules]
        distinct = [key for key in dict.fromkeys(keys) if key is not None]
        copies = keys.count(None) * len(distinct)
        if len(distinct) <= _MAX_KEYS_AS_TESTS or copies > _MAX_COPIED_RULES:
            return None
        pairs = list(zip(self.rules, keys, strict=True))
        return {
            key: [rule for rule, own in pairs if own is None or own == key]
            for key in (*distinct, None)
        }

    def _dispatcher(self, index: Index, cases: dict[Hashable, list[Rule]]) -> Function:
        context, position = self.context, index.position
        index = Index(position)
        search, default = self._sibling("search"), context.helper("fail")
        self._define_search(search)
        table: list[tuple[Expr, Expr]] = [(code.NONE, search)]
        for key, rules in cases.items():
            if key is None:
                if rules:
                    default = self._sibling("other")
                    context.define(
                        default,
                        self._function(default, rules, _Plan(index, True), False),
                    )
                continue
            pattern = next(
                deref(r.head[position]) for r in rules if key_at(r, (position,)) == key
            )
            name = self._sibling(_case_name(pattern), key)
            context.define(
                name, self._function(name, rules, _Plan(index, True, key), False)
            )
            table.append((key_literal(context, pattern), name))
        cases_name = context.name_for(
            (self.procedure, "cases"),
            f"{identifier(self.procedure.stem).upper()}_CASES",
        )
        context.define(cases_name, Assign(cases_name, code.Dict(tuple(table))))
        key = context.use("index_key", code.Item(GOAL, Literal(position + 1)))
        case = code.apply(code.method(cases_name, "get", key, default), M, GOAL)
        return Function(self.name.id, [M.id, GOAL.id], [Return(case)])

    def _function(
        self, name: Name, rules: Sequence[Rule], plan: _Plan, may_loop: bool = True
    ) -> Function:
        # How it hands over its last goal depends on whether it yields anywhere.
        for is_generator in (False, True):
            self.bodies.start(self.parameters if may_loop else None, is_generator)
            body = reachable(self._clauses(rules, plan))
            self.bodies.yields = any(isinstance(s, code.Yield) for s in code.walk(body))
            if not self.bodies.yields:
                break
        if self.bodies.loops:
            again = code.Tuple((self.name, *self.parameters, K))
            pause = self.bodies.returning(
                code.Tuple((self.context.helper("checkpoint"), again))
            )
            body = [If(Name("due"), [pause]), *body, Return(code.NONE)]
            body = [
                code.For(Name("due"), self.context.helper("TICKS"), body, endless=True)
            ]
        return tidy(
            Function(name.id, [M.id, GOAL.id], [*prologue(self.parameters), *body])
        )

    def _clauses(self, rules: Sequence[Rule], plan: _Plan) -> list[Stmt]:
        context = self.context
        scope = Scope(context, self.procedure, rules[0], self.names, at_entry=True)
        block: list[Stmt] = []
        position: int | None
        for position, name in enumerate(self.parameters):
            indexed = plan.index is not None and plan.index.position == position
            if indexed or any(_inspects(rule, position) for rule in rules):
                block.append(dereference(context, name))
                scope.settled.add(name)
        if plan.index is not None:
            block += self._check_index(scope, plan, plan.index)
        block.append(Assign(MARK, code.apply("len", TRAIL)))
        block.append(Assign(self.barrier, CHOICE_HEIGHT))
        for number, rule in enumerate(rules):
            own = scope.tentative([*self.parameters, self.token])
            own.rule, own.committed = rule, number == len(rules) - 1
            block += context.place_of(rule, self.procedure)
            block += self._clause(own, rules[number + 1 :], plan)
            if (position := _variable_ruled_out(rule)) is not None:
                scope.nonvar |= {self.parameters[position]} & scope.settled
        return block

    def _check_index(self, scope: Scope, plan: _Plan, index: Index) -> list[Stmt]:
        context, value = self.context, self.parameters[index.position]
        block: list[Stmt] = []
        unbound = code.type_is(value, context.helper("Var"))
        if index.on_list_head:
            is_cell = code.type_is(value, "tuple")
            first = code.Conditional(code.Item(value, Literal(0)), is_cell, value)
            block += Assign(self.token, first), dereference(context, self.token)
            unbound = code.type_is(self.token, context.helper("Var"))
        if not plan.is_bound:
            return [*block, Assign(_UNBOUND, unbound)]
        scope.nonvar |= {value, self.token}
        if plan.search is not None:
            call = code.Tuple((plan.search, *self.parameters, K))
            block.append(If(unbound, [self.bodies.returning(call)]))
        return block

    def _clause(self, scope: Scope, later: Sequence[Rule], plan: _Plan) -> list[Stmt]:
        rule, index = scope.rule, plan.index
        scope.values[rule.barrier] = self.barrier
        scope.barriers = frozenset({rule.barrier})
        scope.lone = lone_variables([*rule.head, *terms_of(rule.body)]) - {rule.barrier}
        fields = []
        for name, arg in zip(self.parameters, map(deref, rule.head), strict=True):
            if type(arg) is Var and arg not in scope.values:
                scope.values[arg] = name
            else:
                fields.append((name, arg))
        # What only reads comes first, so that a clause that does not match binds nothing.
        steps = self._match_bound(scope, fields, plan)
        fields.sort(key=lambda field: not is_atomic(field[1]))
        point = commit_point(rule, later, index.covers) if index else None
        last_unless: Expr | None = None if plan.is_bound or point is None else _UNBOUND
        if (point is None or last_unless) and later and self.context.optimize:
            by_tests = self._commit_by_comparison(
                scope, later, plan, bool(fields), steps
            )
            if by_tests is not None:
                point, last_unless = by_tests, None
        if point is None and index and plan.key is None and all_have_keys(later, index):
            value = self.parameters[index.position]
            tops = [
                has_top(self.context, value, deref(r.head[index.position]))
                for r in later
            ]
            point, last_unless = 0, code.any_of(
                [*dict.fromkeys(tops), *[_UNBOUND] * (not plan.is_bound)]
            )
        goals = rule.body
        if last_unless is None and point == 0:
            steps += scope.commit()
        elif last_unless is None and point and _numbers_checked(scope, goals[:point]):
            tests, goals = goals[:point], goals[point:]
            for test in tests:
                steps += inline_steps(scope, test)
            steps += scope.commit()
            point = None
        steps += match_all(scope, fields)
        return nested(steps, self.bodies.block(scope, goals, point, last_unless))

    def _match_bound(
        self, scope: Scope, fields: list[tuple[Name, Term]], plan: _Plan
    ) -> list[Step]:
        """Match the index, which is bound. Its parts join `fields`."""
        if plan.index is None or not plan.is_bound:
            return []
        value = self.parameters[plan.index.position]
        at = next((n for n, (name, _) in enumerate(fields) if name == value), None)
        if at is None or type(fields[at][1]) is Var:
            return []
        pattern = fields.pop(at)[1]
        steps, parts = open_up(scope, value, pattern, plan.key is not None)
        first = deref(pattern[0]) if type(pattern) is tuple else None
        if plan.index.on_list_head and first is not None and type(first) is not Var:
            more, inner = open_up(scope, self.token, first)
            steps, parts = [*steps, *more], [*inner, *parts[1:]]
        fields[:0] = parts
        return steps

    def _commit_by_comparison(
        self,
        scope: Scope,
        later: Sequence[Rule],
        plan: _Plan,
        binds: bool,
        steps: list[Step],
    ) -> int | None:
        """The commit point that arithmetic tests give, if their operands are the call's own."""
        rule, index = scope.rule, plan.index if plan.is_bound else None

        def trusted(fact: Fact) -> bool:
            if isinstance(fact, Relation):
                return fact.numeric and not fact.on_variables
            return index is not None and index.covers(fact)

        point = commit_point(rule, later, trusted)
        tests = rule.body[: point or 0]
        if not tests or any(isinstance(goal, Unify) for goal in tests):
            return None
        if not binds:
            return point
        rest = rule.body[len(tests) :]
        operands = variables_of(tests)
        if (
            any(isinstance(goal, Cut) for goal in rest[:1])
            or not all(isinstance(goal, Compare) for goal in tests)
            or not all(variable in scope.values for variable in operands)
        ):
            return None
        # The head could bind an operand. Such a rare call is left to the interpreter.
        settle_variables(scope, operands, steps)
        names = list(dict.fromkeys(scope.values[variable] for variable in operands))
        number = self.procedure.rules.index(rule) + 1
        call: tuple[Expr, ...] = (
            self.context.helper("from_clause"),
            self.name,
            Literal(number),
            *self.parameters,
            K,
        )
        steps.append(
            If(
                code.negate(self._are_numbers(names)),
                [self.bodies.returning(code.Tuple(call))],
            )
        )
        for name in names:
            scope.note_bound(name, not self.context.uses_floats)
        return point

    def _are_numbers(self, names: Sequence[Name]) -> Expr:
        if not self.context.uses_floats:
            return code.all_of(code.type_is(name, "int") for name in names)
        numbers = self.context.helper("NUMBERS")
        return code.all_of(Binary(code.apply("type", n), "in", numbers) for n in names)


def _numbers_checked(scope: Scope, tests: Sequence[object]) -> bool:
    """Whether these tests cannot raise an error, and so may run before the head binds."""
    return all(
        isinstance(test, Compare)
        and all(
            type(side) is int
            or (type(side) is Var and scope.values.get(side) in scope.integers)
            for side in (deref(test.left), deref(test.right))
        )
        for test in tests
    )


def _variable_ruled_out(rule: Rule) -> int | None:
    """The argument of a rule like `p(X, _) :- var(X), !`, which later rules find bound."""
    head = [deref(arg) for arg in rule.head]
    match rule.body[:2]:
        case [Test("var", (tested,), False), Cut()]:
            if all(type(arg) is Var for arg in head) and len(set(head)) == len(head):
                return head.index(deref(tested)) if deref(tested) in head else None
    return None


def _inspects(rule: Rule, position: int) -> bool:
    """Whether the rule looks into this argument before it calls anything."""
    arg = deref(rule.head[position])
    if type(arg) is not Var:
        return not is_atomic(arg) and not is_constant(arg)
    for goal in rule.body:
        if not is_inline(goal) and not isinstance(goal, Cut):
            break
        match goal:
            case Evaluate(_, term) | Test(_, (term,)) if arg in variables_in([term]):
                return True
            case Compare() if arg in variables_of([goal]):
                return True
    return False


def _case_name(pattern: Term) -> str:
    if type(pattern) is tuple:
        return "cell"
    text = pattern[0] if type(pattern) is list else pattern
    return identifier(text).lower() if type(text) is str else "case"
