import sys
from functools import partial
from types import ModuleType

import pytest

from pl2py_runtime.bridge import exports
from support import consult


def interpreted_module(text, name, iso):
    """What a generated module offers, over the clause interpreter."""
    program = consult(text, iso)
    module = program.modules.get(name, program.user)
    python = ModuleType(name)
    python.__getattr__ = partial(exports.attribute, program, module, vars(python))
    python.__dir__ = partial(exports.names, program, module)
    return python


@pytest.fixture
def load(monkeypatch):
    """`load(text)` is an importable module with these clauses."""

    def load(text="", name="rules", iso=False):
        module = interpreted_module(text, name, iso)
        monkeypatch.setitem(sys.modules, name, module)
        return module

    return load
