"""A source as code objects, by way of the cache. They behave as built modules do."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable
from types import CodeType
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from pl2py_runtime.loading.diagnostics import Diagnostic

from .cache import Entry
from .errors import build_error
from .naming import private_name

if TYPE_CHECKING:
    from ..ir.source import Source
    from .drafts import Namer
    from .sources import Loaded

Result = TypeVar("Result")


class Request(NamedTuple):
    path: str
    iso: bool
    encoding: str | None
    optimize: bool
    text: str | None = None  # in place of the file's


def compile_program(request: Request) -> dict[str, CodeType]:
    """The code of the source and of each module file that it uses, by path.

    They import one another relatively, by `private_name`.
    """

    def finish(loaded: Loaded) -> dict[str, CodeType]:
        return {path: _code(source, request) for path, source in loaded.sources}

    return _cached("program", request, _sibling_name, finish)


def compile_module(request: Request) -> tuple[CodeType, list[str]]:
    """The source's code, and the files that it may import by `private_name`."""

    def finish(loaded: Loaded) -> tuple[CodeType, list[str]]:
        return _code(loaded.source, request), [path for path, _ in loaded.sources]

    return _cached("module", request, private_name, finish)


def _sibling_name(path: str, importer: str) -> str:
    return f".{private_name(path)}"


def _cached(
    kind: str, request: Request, namer: Namer, finish: Callable[[Loaded], Result]
) -> Result:
    entry = Entry((kind, os.getcwd(), *request), request.encoding)
    cached = entry.read()
    if cached is None:
        loaded = _load(request, namer)
        print(loaded.output, end="")
        if loaded.errors:
            raise build_error(loaded.errors)
        cached = [d.fields() for d in loaded.diagnostics], finish(loaded)
        entry.write(cached, loaded.files, loaded.absent)
    for fields in cached[0]:
        _warn(Diagnostic(*fields))
    result: Result = cached[1]
    return result


def _load(request: Request, namer: Namer) -> Loaded:
    from .sources import load_source, load_text

    path, iso, encoding, _, text = request
    if text is not None:
        return load_text(text, path, iso=iso, namer=namer)
    return load_source(path, iso=iso, encoding=encoding, namer=namer)


def _code(source: Source, request: Request) -> CodeType:
    from ..pipeline import Options, compile_source

    text = compile_source(source, Options(optimize=request.optimize, format=False))
    return compile(text, f"<pl2py {source.file}>", "exec", dont_inherit=True)


def _warn(diagnostic: Diagnostic) -> None:
    message = "; ".join(filter(None, (diagnostic.message, diagnostic.hint)))
    warnings.warn_explicit(message, SyntaxWarning, diagnostic.file, diagnostic.line)
