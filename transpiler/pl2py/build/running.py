"""Sources into a live program: compiled, or from the cache, and then executed."""

from __future__ import annotations

import os
import sys
from _thread import RLock
from collections.abc import Callable, Sequence
from types import CodeType, ModuleType
from typing import Any

from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.loading.diagnostics import Diagnostic
from pl2py_runtime.loading.imports import enter_module, import_module
from pl2py_runtime.loading.session import Files, LoadedFile, Session

from .cache import Entry

# A source's path, the name of its Python module, and that module's code.
CompiledSource = tuple[str, str, CodeType]
# A file's path, its Prolog module, the files that it is made of, and the modules and keys
# of its predicates by the module that it was loaded into.
FileRecord = tuple[str, str | None, list[str], dict[str, list[tuple[str, Any]]]]
# The fields of each diagnostic come first. None in place of an image means "consult".
Image = tuple[list[Any], list[CompiledSource], list[FileRecord]]

_SYS_MODULES_LOCK = RLock()


def load_into(
    program: Program,
    paths: Sequence[str | os.PathLike[str]],
    *,
    encoding: str | None = None,
    optimize: bool = True,
    interpret: bool = False,
    report: Callable[[Diagnostic], None] | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> list[ModuleType]:
    """Load the files as consult/1 would, and run their directives.

    Problems go to `report`, or to standard error, and loading goes on. `progress` gets ""
    before any directive runs. The result is the generated modules; there are none if the
    files were consulted, for `interpret` or because compiling would change their meaning.
    """
    files = [os.path.abspath(path) for path in paths]
    m = Machine(program)
    session = m.scratch[Session] = _Reporting(encoding, report)
    image = None
    if files and not interpret:
        image = _image(files, program.iso, encoding, optimize, progress)
    progress("")
    if image is None:
        from pl2py_runtime.loading.consulting import load_files

        for file in files:
            load_files(m, file)
        return []
    for fields in image[0]:
        session.report(m, Diagnostic(*fields))
    return execute(m, image, files)


class _Reporting(Session):
    def __init__(
        self, encoding: str | None, report: Callable[[Diagnostic], None] | None
    ) -> None:
        super().__init__(encoding)
        self._report = report

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        if self._report is None:
            return super().report(m, diagnostic)
        self._report(diagnostic)


def _image(
    files: list[str],
    iso: bool,
    encoding: str | None,
    optimize: bool,
    progress: Callable[[str], None],
) -> Image | None:
    entry = Entry((files, os.getcwd(), iso, optimize), encoding)
    cached: tuple[Image | None] | None = entry.read()
    if cached is not None:
        return cached[0]
    from .images import compile_image
    from .naming import private_name
    from .sources import load_sources

    progress("reading")
    loaded = load_sources(
        files, iso=iso, encoding=encoding, namer=private_name, exact=True
    )
    progress("compiling")
    image = None if loaded.order_matters else compile_image(loaded, optimize)
    entry.write((image,), loaded.files, loaded.absent)
    return image


def execute(m: Machine, image: Image, asked_for: Sequence[str]) -> list[ModuleType]:
    """Run an image's modules in the machine's program."""
    from pl2py_runtime.linking import loading_into

    _, sources, records = image
    loaded = m.program.state(Files).loaded
    for path, _, parts, defined in records:
        loaded[path] = file = LoadedFile(path)
        file.modified = {part: os.path.getmtime(part) for part in parts}
        file.defined = {into: [] for into in defined}
    module_names = {path: name for path, name, _, _ in records if name is not None}
    modules = []
    with _SYS_MODULES_LOCK, loading_into(m.program):
        try:
            for path, name, code in sources:
                modules.append(module := ModuleType(name))
                module.__file__ = f"{os.path.splitext(path)[0]}.py"
                sys.modules[name] = module
                if path not in module_names:
                    exec(code, vars(module))
                    continue
                leave_module = enter_module(m.program)
                exec(code, vars(module))
                leave_module()
                declared = loaded[path].module = m.program.module(module_names[path])
                if path in asked_for:
                    import_module(m, m.program.user, declared)
        finally:
            for module in modules:
                sys.modules.pop(module.__name__, None)
    _note_definitions(m.program, records)
    return modules


def _note_definitions(program: Program, records: list[FileRecord]) -> None:
    """Let make/0 and source_file/2 treat the compiled files as consulted ones."""
    for path, _, _, defined in records:
        file = program.state(Files).loaded.get(path)
        for into, names in defined.items() if file else ():
            for module, key in names:
                predicate = program.module(module).predicates.get(key)
                if file and predicate and not predicate.module.is_library:
                    predicate.file = path
                    file.defined.setdefault(into, []).append(predicate)
