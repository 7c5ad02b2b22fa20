"""A source's errors, for a caller in Python."""

from __future__ import annotations

from collections.abc import Sequence

from pl2py_runtime.loading.diagnostics import Diagnostic


class BuildError(SyntaxError):
    """A Prolog source has errors. The message shows each with its place and its line."""

    __module__ = "pl2py"


def build_error(diagnostics: Sequence[Diagnostic]) -> BuildError:
    errors = [diagnostic.render() for diagnostic in diagnostics if diagnostic.is_error]
    return BuildError("\n".join(errors).removeprefix("error: "))
