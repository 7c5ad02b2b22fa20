"""Adding, finding and removing clauses."""

from __future__ import annotations

from ...core.calling import strip_module
from ...core.checks import require_bound, require_callable
from ...core.clauses import Clause
from ...core.copying import copy_term
from ...core.current import running
from ...core.database import (
    ClauseReference,
    add_clause,
    clause_holder,
    dynamic_predicate,
    is_overridable,
    qualified_indicator,
    require_definable,
    split_head,
    split_indicator,
    static_procedure,
)
from ...core.errors import permission_error, type_error, uninstantiation_error
from ...core.facts import match_fact
from ...core.interpreter import HOT_AFTER
from ...core.keeping import unshared
from ...core.program import View
from ...core.registry import LAST, builtin, control, unify_each
from ...core.store import WRITE_LOCK, ClauseStore
from ...core.terms import Var, deref, has_functor
from ...core.unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from ...core.machine import Goal, Machine, Step
    from ...core.modules import Module, Predicate
    from ...core.registry import Answers
    from ...core.terms import Key, Term

_NOT_PLAIN_HEADS = frozenset({":-", ":", "=>"})
_new = object.__new__


def _declare_assert(name: str, first: bool, description: str) -> None:
    def assert_clause(m: Machine, term: Term) -> bool:
        # Written out for the usual case: a fact for a dynamic predicate.
        while type(term) is Var and term.ref is not None:
            term = term.ref
        module = m.program.user
        if type(term) is list and term[0] == ":" and len(term) == 3:
            module, term = strip_module(m, term)
        if type(term) is list and term[0] not in _NOT_PLAIN_HEADS:
            predicate = module.predicates.get((term[0], len(term) - 1))
            if predicate is not None and predicate.dynamic:
                args = []
                variables: dict[Var, Term] = {}
                for arg in term[1:]:
                    while type(arg) is Var and arg.ref is not None:
                        arg = arg.ref
                    if type(arg) is not int and type(arg) is not str:
                        arg = copy_term(arg, variables)
                    args.append(arg)
                clause = _new(Clause)  # what its __init__ does, without the call
                clause.args, clause.body = tuple(args), "true"
                clause.module, clause.is_ground_fact = module, not variables
                clause.born = clause.died = clause.uses = 0
                clause.origin = clause.code = clause.matcher = None
                store = predicate._store
                if store is None or type(m.view) is not View:
                    store = m.view.store(predicate)
                store.add(clause, first)
                return True
        add_clause(m, term, module, first)
        return True

    def assert_referenced(m: Machine, term: Term, reference: Term) -> bool:
        if not isinstance(deref(reference), Var):
            raise uninstantiation_error(reference)
        return unify(reference, add_clause(m, term, None, first), m.trail)

    assert_clause.__doc__ = description
    assert_referenced.__doc__ = f"As {name}/1, and gives a reference to the clause."
    builtin(name, 1, det=True, iso=name != "assert", meta=":")(assert_clause)
    builtin(name, 2, det=True, meta=":,-")(assert_referenced)


_declare_assert("asserta", True, "Adds a clause before those of its predicate.")
_declare_assert("assertz", False, "Adds a clause after those of its predicate.")
_declare_assert("assert", False, "The same as assertz/1.")


def matches(
    m: Machine, clause: Clause, args: Sequence[Term], body: Term, module: Module
) -> bool:
    """Unify a clause with these head arguments and this body, as seen from `module`."""
    if clause.is_ground_fact:
        own = unshared(clause.args) if m.program.mutates_terms else clause.args
        return match_fact(own, args, m.trail) and (
            body == "true" or unify(body, "true", m.trail)
        )
    if clause.module is module:
        if clause.matcher is not None:
            return clause.matcher(m, args, body) is True
        clause.uses += 1
        if clause.uses >= HOT_AFTER:
            from ...core.hot_clauses import compile_matcher

            clause.matcher = compile_matcher(clause)
    own_args, own_body = clause.renamed(m)
    if clause.module is not module and own_body != "true":
        own_body = [":", clause.module.name, own_body]
    return unify(["-", body, *args], ["-", own_body, *own_args], m.trail)


@control("retract", 1, iso=True, meta=":")
def retract(m: Machine, term: Term, k: Goal) -> Step:
    """Removes the first clause that unifies, and the next one on backtracking."""
    return k if retract_first(m, term, k) else None


@builtin("$retract_first", 1, det=True, meta=":")
def retract_first(m: Machine, term: Term, k: Goal | None = None) -> bool:
    """once(retract(Clause)), which compiled code can call in line."""
    # Written out for the usual case: a fact of a dynamic predicate.
    # With `k` it leaves a choice for the other clauses.
    while type(term) is Var and term.ref is not None:
        term = term.ref
    module, body = m.program.user, "true"
    args: Sequence[Term]
    if type(term) is not list or term[0] in _NOT_PLAIN_HEADS:
        module, term = strip_module(m, term)
        if has_functor(term, ":-", 2):
            term, body = term[1], term[2]
        module, key, args = split_head(m, term, module)
    else:
        args = term[1:]
        key = term[0], len(args)
    predicate = module.predicates.get(key)
    if predicate is None or not predicate.dynamic:
        predicate = _changeable(m, module, key)
        if predicate is None:
            return False
    store = predicate._store
    if store is None or type(m.view) is not View:
        store = m.view.store(predicate)
    clauses = store.select(args)
    if type(clauses) is list and len(clauses) < 2:
        if not clauses:
            return False
        clause = clauses[0]
        if clause.is_ground_fact and body == "true" and not m.program.mutates_terms:
            found = match_fact(clause.args, args, m.trail)
        else:
            found = matches(m, clause, args, body, predicate.module)
        return found and store.erase(clause)
    # The first answer must win its clause from other threads.
    remaining, trail = iter(clauses), m.trail
    mark = len(trail)
    for clause in remaining:
        if matches(m, clause, args, body, predicate.module) and store.erase(clause):
            if k and (type(clauses) is not list or clause is not clauses[-1]):
                rest = (
                    _retract_others,
                    store,
                    remaining,
                    args,
                    body,
                    predicate.module,
                    k,
                )
                m.choices.append((None, rest, mark))
            return True
        undo(trail, mark)
    return False


def _retract_others(m: Machine, frame: Goal) -> Iterator[Goal]:
    """By the logical update view, a clause that has gone since is still an answer."""
    _, store, remaining, args, body, module, k = frame
    trail = m.trail
    mark = len(trail)
    clause = next(remaining, None)
    while clause is not None:
        following = next(remaining, None)
        if matches(m, clause, args, body, module):
            store.erase(clause)
            if following is None:
                return m.last(k)
            yield k
        undo(trail, mark)
        clause = following


def _changeable(m: Machine, module: Module, key: Key) -> Predicate | None:
    """The dynamic predicate of that name, if there is one. Static code is an error."""
    predicate = module.visible(key)
    if predicate is None or is_overridable(predicate, module):
        require_definable(module, key)
        return None
    predicate = clause_holder(predicate)
    if not predicate.dynamic:
        raise static_procedure(module, key)
    return predicate


@builtin("retractall", 1, det=True, iso=True, meta=":")
def retractall(m: Machine, head: Term) -> bool:
    """Removes every clause whose head unifies. An unknown predicate becomes dynamic."""
    args: Sequence[Term]
    if type(head) is list and head[0] != ":":
        module, key, args = m.program.user, (head[0], len(head) - 1), head[1:]
    else:
        module, key, args = split_head(m, head)
    predicate = module.predicates.get(key)
    if predicate is None or not predicate.dynamic:
        predicate = dynamic_predicate(m, module, key)
    store = m.view.store(predicate)
    clauses = store.select(args)
    if type(clauses) is not list and type(store) is ClauseStore and _takes_all(args):
        store.clear()
        return True
    trail = m.trail
    mark = len(trail)
    for clause in clauses:
        own = clause.args if clause.is_ground_fact else clause.renamed(m)[0]
        if match_fact(own, args, trail):
            store.erase(clause)
        while len(trail) > mark:
            trail.pop().ref = None
    return True


def _takes_all(args: Sequence[Term]) -> bool:
    return len({arg for arg in map(deref, args) if type(arg) is Var}) == len(args)


@control("abolish", 1, iso=True, meta=":")
def abolish(m: Machine, indicator: Term, k: Goal) -> Step:
    """Removes a predicate altogether. With `--iso`, only a dynamic one."""
    module, key = split_indicator(m, indicator)
    with WRITE_LOCK:
        predicate = module.predicates.get(key)
        if predicate is None:
            require_definable(module, key)
            return k
        if predicate.dynamic:
            store = m.view.store(predicate)
            for clause in store.clauses():
                store.erase(clause)
            if m.view is not m.program.view:
                return k  # those outside the snapshot still need the predicate
        elif module.is_library or m.program.flags["iso"] == "true":
            raise static_procedure(module, key)
        holder = clause_holder(predicate)
        module.remove(key)
        if holder is not predicate:
            module.remove(holder.key)
    return k


@control("abolish", 2, meta=":,+")
def abolish_by_name(m: Machine, name: Term, arity: Term, k: Goal) -> Step:
    """As abolish/1, with the name and the arity apart."""
    return abolish(m, ["/", name, arity], k)


def _readable(m: Machine, module: Module, key: Key) -> Predicate | None:
    predicate = module.predicates.get(key) or module.resolve(key, m.program)
    if predicate is None:
        return None
    predicate = clause_holder(predicate)
    if not predicate.dynamic and (
        predicate.builtin is not None
        or m.program.iso
        or m.program.flags["protect_static_code"] == "true"
    ):
        culprit = qualified_indicator(predicate.module, key)
        raise permission_error("access", "private_procedure", culprit)
    return predicate


@builtin("clause", 2, iso=True, meta=":,?")
def clause(m: Machine, head: Term, body: Term) -> Answers:
    """Unifies with the head and the body of a clause. A fact's body is `true`."""
    return _find_clauses(m, head, body, None)


@builtin("clause", 3, meta=":,?,?")
def clause_with_reference(
    m: Machine, head: Term, body: Term, reference: Term
) -> Answers:
    """As clause/2, with the clause's reference, which may also be given."""
    if isinstance(deref(reference), Var):
        return _find_clauses(m, head, body, reference)
    found = require_reference(reference)
    if is_erased(m, found):
        return False
    module, head = strip_module(m, head)
    own_head, own_body = _head_and_body(m, found)
    if found.predicate.module is not module and isinstance(head, Var):
        own_head = [":", found.predicate.module.name, own_head]
    return unify(head, own_head, m.trail) and unify(body, own_body, m.trail)


def _find_clauses(m: Machine, head: Term, body: Term, reference: Term) -> Answers:
    module, key, args = split_head(m, head)
    if m.program.iso and not isinstance(deref(body), Var):
        require_callable(body)
    predicate = module.predicates.get(key)
    if predicate is None or not predicate.dynamic or predicate.properties:
        predicate = _readable(m, module, key)
        if predicate is None:
            return False
    clauses = m.view.store(predicate).select(args)
    if reference is None and type(clauses) is list and len(clauses) < 2:
        return bool(clauses) and matches(m, clauses[0], args, body, predicate.module)
    return each_match(m, predicate, clauses, args, body, reference)


def each_body(head: Term) -> Iterator[Term]:
    """clause/2 for direct code: the body of each clause, with the head's bindings made."""
    m = running.machine
    module, key, args = split_head(m, head)
    predicate = module.predicates.get(key)
    if predicate is None or not predicate.dynamic or predicate.properties:
        predicate = _readable(m, module, key)
        if predicate is None:
            return
    trail, module = m.trail, predicate.module
    mark = len(trail)
    for clause in m.view.store(predicate).select(args):
        body = Var()
        if clause.matcher is not None and clause.module is module:
            if clause.matcher(m, args, body):
                yield body.ref
        elif matches(m, clause, args, body, module):
            yield body.ref
        while len(trail) > mark:
            trail.pop().ref = None


def each_match(
    m: Machine,
    predicate: Predicate,
    clauses: Iterable[Clause],
    args: Sequence[Term],
    body: Term,
    reference: Term | None,
    kind: type[ClauseReference] = ClauseReference,
) -> Iterator[int]:
    remaining = iter(clauses)
    current = next(remaining, None)
    while current is not None:
        following = next(remaining, None)
        found = matches(m, current, args, body, predicate.module) and (
            reference is None or unify(reference, kind(predicate, current), m.trail)
        )
        yield LAST if found and following is None else found
        current = following


def _head_and_body(m: Machine, reference: ClauseReference) -> tuple[Term, Term]:
    args, body = reference.clause.renamed(m)
    name = reference.predicate.key[0]
    return [name, *args] if args else name, body


def require_reference(term: Term) -> ClauseReference:
    term = require_bound(term)
    if not isinstance(term, ClauseReference):
        raise type_error("db_reference", term)
    return term


def is_erased(m: Machine, reference: ClauseReference) -> bool:
    if m.view is m.program.view:
        return bool(reference.clause.died)
    store = m.view.store(reference.predicate)
    return reference.clause not in store.select(reference.clause.args)


@builtin("erase", 1, det=True)
def erase(m: Machine, reference: Term) -> bool:
    """Removes the clause or the record that a reference stands for."""
    found = require_reference(reference)
    predicate = found.predicate
    if not predicate.dynamic:
        raise static_procedure(predicate.module, predicate.key)
    return not is_erased(m, found) and m.view.store(predicate).erase(found.clause)


@builtin("instance", 2, det=True)
def instance(m: Machine, reference: Term, term: Term) -> bool:
    """The clause or the record that a reference stands for."""
    found = require_reference(reference)
    if is_erased(m, found):
        return False
    head, body = _head_and_body(m, found)
    if found.kind == "record":
        return unify(term, head[2], m.trail)
    return unify(term, head if body == "true" else [":-", head, body], m.trail)


@builtin("nth_clause", 3, meta=":,?,?")
def nth_clause(m: Machine, head: Term, index: Term, reference: Term) -> Answers:
    """The reference of a predicate's clause, counting from 1."""
    if isinstance(deref(reference), Var):
        module, key, _ = split_head(m, head)
        predicate = _readable(m, module, key)
        if predicate is None:
            return False
    else:
        predicate = require_reference(reference).predicate
        name, arity = predicate.key
        general = [name, *(Var() for _ in range(arity))] if arity else name
        if not unify(strip_module(m, head)[1], general, m.trail):
            return False
    numbered = (
        ["-", number, ClauseReference(predicate, found)]
        for number, found in enumerate(m.view.store(predicate).clauses(), 1)
    )
    return unify_each(m, ["-", index, reference], numbered)


@builtin("clause_property", 2)
def clause_property(m: Machine, reference: Term, wanted: Term) -> Answers:
    """A property of a clause: `fact`, `erased`, its predicate, module, file or line."""
    found = require_reference(reference)
    predicate, origin = found.predicate, found.clause.origin
    properties: list[Term] = []
    if origin is not None:
        properties += ["file", origin.file], ["line_count", origin.line]
    if found.clause.body == "true":
        properties.append("fact")
    if is_erased(m, found):
        properties.append("erased")
    name = [":", predicate.module.name, ["/", *predicate.key]]
    properties += ["predicate", name], ["module", found.clause.module.name]
    return unify_each(m, wanted, properties)
