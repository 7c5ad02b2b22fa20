"""The clock, and dates as `date(Y, M, D, H, Mn, S, Offset, Zone, DaylightSaving)`.

An offset is in seconds west of Greenwich.
"""

from __future__ import annotations

import time
from math import floor

from ...core.checks import require_bound, require_integer, require_number
from ...core.errors import representation_error, type_error
from ...core.registry import builtin, unify_each
from ...core.terms import Var, deref, has_functor, is_number
from ...core.unify import can_unify, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_FIELDS = ("year", "month", "day", "hour", "minute", "second")
_ZONE_FIELDS = ("utc_offset", "time_zone", "daylight_saving")
_DAYS_TO_1970 = 719468  # from the first of March of the year 0
_MAX_STAMP = 1e16


def _in_range(number: Term) -> Term:
    if not abs(number) < _MAX_STAMP:
        raise representation_error("time")
    return number


class Moment:
    """A time stamp, as the clocks of some zone show it."""

    def __init__(self, stamp: Term, offset: int | None, zone: str = "-") -> None:
        self.stamp, self.zone, self.daylight_saving = float(_in_range(stamp)), zone, "-"
        try:
            if offset is None:
                local = time.localtime(floor(stamp))
                offset, self.zone = -local.tm_gmtoff, local.tm_zone
                self.daylight_saving = "true" if local.tm_isdst > 0 else "false"
            self.fields = time.gmtime(floor(stamp) - offset)
        except (OverflowError, OSError, ValueError):
            raise representation_error("time") from None
        self.offset, self.fraction = offset, self.stamp % 1

    def term(self) -> Term:
        *whole, second = self.fields[:6]
        zone = self.offset, self.zone, self.daylight_saving
        return ["date", *whole, second + self.fraction, *zone]


def days_since_1970(year: int, month: int, day: int) -> int:
    """Months and days past their ranges carry over."""
    # Years start in March here, which puts the leap day last.
    year, month = divmod(12 * year + month - 3, 12)
    leap_days = year // 4 - year // 100 + year // 400
    return 365 * year + leap_days + (153 * month + 2) // 5 + day - 1 - _DAYS_TO_1970


def moment_of(term: Term) -> Moment:
    """For a time stamp, a date/3 or a date/9."""
    term = require_bound(term)
    if is_number(term):
        return Moment(term, None)
    if has_functor(term, "date", 3):
        term = [*term, 0, 0, 0, Var(), "-", "-"]
    if not has_functor(term, "date", 9):
        raise type_error("time", term)
    year, month, day, hour, minute = map(require_integer, term[1:6])
    minutes = 60 * (24 * days_since_1970(year, month, day) + hour) + minute
    shown, offset, zone = 60 * _in_range(minutes) + require_number(term[6]), *map(
        deref, term[7:9]
    )
    if not isinstance(offset, Var) and offset != "-":
        offset = _in_range(require_integer(offset))
        return Moment(shown + offset, offset, zone if type(zone) is str else "-")
    if zone == "UTC":
        return Moment(shown, 0, zone)
    guess = Moment(shown + Moment(shown, None).offset, None)
    return Moment(shown + guess.offset, None)


@builtin("get_time", 1, det=True)
def get_time(m: Machine, stamp: Term) -> bool:
    """The seconds since the start of 1970, as a float."""
    return unify(stamp, time.time(), m.trail)


@builtin("date", 1, det=True, library="quintus")
def date(m: Machine, today: Term) -> bool:
    """Today, as `date(Y, M, D)`."""
    return unify(today, ["date", *time.localtime()[:3]], m.trail)


@builtin("stamp_date_time", 3, det=True)
def stamp_date_time(m: Machine, stamp: Term, date: Term, zone: Term) -> bool:
    """A time stamp as a date/9, in the zone `local`, `'UTC'` or an offset."""
    stamp, zone = require_number(stamp), require_bound(zone)
    if zone == "UTC":
        moment = Moment(stamp, 0, zone)
    else:
        moment = Moment(stamp, None if zone == "local" else require_integer(zone))
    return unify(date, moment.term(), m.trail)


@builtin("date_time_stamp", 2, det=True)
def date_time_stamp(m: Machine, date: Term, stamp: Term) -> bool:
    """The time stamp of a date/3 or a date/9. Fields past their ranges carry over."""
    moment, date = moment_of(date), deref(date)
    if has_functor(date, "date", 9):
        for given, value in zip(date[7:], moment.term()[7:], strict=True):
            if isinstance(deref(given), Var):
                unify(given, value, m.trail)
    return unify(stamp, moment.stamp, m.trail)


@builtin("date_time_value", 3, library="date")
def date_time_value(m: Machine, key: Term, date: Term, value: Term) -> Answers:
    """A field of a date, such as `year`, `hour`, `date` or `time`."""
    date = require_bound(date)
    if not has_functor(date, "date", 9) and not has_functor(date, "date", 3):
        return False
    rows = list(zip((*_FIELDS, *_ZONE_FIELDS), map(deref, date[1:]), strict=False))
    rows.append(("date", date[:4]))
    if len(date) > 4:
        rows.append(("time", ["time", *date[4:7]]))
    known = [row for row in rows if row[1] != "-" and can_unify(key, row[0], m.trail)]
    return unify_each(m, (key, value), known)


def _require_day(date: Term) -> tuple[int, int, int]:
    date = require_bound(date)
    if not has_functor(date, "date", 3):
        raise type_error("date", date)
    year, month, day = map(require_integer, date[1:])
    return year, month, day


@builtin("day_of_the_week", 2, det=True, pure=True, library="date")
def day_of_the_week(m: Machine, date: Term, number: Term) -> bool:
    """The day of the week of a `date(Y, M, D)`: Monday is 1."""
    return unify(number, (days_since_1970(*_require_day(date)) + 3) % 7 + 1, m.trail)


@builtin("day_of_the_year", 2, det=True, pure=True, library="date")
def day_of_the_year(m: Machine, date: Term, number: Term) -> bool:
    """The day of the year of a `date(Y, M, D)`, from 1."""
    year, month, day = _require_day(date)
    days = days_since_1970(year, month, day) - days_since_1970(year, 1, 0)
    return unify(number, days, m.trail)
