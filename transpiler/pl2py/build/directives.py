"""Which directives act at build time, and which wait for the import."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.terms import (
    NIL,
    conjunction,
    deref,
    has_functor,
    key_of,
    operands,
    split_list,
)
from pl2py_runtime.loading.expansion import GOAL_HOOKS, TERM_HOOKS
from pl2py_runtime.loading.paths import SEARCH_HOOKS

from .reach import READING_FLAGS, Reach

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

READING_HOOKS = frozenset(TERM_HOOKS + GOAL_HOOKS + SEARCH_HOOKS)

_CONSULTS = frozenset({"[|]", "consult", "reconsult"})
_DECLARATIONS = _CONSULTS | frozenset("""
    autoload discontiguous dynamic ensure_loaded expects_dialect export import
    initialization load_files meta_predicate mode module_transparent multifile
    no_style_check op public redefine_system_predicate reexport require style_check table
    thread_local use_module volatile
    """.split())
# Reading may depend on these, and so may the running program. Twice does no harm.
_SETTINGS = frozenset({"char_conversion", "create_prolog_flag", "set_prolog_flag"})
# The goals after one of these run whatever happens.
_SURE_TO_SUCCEED = frozenset("""
    assert asserta assertz format nb_setval nl print retractall true write writeln
    """.split())


def name_of(goal: Term) -> str:
    while has_functor(goal, ":", 2):
        goal = deref(goal[2])
    return str(key_of(goal)[0]) if type(goal) in (str, list, tuple) else ""


def is_declaration(goal: Term) -> bool:
    if has_functor(goal, "initialization", 2):
        return bool(deref(goal[2]) != "now")
    if has_functor(goal, "set_prolog_flag", 2):
        return type(flag := deref(goal[1])) is str and flag in READING_FLAGS
    return type(goal) is not str and name_of(goal) in _DECLARATIONS


def is_setting(goal: Term) -> bool:
    return name_of(goal) in _SETTINGS


def consulted_files(goal: Term) -> list[Term] | None:
    """The files of a plain consult, which may not exist before the program runs."""
    if type(goal) is not tuple:
        if type(goal) is not list or len(goal) != 2 or goal[0] not in _CONSULTS:
            return None
        goal = deref(goal[1])
    items, end = split_list(goal)
    return [deref(item) for item in items] if end is NIL else [goal]


def split_directive(goal: Term) -> list[Term]:
    """Parts that mean the same when run one by one, with each declaration on its own."""
    goals = operands(goal, ",")
    if not any(is_declaration(part) or is_setting(part) for part in goals):
        return [goal]
    uses = Counter(variable for part in goals for variable in term_variables(part))
    for position, part in enumerate(goals):
        is_sure = is_declaration(part) or name_of(part) in _SURE_TO_SUCCEED | _SETTINGS
        if not is_sure or any(uses[variable] > 1 for variable in term_variables(part)):
            return [*goals[:position], conjunction(goals[position:])]
    return goals


def only_prepares_reading(reach: Reach) -> bool:
    """Whether a goal bears on how later text is read, and can be run unnoticed."""
    bears = (
        reach.changes_syntax or reach.imports_library or reach.writes & READING_HOOKS
    )
    return bool(bears) and not (reach.prints or reach.goes_outside or reach.loads_file)
