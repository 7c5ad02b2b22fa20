"""Asking which predicates and modules there are, and what they are like."""

from __future__ import annotations

from ...core import catalog
from ...core.calling import strip_module
from ...core.checks import require_atom
from ...core.database import clause_holder, is_hidden
from ...core.errors import domain_error, type_error
from ...core.modules import SYSTEM, find_builtin
from ...core.registry import builtin, unify_each
from ...core.terms import (
    NIL,
    Var,
    deref,
    has_functor,
    indicator,
    is_atom,
    is_callable,
    key_of,
    make_list,
)
from ...core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...core.machine import Machine
    from ...core.modules import Module, Predicate
    from ...core.registry import Answers
    from ...core.terms import Key, Term

_DECLARED = ("discontiguous", "multifile", "volatile", "public", "incremental")
_MODULE_PROPERTIES = ("class", "file", "line_count", "exports", "exported_operators")


def _modules(m: Machine) -> list[Module]:
    return list({**catalog.libraries, **m.program.modules}.values())


def _contexts(m: Machine, term: Term) -> tuple[list[Module], Term, Term]:
    """The modules that `Module:Term` asks about, what must unify with the name, the rest."""
    module, term = strip_module(m, term)
    if has_functor(term, ":", 2) and isinstance(deref(term[1]), Var):
        return _modules(m), term[1], deref(term[2])
    return [module], module.name, term


def _keys(m: Machine, module: Module, name: Term, arity: Term) -> list[Key]:
    """The names that the module defines or imports. A variable matches any."""
    if not isinstance(name, Var) and not isinstance(arity, Var):
        key = (name, arity)
        found = module.visible(key)
        if found is None and module.base is not None:
            found = module.base.visible(key)
        if found is None and not module.is_library:
            found = m.program.user.visible(key)
        if found is None and not m.program.iso:
            found = find_builtin(key) if module is SYSTEM else None
        return [key] if found is not None and _is_defined(m, found) else []
    return [
        key
        for key in {**module.predicates, **module.imports}
        if (not is_hidden(key) if isinstance(name, Var) else key[0] == name)
        and (isinstance(arity, Var) or key[1] == arity)
        and (found := module.visible(key)) is not None
        and _is_defined(m, found)
    ]


def _is_defined(m: Machine, predicate: Predicate) -> bool:
    """False for one that only meta_predicate/1 has named."""
    if predicate.dynamic or predicate.properties or not predicate.meta:
        return True
    return bool(predicate.builtin or predicate.read_clauses or len(predicate.store))


def _most_general(key: Key) -> Term:
    return [key[0], *(Var() for _ in range(key[1]))] if key[1] else key[0]


@builtin("current_predicate", 1, iso=True, meta=":")
def current_predicate(m: Machine, spec: Term) -> Answers:
    """`Name/Arity` is a predicate that the program defines or imports."""
    modules, where, spec = _contexts(m, spec)
    if isinstance(spec, Var):
        unify(spec, spec := ["/", Var(), Var()], m.trail)
    if not has_functor(spec, "/", 2) and not has_functor(spec, "//", 2):
        raise type_error("predicate_indicator", spec)
    name, arity, extra = deref(spec[1]), deref(spec[2]), 2 * (spec[0] == "//")
    if has_functor(name, ":", 2):
        modules, where, name = _contexts(m, name)
    is_arity = isinstance(arity, Var) or (type(arity) is int and arity >= 0)
    if not is_arity or not (isinstance(name, Var) or is_atom(name)):
        raise type_error("predicate_indicator", spec)
    wanted = arity + extra if type(arity) is int else arity
    found = [
        ["-", module.name, key[0], key[1] - extra]
        for module in modules
        for key in _keys(m, module, name, wanted)
        if key[1] >= extra and (len(modules) == 1 or module.visible(key))
    ]
    return unify_each(m, ["-", where, name, arity], found)


@builtin("current_predicate", 2, meta="?,:")
def current_predicate_2(m: Machine, name: Term, head: Term) -> Answers:
    """The name and the most general head of a predicate that the program has."""
    modules, where, head = _contexts(m, head)
    pattern = (deref(name), Var()) if isinstance(head, Var) else key_of(head)
    found = [
        ["-", module.name, key[0], _most_general(key)]
        for module in modules
        for key in _keys(m, module, *pattern)
    ]
    return unify_each(m, ["-", where, name, head], found)


@builtin("predicate_property", 2, meta=":,?")
def predicate_property(m: Machine, head: Term, wanted: Term) -> Answers:
    """A property of a predicate: `dynamic`, `built_in`, `number_of_clauses(N)` and so on."""
    wanted = deref(wanted)
    if type(wanted) is str:  # as a meta-interpreter asks of every goal
        module, goal = strip_module(m, head)
        if type(goal) is str or (type(goal) is list and goal[0] != ":"):
            predicate = module.resolve(key_of(goal), m.program)
            if predicate is None or not _is_defined(m, predicate):
                return False
            if wanted == "built_in" or wanted == "system":
                return predicate.builtin is not None
            return wanted in _properties(m, module, predicate, wanted)
    modules, where, head = _contexts(m, head)
    if not isinstance(head, Var) and not is_callable(head):
        return False
    name = None if isinstance(wanted, Var) else key_of(wanted)[0]

    def rows() -> Iterator[Term]:
        for module in modules:
            is_any = isinstance(head, Var)
            for key in _keys(m, module, head, head) if is_any else [key_of(head)]:
                if len(modules) > 1:
                    predicate = module.visible(key)
                else:
                    predicate = module.resolve(key, m.program)
                if predicate is not None and _is_defined(m, predicate):
                    general = _most_general(key) if is_any else head
                    for found in _properties(m, module, predicate, name):
                        if name is None or key_of(found)[0] == name:
                            yield ["-", module.name, general, found]

    return unify_each(m, ["-", where, head, wanted], rows())


def _properties(
    m: Machine, context: Module, predicate: Predicate, name: Term
) -> Iterator[Term]:
    """Those that need the clauses are left out unless `name` is theirs or None."""
    holder, declared = clause_holder(predicate), predicate.builtin
    is_foreign = declared is not None or "foreign" in predicate.properties
    if not is_foreign:
        yield "interpreted"
    yield "visible"
    if declared is not None:
        yield from ("built_in", "system")
    if is_foreign:
        yield "foreign"
    yield "dynamic" if holder.dynamic else "static"
    if predicate.module is not context:
        yield ["imported_from", declared and declared.library or predicate.module.name]
    if name == "implementation_module":
        yield [name, predicate.module.name]
    if predicate.key in predicate.module.exports:
        yield "exported"
    if declared is not None and declared.iso:
        yield "iso"
    if predicate.meta:
        yield ["meta_predicate", [predicate.key[0], *predicate.meta]]
    if predicate.qualified or "module_transparent" in holder.properties:
        yield "transparent"
    yield from (found for found in _DECLARED if found in holder.properties)
    if holder is not predicate:
        yield from ("tabled", ["tabled", "variant"])
    if holder.file is not None:
        yield ["file", holder.file]
    if not is_foreign:
        yield from _clause_properties(m, holder, name)
    yield "defined"


def _clause_properties(m: Machine, predicate: Predicate, name: Term) -> Iterator[Term]:
    if name in (None, "line_count"):
        first = next(iter(m.view.store(predicate).clauses()), None)
        if first is not None and first.origin is not None:
            yield ["line_count", first.origin.line]
    if name in (None, "number_of_clauses"):
        yield ["number_of_clauses", len(m.view.store(predicate))]
    if name in (None, "number_of_rules"):
        clauses = m.view.store(predicate).clauses()
        yield ["number_of_rules", sum(clause.body != "true" for clause in clauses)]
    if name in (None, "last_modified_generation"):
        yield ["last_modified_generation", m.view.store(predicate).changed_at]


@builtin("current_module", 1)
def current_module(m: Machine, name: Term) -> Answers:
    """A module that is loaded."""
    return unify_each(m, name, [module.name for module in _modules(m)])


@builtin("module_property", 2)
def module_property(m: Machine, name: Term, wanted: Term) -> Answers:
    """A module's `class`, `file`, `exports` or `exported_operators`."""
    name, wanted = deref(name), deref(wanted)
    if not isinstance(name, Var):
        require_atom(name)
    if not isinstance(wanted, Var) and key_of(wanted)[0] not in _MODULE_PROPERTIES:
        raise domain_error("module_property", wanted)
    rows = [
        ["-", module.name, found]
        for module in _modules(m)
        if isinstance(name, Var) or module.name == name
        for found in _module_properties(module)
        if isinstance(wanted, Var) or key_of(wanted)[0] == found[0]
    ]
    return unify_each(m, ["-", name, wanted], rows)


def _module_properties(module: Module) -> Iterator[Term]:
    kind = "library" if module.is_library else "user"
    yield ["class", "system" if module is SYSTEM else kind]
    if module.file is not None:
        yield ["file", module.file]
    yield ["exports", make_list([indicator(key) for key in module.exports])]
    operators = [["op", *operator] for operator in module.exported_operators]
    yield ["exported_operators", make_list(operators, NIL)]


@builtin("strip_module", 3, det=True, meta=":,?,?")
def strip_module_3(m: Machine, term: Term, name: Term, plain: Term) -> bool:
    """Splits `Module:Term`. Without a module, it gives the caller's."""
    module, term = strip_module(m, term)
    return unify(name, module.name, m.trail) and unify(plain, term, m.trail)


@builtin("context_module", 1, det=True, meta=":")
def context_module(m: Machine, name: Term) -> bool:
    """The module of the clause that calls it."""
    module, name = strip_module(m, name)
    return unify(name, module.name, m.trail)
