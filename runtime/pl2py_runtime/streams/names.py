"""File names, as Prolog gives them."""

from __future__ import annotations

from ..core.checks import require_bound
from ..core.errors import domain_error, type_error
from ..core.terms import is_number
from ..core.text import require_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.terms import Term


def require_path(m: Machine, term: Term) -> str:
    """The text of a file name, checked so that the system can take it."""
    term = require_bound(term)
    if type(term) is list or is_number(term):
        raise type_error("text", term)
    path = require_text(m, term)
    if not is_system_text(path):
        raise domain_error("file_name", term)
    return path


def is_system_text(text: str) -> bool:
    try:
        return b"\0" not in text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return False
