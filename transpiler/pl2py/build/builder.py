"""`pl2py build`: each source becomes a module, and so does each module file that it imports."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from pl2py_runtime.loading.diagnostics import Diagnostic, shown_path

from ..ir.source import Source
from . import outputs
from .naming import module_name
from .sources import Loaded, load_source


@dataclass(frozen=True)
class Settings:
    output: str | None = None  # a folder; by default, that of each source
    iso: bool = False
    encoding: str | None = None
    optimize: bool = True
    check: bool = False  # compare with what is on disk, and write nothing
    force: bool = False

    @property
    def fingerprint(self) -> str:
        """Those that show in the output."""
        return f"iso={self.iso} optimize={self.optimize}"


@dataclass
class Report:
    diagnostics: list[Diagnostic] = field(default_factory=list)
    printed: str = ""  # by goals that ran at build time
    modules: dict[str, str] = field(default_factory=dict)  # each output's source
    changed: list[str] = field(default_factory=list)  # written; under `check`, stale

    @property
    def failed(self) -> bool:
        return any(diagnostic.is_error for diagnostic in self.diagnostics)


def build(
    paths: Sequence[str],
    settings: Settings,
    progress: Callable[[str], None] = lambda step: None,
) -> Report:
    """Build the sources. If there is any error, no file is written."""
    job = _Job(settings, progress)
    for path in paths:
        job.plan(os.path.abspath(path))
    texts = {} if job.report.failed else job.compile()
    for output, text in texts.items():
        job.deliver(output, text)
    return job.report


class _Job:
    def __init__(self, settings: Settings, progress: Callable[[str], None]) -> None:
        self._settings, self._progress = settings, progress
        self.report = Report()
        self._planned: dict[str, tuple[str, Source, Loaded]] = {}  # by output
        self._reported: set[tuple[str | int, ...]] = set()

    def plan(self, path: str) -> None:
        settings = self._settings
        folder = os.path.abspath(settings.output or os.path.dirname(path))
        if not (settings.check or settings.force) and self._is_current(path, folder):
            return
        self._progress(f"reading {shown_path(path)}")
        loaded = load_source(path, iso=settings.iso, encoding=settings.encoding)
        self.report.printed += loaded.output
        for diagnostic in loaded.diagnostics:
            self._add(diagnostic)
        for file, source in loaded.sources:
            output = _output_for(file, folder)
            if self._claim(output, file):
                self._planned.setdefault(output, (file, source, loaded))

    def compile(self) -> dict[str, str]:
        texts = {}
        for output, (file, source, loaded) in self._planned.items():
            from ..pipeline import Options, compile_source

            self._progress(f"compiling {shown_path(file)}")
            code = compile_source(source, Options(optimize=self._settings.optimize))
            reads = {path: loaded.files[path] for path in loaded.reads[file]}
            imports = [
                path for path, _ in loaded.sources if path in reads and path != file
            ]
            settings = self._settings.fingerprint
            texts[output] = outputs.with_fingerprint(
                code, file, settings, reads, imports
            )
        return texts

    def deliver(self, output: str, text: str) -> None:
        try:
            if outputs.read_output(output) != text:
                if not self._settings.check:
                    outputs.write_module(output, text)
                self.report.changed.append(output)
            elif not self._settings.check:
                os.utime(output)  # it is as new as pl2py, so the next build can skip it
        except OSError as error:
            self._refuse(f"cannot write {shown_path(output)}: {error.strerror}")

    def _is_current(self, path: str, folder: str) -> bool:
        def imports_of(file: str) -> list[str] | None:
            output, settings = _output_for(file, folder), self._settings
            return outputs.imports_if_current(
                output, file, settings.fingerprint, settings.encoding
            )

        imports = imports_of(path)
        if imports is None or any(imports_of(file) is None for file in imports):
            return False
        for file in (*imports, path):
            self._claim(_output_for(file, folder), file)
        return True

    def _claim(self, output: str, file: str) -> bool:
        """Whether the source may have that output."""
        shown, owner = shown_path(output), self.report.modules.setdefault(output, file)
        if owner != file:
            both = f"{shown_path(owner)} and {shown_path(file)}"
            return self._refuse(
                f"{both} would both become {shown}", "rename one of them"
            )
        try:
            earlier = outputs.read_output(output)
        except OSError as error:
            return self._refuse(f"cannot write {shown}: {error.strerror}")
        if earlier is not None and not outputs.is_generated(earlier):
            message = f"{shown} exists, and pl2py did not generate it"
            return self._refuse(
                message, "move it away, or choose another folder with -o"
            )
        return True

    def _refuse(self, message: str, hint: str = "") -> bool:
        self._add(Diagnostic("error", "output", message, hint=hint))
        return False

    def _add(self, diagnostic: Diagnostic) -> None:
        """A file that several sources load is reported on once."""
        if diagnostic.fields() not in self._reported:
            self._reported.add(diagnostic.fields())
            self.report.diagnostics.append(diagnostic)


def _output_for(source: str, folder: str) -> str:
    return os.path.join(folder, f"{module_name(source)}.py")
