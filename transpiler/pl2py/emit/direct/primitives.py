"""The goals that direct code runs without calling one of its own functions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, is_atomic, key_of

from ...analysis.guards import kind_of, passes
from ...ir import code
from ...ir.code import Assign, Binary, Expr, Item, Literal, Name, Walrus, apply, method
from ...ir.goals import Call, Compare, Evaluate, Goal, Procedure, Test, Unify, subterms
from ..arithmetic import COMPARISONS, is_integer_expression
from ..steps import NEVER, Each, Step
from ..terms import has_top, type_test
from .matching import equality, unify
from .numbers import comparison, evaluated
from .patterns import Kind, NotDirect
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

CONSTRAINTS = {
    "#=": "=:=",
    "#\\=": "=\\=",
    "#<": "<",
    "#>": ">",
    "#=<": "=<",
    "#>=": ">=",
}
# What `#=` and `is` agree on, errors aside; direct code gives up at an error.
_SHARED_WITH_CONSTRAINTS = frozenset("+ - * // div mod rem min max abs".split())
_SPECIAL = frozenset(
    {"throw", "copy_term", "ground", "functor", "arg", "between", "succ"}
)
_INTEGER_OUTPUTS = frozenset({"length", "atom_length", "string_length"})


def is_primitive(builtin: Builtin) -> bool:
    name = builtin.key[0]
    return builtin.pure or name in _SPECIAL or name in CONSTRAINTS


def simple_goal(state: State, goal: Goal) -> list[Step]:
    steps: list[Step] = []
    match goal:
        case Unify(left, right):
            return _unification(state, left, right)
        case Test():
            test = _test(state, goal, steps)
            return steps + state.guard(code.negate(test) if goal.negated else test)
        case Compare(operator, left, right):
            test = comparison(state, operator, left, right, steps)
            return steps + state.guard(test)
        case Evaluate(result, expression):
            return _evaluation(state, result, expression, Kind.NUMBER)
    return [NEVER]


def _unification(state: State, left: Term, right: Term) -> list[Step]:
    variable, term = (left, right) if type(state.top(left)) is Var else (right, left)
    built = state.resolved(term)
    if (
        type(state.top(variable)) is Var
        and not is_atomic(built)
        and state.is_known(built)
    ):
        value = state.expression(built)
        if not isinstance(value, Name):  # built once, however often it is used
            return received(state, variable, value, Kind.BOUND)
    return unify(state, left, right)


def received(
    state: State, term: Term, value: Expr, kind: Kind = Kind.TERM, pure: bool = True
) -> list[Step]:
    name = state.value_for(term, "result", kind)
    return [Assign(name, value, pure), *unify(state, name, term)]


def received_unless_none(
    state: State,
    terms: Sequence[Term],
    call: Expr,
    kinds: Sequence[Kind],
    never_fails: bool = False,
) -> list[Step]:
    """For a call that gives its outputs or None; or, if it has none, True or False."""
    if not terms:
        return [code.Do(call)] if never_fails else state.guard(call)
    names = [
        state.value_for(t, "result", kind) for t, kind in zip(terms, kinds, strict=True)
    ]
    steps: list[Step] = [Assign(code.one_or_tuple(names), call, pure=False)]
    if not never_fails:
        result = names[0] if len(names) == 1 else state.new_value("outputs")
        steps = state.guard(Binary(Walrus(result.id, call), "is not", code.NONE))
        steps += [Assign(code.Tuple(tuple(names)), result)] if len(names) > 1 else []
    return steps + unify_all(state, names, terms)


def each_received(
    state: State,
    terms: Sequence[Term],
    source: Expr,
    kinds: Sequence[Kind],
    as_row: bool = False,
) -> list[Step]:
    names = [
        state.value_for(t, "item", kind) for t, kind in zip(terms, kinds, strict=True)
    ]
    target = code.Tuple(tuple(names)) if as_row else code.one_or_tuple(names)
    state.known, state.committed = state.known.copy(), False
    return [
        Each(target if names else code.IGNORED, source),
        *unify_all(state, names, terms),
    ]


def unify_all(
    state: State, values: Sequence[Term], terms: Sequence[Term]
) -> list[Step]:
    steps: list[Step] = []
    for value, term in zip(values, terms, strict=True):
        if NEVER not in steps[-1:]:
            steps += unify(state, value, term)
    return steps


def _evaluation(
    state: State, result: Term, expression: Term, needs: Kind
) -> list[Step]:
    steps: list[Step] = []
    value, kind = evaluated(state, expression, steps, needs)
    if isinstance(value, Name | Literal):
        return steps + unify(
            state, result, value.value if isinstance(value, Literal) else value
        )
    return steps + received(state, result, value, kind, pure=False)


def _test(state: State, goal: Test, steps: list[Step]) -> Expr:
    context, args = state.context, [state.top(arg) for arg in goal.args]
    if len(args) == 1:
        return _type_test(state, goal, args[0], steps)
    if not all(map(state.is_known, args)):
        return _test_with_variables(state, goal, args)
    if goal.name in ("=", "=="):
        return equality(state, *args, steps)
    left, right = map(state.expression, args)
    sign = COMPARISONS[goal.name[1:]]
    if all(state.kind(arg) == Kind.INTEGER for arg in args):
        return Binary(left, sign, right)
    return Binary(context.use("ordered", left, right), sign, Literal(0))


def _test_with_variables(state: State, goal: Test, args: list[Term]) -> Expr:
    """`X \\= f(_)`, and the like."""
    values = [arg for arg in args if type(arg) is Name]
    if goal.name == "=" and len(values) == 1:
        other = state.resolved(args[1] if args[0] is values[0] else args[0])
        parts = list(subterms([other]))[1:]
        if (
            parts
            and len(set(map(id, parts))) == len(parts)
            and all(type(p) is Var for p in parts)
        ):
            return has_top(state.context, state.context.use("bound", values[0]), other)
    raise NotDirect


def _type_test(state: State, goal: Test, term: Term, steps: list[Step]) -> Expr:
    name = goal.name
    if type(term) is Var:
        return code.TRUE if name == "var" else code.FALSE
    if type(term) is Name:
        steps += state.require(term, Kind.BOUND)
        if state.kind(term) != Kind.INTEGER and name not in ("var", "nonvar"):
            if name == "integer" and not goal.negated:
                state.known = state.known.copy()
                state.known.kinds[term] = Kind.INTEGER
            return type_test(state.context, name, term)
    kind = "integer" if type(term) is Name else kind_of(term)
    return (
        code.TRUE
        if passes(name, kind, state.context.procedures.source.iso)
        else code.FALSE
    )


def builtin_call(state: State, call: Call, builtin: Builtin) -> list[Step]:
    context, steps = state.context, []
    match builtin.key[0], [state.top(arg) for arg in call.args]:
        case "throw", [_]:
            return [code.Raise(context.helper("Undecided")), NEVER]
        case name, [left, right] if name in CONSTRAINTS:
            return _constraint(state, name, left, right)
        case "copy_term", [Var() as original, _] if (
            state.top(call.args[1]) is not original
        ):
            return []
        case "copy_term", [original, copy] if state.is_known(original):
            return received(
                state,
                copy,
                context.use("ground", state.expression(original)),
                Kind.BOUND,
                False,
            )
        case "ground", [term] if state.is_known(term):
            return [code.Do(context.use("ground", state.expression(term)))]
        case "functor", [Name() as term, name, arity]:
            steps += state.require(term, Kind.BOUND)
            found = context.use("functor_of", term)
            kinds = Kind.BOUND, Kind.INTEGER
            return steps + received_unless_none(
                state, [name, arity], found, kinds, True
            )
        case "arg", [Name() | int() as position, Name() as term, arg]:
            number, _ = evaluated(state, position, steps, Kind.INTEGER)
            steps += state.require(term, Kind.BOUND)
            found = context.use("arg_of", number, term)
            return steps + received_unless_none(state, [arg], found, [Kind.TERM])
        case "between", [
            Name() | int() as low,
            Name() | int() | "inf" | "infinite" as high,
            value,
        ]:
            return _between(state, low, high, value)
        case "succ", [Name() | int() as low, Var() as high]:
            return _successor(state, low, high, 1)
        case "succ", [Var() as low, Name() | int() as high]:
            return _successor(state, high, low, -1)
    return _pure_call(state, call, builtin)


def _constraint(state: State, name: str, left: Term, right: Term) -> list[Step]:
    steps: list[Step] = []
    sides = [state.resolved(left), state.resolved(right)]
    functions = {key_of(t)[0] for t in subterms(sides) if type(t) is list}
    if (
        not all(map(is_integer_expression, sides))
        or functions - _SHARED_WITH_CONSTRAINTS
    ):
        raise NotDirect
    for result, expression in (sides, sides[::-1]):
        if name == "#=" and type(result) is Var:
            return _evaluation(state, result, expression, Kind.INTEGER)
    test = comparison(state, CONSTRAINTS[name], left, right, steps, Kind.INTEGER)
    return steps + state.guard(test)


def _between(state: State, low: Term, high: Term, value: Term) -> list[Step]:
    steps: list[Step] = []
    first, _ = evaluated(state, low, steps, Kind.INTEGER)
    last = (
        code.NONE
        if type(high) is str
        else evaluated(state, high, steps, Kind.INTEGER)[0]
    )
    if type(value) is Var:
        return steps + each_received(
            state, [value], state.context.use("integers", first, last), [Kind.INTEGER]
        )
    if type(value) not in (Name, int):
        raise NotDirect
    number, _ = evaluated(state, value, steps, Kind.INTEGER)
    steps += state.guard(Binary(first, "<=", number))
    return steps + (
        state.guard(Binary(number, "<=", last)) if last != code.NONE else []
    )


def _successor(state: State, given: Term, other: Var, step: int) -> list[Step]:
    steps: list[Step] = []
    value, _ = evaluated(state, given, steps, Kind.INTEGER)
    give_up: code.Stmt = code.Raise(state.context.helper("Undecided"))
    steps.append(code.If(Binary(value, "<", Literal(0)), [give_up]))
    steps += state.guard(Binary(value, ">", Literal(0))) if step < 0 else []
    return steps + received(
        state, other, Binary(value, "+" if step > 0 else "-", Literal(1)), Kind.INTEGER
    )


def _pure_call(state: State, call: Call, builtin: Builtin) -> list[Step]:
    name, arity = builtin.key
    inputs = [arg for arg in call.args if state.is_known(arg)]
    outputs = [arg for arg in call.args if not state.is_known(arg)]
    modes = "".join("i" if state.is_known(arg) else "o" for arg in call.args)
    if name in ("length", "is_list") and modes[0] == "i":
        size = state.context.use("length_of", state.expression(call.args[0]))
        if name == "is_list":
            return state.guard(
                state.context.use("is_proper_list", state.expression(call.args[0]))
            )
        if type(state.top(call.args[1])) is Var:
            return received(state, call.args[1], size, Kind.INTEGER, False)
    # A partly bound output may steer the built-in, or make it raise an error.
    steers = any(type(state.top(arg)) is not Var for arg in outputs) and name != "=.."
    makes_variables = (
        name in ("functor", "length", "copy_term", "=..") and modes[0] == "o"
    )
    makes_variables &= name != "=.." or modes == "oo"
    if not builtin.pure or not inputs or steers or makes_variables:
        raise NotDirect
    if name == "=.." and outputs and type(state.top(outputs[0])) not in (Var, tuple):
        raise NotDirect
    function = state.context.linked(
        "pure", builtin.key, f"{name}_{arity}_{modes}", modes
    )
    kind = Kind.INTEGER if name in _INTEGER_OUTPUTS else Kind.TERM
    found = apply(function, *map(state.expression, inputs))
    return received_unless_none(state, outputs, found, [kind] * len(outputs))


def stored_call(state: State, call: Call) -> list[Step]:
    """A dynamic predicate, which at run time has to be a table of ground facts."""
    context, (name, arity) = state.context, call.key
    elsewhere = () if call.module == context.module else (call.module,)
    function = context.linked("stored", call.key, f"{name}_{arity}_rows", *elsewhere)
    given = [
        state.expression(arg) if state.is_known(arg) else code.NONE for arg in call.args
    ]
    terms = [
        arg if value == code.NONE else Var()
        for arg, value in zip(call.args, given, strict=True)
    ]
    return each_received(
        state, terms, apply(function, *given), [Kind.TERM] * arity, True
    )


def table_call(state: State, call: Call, table: Procedure) -> list[Step]:
    rows, name = table.rows or [], state.context.table_of(table)
    given = [position for position, arg in enumerate(call.args) if state.is_known(arg)]
    kinds = [
        Kind.INTEGER if column.is_integer else Kind.BOUND for column in table.columns
    ]
    if not given:
        return each_received(
            state, call.args, code.Attribute(name, "rows"), kinds, True
        )
    position = max(given, key=lambda position: table.columns[position].distinct)
    terms = [Var() if n == position else arg for n, arg in enumerate(call.args)]
    found = method(
        name, "having", Literal(position), state.expression(call.args[position])
    )
    if table.columns[position].distinct < len(rows):
        return each_received(state, terms, found, kinds, True)
    matches = state.new_value("rows")
    steps = state.guard(Walrus(matches.id, found))
    names = [
        state.value_for(t, "item", kind) for t, kind in zip(terms, kinds, strict=True)
    ]
    steps.append(Assign(code.Tuple(tuple(names)), Item(matches, Literal(0))))
    return steps + unify_all(state, names, terms)
