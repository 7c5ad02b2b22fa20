"""The magics, in a real IPython that runs in a process of its own."""

import json

import pytest

pytest.importorskip("IPython")

DRIVER = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

shell, results = InteractiveShell.instance(), []
for cell in json.load(sys.stdin):
    with capture_output() as printed:
        success = shell.run_cell(cell).success
    results.append([success, printed.stdout, printed.stderr])
print(json.dumps(results))
"""

# Each cell, and what it prints. After a "!" comes a part of its error message.
CELLS = [
    ("%load_ext pl2py\nsize = 7", ""),
    ("%%prolog\nparent(tom, bob).\nparent(bob, ann).\nsize(1). sum(2).", ""),
    (
        "%%prolog\nelder(X) :- parent(X, Y), parent(Y, _).\n?- elder(Who).",
        "Who = tom\n",
    ),
    ("print(parent('tom', ...).all(), size, sum([1]))", "['bob'] 7 1\n"),
    ("%%prolog\nparent(a, b).\nparent(b, c).", ""),
    ("print(elder(...).all(), parent(..., 'b').all())", "['a'] ['a']\n"),
    ("%prolog parent(X, c), write(hi).", "hi\nX = b\n"),
    ("%prolog X = '$size {size}'", "X = '$size {size}'\n"),
    ("%prolog parent(c, _)", "false\n"),
    ("%%prolog\n:- dynamic seen/1.\nseen(1).", ""),
    ("%%prolog\n:- dynamic seen/1.\nseen(2).", ""),
    ("print(prolog.query('seen(X)').all())", "[{'X': 2}]\n"),
    (
        "%%prolog --limit 2\n?- between(1, inf, N).",
        "N = 1\nN = 2\n% stopped at --limit 2\n",
    ),
    ("%%prolog\n:- table t/1.\nt(X) :- u(X).\nu(1).\n?- t(X).", "X = 1\n"),
    ("%%prolog\nu(2).\n?- t(X).", "X = 2\n"),
    ("%%prolog\n:- table t/1.\nt(3).\n?- t(X).", "X = 3\n"),
    ("%%prolog shapes\nside(3).\n?- side(S).", "S = 3\n"),
    ("%%prolog shapes\n:- module(s, [side/1]).\nside(4).", ""),
    ("print(shapes.side(...).all(), 'side' in globals())", "[4] False\n"),
    ("%%prolog\n:- halt.\n?- true.", ""),
    ("%%prolog shapes\nside(a b).", "!1 | side(a b)."),
    ("%prolog atom_length(_, _)", "!instantiated"),
    ("%%prolog --fast\na.", "!%%prolog [NAME] [--limit N]"),
    ("print(shapes.side(...).all())", "[4]\n"),
]


def test_a_notebook(python, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    cells = json.dumps([cell for cell, _ in CELLS])
    results = json.loads(python("-c", DRIVER, input=cells, cwd=tmp_path))
    for (cell, expected), (success, out, err) in zip(CELLS, results, strict=True):
        if expected.startswith("!"):
            assert not success and expected[1:] in err and out == "", cell
        else:
            assert (success, out, err) == (True, expected, ""), cell
