"""dynamic/1 and the other declarations, which are directives and goals alike."""

from __future__ import annotations

from ...core.calling import strip_module
from ...core.careful import be_careful
from ...core.checks import require_bound, require_callable, require_list
from ...core.database import (
    clause_holder,
    declared_items,
    require_definable,
    split_indicator,
    static_procedure,
)
from ...core.errors import domain_error
from ...core.interpreter import ensure_defined, interpreted
from ...core.registry import builtin, control
from ...core.terms import has_functor, key_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ...core.machine import Goal, Machine, Step
    from ...core.modules import Module, Predicate
    from ...core.terms import Key, Term

_META_SPECIFIERS = (*range(10), ":", "^", "//", "+", "-", "?", "*", "++", "--", "@")
_KEPT_OPTIONS = {
    "incremental": "incremental",
    "monotonic": "incremental",
    "multifile": "multifile",
    "discontiguous": "discontiguous",
    "volatile": "volatile",
}
_IGNORED_OPTIONS = (
    "opaque",
    "local",
    "shared",
    "private",
    "lazy",
    "abstract",
    "thread",
)


def _own_predicate(m: Machine, module: Module, key: Key) -> Predicate:
    """The module's own predicate of that name, which is made if there is none."""
    if module.name == "system":
        module = m.program.user  # all programs share `system`
    if key not in module.predicates:
        if key != ("length", 2):
            require_definable(module, key)
        module.imports.pop(key, None)
    return ensure_defined(module, key)


def _make_dynamic(m: Machine, module: Module, key: Key) -> Predicate:
    predicate = module.visible(key)
    if predicate is not None and predicate.dynamic:
        return predicate
    predicate = clause_holder(_own_predicate(m, module, key))
    is_compiled = hasattr(predicate.run, "interpreted") or predicate.read_clauses
    if not predicate.dynamic and (is_compiled or len(predicate.store)):
        if m.program.iso or module.is_library or "foreign" in predicate.properties:
            raise static_procedure(module, key)
        if is_compiled:
            be_careful(m)
            predicate.run = interpreted(predicate)
            module.changed(predicate.key)
    predicate.dynamic = True
    return predicate


def _declare_dynamic(m: Machine, specs: Term, common: Iterable[Term]) -> None:
    for module, spec, options in declared_items(m, specs):
        properties = set()
        for option in (*common, *options):
            name = key_of(option)[0]
            if name not in _KEPT_OPTIONS and name not in _IGNORED_OPTIONS:
                raise domain_error("dynamic_option", option)
            is_off = type(option) is list and require_bound(option[-1]) == "false"
            if name in _KEPT_OPTIONS and not is_off:
                properties.add(_KEPT_OPTIONS[name])
        _make_dynamic(m, *split_indicator(m, spec, module)).properties |= properties


@control("dynamic", 1, meta=":")
def dynamic(m: Machine, specs: Term, k: Goal) -> Step:
    """Lets predicates change while the program runs. Tables follow those `as incremental`."""
    _declare_dynamic(m, specs, ())
    return k


@control("dynamic", 2, meta=":,+")
def dynamic_with_options(m: Machine, specs: Term, options: Term, k: Goal) -> Step:
    """As dynamic/1, with options such as `incremental(true)` and `multifile(true)`."""
    _declare_dynamic(m, specs, [require_callable(o) for o in require_list(options)])
    return k


@control("thread_local", 1, meta=":")
def thread_local(m: Machine, specs: Term, k: Goal) -> Step:
    """The same as dynamic/1: Python's threads share the clauses, outside a snapshot."""
    return dynamic(m, specs, k)


def _declare_property(name: str, defines: bool, description: str) -> None:
    def declare(m: Machine, specs: Term) -> bool:
        for context, spec, _ in declared_items(m, specs):
            module, key = split_indicator(m, spec, context)
            if defines or key in module.predicates:
                clause_holder(_own_predicate(m, module, key)).properties.add(name)
        return True

    declare.__doc__ = description
    builtin(name, 1, det=True, meta=":")(declare)


_declare_property("discontiguous", True, "Allows a predicate's clauses to be apart.")
_declare_property("multifile", True, "Allows several files to add to a predicate.")
_declare_property("volatile", False, "Accepted; there are no saved states.")
_declare_property("public", False, "Accepted, and changes nothing.")
_declare_property("det", False, "Accepted; determinism is not checked.")
_declare_property("non_terminal", False, "Accepted, and changes nothing.")
_declare_property("noprofile", False, "Accepted, and changes nothing.")
_declare_property(
    "module_transparent",
    False,
    "Accepted; meta_predicate/1 passes the caller's module.",
)


@builtin("meta_predicate", 1, det=True, meta=":")
def meta_predicate(m: Machine, heads: Term) -> bool:
    """Says which arguments are goals. They arrive with the caller's module."""
    for module, head, _ in declared_items(m, heads):
        require_callable(head)
        specs = [require_bound(spec) for spec in head[1:]] if type(head) is list else []
        for spec in specs:
            if type(spec) not in (int, str) or spec not in _META_SPECIFIERS:
                raise domain_error("meta_argument_specifier", spec)
        predicate = _own_predicate(m, module, key_of(head))
        if predicate.meta != tuple(specs):
            predicate.declare_meta(specs)
            predicate.module.changed(predicate.key)
    return True


@builtin("mode", 1, det=True, library="quintus")
def mode(m: Machine, heads: Term) -> bool:
    """Accepted, and changes nothing: the compiler finds the modes by itself."""
    return True


@builtin("redefine_system_predicate", 1, det=True, meta=":")
def redefine_system_predicate(m: Machine, head: Term) -> bool:
    """Accepted for a built-in that a program may define: any but the standard's."""
    module, head = strip_module(m, head)
    require_definable(module, key_of(require_callable(head)))
    return True


@builtin("require", 1, det=True, meta=":")
@builtin("compile_predicates", 1, det=True, meta=":")
def require(m: Machine, indicators: Term) -> bool:
    """Accepted: libraries load, and clauses that run often compile, by themselves."""
    for module, spec, _ in declared_items(m, indicators):
        split_indicator(m, spec, module)
    return True


@control("table", 1, meta=":")
def table(m: Machine, specs: Term, k: Goal) -> Step:
    """Has predicates remember their answers, so that left recursion and cycles end."""
    from ...loading.tabling import declare_table
    from ..tabling.tables import Tables

    for module, spec, options in declared_items(m, specs):
        if has_functor(spec, "/", 2) or has_functor(spec, "//", 2):
            module, key = split_indicator(m, spec, module)
            spec = None
        else:
            key = key_of(require_callable(spec))
        if declare_table(m, _own_predicate(m, module, key), spec, options):
            m.view.state(Tables).clear()
    return k
