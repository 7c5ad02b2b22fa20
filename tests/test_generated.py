"""What is generated and checked in is what pl2py would generate today."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from pl2py.build.sources import load_text
from pl2py.pipeline import Options, compile_source
from pl2py_runtime.library import compiled_name
from pl2py_runtime.library.index import LIBRARIES

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.pl"))


def succeeds(*arguments, **options):
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, **options
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("share", range(4))
def test_the_compiled_libraries_are_fresh(share):
    succeeds("-m", "pl2py.build.libraries", "--check", *list(LIBRARIES)[share::4])


def test_every_compiled_library_has_a_source():
    compiled = (ROOT / "runtime/pl2py_runtime/library/compiled").glob("[!_]*.py")
    assert {path.stem for path in compiled} == set(map(compiled_name, LIBRARIES))


def test_the_examples_output_is_fresh():
    succeeds("-m", "pl2py", "build", "--check", *EXAMPLES, "-o", ROOT / "generated")
    outputs = (ROOT / "generated").glob("*.py")
    assert {path.stem for path in outputs} == {path.stem for path in EXAMPLES}


def blocks(page, language):
    return re.findall(
        rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S
    )


def test_the_architecture_page_shows_real_output():
    [text] = blocks("docs/architecture.md", "prolog")
    [(_, source)] = load_text(text, "total.pl").sources
    code, shown = compile_source(source, Options()), blocks(
        "docs/architecture.md", "python"
    )
    assert len(shown) == 2
    assert [block for block in shown if block not in code] == []


def test_the_readme_example_runs(tmp_path):
    (tmp_path / "family.pl").write_text(blocks("README.md", "prolog")[0])
    succeeds("-m", "pl2py", "build", "family.pl", cwd=tmp_path)
    printed = succeeds("-c", blocks("README.md", "python")[0], cwd=tmp_path)
    assert printed.split() == ["bob", "ann", "yes"]
