import sys
from functools import cache
from types import ModuleType

import pytest

from pl2py.build.sources import load_text
from pl2py.pipeline import Options, compile_source


@cache
def compiled(text, name, iso):
    loaded = load_text(text, f"{name}.pl", iso=iso)
    assert not loaded.errors
    python = compile_source(loaded.source, Options(format=False))
    return compile(python, f"{name}.py", "exec")


@pytest.fixture
def load(monkeypatch):
    """`load(text)` is a freshly imported module, generated from these clauses."""

    def load(text="", name="rules", iso=False):
        module = ModuleType(name)
        monkeypatch.setitem(sys.modules, name, module)
        exec(compiled(text, name, iso), vars(module))
        return module

    return load
