"""What docs/debugging.md shows is what the commands print."""

import doctest
import re
import shlex
import sys
from pathlib import Path

import pytest

import pl2py as compiler

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "debugging.md").read_text(encoding="utf-8")
PROGRAM, *_, SHOP = re.findall(r"(?s)```prolog\n(.*?)```", PAGE)


@pytest.mark.parametrize("block", re.findall(r"(?s)```console\n\$ (.*?)```", PAGE))
def test_a_command(pl2py, folder, block):
    (folder / "menu.pl").write_text(PROGRAM)
    (folder / "shop.pl").write_text(SHOP)
    command, _, shown = block.partition("\n")
    words, typed = shlex.split(command), ""
    if words[0] == "printf":
        words, typed = words[3:], words[1].replace("\\n", "\n")
    elif words[1] == "repl":
        typed = "\n;\n".join(re.findall(r"(?m)^\?- (.*)", shown))
        shown = re.sub(r"(?m)^\?- .*\n", "", shown)
    output = pl2py(*words[1:], input=typed).output
    assert re.sub(r"_\d+", "_", output.strip()) == re.sub(r"_\d+", "_", shown.strip())
    if "--tree" in words:
        assert (folder / "tree.svg").read_text() == (DOCS / "tree.svg").read_text()


def test_the_python_example(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "menu", compiler.loads(PROGRAM))
    session = re.search(r"(?s)```pycon\n(.*?)```", PAGE)[1]
    example = doctest.DocTestParser().get_doctest(session, {}, "proofs", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 4)
