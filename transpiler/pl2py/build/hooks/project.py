"""A project's Prolog, as both back ends build it."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from importlib import metadata, resources
from typing import Any, NoReturn

from ..builder import Report, Settings, build_trees
from ..errors import build_error
from ..layouts import Tree, is_package, sources_in
from ..naming import relative_path

_OPTIONS = {
    "standalone": (bool, "true or false"),
    "iso": (bool, "true or false"),
    "optimize": (bool, "true or false"),
    "encoding": (str, "a string"),
    "exclude": (list, "a list of strings"),
}


def stop(message: str) -> NoReturn:
    """End the build. Back ends show this without a traceback, and none swallows it."""
    raise SystemExit(f"pl2py: {message}")


@dataclass(frozen=True)
class Project:
    root: str
    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        for name, value in self.options.items():
            if name not in _OPTIONS:
                stop(f"there is no option {name}; there are {', '.join(_OPTIONS)}")
            kind, wanted = _OPTIONS[name]
            items = value if type(value) is list else []
            if type(value) is not kind or any(type(item) is not str for item in items):
                stop(f"the option {name} takes {wanted}, not {value!r}")

    def requirements(self, declared: Iterable[str]) -> list[str]:
        """What the wheel needs besides the dependencies that the project declares."""
        is_declared = any(re.match(r"\s*pl2py(?![\w.-])", d, re.I) for d in declared)
        if is_declared or self.options.get("standalone"):
            return []
        return [f"pl2py>={metadata.version('pl2py')}"]

    def packages(self, places: Mapping[str, str]) -> dict[str, str]:
        """From the path of each Prolog file in the wheel, that of each package with one."""
        found = dict(_package_of(source, place) for source, place in places.items())
        if not found:
            stop("no package of this project holds a .pl file")
        return found

    def includes(self, source: str) -> bool:
        path = relative_path(source, self.root)
        return not any(
            fnmatchcase(path, pattern) or fnmatchcase(path, f"{pattern.rstrip('/')}/*")
            for pattern in self.options.get("exclude", ())
        )

    def build_for_wheel(self, places: Mapping[str, str], stage: str) -> list[str]:
        """Build into a folder that has the wheel's layout. The result is the new files."""
        trees = {
            Tree(folder, os.path.join(stage, place)): folder
            for folder, place in self.packages(places).items()
        }
        sources = {tree: sorted(filter(tree.holds, places)) for tree in trees}
        files = _shown(build_trees(sources, replace(self._settings, force=True))).files
        # Without this mark, type checkers pass over an installed package's stubs.
        for mark in (os.path.join(tree.output, "py.typed") for tree in trees):
            if not os.path.exists(mark):
                open(mark, "x").close()
                files.append(mark)
        return files

    def build_in_place(self, folders: Iterable[str]) -> Report:
        trees = {
            Tree(folder, folder): list(filter(self.includes, sources_in(folder)))
            for folder in folders
        }
        return build_trees(trees, self._settings)

    def install_editable(
        self, name: str, places: Mapping[str, str], wheel: str
    ) -> list[str]:
        """Build in place, and write into `wheel` what builds again on import.

        The result is the files that were built.
        """
        packages = self.packages(places)
        report = _shown(self.build_in_place(packages))
        folders = {place.replace(os.sep, "."): path for path, place in packages.items()}
        module = f"_pl2py_editable_{re.sub(r'[^a-z0-9]+', '_', name.lower())}"
        text = resources.files(__package__).joinpath("on_import.py").read_text("utf-8")
        arguments = ascii((self.root, dict(self.options), folders))
        for suffix, content in (
            (".py", f"{text}\n\nRebuilder{arguments}.install()\n"),
            (".pth", f"import {module}\n"),
        ):
            with open(os.path.join(wheel, module + suffix), "wb") as file:
                file.write(content.encode())
        return report.files

    @property
    def _settings(self) -> Settings:
        return Settings(**{k: v for k, v in self.options.items() if k != "exclude"})


def rebuild(root: str, options: Mapping[str, Any], folder: str) -> None:
    """Editable installs call this by name, so it must stay as it is."""
    report = Project(root, options).build_in_place([folder])
    if report.failed:
        raise build_error(report.diagnostics)
    _shown(report)


def _package_of(source: str, place: str) -> tuple[str, str]:
    """The outermost package around the file that is no mere namespace, and its place."""
    around = []
    while place := os.path.dirname(place):
        around.append((source := os.path.dirname(source), place))
    if not around:
        stop(f"{source} is in no package; move it into one")
    return next((pair for pair in reversed(around) if is_package(pair[0])), around[-1])


def _shown(report: Report) -> Report:
    print(report.printed, end="")
    for diagnostic in report.diagnostics:
        print(diagnostic.render(), file=sys.stderr)
    if report.failed:
        stop("the Prolog sources could not be built")
    return report
