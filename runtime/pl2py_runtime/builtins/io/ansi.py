"""Coloured text, on a terminal."""

from __future__ import annotations

import os
import re

from ...core.checks import require_bound
from ...core.errors import domain_error
from ...core.registry import builtin
from ...core.terms import NIL, deref, split_list
from ...streams import output_stream
from ...streams.formatting import write_formatted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term
    from ...streams import OutputStream

_COLOURS = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
_FIRST_CODES = {"fg": 30, "bg": 40, "hfg": 90, "hbg": 100, "fg8": 30, "bg8": 40}
_STYLES = {
    "reset": "0",
    "bold": "1",
    "faint": "2",
    "italic": "3",
    "underline": "4",
    "blink": "5",
    "negative": "7",
    "conceal": "8",
    "crossed_out": "9",
    # Classes of text, which messages use.
    "code": "34",
    "comment": "32",
    "error": "1;31",
    "warning": "31",
}


@builtin("ansi_format", 3, det=True, meta="+,+,:", library="ansi_term")
def ansi_format(m: Machine, attributes: Term, template: Term, args: Term) -> bool:
    """format/2 with attributes such as `bold` and `fg(red)`, if the output is a terminal."""
    return ansi_format_to(m, None, attributes, template, args)


@builtin("ansi_format", 4, det=True, meta="+,+,+,:", library="ansi_term")
def ansi_format_to(
    m: Machine, stream: Term, attributes: Term, template: Term, args: Term
) -> bool:
    """ansi_format/3 to a stream."""
    out = output_stream(m, stream)
    wanted = m.program.flags.get("color_term") != "false" and not os.getenv("NO_COLOR")
    if not (wanted and out.is_terminal()):
        return write_formatted(m, out, template, args)
    items, end = split_list(attributes)
    codes = map(_code, items if end is NIL else [attributes])
    _write_escape(out, ";".join(code for code in codes if code))
    try:
        return write_formatted(m, out, template, args)
    finally:
        _write_escape(out, "0")


def _write_escape(out: OutputStream, codes: str) -> None:
    column = out.line_position
    out.write(f"\x1b[{codes}m")
    out.set_line_position(column)


def _code(attribute: Term) -> str:
    attribute = require_bound(attribute)
    if type(attribute) is not list or attribute[0] not in _FIRST_CODES:
        name = attribute[0] if type(attribute) is list else attribute
        return _STYLES.get(name, "") if type(name) is str else ""
    first, values = _FIRST_CODES[attribute[0]], [deref(v) for v in attribute[1:]]
    extended = 38 if "fg" in attribute[0] else 48
    if len(values) == 1 and type(name := values[0]) is str:
        if name in _COLOURS or name == "default":
            return str(
                extended + 1 if name == "default" else first + _COLOURS.index(name)
            )
        if re.fullmatch("#[0-9a-fA-F]{6}", name):
            values = list(bytes.fromhex(name[1:]))
    if len(values) in (1, 3) and all(type(v) is int and 0 <= v < 256 for v in values):
        return ";".join(map(str, (extended, 5 if len(values) == 1 else 2, *values)))
    raise domain_error("ansi_attribute", attribute)
