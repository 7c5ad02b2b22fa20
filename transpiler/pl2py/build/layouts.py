"""Where each source's module goes, and how modules name one another and the runtime."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass

from .naming import RUNTIME, importable_name, module_name

INIT = "__init__.py"


@dataclass(frozen=True)
class Flat:
    """All modules side by side in one folder, wherever their sources are."""

    output: str
    is_package: bool

    def holds(self, source: str) -> bool:
        return True

    def output_for(self, source: str) -> str:
        return os.path.join(self.output, f"{module_name(source, self.is_package)}.py")

    def import_name(self, source: str, importer: str) -> str:
        return "." * self.is_package + module_name(source, self.is_package)

    def bundled_runtime(self, source: str) -> str:
        return "." * self.is_package + RUNTIME

    def packages_of(self, source: str) -> list[str]:
        return []


@dataclass(frozen=True)
class Tree:
    """A package whose modules stand as their sources do below `root`."""

    root: str
    output: str

    def holds(self, source: str) -> bool:
        return source.startswith(os.path.join(self.root, ""))

    def output_for(self, source: str) -> str:
        folder = self.output_folder(os.path.dirname(source))
        return os.path.join(folder, f"{module_name(source, in_package=True)}.py")

    def output_folder(self, folder: str) -> str:
        return os.path.join(self.output, *self._names(folder))

    def import_name(self, source: str, importer: str) -> str:
        here, there = (self._names(os.path.dirname(p)) for p in (importer, source))
        shared = len(os.path.commonprefix([here, there]))
        names = [*there[shared:], module_name(source, in_package=True)]
        return "." * (1 + len(here) - shared) + ".".join(names)

    def bundled_runtime(self, source: str) -> str:
        return "." * (1 + len(self._names(os.path.dirname(source)))) + RUNTIME

    def packages_of(self, source: str) -> list[str]:
        """The output folders that have to be packages, from the outermost in."""
        names = self._names(os.path.dirname(source))
        return [os.path.join(self.output, *names[:n]) for n in range(len(names) + 1)]

    def _names(self, folder: str) -> list[str]:
        path = folder[len(self.root) :] if self.holds(folder) else ""
        return [importable_name(name) for name in path.split(os.sep) if name]


Layout = Flat | Tree


def is_package(folder: str) -> bool:
    return os.path.isfile(os.path.join(folder, INIT))


def layout_for_file(source: str, output: str | None) -> Layout:
    """A file that is built in its place in a package is built as a part of that."""
    folder = os.path.dirname(source)
    if output is not None and output != folder:
        return Flat(output, is_package(output))
    return (
        layout_for_folder(folder, None) if is_package(folder) else Flat(folder, False)
    )


def layout_for_folder(folder: str, output: str | None) -> Tree:
    parent, name = os.path.split(folder)
    if output is not None and output != parent:
        return Tree(folder, os.path.join(output, importable_name(name)))
    while parent != folder and is_package(parent):
        folder, parent = parent, os.path.dirname(parent)
    return Tree(folder, folder)


def walk(folder: str) -> Iterator[str]:
    """Each file below the folder that can belong to its package, in a fixed order."""
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and name not in ("__pycache__", RUNTIME)
            and not os.path.exists(os.path.join(parent, name, "pyvenv.cfg"))
        )
        yield from (os.path.join(parent, n) for n in sorted(files) if n[0] != ".")


def in_bundle(path: str) -> bool:
    return RUNTIME in path.split(os.sep)


def is_source(path: str) -> bool:
    return path.lower().endswith(".pl")


def sources_in(folder: str) -> list[str]:
    return list(filter(is_source, walk(folder)))
