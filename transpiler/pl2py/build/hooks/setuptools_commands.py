"""A `build_py` for setuptools that builds Prolog as well."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from ..layouts import in_bundle, sources_in
from .project import Project, stop


def extend(distribution: Any, options: Any) -> None:
    if not isinstance(options, dict):
        stop("tool.pl2py must be a table")
    project = Project(os.path.abspath(distribution.src_root or ""), options)
    declared = list(distribution.install_requires or ())
    if needed := project.requirements(declared):
        distribution.install_requires = declared + needed
        distribution.metadata.install_requires = declared + needed
    base = distribution.get_command_class("build_py")
    command = type("build_py", (_BuildProlog, base), {"project": project})
    distribution.cmdclass["build_py"] = command


class _BuildProlog:
    """Mixed into the project's own `build_py`, which is known only when it runs."""

    project: Project
    _built: Sequence[str] = ()

    def run(self: Any) -> None:
        places = self._sources()
        if getattr(self, "editable_mode", False):
            wheel = self.get_finalized_command("install").install_lib
            name = self.distribution.get_name()
            self._built = self.project.install_editable(name, places, wheel)
            return super().run()  # type: ignore[misc, no-any-return]
        super().run()  # type: ignore[misc]
        stage = os.path.abspath(self.build_lib)
        self._built = self.project.build_for_wheel(places, stage)
        for source, place in places.items():
            self.mkpath(os.path.join(stage, os.path.dirname(place)))
            self.copy_file(source, os.path.join(stage, place))

    def get_source_files(self: Any) -> list[str]:
        """For the sdist. An excluded file is there too, since another may include it."""
        sources = (os.path.relpath(source) for source in self._all_sources())
        return [*super().get_source_files(), *sources]  # type: ignore[misc]

    def get_output_mapping(self: Any) -> dict[str, str]:
        """For a strict editable install, which links each file."""
        mapping: dict[str, str] = super().get_output_mapping()  # type: ignore[misc]
        if getattr(self, "editable_mode", False):
            for folder, place in self.project.packages(self._sources()).items():
                for path in self._built:
                    if path.startswith(os.path.join(folder, "")):
                        inside = os.path.relpath(path, folder)
                        mapping[os.path.join(self.build_lib, place, inside)] = path
        return mapping

    def _sources(self: Any) -> dict[str, str]:
        sources = self._all_sources()
        return {path: sources[path] for path in sources if self.project.includes(path)}

    def _all_sources(self: Any) -> dict[str, str]:
        """Each Prolog file below a package, and its path in the wheel."""
        places = {}
        for package in self.packages or ():
            folder = os.path.abspath(self.get_package_dir(package))
            for source in sources_in(folder):
                inside = os.path.relpath(source, folder)
                places[source] = os.path.join(*package.split("."), inside)
        return {path: place for path, place in places.items() if not in_bundle(place)}
