"""Calls of built-ins from direct code. The commonest have code of their own."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import NIL, Var

from ...ir import code
from ...ir.code import Binary, If, Literal, Name, apply
from ...ir.goals import Call, Goal, Procedure, subterms
from ...ir.lowering import CONSTRAINTS
from ..arithmetic import is_plain_constraint
from ..names import TRAIL
from ..steps import NEVER, Step
from .numbers import comparison, evaluated
from .patterns import ANY, CLOSED, PARTIAL, Kind, NotDirect
from .primitives import evaluation
from .results import Result, each_received, received, received_unless_none, row_received
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term

_MAX_SET_ITEMS = 16
_INTEGER_OUTPUTS = frozenset({"atom_length", "string_length"})
_ABOUT_CHARACTERS = frozenset("char_type code_type char_code".split())
# Their outputs hold the variables that their inputs hold.
_KEEP_VARIABLES = frozenset(
    "sort msort keysort list_to_set =.. arg genarg compound_name_arguments compound_name_arity"
    " functor length copy_term term_variables nonground unifiable $nth $skip_list clause"
    " get_dict put_dict".split()
)
_MAY_LEAVE_UNBOUND = frozenset(
    "compare unify_with_occurs_check subsumes_term =@= \\=@= ?= is_list memberchk var_number"
    " cyclic_term acyclic_term term_hash $list_or_variable $has_plain_type".split()
)
# With the first argument given, the last is only unified with the result.
_GIVE_LISTS = frozenset("=.. sort msort keysort split_string".split())


def builtin_call(state: State, call: Call, builtin: Builtin) -> list[Step]:
    name, args = builtin.key[0], [state.top(arg) for arg in call.args]
    if name == "throw" and (
        call.module != state.context.module or not state.context.catches
    ):
        return [_undecided(state), NEVER]
    if name == "throw":
        steps = state.make_real(*args)
        return [
            *steps,
            code.Raise(state.context.use("Ball", state.expression(args[0]))),
            NEVER,
        ]
    if name in CONSTRAINTS:
        return constraint(state, name, *args)
    for special in (_on_numbers, _on_compounds, _on_lists, _on_atoms):
        if (own := special(state, name, args)) is not None:
            return own
    if builtin.meta[:1] == (":",) and call.module != "user":
        args[0] = [":", call.module, args[0]]
    return _through_its_function(state, builtin.key, args)


def is_search_by_pattern(state: State, call: Goal) -> bool:
    """Whether it is the library's member/2, with a pattern that only run time knows."""
    if not isinstance(call, Call) or not isinstance(target := call.target, Procedure):
        return False
    if target.is_local or (target.module, target.key) != ("lists", ("member", 2)):
        return False
    wanted, items = call.args
    return (
        all(map(state.is_known, call.args))
        and state.is_open(wanted)
        and state.openness(items) is not ANY
    )


def search_by_pattern(state: State, wanted: Term, items: Term) -> list[Step]:
    args = state.expression(wanted), state.expression(items), TRAIL
    steps = state.about_to_bind()
    if state.is_closed(items):
        state.close(wanted)
    matches = state.context.use("each_member", *args)
    return steps + each_received(state, [], matches, binds=True)


def _undecided(state: State) -> code.Stmt:
    return code.Raise(state.context.helper("Undecided"))


def _on_numbers(state: State, name: str, args: list[Term]) -> list[Step] | None:
    match name, args:
        case "between", [
            Name() | int() as low,
            Name() | int() | "inf" | "infinite" as high,
            value,
        ]:
            return (
                None
                if state.may_be_unbound(value)
                else _between(state, low, high, value)
            )
        case "succ", [Name() | int() as low, Var() as high]:
            return _successor(state, low, high, "+")
        case "succ", [Var() as low, Name() | int() as high]:
            return _successor(state, high, low, "-")
        case "plus", [Name() | int() as left, Name() | int() as right, Var() as total]:
            if not state.context.uses_floats:
                return evaluation(state, total, ["+", left, right], Kind.INTEGER)
        case "compare", [Var() as order, left, right] if state.is_known(
            [",", left, right]
        ):
            value = state.context.use("ordering", *map(state.expression, (left, right)))
            return received(state, Result(order, Kind.BOUND), value, pure=False)
    return None


def _on_compounds(state: State, name: str, args: list[Term]) -> list[Step] | None:
    use, steps = state.context.use, list[Step]()
    match name, args:
        case "copy_term", [Var() as original, copy] if copy is not original:
            return []
        case "copy_term", [original, copy] if state.is_closed(original):
            value = use("ground", state.expression(original))
            return received(state, Result(copy, Kind.BOUND), value, pure=False)
        case "copy_term", [
            original,
            copy,
        ] if not state.context.procedures.mutates_terms:
            steps += state.make_real(original)
            value = use("copy_term", state.expression(original))
            return steps + received(
                state, Result(copy, openness=state.openness(original)), value
            )
        case "=..", [Name() as term, parts] if (
            not state.may_be_unbound(term)
            and not state.context.procedures.source.iso
            and len(items := _items_of(state, parts) or ()) > 1
        ):
            return _with_arity(state, term, items)
        case "=..", [Name() as term, (first, _) | (Var() as first)] if (
            (type(state.top(first)) is Var or not state.may_be_unbound(term))
            and not state.context.procedures.source.iso
            and _is_partial_list(state, args[1])
        ):
            value = use("univ", state.required(term, Kind.BOUND, steps))
            result = Result(args[1], Kind.BOUND, min(state.openness(term), PARTIAL))
            return steps + received(state, result, value, pure=False)
        case "functor", [Name() as term, functor, arity] if Var in map(
            type, args
        ) or not state.may_be_unbound(term):
            found = use("functor_of", state.required(term, Kind.BOUND, steps))
            results = [Result(functor, Kind.BOUND), Result(arity, Kind.INTEGER)]
            return steps + received_unless_none(state, results, found, never_fails=True)
        case "functor", [
            Var() as term,
            Name() | str() as functor,
            Name() | int() as arity,
        ]:
            count, _ = evaluated(state, arity, steps, Kind.INTEGER)
            value = use("skeleton", state.expression(functor), count)
            steps += received(
                state, Result(term, Kind.BOUND, PARTIAL), value, pure=False
            )
            state.known.skeletons |= {state.top(term)}
            return steps
        case "arg", [Name() | int() as position, Name() as term, arg]:
            number, _ = evaluated(state, position, steps, Kind.INTEGER)
            term = state.required(term, Kind.BOUND, steps)
            found = use("arg_of", number, term)
            if isinstance(number, Name | Literal):
                is_positive = type(position) is int and position > 0
                above = code.TRUE if is_positive else Binary(Literal(0), "<", number)
                below = Binary(number, "<", apply("len", term))
                is_plain = code.all_of((code.type_is(term, "list"), above, below))
                found = code.Conditional(code.Item(term, number), is_plain, found)
            result = Result(arg, openness=ANY if state.is_open(term) else CLOSED)
            return steps + received_unless_none(state, [result], found)
    return None


def _with_arity(state: State, term: Name, items: Sequence[Term]) -> list[Step]:
    """`Term =.. [Name, A, B]`, without making the list."""
    steps: list[Step] = []
    term = state.required(term, Kind.BOUND, steps)
    parts, size = state.new_value("parts"), Literal(len(items))
    fits = code.type_is(term, "list"), Binary(apply("len", term), "==", size)
    other = state.context.use("parts_of", term)
    steps.append(
        code.Assign(parts, code.Conditional(term, code.all_of(fits), other), False)
    )
    steps += state.guard(Binary(apply("len", parts), "==", size))
    inside = ANY if state.is_open(term) else CLOSED
    results = [Result(item, openness=inside) for item in items[1:]]
    return steps + row_received(state, [Result(items[0], Kind.BOUND), *results], parts)


def _on_lists(state: State, name: str, args: list[Term]) -> list[Step] | None:
    use, steps = state.context.use, list[Step]()
    match name, args:
        case "$list_or_variable", [Name() as items]:
            if not state.may_be_unbound(items):
                items = state.settled(items, steps)
                empty = Binary(items, "is", state.context.helper("NIL"))
                is_list = code.any_of((code.type_is(items, "tuple"), empty))
                return [*steps, If(code.negate(is_list), [_undecided(state)])]
        case "$list_or_variable", [items] if (
            type(items) in (Var, tuple) or items is NIL
        ):
            return []
        case ("is_list", [items]) | (
            "$has_plain_type",
            ["list", items],
        ) if _is_partial_list(state, items):
            return [] if _end_of(state, items) is NIL else [NEVER]
        case "$has_plain_type", ["list_or_partial_list", items] if _is_partial_list(
            state, items
        ):
            return []
        case "is_list", [items] if state.is_closed(items):
            return state.guard(use("is_proper_list", state.expression(items)))
        case "length", [items, Var() as size] if state.is_known(items):
            value = use("length_of", state.expression(items))
            return received(state, Result(size, Kind.INTEGER), value, pure=False)
        case "length", [Var() as items, Name() | int() as size]:
            value = use("fresh_list", evaluated(state, size, steps, Kind.INTEGER)[0])
            return steps + received(
                state, Result(items, Kind.BOUND, PARTIAL), value, pure=False
            )
        case "memberchk", [Name() as item, items] if (
            state.is_closed(item)
            and (kind := _one_plain_type(state, items)) is not None
        ):
            item = state.settled(item, steps)
            among = code.Set(
                tuple(map(Literal, dict.fromkeys(_items_of(state, items) or ())))
            )
            test = code.type_is(item, kind.__name__), Binary(item, "in", among)
            return steps + state.guard(code.all_of(test))
        case "memberchk", [_, _] if state.is_closed(*args):
            return state.guard(use("is_member", *map(state.expression, args)))
        case "$nth", [Name() | int() as base, Name() | int() as index, items, element]:
            if state.is_closed(items):
                skipped, _ = evaluated(state, ["-", index, base], steps, Kind.INTEGER)
                found = use("item_at", skipped, state.expression(items))
                return steps + received_unless_none(state, [Result(element)], found)
    return None


def _items_of(state: State, items: Term) -> list[Term] | None:
    """The elements, if the whole list is in the program's text."""
    found = []
    while type(items := state.top(items)) is tuple:
        found.append(state.top(items[0]))
        items = items[1]
    return found if items is NIL else None


def _one_plain_type(state: State, items: Term) -> type | None:
    """`str` or `int`, for a short list of only atoms or only integers."""
    found = _items_of(state, items) or ()
    kinds = set(map(type, found))
    is_plain = len(found) <= _MAX_SET_ITEMS and kinds in ({str}, {int})
    return kinds.pop() if is_plain else None


def _end_of(state: State, items: Term) -> Term:
    while type(items := state.top(items)) is tuple:
        items = items[1]
    return items


def _is_partial_list(state: State, term: Term) -> bool:
    return (end := _end_of(state, term)) is NIL or type(end) is Var


def _on_atoms(state: State, name: str, args: list[Term]) -> list[Step] | None:
    match name, args:
        case "atom_length" | "atom_chars" | "atom_codes", [
            Name() as atom,
            Var() as result,
        ]:
            function = state.context.linked("pure", (name, 2), f"{name}_2_io", "io")
            size: code.Expr = apply("len", atom)
            quick = (
                size
                if name == "atom_length"
                else state.context.use(f"{name[5:]}_of", atom)
            )
            value = code.Conditional(
                quick, code.type_is(atom, "str"), apply(function, atom)
            )
            kind = Kind.INTEGER if name == "atom_length" else Kind.BOUND
            return received(state, Result(result, kind), value, pure=False)
    return None


def constraint(state: State, name: str, left: Term, right: Term) -> list[Step]:
    steps: list[Step] = []
    sides = [state.resolved(left), state.resolved(right)]
    if not is_plain_constraint(sides):
        raise NotDirect
    for result, expression in (sides, sides[::-1]):
        if name == "#=" and type(result) is Var:
            return evaluation(state, result, expression, Kind.INTEGER)
    if state.is_open(*sides):
        raise NotDirect  # it is there to constrain them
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
        integers = state.context.use("integers", first, last)
        return steps + each_received(state, [Result(value, Kind.INTEGER)], integers)
    if type(value) not in (Name, int):
        raise NotDirect
    number, _ = evaluated(state, value, steps, Kind.INTEGER)
    steps += state.guard(Binary(first, "<=", number))
    return steps + (
        state.guard(Binary(number, "<=", last)) if last != code.NONE else []
    )


def _successor(state: State, given: Term, other: Var, sign: str) -> list[Step]:
    steps: list[Step] = []
    value, _ = evaluated(state, given, steps, Kind.INTEGER)
    steps.append(If(Binary(value, "<", Literal(0)), [_undecided(state)]))
    steps += state.guard(Binary(value, ">", Literal(0))) if sign == "-" else []
    return steps + received(
        state, Result(other, Kind.INTEGER), Binary(value, sign, Literal(1))
    )


def _enumerates(key: Key, modes: str) -> bool:
    """Whether to expect many answers. If it is wrong, a second one makes direct code give up."""
    match key[0]:
        case "sub_atom" | "sub_string":
            has_length = "i" in modes[2] + modes[4]
            return modes[1:4:2].count("i") + has_length < 2
        case "atom_concat" | "string_concat" | "length":
            return modes[:2] == "oo"
        case "arg" | "genarg" | "get_dict" | "char_type" | "code_type":
            return modes[0] == "o"
    return key[0] in ("between", "clause", "current_op")


def _through_its_function(state: State, key: Key, args: Sequence[Term]) -> list[Step]:
    """Outputs are returned. A variable inside an input is made here, and passed again."""
    name, arity = key
    everything = list(subterms(map(state.resolved, args)))
    is_output = [
        type(a) is Var and sum(part is a for part in everything) == 1 for a in args
    ]
    if name in _GIVE_LISTS and state.is_known(args[0]) and type(args[-1]) is tuple:
        is_output[-1] = not state.context.procedures.source.iso and not state.is_known(
            args[-1]
        )
    inputs = [arg for arg, output in zip(args, is_output, strict=True) if not output]
    modes = "".join("o" if output else "i" for output in is_output)
    many, inside = _enumerates(key, modes), state.unbound_in(inputs)
    gives_variables = name in _KEEP_VARIABLES and (
        name == "clause"
        or not state.is_closed(*inputs)
        or (modes[0] == "o" and name in ("length", "functor", "compound_name_arity"))
    )
    binds = state.is_open(*inputs) or (many and bool(inside))
    steps = state.make_real(*inside)
    if name not in _KEEP_VARIABLES and name not in _MAY_LEAVE_UNBOUND:
        state.close(*inputs)
    own = [] if binds else inside
    is_small = name in _ABOUT_CHARACTERS and all(type(arg) is str for arg in inputs[1:])
    traits = {
        "many": many,
        "binds": binds,
        "own": bool(own),
        "memo": is_small and not (many or binds or inside),
    }
    named = " ".join(trait for trait, holds in traits.items() if holds)
    function = state.context.linked(
        "pure", key, f"{name}_{arity}_{modes}", modes, *filter(None, [named])
    )
    call = apply(function, *map(state.expression, [*inputs, *own]))
    steps += state.about_to_bind() if binds else []
    kind = Kind.INTEGER if name in _INTEGER_OUTPUTS else Kind.TERM
    outputs = [arg for arg, output in zip(args, is_output, strict=True) if output]
    openness = (PARTIAL if name in _GIVE_LISTS else ANY) if gives_variables else CLOSED
    results = [Result(output, kind, openness) for output in outputs]
    if many:
        return steps + each_received(state, results, call, binds=binds)
    return steps + received_unless_none(state, results, call)
