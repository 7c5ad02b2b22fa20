"""Finding a source, deciding whether to load it, and importing from it."""

from __future__ import annotations

import os

from ..core import catalog
from ..core.calling import strip_module
from ..core.checks import require_bound, require_list
from ..core.errors import existence_error
from ..core.terms import NIL
from .imports import import_module
from .known_libraries import ALIASES, NEED_NO_FILE, missing_library
from .load import Load
from .paths import find_source, library_path
from .reading import Reading, UserReading
from .session import Files, current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.terms import Term
    from .session import LoadedFile


def load_reading(m: Machine, reading: Reading, into: Module) -> None:
    Load(m, into, reading, lambda origin: import_module(m, into, origin)).complete()


def load_files(
    m: Machine,
    specs: Term,
    condition: str = "true",
    selection: Term = "all",
    reexport: bool = False,
    encoding: str | None = None,
    must_exist: bool = True,
    module: Module | None = None,
) -> None:
    """Load a file, or a list of them. `condition` is `true`, `changed` or `not_loaded`."""
    into, specs = strip_module(m, specs, module)
    if require_bound(specs) is NIL or type(specs) is tuple:
        for spec in require_list(specs):
            options = (condition, selection, reexport, encoding, must_exist)
            load_files(m, spec, *options, module=into)
        return
    if specs == "user":
        return load_reading(m, UserReading(m), into)

    def take_from(origin: Module, library: str | None = None) -> None:
        import_module(m, into, origin, selection, reexport, library)

    library = library_path(specs)
    if library is not None:
        library = ALIASES.get(library, library)
        if (origin := catalog.find_library(library)) is not None:
            return take_from(origin, library)
    path = find_source(m, specs)
    if path is not None:
        file = m.program.state(Files).loaded.get(path)
        if file is None or _needs_loading(m, file, into, condition):
            Load(m, into, Reading.of_file(m, path, encoding), take_from).complete()
        elif file.module is not None:
            take_from(file.module)
    elif must_exist and library is None:
        raise existence_error("source_sink", specs)
    elif must_exist and library is not None and library not in NEED_NO_FILE:
        raise missing_library(specs, library)


def source_exists(m: Machine, spec: Term) -> bool:
    library = library_path(spec)
    if library is not None:
        library = ALIASES.get(library, library)
        if library in NEED_NO_FILE or catalog.find_library(library):
            return True
    return find_source(m, spec) is not None


def reload_changed(m: Machine) -> None:
    """make/0."""
    for file in list(m.program.state(Files).loaded.values()):
        if _has_changed(file) and os.path.isfile(file.path):
            for name in list(file.defined):
                load_files(m, file.path, module=m.program.module(name))


def _needs_loading(m: Machine, file: LoadedFile, into: Module, condition: str) -> bool:
    session = current_session(m)
    loads = (context for context in session.stack if isinstance(context, Load))
    if any(load.source == file.path and load.busy for load in loads):
        return False
    if file.module is not None and not session.reloads_modules:
        return False
    if condition == "true" or (file.module is None and into.name not in file.defined):
        return True
    return condition == "changed" and _has_changed(file)


def _has_changed(file: LoadedFile) -> bool:
    try:
        return any(os.path.getmtime(p) != when for p, when in file.modified.items())
    except OSError:
        return True
