"""The option lists of the built-ins that read and write."""

from __future__ import annotations

from ...core.checks import require_bound, require_list
from ...core.errors import domain_error, type_error
from ...core.terms import deref, has_functor
from ...syntax.dicts import entries_of, is_dict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

    from ...core.machine import Machine
    from ...core.terms import Term

_BOOLEANS = {"true": True, "on": True, "false": False, "off": False}


def named_options(
    m: Machine, options: Term, domain: str, known: Container[str]
) -> list[tuple[str, Term]]:
    """The name and value of each known option. Only the standard refuses the others."""
    options = deref(options)
    if is_dict(options):
        return [(k, deref(v)) for k, v in entries_of(options).items() if k in known]
    strict = m.program.flags["iso"] == "true"
    found = []
    for option in [require_bound(option) for option in require_list(options)]:
        if type(option) is list and len(option) == 2:
            name, value = option
        elif strict:
            raise domain_error(domain, option)
        elif has_functor(option, "=", 2):
            _, name, value = option
        elif type(option) is str and option in known:
            name, value = option, "true"
        else:
            raise type_error("option", option)
        name = deref(name)
        if type(name) is str and name in known:
            found.append((name, deref(value)))
        elif strict:
            raise domain_error(domain, option)
    return found


def boolean_option(m: Machine, domain: str, name: str, value: Term) -> bool:
    value = require_bound(value)
    if m.program.iso and value not in ("true", "false"):
        raise domain_error(domain, [name, value])
    if type(value) is not str or value not in _BOOLEANS:
        raise type_error("bool", value)
    return _BOOLEANS[value]


def choice_option(name: str, value: Term, choices: tuple[str, ...]) -> str:
    value = require_bound(value)
    if type(value) is not str:
        raise type_error("atom", value)
    if value not in choices:
        raise domain_error(name, value)
    return value
