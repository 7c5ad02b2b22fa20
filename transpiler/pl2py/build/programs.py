"""`pl2py.load` and `pl2py.loads`: a fresh program, without a build step."""

from __future__ import annotations

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from itertools import count
from types import CodeType, ModuleType

from .compiling import Request, compile_program
from .naming import private_name

_serials = count(1)


def load(
    path: str | os.PathLike[str],
    *,
    iso: bool = False,
    encoding: str | None = None,
    optimize: bool = True,
) -> ModuleType:
    """Compile a Prolog file and run it, as a fresh program. The result is its module.

    The compiled code is cached. Errors in the source raise `BuildError`.
    """
    name = os.fsdecode(path)
    if not os.path.isfile(name) and os.path.isfile(f"{name}.pl"):
        name += ".pl"
    open(name, "rb").close()  # for Python's own error, if it cannot be read
    return _run(Request(os.path.abspath(name), iso, encoding, optimize))


def loads(text: str, *, iso: bool = False, optimize: bool = True) -> ModuleType:
    """As `load`, from Prolog text. The text is code: load only what you trust."""
    if not isinstance(text, str):
        raise TypeError(f"loads takes Prolog text as a str, not {type(text).__name__}")
    path = os.path.abspath("<string>")
    return _run(Request(path, iso, None, optimize, str.__str__(text)))


def _run(request: Request) -> ModuleType:
    """Import the modules in a package of their own, which Python then forgets."""
    finder = _ProgramFinder(compile_program(request))
    package = ModuleType(f"_pl2py_program_{next(_serials)}")
    name, token = package.__name__, os.path.abspath(f"{os.sep}<{package.__name__}>")
    package.__path__ = [token]
    sys.modules[name], sys.path_importer_cache[token] = package, finder
    try:
        return import_module(f"{name}.{private_name(request.path)}")
    finally:
        del sys.modules[name]
        sys.path_importer_cache.pop(token, None)
        for module in finder.paths:
            sys.modules.pop(f"{name}.{module}", None)


class _ProgramFinder:
    def __init__(self, codes: dict[str, CodeType]) -> None:
        self._codes = codes
        self.paths = {private_name(path): path for path in codes}

    def find_spec(
        self, name: str, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        path = self.paths.get(name.rpartition(".")[2])
        return None if path is None else ModuleSpec(name, self, origin=path)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        path = module.__file__ = self.paths[module.__name__.rpartition(".")[2]]
        # From here on it goes by the name that its user knows.
        known = os.path.splitext(os.path.basename(path))[0]
        module.__name__ = "__main___" if known == "__main__" else known
        module.__spec__ = module.__loader__ = None
        exec(self._codes[path], vars(module))
