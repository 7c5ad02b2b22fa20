"""The goals that run in line: unification, tests, arithmetic and deterministic built-ins."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.modules import MUTATORS
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, deref, is_atomic

from ...analysis.guards import kind_of, passes
from ...ir import code
from ...ir.code import Assign, Binary, Conditional, Expr, Literal, Name, all_of, type_is
from ...ir.goals import Call, Compare, Evaluate, Fail, Goal, Test, Unify, variables_in
from ..arithmetic import COMPARISONS, integer_expression, is_integer_expression
from ..names import TRAIL
from ..steps import NEVER, Guard, Step
from ..terms import has_top, type_test
from .matching import unify_terms, unify_value
from .scope import M, Scope

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term


def is_inline(goal: Goal) -> bool:
    if isinstance(goal, Call):
        return isinstance(goal.target, Builtin) and goal.target.kind == "det"
    return isinstance(goal, Unify | Test | Compare | Evaluate | Fail)


def inline_steps(scope: Scope, goal: Goal) -> list[Step]:
    steps: list[Step] = []
    match goal:
        case Unify(left, right):
            return unify_terms(scope, left, right)
        case Test():
            test = _test(scope, goal, steps)
            return [*steps, Guard(code.negate(test) if goal.negated else test)]
        case Compare():
            test = _comparison(scope, goal, steps)
            return [*steps, Guard(test)]
        case Evaluate(result, expression):
            return _evaluation(scope, deref(result), expression)
        case Call(key, args, module, Builtin() as builtin):
            if module != "user":
                specs = builtin.meta or ("?",) * len(args)
                pairs = zip(args, specs, strict=True)
                args = [
                    [":", module, a] if needs_module(spec) else a for a, spec in pairs
                ]
            values = [scope.build(arg, steps) for arg in args]
            function = scope.context.linked(
                "builtin", builtin.key, f"{key[0]}_{key[1]}"
            )
            if key in MUTATORS:
                scope.nonvar &= scope.integers
            return [
                *steps,
                *scope.about_to_bind(),
                Guard(code.apply(function, M, *values)),
            ]
    return [NEVER]


def needs_module(spec: Term) -> bool:
    return type(spec) is int or spec in (":", "^", "//")


def settle_variables(scope: Scope, terms: Sequence[Term], steps: list[Step]) -> None:
    for variable in variables_in(terms):
        if variable in scope.values:
            steps += scope.settle(scope.values[variable])[0]


def _test(scope: Scope, goal: Test, steps: list[Step]) -> Expr:
    context, args = scope.context, [deref(arg) for arg in goal.args]
    if len(args) == 1:
        return _type_test(scope, goal, args[0], steps)
    for variable, constant in (args, args[::-1]):
        if type(variable) is Var and variable in scope.values and is_atomic(constant):
            settle_variables(scope, [variable], steps)
            value = scope.values[variable]
            if goal.name == "==" or (goal.name == "=" and value in scope.nonvar):
                return has_top(context, value, constant)
    left, right = (scope.build(arg, steps) for arg in args)
    if goal.name == "=":
        return context.use("can_unify", left, right, TRAIL)
    if goal.name == "==":
        return context.use("identical", left, right)
    return Binary(
        context.use("order", M, left, right), COMPARISONS[goal.name[1:]], Literal(0)
    )


def _type_test(scope: Scope, goal: Test, term: Term, steps: list[Step]) -> Expr:
    name = goal.name
    if type(term) is Var and term not in scope.values:
        return code.TRUE if name == "var" else code.FALSE
    if type(term) is not Var:
        holds = passes(name, kind_of(term), scope.context.procedures.source.iso)
        return code.TRUE if holds else code.FALSE
    settle_variables(scope, [term], steps)
    value = scope.values[term]
    if value in scope.nonvar and name in ("var", "nonvar"):
        return code.TRUE if name == "nonvar" else code.FALSE
    if goal.negated == (name == "var"):
        scope.note_bound(value, name == "integer")
    return type_test(scope.context, name, value)


def _integer_test(scope: Scope, terms: Sequence[Term], steps: list[Step]) -> Expr:
    """When these expressions may be worked out in line; FALSE if never."""
    variables = variables_in(terms)
    if not all(map(is_integer_expression, terms)) or not all(
        v in scope.values for v in variables
    ):
        return code.FALSE
    settle_variables(scope, terms, steps)
    names = dict.fromkeys(scope.values[variable] for variable in variables)
    return all_of(type_is(name, "int") for name in names if name not in scope.integers)


def _in_line(scope: Scope, term: Term) -> Expr:
    return integer_expression(scope.context, term, scope.values.__getitem__)


def _evaluated(scope: Scope, term: Term, steps: list[Step]) -> Expr:
    value = scope.build(term, steps)
    is_number = type(deref(term)) in (int, float)
    return value if is_number else scope.context.use("evaluate", value)


def _comparison(scope: Scope, goal: Compare, steps: list[Step]) -> Expr:
    terms = (goal.left, goal.right)
    test = _integer_test(scope, terms, steps)
    if test != code.FALSE:
        left, right = (_in_line(scope, term) for term in terms)
        fast = Binary(left, COMPARISONS[goal.operator], right)
        if test == code.TRUE:
            return fast
    left, right = (_evaluated(scope, term, steps) for term in terms)
    slow: Expr = code.apply(scope.context.arithmetic((goal.operator, 2)), left, right)
    if any(
        isinstance(side, Literal) and _is_small(side.value) for side in (left, right)
    ):
        slow = Binary(left, COMPARISONS[goal.operator], right)
    return slow if test == code.FALSE else Conditional(fast, test, slow)


def _is_small(number: Term) -> bool:
    """Python compares an integer and a float exactly; that only matters for big ones."""
    return type(number) is int and abs(number) < 2**53


def _evaluation(scope: Scope, result: Term, expression: Term) -> list[Step]:
    steps: list[Step] = []
    test = _integer_test(scope, [expression], steps)
    if test == code.TRUE:
        value = _in_line(scope, expression)
    else:
        value = _evaluated(scope, expression, steps)
        if test != code.FALSE:
            value = Conditional(_in_line(scope, expression), test, value)
    is_new = type(result) is Var and result not in scope.values
    name: Name = scope.introduce(result) if is_new else scope.new_name("result")
    scope.note_bound(name, test == code.TRUE)
    steps.append(Assign(name, value, pure=False))
    if is_new:
        return steps
    if is_atomic(result):
        return [*steps, Guard(has_top(scope.context, name, result))]
    return steps + unify_value(scope, name, result)
