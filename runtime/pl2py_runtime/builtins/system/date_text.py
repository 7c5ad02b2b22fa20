"""Dates to text and back."""

from __future__ import annotations

import re
import time
from math import floor

from ...core.errors import existence_error
from ...core.registry import builtin
from ...core.terms import Var, deref
from ...core.text import require_text
from ...core.unify import unify
from ...streams import output_stream
from ..io.capture import is_text_sink, unify_sink
from .dates import Moment, moment_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_CONVERSION = re.compile(
    r"%(?P<digits>[0-9]{0,2})(?P<colon>:?)[EO]?(?P<letter>.?)", re.S
)
_FROM_THE_SYSTEM = frozenset("aAbBCdgGHIjmMpSuUVwWyY")
_ABBREVIATIONS = {
    "c": "%a %b %e %T %Y",
    "+": "%a %b %e %T %Y",
    "D": "%m/%d/%y",
    "F": "%Y-%m-%d",
    "h": "%b",
    "r": "%I:%M:%S %p",
    "R": "%H:%M",
    "T": "%H:%M:%S",
    "x": "%D",
    "X": "%T",
    "n": "\n",
    "t": "\t",
}
_SPACE_PADDED = {"e": "%d", "k": "%H", "l": "%I"}
_PARTIAL_DATE = re.compile(r"[0-9]{4}(-[0-9]{2})?")


def _expand(template: str, moment: Moment) -> str:
    return _CONVERSION.sub(lambda match: _convert(match, moment), template)


def _convert(match: re.Match[str], moment: Moment) -> str:
    letter = match["letter"]
    if letter in _FROM_THE_SYSTEM:
        return time.strftime(f"%{letter}", moment.fields)
    if letter in _ABBREVIATIONS:
        return _expand(_ABBREVIATIONS[letter], moment)
    if letter in _SPACE_PADDED:
        return f"{int(_expand(_SPACE_PADDED[letter], moment)):2}"
    if letter == "f":
        digits = int(match["digits"] or 6)
        fraction = min(round(moment.fraction * 10**digits), 10**digits - 1)
        return f"{fraction:0{digits}}"
    if letter == "z":
        hours, minutes = divmod(abs(moment.offset) // 60, 60)
        return (
            f"{'-' if moment.offset > 0 else '+'}{hours:02}{match['colon']}{minutes:02}"
        )
    if letter == "Z":
        return Moment(moment.stamp, None).zone if moment.zone == "-" else moment.zone
    if letter == "P":
        return _expand("%p", moment).lower()
    if letter == "s":
        return str(floor(moment.stamp))
    if letter == "%":
        return letter
    raise existence_error("format", match[0])


@builtin("format_time", 3, det=True)
def format_time(m: Machine, sink: Term, template: Term, stamp: Term) -> bool:
    """Writes a time stamp or a date as strftime does, to a stream or to `atom(A)` and the like."""
    text, sink = _expand(require_text(m, template), moment_of(stamp)), deref(sink)
    if is_text_sink(sink):
        return unify_sink(m, sink, text)
    output_stream(m, sink).write(text)
    return True


@builtin("format_time", 4, det=True)
def format_time_in_locale(
    m: Machine, sink: Term, template: Term, stamp: Term, locale: Term
) -> bool:
    """As format_time/3. The locale is always the process's."""
    return format_time(m, sink, template, stamp)


@builtin("parse_time", 2, det=True, library="date")
def parse_time_2(m: Machine, text: Term, stamp: Term) -> bool:
    """The time stamp of a date in ISO 8601 or RFC 1123 form."""
    return parse_time(m, text, Var(), stamp)


@builtin("parse_time", 3, det=True, library="date")
def parse_time(m: Machine, text: Term, form: Term, stamp: Term) -> bool:
    """As parse_time/2, and the form: `iso_8601` or `rfc_1123`."""
    from datetime import datetime
    from email.utils import parsedate_to_datetime

    written = require_text(m, text)
    if _PARTIAL_DATE.fullmatch(written):
        written = f"{written}-01-01"[:10]
    parsers = {"iso_8601": datetime.fromisoformat, "rfc_1123": parsedate_to_datetime}
    for name, parse in parsers.items():
        try:
            seconds = parse(written).timestamp()
        except (ValueError, OverflowError):
            continue
        return unify((form, stamp), (name, seconds), m.trail)
    return False
