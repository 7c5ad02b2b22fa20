"""Sources compiled for running here and now, as values that the cache can hold."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from pl2py_runtime.loading.session import Files

from ..ir.source import Directive, Source
from .naming import private_name

if TYPE_CHECKING:
    from .running import CompiledSource, FileRecord, Image
    from .sources import Loaded


def compile_image(loaded: Loaded, optimize: bool) -> Image:
    sources = [_compile(path, source, optimize) for path, source in loaded.sources]
    return [d.fields() for d in loaded.diagnostics], sources, _file_records(loaded)


def _compile(path: str, source: Source, optimize: bool) -> CompiledSource:
    from ..pipeline import Options, compile_source

    source = replace(source, directives=list(map(_noting_main, source.directives)))
    text = compile_source(source, Options(optimize=optimize, format=False))
    code = compile(text, f"<pl2py {source.file}>", "exec", dont_inherit=True)
    return path, private_name(path), code


def _noting_main(directive: Directive) -> Directive:
    """The program, and not one of its modules, has the main goal, as after consult/1."""
    if directive.when != "main":
        return directive
    return replace(
        directive, goal=["initialization", directive.goal, "main"], when="now"
    )


def _file_records(loaded: Loaded) -> list[FileRecord]:
    return [
        (
            file.path,
            file.module.name if file.module else None,
            list(file.modified),
            {
                into: [(p.module.name, p.key) for p in defined if type(p.key[0]) is str]
                for into, defined in file.defined.items()
            },
        )
        for file in loaded.program.state(Files).loaded.values()
    ]
