"""Changing and reading the clause database: what assert, retract and clause/2 share."""

from __future__ import annotations

from .calling import strip_module
from .checks import require_atom, require_bound, require_callable, require_count
from .clauses import make_clause
from .errors import instantiation_error, permission_error, type_error
from .interpreter import define
from .modules import find_builtin
from .store import WRITE_LOCK
from .terms import (
    NIL,
    Blob,
    Var,
    deref,
    has_functor,
    indicator,
    key_of,
    name_and_args,
    operands,
)
from .walks import is_cyclic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .clauses import Clause
    from .errors import Thrown
    from .machine import Machine
    from .modules import Module, Predicate
    from .terms import Key, Term

TABLED_SUFFIX = " tabled"  # `:- table p/1` moves the clauses of p/1 to 'p tabled'/1


class ClauseReference(Blob):
    __slots__ = ("predicate", "clause")
    kind = "clause"

    def __init__(self, predicate: Predicate, clause: Clause) -> None:
        self.predicate, self.clause = predicate, clause

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ClauseReference) and other.clause is self.clause

    def __hash__(self) -> int:
        return id(self.clause)

    def __str__(self) -> str:
        return f"<{self.kind}>({id(self.clause):#x})"


def add_clause(
    m: Machine, term: Term, module: Module | None = None, first: bool = False
) -> ClauseReference:
    """assertz/1, or asserta/1 if `first`."""
    module, term = strip_module(m, term, module)
    body = "true"
    if has_functor(term, ":-", 2):
        term, body = term[1], deref(term[2])
    elif has_functor(term, "=>", 2):
        term, body = _single_sided(term[1], term[2])
    owner, key, args = split_head(m, term, module)
    clause = make_clause(args, body, module if body != "true" else owner)
    predicate = dynamic_predicate(m, owner, key)
    m.view.store(predicate).add(clause, first)
    return ClauseReference(predicate, clause)


def _single_sided(head: Term, body: Term) -> tuple[Term, Term]:
    """An ordinary head and body for `Head, Guard => Body`."""
    head, body = require_callable(head), [",", "!", body]
    if has_functor(head, ",", 2):
        head, body = require_callable(head[1]), [",", head[2], body]
    if type(head) is not list:
        return head, body
    general = [head[0], *(Var() for _ in head[1:])]
    matches = ["subsumes_term", head, general]
    return general, [",", matches, [",", ["=", head, general], body]]


def split_head(
    m: Machine, head: Term, module: Module | None = None
) -> tuple[Module, Key, Sequence[Term]]:
    """The module, the name and arity, and the arguments of a head."""
    while type(head) is Var and head.ref is not None:
        head = head.ref
    if type(head) is list and head[0] != ":":
        return module or m.program.user, (head[0], len(head) - 1), head[1:]
    module, head = strip_module(m, head, module)
    if type(head) is list:
        return module, (head[0], len(head) - 1), head[1:]
    return module, key_of(require_callable(head)), name_and_args(head)[1]


def split_indicator(
    m: Machine, term: Term, module: Module | None = None
) -> tuple[Module, Key]:
    """What `Name/Arity` or `Name//Arity` stands for."""
    module, term = strip_module(m, term, module)
    if not has_functor(require_bound(term), "/", 2) and not has_functor(term, "//", 2):
        raise type_error("predicate_indicator", term)
    module, name = strip_module(m, term[1], module)
    if isinstance(name, Var) or isinstance(deref(term[2]), Var):
        raise instantiation_error()
    name, arity = require_atom(name), require_count(term[2])
    return module, (name, arity + 2 if term[0] == "//" else arity)


def declared_items(m: Machine, specs: Term) -> list[tuple[Module, Term, list[Term]]]:
    """Each item of a declaration, with its module and the options after its `as`."""
    if is_cyclic(specs):
        raise type_error("acyclic_term", specs)
    items = []
    pending: list[tuple[Module | None, Term, list[Term]]] = [(None, specs, [])]
    while pending:
        context, spec, options = pending.pop()
        module, spec = strip_module(m, spec, context)
        if type(require_bound(spec)) is tuple or has_functor(spec, ",", 2):
            pending += (module, spec[-1], options), (module, spec[-2], options)
        elif has_functor(spec, "as", 2):
            more = [require_callable(option) for option in operands(spec[2], ",")]
            pending.append((module, spec[1], options + more))
        elif spec is not NIL:
            items.append((module, spec, options))
    return items


def dynamic_predicate(m: Machine, module: Module, key: Key) -> Predicate:
    """The predicate that an assert in `module` changes. It is made if there is none."""
    predicate = module.predicates.get(key)
    if predicate is not None and predicate.dynamic:
        return predicate
    with WRITE_LOCK:
        predicate = module.visible(key)
        if predicate is None or is_overridable(predicate, module):
            require_definable(module, key)
            return define(module, key, dynamic=True)
        predicate = clause_holder(predicate)
        if not predicate.dynamic:
            if not _is_only_declared(predicate):
                raise static_procedure(module, key)
            predicate.dynamic = True
        return predicate


def is_overridable(predicate: Predicate, module: Module) -> bool:
    """Whether it is a library's static code, which a definition in `module` hides."""
    origin = predicate.module
    return origin.is_library and origin is not module and not predicate.dynamic


def _is_only_declared(predicate: Predicate) -> bool:
    is_interpreted = getattr(predicate.run, "predicate", None) is predicate
    return is_interpreted and not predicate.read_clauses and not len(predicate.store)


def require_definable(module: Module, key: Key) -> None:
    """No program may define a predicate of the standard, or add to the module `system`."""
    system = find_builtin(key)
    if module.name == "system" or (system and system.builtin and system.builtin.iso):
        raise static_procedure(module, key)
    if key[0] == "call" and key[1]:
        raise static_procedure(module, key)


def clause_holder(predicate: Predicate) -> Predicate:
    """The predicate that has the clauses as they were written."""
    if "tabled" not in predicate.properties:
        return predicate
    name, arity = predicate.key
    return predicate.module.predicates.get((f"{name}{TABLED_SUFFIX}", arity), predicate)


def is_hidden(key: Key) -> bool:
    """Whether the compiler or tabling made this predicate, so that no list shows it."""
    name = str(key[0])
    return (name.startswith("$") and ":" in name) or name.endswith(TABLED_SUFFIX)


def qualified_indicator(module: Module, key: Key) -> Term:
    if module.name in ("user", "system"):
        return indicator(key)
    return [":", module.name, indicator(key)]


def static_procedure(module: Module, key: Key) -> Thrown:
    culprit = qualified_indicator(module, key)
    return permission_error("modify", "static_procedure", culprit)
