"""The compiler: its passes, in order. It reads and writes no file."""

from dataclasses import dataclass

from .ir.source import Source


@dataclass(frozen=True)
class Options:
    optimize: bool = True  # False is -O0
    format: bool = True  # False skips black, for code that nobody reads
    runtime: str = "pl2py_runtime"  # what the module imports; relative when bundled


def compile_source(source: Source, options: Options) -> str:
    """The text of the Python module."""
    raise NotImplementedError
