"""Option lists, as the predicates on streams and files take them."""

from __future__ import annotations

from ...core.checks import require_bound, require_list
from ...core.errors import domain_error, type_error
from ...core.terms import deref, has_functor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

    from ...core.terms import Term


def read_options(term: Term) -> dict[str, Term]:
    """The dereferenced value of each `name(Value)` or `name = Value`. The first wins."""
    options: dict[str, Term] = {}
    for option in map(require_bound, require_list(term)):
        if has_functor(option, "=", 2) and type(deref(option[1])) is str:
            options.setdefault(deref(option[1]), deref(option[2]))
        elif type(option) is list and len(option) == 2:
            options.setdefault(option[0], deref(option[1]))
        else:
            raise type_error("option", option)
    return options


def require_one_of(term: Term, names: Container[str], domain: str) -> str:
    term = require_bound(term)
    if type(term) is not str:
        raise type_error("atom", term)
    if term not in names:
        raise domain_error(domain, term)
    return term


def require_boolean(term: Term) -> bool:
    term = require_bound(term)
    if term not in ("true", "false", "on", "off"):
        raise type_error("bool", term)
    return term in ("true", "on")


def boolean(value: object) -> str:
    return "true" if value else "false"
