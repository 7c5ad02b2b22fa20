"""The predicates written in Python, one file a topic, imported on first use."""

from __future__ import annotations

from ..core.registry import DECLARED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.registry import Builtin
    from ..core.terms import Key


def find_builtin(key: Key) -> Builtin | None:
    from .index import TOPICS

    if key not in DECLARED and key in TOPICS:
        __import__(f"{__name__}.{TOPICS[key]}")
    return DECLARED.get(key)


def all_builtins() -> dict[Key, Builtin]:
    """Every declaration, at the price of importing every topic."""
    from .index import TOPICS

    for key in TOPICS:
        find_builtin(key)
    return DECLARED
