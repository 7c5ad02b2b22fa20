"""Loading sources: clauses, directives and expansion, shared by consult/1 and `build`."""

from __future__ import annotations

from .scripts import run_directive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine

__all__ = ["consult_text", "run_directive"]


def consult_text(m: Machine, text: str, name: str = "user") -> None:
    """Load clauses and directives into `user`, as if from a file of that name."""
    # Imported here, so that running a directive does not import the reader.
    from .consulting import load_reading
    from .reading import Reading

    load_reading(m, Reading(m, text, name), m.program.user)
