"""The recorded database. Records are the facts of a hidden predicate."""

from __future__ import annotations

from ...core.checks import require_bound
from ...core.clauses import make_clause
from ...core.database import ClauseReference
from ...core.errors import type_error, uninstantiation_error
from ...core.modules import Predicate
from ...core.registry import builtin, unify_each
from ...core.store import index_key
from ...core.terms import NIL, Var, deref
from ...core.unify import unify
from .clauses import each_match, is_erased, matches, require_reference

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.program import Program
    from ...core.registry import Answers
    from ...core.terms import Term


class _RecordReference(ClauseReference):
    __slots__ = ()
    kind = "record"


def _records(program: Program) -> Predicate:
    predicate = Predicate(program.user, ("$record", 2))
    predicate.dynamic = True
    return predicate


def require_key(term: Term) -> Term:
    """An atom or an integer; of a compound, only the name and the arity count."""
    term = require_bound(term)
    if type(term) is list:
        return [term[0], *(Var() for _ in term[1:])]
    if type(term) is tuple:
        return Var(), Var()
    if type(term) is not str and type(term) is not int and term is not NIL:
        raise type_error("key", term)
    return term


def _record(m: Machine, key: Term, value: Term, reference: Term, first: bool) -> bool:
    if reference is not None and not isinstance(deref(reference), Var):
        raise uninstantiation_error(reference)
    records = m.program.state(_records)
    clause = make_clause((require_key(key), value), "true", records.module)
    m.view.store(records).add(clause, first)
    return reference is None or unify(
        reference, _RecordReference(records, clause), m.trail
    )


@builtin("recorda", 2, det=True)
@builtin("recorda", 3, det=True)
def recorda(m: Machine, key: Term, value: Term, reference: Term = None) -> bool:
    """Records a copy of a term before the others under its key."""
    return _record(m, key, value, reference, True)


@builtin("recordz", 2, det=True)
@builtin("recordz", 3, det=True)
def recordz(m: Machine, key: Term, value: Term, reference: Term = None) -> bool:
    """Records a copy of a term after the others under its key."""
    return _record(m, key, value, reference, False)


@builtin("recorded", 2)
@builtin("recorded", 3)
def recorded(m: Machine, key: Term, value: Term, reference: Term = None) -> Answers:
    """Unifies with a term that is recorded under the key."""
    records = m.program.state(_records)
    args = (key if isinstance(deref(key), Var) else require_key(key), value)
    if reference is not None and not isinstance(deref(reference), Var):
        found = require_reference(reference)
        if found.predicate is not records or is_erased(m, found):
            return False
        return matches(m, found.clause, args, "true", records.module)
    clauses = m.view.store(records).select(args)
    return each_match(m, records, clauses, args, "true", reference, _RecordReference)


@builtin("current_key", 1)
def current_key(m: Machine, key: Term) -> Answers:
    """A key under which something is recorded."""
    clauses = m.view.store(m.program.state(_records)).clauses()
    keys = {index_key(clause.args[0]): clause.args[0] for clause in clauses}
    return unify_each(m, key, map(require_key, keys.values()))
