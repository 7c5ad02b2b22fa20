"""What `:- table p/2` does to a predicate.

Its clauses go to `'p tabled'/2`, and it gets the one clause

    p(A, B) :- '$tabled'('p tabled'(A, B)).

So a table needs nothing from the compiler.
"""

from __future__ import annotations

from ..core.calling import strip_module
from ..core.careful import be_careful
from ..core.checks import require_atom, require_bound
from ..core.clauses import Clause, Origin, make_clause
from ..core.database import TABLED_SUFFIX, clause_holder
from ..core.errors import domain_error
from ..core.interpreter import define
from ..core.terms import Var, deref, has_functor, key_of
from .session import current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.modules import Module, Predicate
    from ..core.terms import Term

_MODES = {
    "index": "index",
    "+": "index",
    "-": "first",
    **{name: name for name in ("first", "last", "min", "max", "sum")},
}
_FOLLOWING_CHANGES = ("incremental", "monotonic")
# These change how swipl stores or shares a table, and none of its answers.
_IGNORED = ("variant", "subsumptive", "opaque", "shared", "private", "lazy")


def declare_table(
    m: Machine, predicate: Predicate, head: Term | None, options: list[Term]
) -> bool:
    """`head` gives a mode for each argument. True if the predicate was tabled before."""
    for option in options:
        if option not in (*_FOLLOWING_CHANGES, *_IGNORED, "dynamic"):
            raise domain_error("table_option", option)
    module, (name, arity) = predicate.module, predicate.key
    modes = [_mode(m, module, arg) for arg in head[1:]] if type(head) is list else []
    is_moded = any(mode != "index" for mode in modes)
    if hasattr(predicate.run, "interpreted"):
        be_careful(m)

    worker = clause_holder(predicate)
    was_tabled = worker is not predicate
    if not was_tabled:
        worker = _moved_aside(m, predicate)
    worker.dynamic = worker.dynamic or "dynamic" in options
    worker.properties.discard("moded")
    if is_moded:
        worker.properties.add("moded")
    if any(option in _FOLLOWING_CHANGES for option in options):
        worker.properties.add("incremental")

    variables = [Var() for _ in range(arity)]
    goal = [worker.key[0], *variables] if arity else worker.key[0]
    body = ["$tabled", goal, ["modes", *modes]] if is_moded else ["$tabled", goal]
    wrapper = define(module, (name, arity))
    wrapper.properties, wrapper.file = {"tabled"}, predicate.file
    wrapper.declare_meta(predicate.meta)
    wrapper.store.add(make_clause(variables, body, module, _origin(m, variables)))
    return was_tabled


def _moved_aside(m: Machine, predicate: Predicate) -> Predicate:
    name, arity = predicate.key
    key = (f"{name}{TABLED_SUFFIX}", arity)
    worker = define(predicate.module, key, predicate.dynamic)
    worker.properties, worker.file = set(predicate.properties), predicate.file
    for old in m.view.store(predicate).clauses():
        clause = Clause(old.args, old.body, old.module, old.is_ground_fact, old.origin)
        m.view.store(worker).add(clause)
    return worker


def _origin(m: Machine, variables: list[Var]) -> Origin | None:
    loading = current_session(m).stack
    if not loading:
        return None
    names = {variable: f"Arg{number}" for number, variable in enumerate(variables, 1)}
    return Origin(loading[-1].file, loading[-1].line, names)


def _mode(m: Machine, module: Module, term: Term) -> Term:
    """`index`, the name of an aggregation, or `lattice(Closure)` or `po(Closure)`."""
    term = deref(term)
    if isinstance(term, Var):
        return "index"
    if type(term) is str and term in _MODES:
        return _MODES[term]
    if not has_functor(term, "lattice", 1) and not has_functor(term, "po", 1):
        raise domain_error("tabled_mode", term)
    owner, closure = strip_module(m, term[1], module)
    if has_functor(require_bound(closure), "/", 2):
        if deref(closure[2]) != (3 if term[0] == "lattice" else 2):
            raise domain_error("tabled_mode", term)
        owner, closure = strip_module(m, closure[1], owner)
    name = require_atom(key_of(closure)[0])
    return [term[0], name if owner is module else [":", owner.name, name]]
