"""Short ways for tests to compile Prolog text and run the output."""

from functools import partial
from types import ModuleType

from pl2py.build.sources import load_text
from pl2py.pipeline import Options, compile_source
from pl2py_runtime.linking import unit_of
from support import consult


def code_of(text, *, optimize=True, format=False, iso=False):
    loaded = load_text(text, iso=iso)
    assert not [d.message for d in loaded.diagnostics if d.is_error]
    [(_, source)] = loaded.sources
    return compile_source(source, Options(optimize=optimize, format=format))


def module_from(code):
    module = ModuleType("rules")
    exec(compile(code, "rules.py", "exec"), vars(module))
    return module


def module_of(text, **options):
    return module_from(code_of(text, **options))


def program_of(text, **options):
    return unit_of(module_of(text, **options)).program


ENGINES = {
    "optimised": program_of,
    "O0": partial(program_of, optimize=False),
    "interpreted": consult,
}
