"""writef/2, the formatted write of Edinburgh Prolog."""

from __future__ import annotations

import re

from ...core.checks import require_count
from ...core.limits import require_memory
from ...core.registry import builtin
from ...core.terms import NIL, String, make_list, split_list
from ...core.text import require_text
from ...core.unify import unify
from ...streams import output_stream
from ...streams.formatting import formatted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_SEQUENCE = re.compile(
    r"%(?P<letter>[wdpsnrf])|%(?P<width>[0-9]{1,6})(?P<side>[lrcLRC])"
    r"|\\(?P<escape>[nlrt%\\]|[0-9]{1,3})"
)
_ESCAPES = {"n": "\n", "l": "\n", "r": "\r", "t": "\t", "%": "%", "\\": "\\"}
_AS_FORMAT = {"w": "~w", "d": "~q", "p": "~p", "s": "~s", "n": "~c"}


def _expand(m: Machine, template: Term, args: Term) -> str:
    """A sequence for which no argument is left stays as it is."""
    values = split_list(args)[0][::-1]

    def take(directive: str) -> str:
        return formatted(m, directive, make_list([values.pop()]))

    def replace(match: re.Match[str]) -> str:
        letter, escape = match["letter"], match["escape"]
        if escape:
            return _ESCAPES.get(escape) or chr(int(escape))
        if letter == "f":
            return ""
        if len(values) < (2 if letter == "r" else 1):
            return match[0]
        if letter == "r":
            text, times = take("~w"), require_count(values.pop())
            require_memory(m, len(text) * times)
            return text * times
        if letter:
            return take(_AS_FORMAT[letter])
        align = {"l": "<", "r": ">", "c": "^"}[match["side"].lower()]
        return format(take("~w"), f"{align}{int(match['width'])}")

    return _SEQUENCE.sub(replace, require_text(m, template))


@builtin("writef", 1, det=True, library="writef")
@builtin("writef", 2, det=True, library="writef")
def writef(m: Machine, template: Term, args: Term = NIL) -> bool:
    """Writes a template with `%w`, `%d`, `%s`, `%Nl`, `%Nr`, `%Nc` and `\\n`."""
    output_stream(m).write(_expand(m, template, args))
    return True


@builtin("swritef", 2, det=True, library="writef")
@builtin("swritef", 3, det=True, library="writef")
def swritef(m: Machine, string: Term, template: Term, args: Term = NIL) -> bool:
    """writef/2 to a string."""
    return unify(string, String(_expand(m, template, args)), m.trail)
