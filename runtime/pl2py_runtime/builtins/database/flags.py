"""Reading and setting Prolog flags."""

from __future__ import annotations

from ...core.checks import require_atom, require_bound, require_list
from ...core.copying import copy_term
from ...core.errors import domain_error
from ...core.flags import set_flag
from ...core.registry import builtin, control, unify_each
from ...core.terms import Var, deref
from ...core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.registry import Answers
    from ...core.terms import Term


@control("set_prolog_flag", 2, iso=True)
def set_prolog_flag(m: Machine, name: Term, value: Term, k: Goal) -> Step:
    """Sets a flag. Without `--iso`, an unknown flag is created."""
    require_bound(name)
    value = copy_term(require_bound(value))
    name = require_atom(name)
    set_flag(m.program, name, value)
    if name == "occurs_check":
        from ...core.occurs_check import follow_occurs_check_flag

        follow_occurs_check_flag(m)
    return k


@builtin("current_prolog_flag", 2, iso=True)
def current_prolog_flag(m: Machine, name: Term, value: Term) -> Answers:
    """A flag and its value."""
    flags = m.program.flags
    if isinstance(deref(name), Var):
        pairs = [copy_term(["-", *pair]) for pair in list(flags.items())]
        return unify_each(m, ["-", name, value], pairs)
    name = require_atom(name)
    if name not in flags and m.program.iso:
        raise domain_error("prolog_flag", name)
    return name in flags and unify(value, copy_term(flags[name]), m.trail)


@builtin("create_prolog_flag", 3, det=True)
def create_prolog_flag(m: Machine, name: Term, value: Term, options: Term) -> bool:
    """Makes a flag. With the option `keep(true)`, one that exists keeps its value."""
    name, value = require_atom(name), copy_term(require_bound(value))
    keeps = ["keep", "true"] in map(copy_term, require_list(options))
    if name not in m.program.flags:
        m.program.flags[name] = value
    elif not keeps:
        set_flag(m.program, name, value)
    return True
