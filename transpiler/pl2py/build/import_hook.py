"""`import rules` finds rules.pl."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import spec_from_file_location
from types import ModuleType

from .naming import module_name, private_name


def install_import_hook(
    *, iso: bool = False, encoding: str | None = None, optimize: bool = True
) -> None:
    """Let `import` find Prolog files. A Python module of the same name always wins.

    A second call only changes the options.
    """
    uninstall_import_hook()
    # Before PathFinder, which would take any folder of that name for a package.
    place = sys.meta_path.index(PathFinder) if PathFinder in sys.meta_path else 0
    sys.meta_path.insert(place, _Finder(iso, encoding, optimize))


def uninstall_import_hook() -> None:
    """Undo `install_import_hook`. Modules that are imported already stay."""
    for finder in [each for each in sys.meta_path if isinstance(each, _Finder)]:
        sys.meta_path.remove(finder)


class _Finder:
    def __init__(self, iso: bool, encoding: str | None, optimize: bool) -> None:
        self._options = iso, encoding, optimize
        self._used: dict[str, str] = {}  # module files, by their private names

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        source = self._used.get(name) or _find_source(name, path)
        if source is None or self._python_spec(name, path) is not None:
            return None
        return spec_from_file_location(name, source, loader=self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        from pl2py_runtime.bridge.exports import forget_attributes

        from .compiling import Request, compile_module

        name, source = module.__name__, module.__file__ or ""
        if name in self._used and (public := self._public_name(source)):
            # A Prolog module is one Python module, whichever way it is reached.
            del sys.modules[name]
            sys.modules[name] = import_module(public)
            return
        code, used = compile_module(Request(source, *self._options))
        self._used.update({private_name(path): path for path in used})
        forget_attributes(vars(module))
        try:
            exec(code, vars(module))
        finally:
            # An alias would outlive a module that is dropped and imported again.
            for alias in map(private_name, used):
                if getattr(sys.modules.get(alias), "__name__", alias) != alias:
                    sys.modules.pop(alias, None)

    def _python_spec(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        for finder in list(sys.meta_path):
            if finder is not self and hasattr(finder, "find_spec"):
                spec = finder.find_spec(name, path)
                if spec is not None and spec.origin is not None:
                    return spec
        return None

    def _public_name(self, source: str) -> str | None:
        """The name under which `import` gives this file, or what was built from it."""
        folder = os.path.dirname(source)
        roots = {os.path.abspath(entry) for entry in sys.path if type(entry) is str}
        packages: list[str] = []
        while True:
            name = ".".join([*packages, module_name(source, bool(packages))])
            in_package = os.path.isfile(os.path.join(folder, "__init__.py"))
            if folder in roots and not in_package and self._leads_to(name, source):
                return name
            folder, package = os.path.split(folder)
            if not package.isidentifier():
                return None
            packages.insert(0, package)

    def _leads_to(self, name: str, source: str) -> bool:
        from importlib.util import find_spec

        from .outputs import is_generated, read_output

        try:
            spec = find_spec(name)
        except (ImportError, ValueError):
            return False
        origin = os.path.abspath(spec.origin) if spec and spec.origin else ""
        is_beside = os.path.dirname(origin) == os.path.dirname(source)
        return origin == source or (
            is_beside and is_generated(read_output(origin) or "")
        )


def _find_source(name: str, path: Sequence[str] | None) -> str | None:
    wanted = name.rpartition(".")[2]
    stems = dict.fromkeys([wanted, wanted.removesuffix("_"), wanted.replace("_", "-")])
    files = [f"{stem}.pl" for stem in stems]
    files = [file for file in files if module_name(file, path is not None) == wanted]
    for folder in sys.path if path is None else path:
        for file in files if type(folder) is str else ():
            if os.path.isfile(source := os.path.join(folder, file)):
                return os.path.abspath(source)
    return None
