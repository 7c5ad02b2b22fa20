"""What generated modules call: their entry point and their helpers."""

from __future__ import annotations

from .compiled import FORMAT, CompiledUnit
from .unit import UNIT_NAME, Unit, loading_into, unit_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["FORMAT", "UNIT_NAME", "Unit", "loading_into", "open_unit", "unit_of"]


def open_unit(format: int, namespace: dict[str, Any], /, **header: Any) -> Any:
    """The one name that a generated module imports. It is not for other callers.

    A module of another format gets a plain `Unit`, and so runs from its clause text.
    """
    return (CompiledUnit if format == FORMAT else Unit)(namespace, **header)
