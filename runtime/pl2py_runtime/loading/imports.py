"""What a module exports, and what another takes from it."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.checks import require_atom, require_bound, require_count, require_list
from ..core.errors import permission_error, type_error
from ..core.flags import default_flags
from ..core.terms import Var, deref, has_functor, indicator, operands
from ..syntax.operators import Operators
from .session import current_session, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.program import Program
    from ..core.terms import Key, Term

    Operator: TypeAlias = tuple[int, str, str]

_MODULE_FLAGS = ("double_quotes", "back_quotes", "character_escapes", "rational_syntax")


def enter_module(program: Program) -> Callable[[], None]:
    """Give a module file its own operators and syntax flags, until the result is called."""
    flags, operators = program.flags, program.state(Operators)
    outer_flags = {name: flags[name] for name in _MODULE_FLAGS}
    tables = operators.prefix, operators.infix, operators.postfix
    defaults = default_flags(program.iso)
    flags.update({name: defaults[name] for name in _MODULE_FLAGS})

    def leave() -> None:
        flags.update(outer_flags)
        operators.prefix, operators.infix, operators.postfix = tables

    return leave


def parse_indicator(term: Term) -> Key:
    """The key of `Name/Arity` or `Name//Arity`."""
    term = require_bound(term)
    if not has_functor(term, "/", 2) and not has_functor(term, "//", 2):
        raise type_error("predicate_indicator", term)
    return require_atom(term[1]), require_count(term[2]) + 2 * (term[0] == "//")


def export(m: Machine, module: Module, item: Term) -> None:
    """Add a predicate or an `op/3` to the module's exports. An operator acts at once."""
    if has_functor(item := deref(item), "op", 3):
        solve_once(m, item)
        names = deref(item[3])
        for name in require_list(names) if type(names) is tuple else [names]:
            operator = (deref(item[1]), deref(item[2]), deref(operands(name, ":")[-1]))
            module.exported_operators.append(operator)
    elif (key := parse_indicator(item)) not in module.exports:
        module.exports.append(key)


def import_module(
    m: Machine,
    into: Module,
    origin: Module,
    selection: Term = "all",
    reexport: bool = False,
    library: str | None = None,
) -> None:
    """`selection` is `all`, a list as use_module/2 takes it, or `except(List)`."""
    if into is origin:
        return
    names, operators = _select(m, origin, deref(selection))
    for operator in operators:
        m.program.state(Operators).add(*operator)
    clashes = [key for key in names if _clashes(into, key, origin, names[key])]
    names = {key: there for key, there in names.items() if key not in clashes}
    for key, there in names.items():
        if key not in into.predicates and into.imports.get(key) != (origin, there):
            into.add_import(key, origin, there)
    if reexport:
        into.exports += [key for key in names if key not in into.exports]
        into.exported_operators += operators
    current_session(m).note_import(into, origin, names, library)
    if clashes and not origin.is_library:
        culprit = [":", origin.name, indicator(clashes[0])]
        message = f"already imported from {into.imports[clashes[0]][0].name}"
        raise permission_error(
            f"import_into({into.name})", "procedure", culprit, message
        )


def _clashes(into: Module, key: Key, origin: Module, there: Key) -> bool:
    """Whether the name is taken by another import. A program's own beats a library's."""
    earlier = into.imports.get(key)
    if earlier is None or earlier[0] is origin or key in into.predicates:
        return False
    if earlier[0].is_library and not origin.is_library:
        return False
    return into.visible(key) is not origin.visible(there)


def _select(
    m: Machine, origin: Module, selection: Term
) -> tuple[dict[Key, Key], list[Operator]]:
    """The names there, by the names here; and the operators."""
    everything = {key: key for key in origin.exports}
    if selection == "all":
        return everything, list(origin.exported_operators)
    excepting = has_functor(selection, "except", 1)
    names = everything if excepting else {}
    patterns = []
    for item in require_list(selection[1] if excepting else selection):
        if has_functor(item, "op", 3):
            patterns.append([deref(arg) for arg in item[1:]])
            continue
        renamed = has_functor(item, "as", 2)
        key = parse_indicator(item[1] if renamed else item)
        _warn_if_private(m, origin, key)
        if excepting:
            names.pop(key, None)
        if renamed:
            names[require_atom(item[2]), key[1]] = key
        elif not excepting and (key in origin.exports or origin.visible(key)):
            names[key] = key
    operators = [
        operator
        for operator in origin.exported_operators
        if any(_matches(pattern, operator) for pattern in patterns) != excepting
    ]
    return names, operators


def _matches(pattern: list[Term], operator: Operator) -> bool:
    pairs = zip(pattern, operator, strict=True)
    return all(isinstance(wanted, Var) or wanted == part for wanted, part in pairs)


def _warn_if_private(m: Machine, origin: Module, key: Key) -> None:
    stack = current_session(m).stack
    if key in origin.exports or not stack:
        return
    # Which library holds a predicate differs between systems, and does not matter here.
    if not (origin.is_library and origin.resolve(key, m.program)):
        message = f"{origin.name} does not export {show(m.program, indicator(key))}"
        stack[-1].report("warning", "not-exported", message)
