"""What we provide, against the reference page and against what real programs call."""

import re
from pathlib import Path

import pytest

from pl2py.build import reference
from pl2py_runtime import builtins, library
from pl2py_runtime.core.program import Program
from pl2py_runtime.library.index import LIBRARIES

CALLED = Path(__file__).resolve().parents[3] / "shared" / "predicates.tsv"


def test_the_reference_is_fresh():
    stored = reference.PATH.read_text(encoding="utf-8")
    is_fresh = stored == reference.render()
    assert is_fresh, "run python -m pl2py.build.reference"


def test_every_built_in_has_a_description():
    declared = builtins.all_builtins().items()
    assert [k for k, d in declared if k[0][0] != "$" and not d.function.__doc__] == []


@pytest.mark.parametrize("path", sorted(LIBRARIES))
def test_every_export_is_defined_and_documented(path):
    module = library.find_library(path)
    comments = reference.documented(reference.library_text(path))
    heads = "\n".join(head for heads, text in comments if text for head in heads)
    for key in module.exports:
        if key in module.predicates:
            assert re.search(rf"(?<!\w){re.escape(key[0])}(?!\w)", heads), key
        else:
            assert module.visible(key) or builtins.find_builtin(key), key


@pytest.mark.skipif(
    not CALLED.exists(), reason="the table of called predicates is absent"
)
def test_everything_that_real_programs_call_is_defined():
    program, missing = Program(), []
    for row in CALLED.read_text(encoding="utf-8").splitlines()[1:]:
        indicator, _, origin = row.split("\t")
        name, _, arity = indicator.rpartition("/")
        imported = origin == "clpfd" or "/" in origin
        module = library.find_library(origin) if imported else program.user
        if module.resolve((name, int(arity)), program) is None:
            missing.append(indicator)
    assert missing == []
