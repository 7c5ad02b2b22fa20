"""library(ctypes): the classes of character codes, under their Quintus names."""

from __future__ import annotations

from ...core.checks import require_integer
from ...core.registry import builtin, unify_each
from ...core.terms import Var, deref
from ...core.unify import unify
from .characters import code_type, require_character

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def _declare_class(name: str, kind: str) -> None:
    def is_in_class(m: Machine, code: Term) -> Answers:
        return code_type(m, code, kind)

    is_in_class.__doc__ = f"The same as `code_type(Code, {kind})`."
    builtin(f"is_{name}", 1, pure=True, library="ctypes")(is_in_class)


for _kind in (
    "alnum alpha ascii cntrl csym csymf digit graph lower newline period print punct"
    " quote space upper white"
).split():
    _declare_class(_kind, _kind)
_declare_class("endfile", "end_of_file")
_declare_class("endline", "end_of_line")


@builtin("is_newpage", 1, det=True, pure=True, library="ctypes")
def is_newpage(m: Machine, code: Term) -> bool:
    """The code is that of a form feed."""
    return unify(code, ord("\f"), m.trail)


@builtin("is_paren", 2, pure=True, library="ctypes")
def is_paren(m: Machine, opener: Term, closer: Term) -> Answers:
    """The codes of a pair of brackets."""
    return code_type(m, opener, ["paren", closer])


@builtin("is_digit", 3, pure=True, library="ctypes")
def is_digit(m: Machine, code: Term, base: Term, weight: Term) -> Answers:
    """The code is a digit of this weight in a base up to 36."""
    digits, code = _DIGITS[: max(require_integer(base), 0)], deref(code)
    if isinstance(code, Var):
        return unify_each(m, (weight, code), enumerate(map(ord, digits)))
    found = digits.find(require_character(code).lower() or " ")
    return found >= 0 and unify(weight, found, m.trail)


@builtin("to_lower", 2, pure=True, library="ctypes")
def to_lower(m: Machine, code: Term, lower: Term) -> Answers:
    """The second code is the first in lower case."""
    return code_type(m, lower, ["to_lower", code])


@builtin("to_upper", 2, pure=True, library="ctypes")
def to_upper(m: Machine, code: Term, upper: Term) -> Answers:
    """The second code is the first in upper case."""
    return code_type(m, upper, ["to_upper", code])


@builtin("upper_lower", 2, pure=True, library="ctypes")
def upper_lower(m: Machine, upper: Term, lower: Term) -> Answers:
    """The codes of one letter in its two cases."""
    return code_type(m, upper, ["upper", lower])
