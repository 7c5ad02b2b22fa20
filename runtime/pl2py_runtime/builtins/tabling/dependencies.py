"""Which dynamic predicates an incremental table rests on."""

from __future__ import annotations

from ...core.database import TABLED_SUFFIX
from ...core.terms import Var, deref, has_functor, key_of
from ...core.walks import subterms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.clauses import Clause
    from ...core.machine import Machine
    from ...core.modules import Predicate
    from ...core.terms import Term


def dates_beneath(m: Machine, worker: Predicate) -> list[tuple[Predicate, int]]:
    """When each incremental dynamic predicate that the worker may call last changed.

    This goes by the names in clause bodies, which errs on the safe side. A goal that is
    known only at run time may be anything.
    """
    by_name: dict[Term, list[Predicate]] = {}
    # The dates come first, so that a rule that is added during the search outdates them.
    dates = {}
    for module in list(m.program.modules.values()):
        if not module.is_library:
            for predicate in list(module.predicates.values()):
                name = str(predicate.key[0]).removesuffix(TABLED_SUFFIX)
                by_name.setdefault(name, []).append(predicate)
                if predicate.dynamic and "incremental" in predicate.properties:
                    dates[predicate] = m.view.store(predicate).changed_at
            for (alias, _), (origin, key) in list(module.imports.items()):
                if alias != key[0] and (imported := origin.visible(key)):
                    by_name.setdefault(alias, []).append(imported)
    reached, pending = {worker}, [worker]
    while pending:
        store = m.view.store(pending.pop())
        for clause in store.clauses() if store.unground else ():
            for term in subterms(clause.body):
                if _calls_unknown_goal(m, clause, term):
                    return list(dates.items())
                if type(term) is str or type(term) is list:
                    named = by_name.pop(key_of(term)[0], ())
                    reached.update(named)
                    pending += named
    return [pair for pair in dates.items() if pair[0] in reached]


def _calls_unknown_goal(m: Machine, clause: Clause, term: Term) -> bool:
    if type(term) is not list or not any(isinstance(deref(a), Var) for a in term[1:]):
        return False
    if has_functor(term, ":", 2) or has_functor(term, ">>", 2):
        return isinstance(deref(term[2]), Var)
    predicate = clause.module.resolve(key_of(term), m.program)
    goals = predicate.qualified if predicate is not None else ()
    return any(isinstance(deref(term[position + 1]), Var) for position in goals)
