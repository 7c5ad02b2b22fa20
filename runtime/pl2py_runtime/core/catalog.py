"""Where predicates that no program defines come from. The package's `__init__` fills it in."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .modules import Module, Predicate
    from .registry import Builtin
    from .terms import Key

find_builtin: Callable[[Key], Builtin | None]
find_autoloaded: Callable[[Key], Predicate | None]
find_library: Callable[[str], Module | None]  # by path, as in "dcg/basics"

libraries: dict[str, Module] = {}  # those loaded so far, by module name
