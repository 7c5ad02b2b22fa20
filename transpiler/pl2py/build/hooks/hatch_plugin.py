"""`[tool.hatch.build.hooks.pl2py]`. Hatchling imports this for every project, so it is light."""

from __future__ import annotations

import os
import shutil
import tempfile
from typing import TYPE_CHECKING, Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.plugin import hookimpl

if TYPE_CHECKING:
    from .project import Project

    _Hook = BuildHookInterface[Any]
else:
    _Hook = BuildHookInterface  # older releases take no type argument

_HATCH_OPTIONS = (
    "dependencies",
    "enable-by-default",
    "require-runtime-dependencies",
    "require-runtime-features",
)


class PrologHook(_Hook):
    PLUGIN_NAME = "pl2py"
    _stage: tempfile.TemporaryDirectory[str] | None = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        from .project import Project

        options = {k: v for k, v in self.config.items() if k not in _HATCH_OPTIONS}
        project = Project(self.root, options)
        needed = project.requirements(self.metadata.core.dependencies)
        build_data.setdefault("dependencies", []).extend(needed)
        if self.target_name == "wheel":
            self._stage = tempfile.TemporaryDirectory(prefix="pl2py-")
            for path in self._build(project, version, self._stage.name):
                place = os.path.relpath(path, self._stage.name)
                build_data["force_include"][path] = place

    def finalize(
        self, version: str, build_data: dict[str, Any], artifact_path: str
    ) -> None:
        if self._stage is not None:
            self._stage.cleanup()

    def _build(self, project: Project, version: str, stage: str) -> list[str]:
        """The files in `stage` to add to the wheel."""
        from ..layouts import in_bundle, is_source

        files = self.build_config.builder.recurse_included_files()
        places = {file.path: file.distribution_path for file in files}
        places = {path: place for path, place in places.items() if not in_bundle(place)}
        sources = {
            path: place
            for path, place in places.items()
            if is_source(path) and project.includes(path)
        }
        if version == "editable":
            project.install_editable(self.metadata.core.name, sources, stage)
            return [entry.path for entry in os.scandir(stage)]
        # With these in place, the build sees what it would overwrite or hide.
        for path, place in places.items():
            if path.endswith((".py", ".pyi", "py.typed")):
                os.makedirs(os.path.join(stage, os.path.dirname(place)), exist_ok=True)
                shutil.copyfile(path, os.path.join(stage, place))
        return project.build_for_wheel(sources, stage)


@hookimpl
def hatch_register_build_hook() -> type[PrologHook]:
    return PrologHook
