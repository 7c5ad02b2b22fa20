"""From Prolog text to `ir.Source`, by loading it into a program that is then thrown away."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.loading.consulting import load_files, load_reading
from pl2py_runtime.loading.diagnostics import Diagnostic, shown_path
from pl2py_runtime.loading.reading import Reading
from pl2py_runtime.loading.session import Session, describe
from pl2py_runtime.streams import Streams, StringInput, StringOutput

from ..analysis.lints.subject import Texts
from ..ir.source import Source
from .drafts import Label, Namer
from .naming import module_name
from .recorder import OrderMatters, Recorder


@dataclass
class Loaded:
    """All that a load found out. With errors, the sources lack the clauses at fault."""

    # Each path with its source, after the module files that it imports.
    sources: list[tuple[str, Source]]
    diagnostics: list[Diagnostic]
    files: dict[str, str]  # each file that was read, and a digest of its text
    reads: dict[str, set[str]]  # those that each source depends on
    absent: set[str]  # paths at which a new file would change the result
    texts: Texts  # where the clauses and directives stand
    program: Program  # as the build left it; no kept directive has run
    output: str = ""  # what build-time goals printed
    order_matters: bool = False  # see `load_sources`

    @property
    def source(self) -> Source:
        """The one that was asked for last."""
        return self.sources[-1][1]

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.is_error]


def _plain_name(path: str, importer: str) -> str:
    return module_name(path)


def load_source(
    path: str | os.PathLike[str],
    *,
    iso: bool = False,
    encoding: str | None = None,
    namer: Namer = _plain_name,
) -> Loaded:
    """Load a file with all that it loads. A problem is a diagnostic, never an exception."""
    return load_sources([path], iso=iso, encoding=encoding, namer=namer)


def load_sources(
    paths: Sequence[str | os.PathLike[str]],
    *,
    iso: bool = False,
    encoding: str | None = None,
    namer: Namer = _plain_name,
    exact: bool = False,
) -> Loaded:
    """Load files in order, each with the operators and hooks of those before it.

    With `exact`, a program that only consult/1 would load faithfully gets no sources,
    and `order_matters` instead.
    """

    def load(m: Machine, recorder: Recorder) -> None:
        for path in map(os.path.abspath, paths):
            recorder.begin(path)
            load_files(m, path)
            recorder.abandon()

    return _load(load, iso, encoding, namer, exact)


def load_text(
    text: str,
    name: str = "text.pl",
    *,
    iso: bool = False,
    namer: Namer = _plain_name,
    exact: bool = False,
) -> Loaded:
    """Load text as if from a file of that name."""

    def load(m: Machine, recorder: Recorder) -> None:
        recorder.begin(path := os.path.abspath(name))
        plain = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        load_reading(m, Reading(m, plain, path), m.program.user)

    return _load(load, iso, None, namer, exact)


def _load(
    load: Callable[[Machine, Recorder], None],
    iso: bool,
    encoding: str | None,
    namer: Namer,
    exact: bool,
) -> Loaded:
    """Which directives reading depends on shows only afterwards, so this may start again."""
    forced: set[Label] = set()
    while True:
        recorder = Recorder(Program(iso), encoding, forced, exact)
        try:
            output = _attempt(load, recorder)
            needed = recorder.needed_directives() - forced
            suspects = _explain_syntax_errors(recorder)
            if exact and (output or suspects):
                raise OrderMatters
        except OrderMatters:
            return Loaded(
                [],
                [],
                recorder.files,
                {},
                recorder.absent,
                Texts(),
                recorder.program,
                "",
                True,
            )
        finally:
            recorder.restore_libraries()
        if not needed:
            break
        forced |= needed
    return Loaded(
        [(draft.path, draft.finish(namer)) for draft in recorder.finished],
        recorder.diagnostics,
        recorder.files,
        {draft.path: draft.reads for draft in recorder.finished},
        recorder.absent,
        recorder.texts,
        recorder.program,
        output,
    )


def _attempt(load: Callable[[Machine, Recorder], None], recorder: Recorder) -> str:
    """Load once, with no input, and return what was printed."""
    m = Machine(recorder.program)
    m.scratch[Session] = recorder
    streams, output = m.program.state(Streams), StringOutput()
    streams.add(StringInput(""), "user_input")
    streams.add(output, "user_output")
    streams.add(output, "user_error")
    try:
        load(m, recorder)
    except Thrown as thrown:
        recorder.report(m, Diagnostic("error", "exception", describe(m, thrown.ball)))
    except PrologHalt:
        message = "a goal that later text depends on called halt at build time"
        recorder.report(m, Diagnostic("error", "halt", message))
    return output.text()


def _explain_syntax_errors(recorder: Recorder) -> bool:
    """Whether a syntax error follows a directive that loads a file only when it runs."""
    for kept in recorder.all_kept():
        if kept.reach.loads_file and recorder.precedes_syntax_error(kept):
            place = f"{shown_path(kept.directive.file)}:{kept.directive.line}"
            first = next(d for d in recorder.diagnostics if d.code == "syntax")
            first.hint = (
                f"{place} loads a file only on import, so its operators are not known "
                "here; name a file that exists in a plain :- consult"
            )
            return True
    return False
