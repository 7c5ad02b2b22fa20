"""Operators and character conversion."""

from __future__ import annotations

from ...core.checks import require_atom, require_bound, require_integer, require_list
from ...core.errors import (
    domain_error,
    permission_error,
    representation_error,
    type_error,
)
from ...core.registry import builtin, unify_each
from ...core.terms import NIL, Var, deref, has_functor, is_atom
from ...syntax.dialect import Conversions
from ...syntax.operators import MAX_PRIORITY, TYPES, Operators

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_MIN_BAR_PRIORITY = 1001


@builtin("op", 3, det=True, iso=True)
def op(m: Machine, priority: Term, kind: Term, names: Term) -> bool:
    """Define one operator or a list of them. Priority 0 removes them."""
    names = _unqualified(names)
    for argument in (priority, kind, names):
        require_bound(argument)
    priority, kind = require_integer(priority), require_atom(kind)
    if not 0 <= priority <= MAX_PRIORITY:
        raise domain_error("operator_priority", priority)
    if kind not in TYPES:
        raise domain_error("operator_specifier", kind)
    names = [names] if type(names) is str else require_list(names)
    names = [_unqualified(name) for name in names]
    for name in names:
        _check_definable(m, priority, kind, name)
    for name in names:
        m.program.state(Operators).add(priority, kind, require_atom(name))
    return True


def _unqualified(term: Term) -> Term:
    """Operators belong to the whole program, so a module in front changes nothing."""
    term = deref(term)
    return deref(term[2]) if has_functor(term, ":", 2) else term


def _check_definable(m: Machine, priority: int, kind: str, name: Term) -> None:
    text = require_atom(name)
    if text == ",":
        raise permission_error("modify", "operator", name)
    is_infix = len(kind) == 3
    refused = text == "|" and (not is_infix or 0 < priority < _MIN_BAR_PRIORITY)
    if m.program.iso:
        operators = m.program.state(Operators)
        rivals = operators.postfix if is_infix else operators.infix
        clashes = priority and kind[0] != "f" and text in rivals
        refused = bool(refused or clashes or text in ("[]", "{}"))
    if refused:
        raise permission_error("create", "operator", name)


@builtin("current_op", 3, iso=True)
def current_op(m: Machine, priority: Term, kind: Term, name: Term) -> Answers:
    """Each operator, with its priority and type."""
    priority, kind, name = deref(priority), deref(kind), _unqualified(name)
    if not isinstance(priority, Var):
        if not m.program.iso:
            require_integer(priority)
        if type(priority) is not int or not 0 <= priority <= MAX_PRIORITY:
            raise domain_error("operator_priority", priority)
    if not isinstance(kind, Var) and require_atom(kind) not in TYPES:
        raise domain_error("operator_specifier", kind)
    if not isinstance(name, Var) and not is_atom(name):
        raise type_error("atom", name)
    found = [
        ["op", *operator]
        for operator in m.program.state(Operators)
        if isinstance(name, Var) or operator[2] == name
    ]
    return name is not NIL and unify_each(m, ["op", priority, kind, name], found)


@builtin("char_conversion", 2, det=True, iso=True)
def char_conversion(m: Machine, source: Term, target: Term) -> bool:
    """Read one character as another outside quotes, while the flag of this name is set."""
    source, target = require_bound(source), require_bound(target)
    for char in (source, target):
        if not _is_character(char):
            iso = m.program.iso
            raise (
                representation_error("character")
                if iso
                else type_error("character", char)
            )
    conversions = m.program.state(Conversions)
    table = {**conversions.table, ord(source): target}
    conversions.table = {
        code: char for code, char in table.items() if chr(code) != char
    }
    return True


@builtin("current_char_conversion", 2, iso=True)
def current_char_conversion(m: Machine, source: Term, target: Term) -> Answers:
    """Each character, and what it is read as."""
    source, target = deref(source), deref(target)
    for char in (source, target):
        if not isinstance(char, Var) and not _is_character(char):
            raise type_error("character", char)
    table = m.program.state(Conversions).table
    given = {ord(char) for char in (source, target) if type(char) is str}
    codes = sorted({*(given or range(256)), *table})
    pairs = (["-", chr(code), table.get(code, chr(code))] for code in codes)
    return unify_each(m, ["-", source, target], pairs)


def _is_character(term: Term) -> bool:
    return type(term) is str and len(term) == 1
