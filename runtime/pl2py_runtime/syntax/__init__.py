"""Prolog text: tokens, operators, the reader and the writer."""

from __future__ import annotations

from ..core.numerals import number_text as format_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .layout import format_clause
    from .reader import parse_number, parse_term
    from .writer import format_term
else:

    def __getattr__(name):
        # A program that only declares operators, or only writes, need not load the rest.
        if name == "format_clause":
            from . import layout as home
        elif name == "format_term":
            from . import writer as home
        elif name in __all__:
            from . import reader as home
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(home, name)
        return globals()[name]


__all__ = [
    "format_clause",
    "format_number",
    "format_term",
    "parse_number",
    "parse_term",
]
