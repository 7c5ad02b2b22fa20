"""The values that Prolog flags start with."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .terms import Term


def default_flags(iso: bool) -> dict[str, Term]:
    return {
        "double_quotes": "codes" if iso else "string",
        "back_quotes": "codes",
        "iso": "true" if iso else "false",
        "occurs_check": "false",
        "stack_limit": 1 << 30,
        "unknown": "error",
    }
