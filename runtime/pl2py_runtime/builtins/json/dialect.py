"""How JSON values stand as terms: as dicts, or in the classic `json([Key=Value])` form."""

from __future__ import annotations

from ...core.terms import deref
from ..syntax.options import named_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

LIBRARY = "http/json"
CONSTANTS = ("null", "true", "false")

_OPTIONS = frozenset(
    {*CONSTANTS, "string", "value_string_as", "tag", "default_tag", "end_of_file"}
    | {"width", "step", "tab", "indent", "serialize_unknown", "as"}
)


class Dialect:
    def __init__(self, m: Machine, options: Term, dicts: bool) -> None:
        self.dicts = dicts
        self.options = dict(reversed(named_options(m, options, "option", _OPTIONS)))
        self.constants = {
            name: self.options.get(name, name if dicts else ["@", name])
            for name in CONSTANTS
        }
        self.tag_key: Term = self.options.get("tag") or None

    def constant_of(self, term: Term) -> str | None:
        """The JSON constant that the term stands for, if any."""
        if type(term) is list and len(term) == 2:
            term = [term[0], deref(term[1])]
        for name, constant in self.constants.items():
            if term == constant or term == ["@", name]:
                return name
        return "null" if term == ["@", "none"] else None  # Python's None
