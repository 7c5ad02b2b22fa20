"""`pl2py build`: each source becomes a module, and so does each module file that it imports."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pl2py_runtime.loading.diagnostics import Diagnostic, shown_path

from . import bundling, layouts, outputs
from .claims import Claims
from .layouts import Layout, Tree
from .naming import RUNTIME

if TYPE_CHECKING:
    from ..ir.source import Source
    from .sources import Loaded


@dataclass(frozen=True)
class Settings:
    output: str | None = None  # a folder; by default, that of each source
    iso: bool = False
    encoding: str | None = None
    optimize: bool = True
    check: bool = False  # compare with what is on disk, and write nothing
    force: bool = False
    standalone: bool = False


@dataclass
class Report:
    """Under `check`, `changed` and `removed` tell what a build would do."""

    diagnostics: list[Diagnostic] = field(default_factory=list)
    printed: str = ""  # by goals that ran at build time
    modules: dict[str, str] = field(default_factory=dict)  # each module's source
    files: list[str] = field(default_factory=list)  # all the output, changed or not
    changed: list[str] = field(default_factory=list)  # a bundle counts as one
    removed: list[str] = field(default_factory=list)

    @property
    def failed(self) -> bool:
        return any(diagnostic.is_error for diagnostic in self.diagnostics)


def build(
    paths: Sequence[str],
    settings: Settings,
    progress: Callable[[str], None] = lambda step: None,
) -> Report:
    """Build files, and folders as packages. If there is any error, no file is written."""
    job = _Job(settings, progress)
    output = os.path.abspath(settings.output) if settings.output else None
    for path in map(os.path.abspath, paths):
        if os.path.isdir(path):
            tree = layouts.layout_for_folder(path, output)
            job.plan_folder(path, tree, layouts.sources_in(path))
        else:
            job.plan([path], layouts.layout_for_file(path, output))
    return job.finish()


def build_trees(trees: Mapping[Tree, Sequence[str]], settings: Settings) -> Report:
    """Build whole packages, each from just these sources."""
    job = _Job(settings, lambda step: None)
    for tree, sources in trees.items():
        job.plan_folder(tree.root, tree, sources)
    return job.finish()


class _Job:
    def __init__(self, settings: Settings, progress: Callable[[str], None]) -> None:
        self._settings, self._progress = settings, progress
        self._claims = Claims(self._refuse)
        self._report = Report(modules=self._claims.modules)
        self._planned: dict[str, tuple[str, Source, Loaded, Layout]] = {}  # by output
        self._swept: list[str] = []  # output folders, to be rid of stale files
        self._reported: set[tuple[str | int, ...]] = set()

    def plan_folder(self, folder: str, tree: Tree, sources: Sequence[str]) -> None:
        self._swept.append(output := tree.output_folder(folder))
        if not sources and not any(self._claims.leftovers(output)):
            return self._refuse(f"{shown_path(folder)} holds no .pl file")
        self._claims.claim_package(tree)
        self.plan(sources, tree, parts_may_fail=True)

    def plan(
        self, paths: Sequence[str], layout: Layout, parts_may_fail: bool = False
    ) -> None:
        """With `parts_may_fail`, a file that another one loads need not make sense alone."""
        reads: dict[str, set[str]] = {}
        loads: dict[str, Loaded] = {}
        for path in paths:
            if (inputs := self._current_with_imports(path, layout)) is None:
                loads[path] = self._load(path, layout)
                reads[path] = set(loads[path].files)
            else:
                reads[path] = set(inputs.reads)
                for file in (*inputs.imports, path):
                    self._claims.claim_module(file, layout)
        for path, loaded in loads.items():
            is_part = parts_may_fail and any(
                path in reads[other] and other not in reads[path] for other in reads
            )
            if not is_part:
                self._tell(loaded)
            if not loaded.errors:
                self._schedule(path, loaded, layout)
        if paths and self._settings.standalone:
            self._claims.claim_bundle(layout)

    def finish(self) -> Report:
        self._claims.check_shadows()
        if self._report.failed:
            return self._report
        texts = self._compile()
        try:
            self._deliver(texts)
            self._sweep()
        except OSError as error:
            path = shown_path(error.filename2 or error.filename or "the output")
            self._refuse(f"cannot write {path}: {error.strerror}")
        return self._report

    def _load(self, path: str, layout: Layout) -> Loaded:
        from .sources import load_source

        self._progress(f"reading {shown_path(path)}")
        iso, encoding = self._settings.iso, self._settings.encoding
        return load_source(path, iso=iso, encoding=encoding, namer=layout.import_name)

    def _tell(self, loaded: Loaded) -> None:
        from .checking import diagnose

        self._report.printed += loaded.output
        for diagnostic in diagnose(loaded):
            self._add(diagnostic)

    def _schedule(self, path: str, loaded: Loaded, layout: Layout) -> None:
        for file, source in loaded.sources:
            self._claims.claim_module(file, layout)
            output = layout.output_for(file)
            is_new = output not in self._planned and not self._current(file, layout)
            if file == path or is_new:
                self._planned[output] = file, source, loaded, layout

    def _compile(self) -> dict[str, str]:
        texts = {}
        for output, (file, source, loaded, layout) in self._planned.items():
            from ..pipeline import Options, compile_source
            from .stubs import stub_for

            self._progress(f"compiling {shown_path(file)}")
            runtime = self._runtime(file, layout)
            options = Options(optimize=self._settings.optimize, runtime=runtime)
            reads = {path: loaded.files[path] for path in loaded.reads[file]}
            texts[outputs.stub_of(output)] = stub = stub_for(source, loaded, runtime)
            texts[output] = outputs.with_fingerprint(
                compile_source(source, options),
                stub,
                file,
                self._fingerprint(file, layout),
                reads,
                [path for path, _ in loaded.sources if path in reads and path != file],
                isinstance(layout, Tree),
            )
        return texts

    def _deliver(self, texts: dict[str, str]) -> None:
        report, check = self._report, self._settings.check
        for folder in sorted(self._claims.bundles):
            report.files += bundling.bundled_files(folder)
            if bundling.update_bundle(folder, check):
                report.changed.append(folder)
        for output in report.modules:
            report.files += output, outputs.stub_of(output)
        for path, text in texts.items():
            if outputs.read_output(path) != text:
                self._write(path, text)
            elif not check:
                os.utime(path)  # it is as new as pl2py, so the next build can skip it
        for folder in sorted(self._claims.packages):
            if not layouts.is_package(folder):
                report.files.append(path := os.path.join(folder, layouts.INIT))
                self._write(path, outputs.EMPTY_PACKAGE)

    def _write(self, path: str, text: str) -> None:
        if not self._settings.check:
            outputs.write_file(path, text.encode())
        self._report.changed.append(path)

    def _sweep(self) -> None:
        for folder in self._swept:
            bundle = os.path.join(folder, RUNTIME)
            if bundle not in self._claims.bundles and bundling.is_bundle(bundle):
                self._remove(bundle, bundling.remove_bundle)
            for path in list(self._claims.leftovers(folder)):
                self._remove(path, outputs.remove_file)

    def _remove(self, path: str, remove: Callable[[str], None]) -> None:
        if not self._settings.check:
            remove(path)
        self._report.removed.append(path)

    def _runtime(self, file: str, layout: Layout) -> str:
        return layout.bundled_runtime(file) if self._settings.standalone else RUNTIME

    def _fingerprint(self, file: str, layout: Layout) -> str:
        """The settings that show in the output."""
        settings, own_name = self._settings, layout.import_name(file, file)
        names = f"{type(layout).__name__} {own_name} {self._runtime(file, layout)}"
        return f"iso={settings.iso} optimize={settings.optimize} {names}"

    def _current(self, file: str, layout: Layout) -> outputs.Inputs | None:
        if self._settings.check or self._settings.force:
            return None
        output, settings = layout.output_for(file), self._fingerprint(file, layout)
        return outputs.inputs_if_current(
            output, file, settings, self._settings.encoding
        )

    def _current_with_imports(self, path: str, layout: Layout) -> outputs.Inputs | None:
        inputs = self._current(path, layout)
        if inputs and all(self._current(file, layout) for file in inputs.imports):
            return inputs
        return None

    def _refuse(self, message: str, hint: str = "") -> None:
        self._add(Diagnostic("error", "output", message, hint=hint))

    def _add(self, diagnostic: Diagnostic) -> None:
        """A file that several sources load is reported on once."""
        if diagnostic.fields() not in self._reported:
            self._reported.add(diagnostic.fields())
            self._report.diagnostics.append(diagnostic)
