"""char_type/2 and code_type/2."""

from __future__ import annotations

from ...core.errors import domain_error, instantiation_error, type_error
from ...core.registry import builtin, unify_each
from ...core.terms import String, Var, deref
from ...core.text import MAX_CODE, is_character, is_code
from ...core.unify import unify
from .classes import CLASSES, LAST_CODES, to_lower, to_upper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_END_OF_FILE = ""  # as a character; its code is -1
_HEX_DIGITS = "0123456789abcdef"
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OPENERS = {closer: opener for opener, closer in _CLOSERS.items()}


def _if_changed(changed: str, original: str) -> str | None:
    return None if changed == original else changed


# For the types whose argument is a number: its value for a character, or None.
_WEIGHTS: dict[str, Callable[[str], int | None]] = {
    "decimal": lambda c: int(c) if c.isdecimal() else None,
    "digit": lambda c: int(c) if "0" <= c <= "9" else None,
    "xdigit": lambda c: int(c, 16) if c in "0123456789abcdefABCDEF" else None,
}

# For those whose argument is a character: the way to it, and the way back.
_PARTNERS: dict[
    str, tuple[Callable[[str], str | None], Callable[[str], str | None]]
] = {
    "upper": (
        lambda c: _if_changed(to_lower(c), c),
        lambda c: _if_changed(to_upper(c), c),
    ),
    "lower": (
        lambda c: _if_changed(to_upper(c), c),
        lambda c: _if_changed(to_lower(c), c),
    ),
    "to_lower": (to_upper, to_lower),
    "to_upper": (to_lower, to_upper),
    "paren": (_CLOSERS.get, _OPENERS.get),
}


@builtin("char_type", 2, pure=True)
def char_type(m: Machine, char: Term, kind: Term) -> Answers:
    """The character is of a type such as `alpha`, `digit(Weight)` or `upper(Lower)`."""
    return _classify(m, char, kind, _as_char)


@builtin("code_type", 2, pure=True)
def code_type(m: Machine, code: Term, kind: Term) -> Answers:
    """As char_type/2, with codes for results."""
    return _classify(m, code, kind, as_code)


def _as_char(c: str) -> Term:
    return c or "end_of_file"


def as_code(c: str) -> Term:
    return ord(c) if c else -1


def require_character(term: Term) -> str:
    """A character, given as itself, as a code or as a string."""
    if is_character(term):
        return term  # type: ignore[no-any-return]
    if is_code(term):
        return chr(term)
    if isinstance(term, Var):
        raise instantiation_error()
    if type(term) is String and len(term.text) == 1:
        return term.text
    if term == "end_of_file" or (type(term) is int and term == -1):
        return _END_OF_FILE
    if type(term) is int and term > 0:
        raise domain_error("character", term)
    raise type_error("character", term)


def _classify(
    m: Machine, char: Term, kind: Term, show: Callable[[str], Term]
) -> Answers:
    # Tokenisers call this for every character, so their case comes first.
    if type(char) is Var:
        char = deref(char)
    if type(kind) is Var:
        kind = deref(kind)
    if type(kind) is str and kind in CLASSES:
        if type(char) is int and 0 <= char < 0xD800:
            return CLASSES[kind](chr(char))
        if type(char) is str and len(char) == 1:
            return CLASSES[kind](char)
        if isinstance(char, Var):
            return unify_each(
                m, char, map(show, filter(CLASSES[kind], _candidates(kind)))
            )
        c = require_character(char)
        return c != _END_OF_FILE and CLASSES[kind](c)
    if isinstance(kind, Var):
        return unify_each(m, kind, _types_of(require_character(char), show))
    if kind == "end_of_file":
        if isinstance(char, Var):
            return unify(char, show(_END_OF_FILE), m.trail)
        return require_character(char) == _END_OF_FILE
    if type(kind) is list and len(kind) == 2:
        if kind[0] in _WEIGHTS:
            return _weigh(m, char, kind[0], deref(kind[1]), show)
        if kind[0] in _PARTNERS:
            return _pair(m, char, kind[0], deref(kind[1]), show)
    raise type_error("char_type", kind)


def _candidates(name: str) -> Iterator[str]:
    return map(chr, filter(is_code, range(LAST_CODES.get(name, MAX_CODE) + 1)))


def _weigh(
    m: Machine, char: Term, name: str, weight: Term, show: Callable[[str], Term]
) -> Answers:
    weight_of = _WEIGHTS[name]
    if not isinstance(char, Var):
        c = require_character(char)
        found = weight_of(c) if c else None
        return found is not None and unify(weight, found, m.trail)
    if isinstance(weight, Var):
        weighed = ((show(c), weight_of(c)) for c in _candidates(name))
        return unify_each(m, (char, weight), (p for p in weighed if p[1] is not None))
    if type(weight) is not int:
        return False
    c = _HEX_DIGITS[weight % 16]
    return weight_of(c) == weight and unify(char, show(c), m.trail)


def _pair(
    m: Machine, char: Term, name: str, partner: Term, show: Callable[[str], Term]
) -> Answers:
    forth, back = _PARTNERS[name]
    if not isinstance(partner, Var):
        other = require_character(partner)
        found = back(other)
        if isinstance(char, Var):
            return found is not None and unify(char, show(found), m.trail)
        c = require_character(char)
        return c == found or forth(c) == other
    if not isinstance(char, Var):
        found = forth(require_character(char))
        return found is not None and unify(partner, show(found), m.trail)
    pairs = ((show(c), show(p)) for c in _candidates(name) if (p := forth(c)))
    return unify_each(m, (char, partner), pairs)


def _types_of(c: str, show: Callable[[str], Term]) -> Iterator[Term]:
    if c == _END_OF_FILE:
        yield "end_of_file"
        return
    yield from (name for name, holds in CLASSES.items() if holds(c))
    for name, (forth, _) in _PARTNERS.items():
        if partner := forth(c):
            yield [name, show(partner)]
    for name, weight_of in _WEIGHTS.items():
        if (weight := weight_of(c)) is not None:
            yield [name, weight]
