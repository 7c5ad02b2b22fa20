"""Taking compounds apart, and making them."""

from __future__ import annotations

from ...core.checks import (
    require_bound,
    require_compound,
    require_count,
    require_list,
    require_partial_list,
)
from ...core.errors import domain_error, type_error
from ...core.limits import require_memory
from ...core.registry import LAST, builtin
from ...core.terms import (
    NIL,
    Reserved,
    Var,
    deref,
    is_compound,
    list_functor,
    make_compound,
    make_list,
    name_and_args,
)
from ...core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_BYTES_PER_ARGUMENT = 64
_FUNCTOR_TYPES = ("atom", "compound", "callable", "atomic")


def _compound(m: Machine, name: Term, args: Sequence[Term]) -> Term:
    if type(name) is not str and type(name) is not Reserved:
        raise type_error("atom", require_bound(name))
    return make_compound(name, args, m.program.iso)


def _skeleton(m: Machine, name: Term, arity: int) -> Term:
    require_memory(m, arity * _BYTES_PER_ARGUMENT)
    return _compound(m, name, [Var() for _ in range(arity)])


def _require_atomic(term: Term) -> Term:
    term = require_bound(term)
    if is_compound(term):
        raise type_error("atomic", term)
    return term


@builtin("functor", 3, det=True, iso=True, pure=True)
def functor(m: Machine, term: Term, name: Term, arity: Term) -> bool:
    """The term has this name and arity. An unbound one is made, with fresh arguments."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    trail = m.trail
    if type(term) is list:
        own_name, own_arity = term[0], len(term) - 1
        if not own_arity:
            raise domain_error("compound_non_zero_arity", term)
    elif type(term) is tuple:
        own_name, own_arity = list_functor(m.program.iso), 2
    elif isinstance(term, Var):
        name, count = _require_atomic(name), require_count(arity)
        return unify(term, _skeleton(m, name, count) if count else name, trail)
    else:
        own_name, own_arity = term, 0
    # Written out: programs that walk terms call this at every node.
    if type(name) is Var and name.ref is None:
        name.ref = own_name
        trail.append(name)
    elif not unify(name, own_name, trail):
        return False
    if type(arity) is Var and arity.ref is None:
        arity.ref = own_arity
        trail.append(arity)
        return True
    return unify(arity, own_arity, trail)


@builtin("functor", 4, det=True, pure=True)
def typed_functor(m: Machine, term: Term, name: Term, arity: Term, kind: Term) -> bool:
    """As functor/3, with a type that tells `f` from `f()`: atom, compound, callable or atomic."""
    term, kind = deref(term), deref(kind)
    if not isinstance(kind, Var) and kind not in _FUNCTOR_TYPES:
        raise domain_error("functor_type", kind)
    if isinstance(term, Var):
        own_name, count = _require_atomic(name), require_count(arity)
        if count or (type(own_name) is str and require_bound(kind) == "compound"):
            own_name = _skeleton(m, own_name, count)
        if not unify(term, own_name, m.trail):
            return False
        term = own_name
    if is_compound(term):
        kinds = ["compound", "callable"]
    else:
        kinds = ["atom", "callable", "atomic"] if type(term) is str else ["atomic"]
    own_name, args = name_and_args(term, m.program.iso)
    return unify((name, arity), (own_name, len(args)), m.trail) and (
        kind in kinds or unify(kind, kinds[0], m.trail)
    )


@builtin("arg", 3, iso=True, pure=True)
@builtin("genarg", 3, pure=True, library="quintus")
def arg(m: Machine, position: Term, term: Term, value: Term) -> Answers:
    """The argument at this position, counted from 1; or each argument in turn."""
    while type(position) is Var and position.ref is not None:
        position = position.ref
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is list and type(position) is int and 0 < position < len(term):
        found = term[position]
        if type(value) is Var and value.ref is None:
            while type(found) is Var and found.ref is not None:
                found = found.ref
            if found is not value:
                value.ref = found
                m.trail.append(value)
            return True
        return unify(value, found, m.trail)
    if isinstance(position, Var) and not m.program.iso:
        return _each_argument(m, position, require_compound(term), value)
    require_bound(position)
    require_compound(term)
    index = require_count(position)
    if type(term) is tuple and 0 < index < 3:
        return unify(value, term[index - 1], m.trail)
    return False


def _each_argument(m: Machine, position: Var, term: Term, value: Term) -> Iterator[int]:
    offset = 1 if type(term) is tuple else 0
    arity, trail = len(term) - 1 + offset, m.trail
    for n in range(1, arity + 1):
        found = unify(value, term[n - offset], trail) and unify(position, n, trail)
        yield found and (n < arity or LAST)


@builtin("=..", 2, det=True, iso=True, pure=True)
def univ(m: Machine, term: Term, parts: Term) -> bool:
    """The list holds the term's name and then its arguments."""
    term = deref(term)
    if isinstance(term, Var):
        items = require_list(parts)
        if len(items) > 1:
            if type(items[0]) is str and len(items) != 3:
                return unify(term, items, m.trail)
            return unify(term, _compound(m, items[0], items[1:]), m.trail)
        if not items:
            raise domain_error("non_empty_list", NIL)
        return unify(term, _require_atomic(items[0]), m.trail)
    if type(term) is list:
        if len(term) == 1:
            raise domain_error("compound_non_zero_arity", term)
        own_parts = make_list(term)
    elif type(term) is tuple:
        own_parts = (list_functor(m.program.iso), (term[0], (term[1], NIL)))
    else:
        own_parts = (term, NIL)
    if unify(parts, own_parts, m.trail):
        return True
    require_partial_list(parts)
    return False


@builtin("compound_name_arguments", 3, det=True, pure=True)
def compound_name_arguments(m: Machine, term: Term, name: Term, args: Term) -> bool:
    """The compound has this name and this list of arguments, which may be empty."""
    if isinstance(deref(term), Var):
        return unify(term, _compound(m, deref(name), require_list(args)), m.trail)
    own_name, own_args = name_and_args(require_compound(term), m.program.iso)
    return unify((name, args), (own_name, make_list(own_args)), m.trail)


@builtin("compound_name_arity", 3, det=True, pure=True)
def compound_name_arity(m: Machine, term: Term, name: Term, arity: Term) -> bool:
    """The compound has this name and this arity, which may be 0."""
    if isinstance(deref(term), Var):
        return unify(term, _skeleton(m, deref(name), require_count(arity)), m.trail)
    own_name, own_args = name_and_args(require_compound(term), m.program.iso)
    return unify((name, arity), (own_name, len(own_args)), m.trail)
