"""What is known of a variable, and domains as values. An FD set is a domain term, or `empty`."""

from __future__ import annotations

from ...core.attributes import get_attribute
from ...core.checks import require_integer, require_list
from ...core.copying import is_ground
from ...core.errors import Thrown, domain_error
from ...core.limits import require_memory
from ...core.registry import builtin
from ...core.terms import deref, make_list
from ...core.unify import unify
from . import domains
from .domains import EVERYTHING, SUP, bound_term, domain_term, parse_domain
from .expressions import require_unknown
from .solver import ATTRIBUTE, Cell, constant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...core.machine import Machine
    from ...core.terms import Term
    from .domains import Domain

_BYTES_PER_ELEMENT = 96


def _cell(term: Term) -> Cell:
    term = require_unknown(term)
    if type(term) is int:
        return constant(term)
    cell = get_attribute(term, ATTRIBUTE)
    return cell if type(cell) is Cell else Cell(term, EVERYTHING)


def _parse_set(term: Term) -> Domain:
    return () if deref(term) == "empty" else parse_domain(term)


def _set_term(domain: Domain) -> Term:
    return domain_term(domain) if domain else "empty"


def _declare(
    name: str, arity: int, description: str, result: Callable[..., Term]
) -> None:
    """Declare a predicate whose last argument is a function of the others, or None to fail."""

    def predicate(m: Machine, *args: Term) -> bool:
        value = result(*args[:-1])
        return value is not None and unify(args[-1], value, m.trail)

    predicate.__doc__ = description
    builtin(name, arity, det=True, library="clpfd")(predicate)


def _on_sets(operation: Callable[..., Domain]) -> Callable[..., Term]:
    return lambda *sets: _set_term(operation(*map(_parse_set, sets)))


def _least(term: Term) -> Term:
    domain = _parse_set(term)
    return bound_term(domain[0]) if domain else None


def _greatest(term: Term) -> Term:
    domain = _parse_set(term)
    return bound_term(domain[-1] - 1) if domain else None


def _from_list(items: Term) -> Term:
    return _set_term(domains.from_values(map(require_integer, require_list(items))))


_declare(
    "fd_inf", 2, "The least value left, or `inf`.", lambda x: bound_term(_cell(x).low)
)
_declare(
    "fd_sup",
    2,
    "The greatest value left, or `sup`.",
    lambda x: bound_term(_cell(x).high),
)
_declare(
    "fd_size",
    2,
    "How many values are left, or `sup`.",
    lambda x: bound_term(domains.size(_cell(x).domain)),
)
_declare(
    "fd_dom", 2, "The values left, as a domain.", lambda x: domain_term(_cell(x).domain)
)
_declare(
    "fd_set", 2, "The values left, as an FD set.", lambda x: _set_term(_cell(x).domain)
)
_declare(
    "fd_degree",
    2,
    "How many constraints wait on the variable.",
    lambda x: len(_cell(x).propagators()),
)
_declare("fdset_min", 2, "The least member of an FD set.", _least)
_declare("fdset_max", 2, "The greatest member of an FD set.", _greatest)
_declare(
    "fdset_size",
    2,
    "How many members an FD set has, or `sup`.",
    lambda s: bound_term(domains.size(_parse_set(s))),
)
_declare(
    "fdset_to_range", 2, "An FD set as a domain.", lambda s: domain_term(_parse_set(s))
)
_declare(
    "range_to_fdset", 2, "A domain as an FD set.", lambda d: _set_term(parse_domain(d))
)
_declare("list_to_fdset", 2, "The FD set of a list of integers.", _from_list)
_declare("fdset_union", 3, "The union of two FD sets.", _on_sets(domains.union))
_declare(
    "fdset_intersection",
    3,
    "The intersection of two FD sets.",
    _on_sets(domains.intersection),
)
_declare(
    "fdset_subtract",
    3,
    "The first FD set without the second.",
    _on_sets(domains.difference),
)
_declare(
    "fdset_complement",
    2,
    "The integers that are not in an FD set.",
    _on_sets(domains.complement),
)


@builtin("fd_var", 1, det=True, library="clpfd")
def fd_var(m: Machine, term: Term) -> bool:
    """The term is a variable with integer constraints."""
    return get_attribute(deref(term), ATTRIBUTE) is not None


@builtin("is_fdset", 1, det=True, library="clpfd")
def is_fdset(m: Machine, term: Term) -> bool:
    """The term is an FD set."""
    try:
        return is_ground(term) and unify(term, _set_term(_parse_set(term)), m.trail)
    except Thrown:
        return False


@builtin("fdset_to_list", 2, det=True, library="clpfd")
def fdset_to_list(m: Machine, fdset: Term, members: Term) -> bool:
    """The members of a finite FD set, in order."""
    domain = _parse_set(fdset)
    if domains.size(domain) is SUP:
        raise domain_error("finite_fdset", fdset)
    require_memory(m, domains.size(domain) * _BYTES_PER_ELEMENT)
    return unify(members, make_list(list(domains.values(domain))), m.trail)
