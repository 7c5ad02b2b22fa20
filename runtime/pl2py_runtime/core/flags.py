"""Prolog flags: the values that they start with, and the values that they may take."""

from __future__ import annotations

import sys

from .errors import domain_error, permission_error, type_error
from .terms import NIL, make_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .program import Program
    from .terms import Term

_READ_ONLY: dict[str, Term] = {
    "bounded": "false",
    "max_integer": 2**63 - 1,
    "min_integer": -(2**63),
    "max_tagged_integer": 2**56 - 1,
    "min_tagged_integer": -(2**56),
    "integer_rounding_function": "toward_zero",
    "max_arity": "unbounded",
    "max_char_code": 0x10FFFF,
    "float_max": sys.float_info.max,
    "float_min": sys.float_info.min,
    "address_bits": 64,
    # Programs test these to choose the code that was written for SWI-Prolog 9.
    "dialect": "swi",
    "version": 90004,
    "version_data": ["swi", 9, 0, 4, NIL],
    "pl2py": "true",
    "threads": "false",
    "windows" if sys.platform == "win32" else "unix": "true",
}

# The first value is the one that the flag starts with.
_CHOICES = {
    "double_quotes": ("string", "codes", "chars", "atom"),
    "back_quotes": ("codes", "chars", "string", "symbol_char"),
    "unknown": ("error", "fail", "warning"),
    "occurs_check": ("false", "true", "error"),
    "float_overflow": ("error", "infinity"),
    "float_zero_div": ("error", "infinity"),
    "float_underflow": ("ignore",),
    "float_rounding": ("to_nearest", "to_positive", "to_negative", "to_zero"),
    "float_undefined": ("error", "nan"),
    "rational_syntax": ("compatibility", "natural"),
    "stream_type_check": ("loose", "true", "false"),
    "verbose": ("silent", "normal"),
    "on_error": ("print", "halt", "status"),
    "on_warning": ("print", "halt", "status"),
    "write_attributes": ("ignore", "dots", "write", "portray"),
}

_SWITCHES = {
    "iso": "false",
    "debug": "false",
    "char_conversion": "false",
    "character_escapes": "true",
    "prefer_rationals": "false",
    "autoload": "true",
    "gc": "true",
    "optimise": "false",
    "last_call_optimisation": "true",
    "generate_debug_info": "true",
    "protect_static_code": "false",
    "tty_control": "false",
    "xref": "false",
}
_TRUTH = {"true": "true", "on": "true", "false": "false", "off": "false"}
_STANDARD_SWITCHES = ("debug", "char_conversion")  # `on` or `off` under --iso


def default_flags(iso: bool) -> dict[str, Term]:
    quoted, portray = ["quoted", "true"], ["portray", "true"]
    briefly = [quoted, portray, ["max_depth", 10], ["spacing", "next_argument"]]
    flags = {
        **_READ_ONLY,
        **{name: choices[0] for name, choices in _CHOICES.items()},
        **_SWITCHES,
        "stack_limit": 1 << 30,
        "table_space": 1 << 30,
        "encoding": "utf8",
        "argv": NIL,
        "print_write_options": make_list([portray, ["numbervars", "true"], quoted]),
        "answer_write_options": make_list(briefly),
        "debugger_write_options": make_list(briefly),
    }
    if iso:
        flags.update(double_quotes="codes", iso="true")
        flags.update(dict.fromkeys(_STANDARD_SWITCHES, "off"))
    return flags


def set_flag(program: Program, name: str, value: Term) -> None:
    """Check the value, which must be safe from backtracking, and set the flag."""
    if name in _READ_ONLY:
        raise permission_error("modify", "flag", name)
    if program.iso and name not in program.flags:
        raise domain_error("prolog_flag", name)
    if name in _CHOICES:
        if type(value) is not str or value not in _CHOICES[name]:
            raise _bad_value(program, name, value, "atom")
    elif program.iso and name in _STANDARD_SWITCHES:
        if value not in ("on", "off"):
            raise _bad_value(program, name, value, "bool")
    elif name in _SWITCHES:
        if type(value) is not str or value not in _TRUTH:
            raise _bad_value(program, name, value, "bool")
        value = _TRUTH[value]
    elif name in ("stack_limit", "table_space"):
        if type(value) is not int or value <= 0:
            raise _bad_value(program, name, value, "integer")
    program.flags[name] = value


def _bad_value(program: Program, name: str, value: Term, kind: str) -> Exception:
    if program.iso:
        return domain_error("flag_value", ["+", name, value])
    if (kind, type(value)) in (("atom", str), ("integer", int)):
        return domain_error(name, value)
    return type_error(kind, value)
