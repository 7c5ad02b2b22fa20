"""Libraries written in Prolog. Each is loaded once, on first use, and all programs share it."""

from __future__ import annotations

import sys
from _thread import RLock

from ..core import catalog

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.modules import Module, Predicate
    from ..core.terms import Key

_LOCK = RLock()
_from_sources = False
_loaded: dict[str, Module] = {}  # by path
_unfinished: dict[str, Module] = {}  # only the thread that holds the lock sees these


def find_autoloaded(key: Key) -> Predicate | None:
    from .index import AUTOLOADED

    path = AUTOLOADED.get(key)
    module = find_library(path) if path else None
    return module.visible(key) if module else None


def find_library(path: str) -> Module | None:
    """The module of `library(path)`, if that is one of the files here."""
    from .index import LIBRARIES

    if path in _loaded or path not in LIBRARIES:
        return _loaded.get(path)
    with _LOCK:
        return (
            _loaded.get(path) or _unfinished.get(path) or _load(path, LIBRARIES[path])
        )


def _load(path: str, name: str) -> Module:
    from ..core.modules import Module

    module = _unfinished[path] = Module(name)
    module.is_library = True
    try:
        _fill(module, path)
    finally:
        del _unfinished[path]
    _loaded[path] = catalog.libraries[name] = module
    return module


def compiled_name(path: str) -> str:
    return path.replace("/", "_")


def _fill(module: Module, path: str) -> None:
    """Give the empty module its predicates, exports and operators."""
    from ..core.program import Program

    program = Program()
    program.modules[module.name] = module
    if _from_sources:
        from pkgutil import get_data

        from ..core.machine import Machine
        from ..loading import consult_text

        text = (get_data(__name__, f"{path}.pl") or b"").decode("utf-8")
        consult_text(Machine(program), text, f"library/{path}.pl")
    else:
        from ..linking import loading_into

        name = f"{__name__}.compiled.{compiled_name(path)}"
        sys.modules.pop(
            name, None
        )  # a tool that walks the package may have run it already
        with loading_into(program):
            __import__(name)


def read_from_sources() -> None:
    """For the process that compiles the libraries, whose output must not depend on itself."""
    global _from_sources
    assert not _loaded
    _from_sources = True
