"""Libraries written in Prolog, loaded on first use."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.modules import Module, Predicate
    from ..core.terms import Key


def find_autoloaded(key: Key) -> Predicate | None:
    return None


def find_library(path: str) -> Module | None:
    return None
