"""All that decides how a text is read."""

from __future__ import annotations

from .operators import Operators

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.program import Program
    from ..core.terms import Term


class Conversions:
    """`program.state(Conversions)`: the table of char_conversion/2, by character code."""

    def __init__(self, program: Program) -> None:
        self.table: dict[int, str] = {}  # replaced and never changed


class Dialect:
    """A snapshot of a program's operators and flags. `overrides` replace flags."""

    __slots__ = (
        "iso",
        "prefix",
        "infix",
        "postfix",
        "double_quotes",
        "back_quotes",
        "escapes",
        "var_prefix",
        "conversions",
    )

    def __init__(
        self, program: Program, overrides: dict[str, Term] | None = None
    ) -> None:
        flags = {**program.flags, **overrides} if overrides else program.flags
        operators = program.state(Operators)
        self.iso = program.iso
        self.prefix, self.infix = operators.prefix, operators.infix
        self.postfix = operators.postfix
        self.double_quotes: str = flags["double_quotes"]
        self.back_quotes: str = flags["back_quotes"]
        self.escapes: bool = flags.get("character_escapes") != "false"
        self.var_prefix: bool = flags.get("var_prefix") == "true"
        converts = flags.get("char_conversion") in ("true", "on")
        self.conversions = program.state(Conversions).table if converts else None
