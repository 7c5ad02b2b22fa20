"""The text of a generated module: reproducible, tidy, traceable, and safe from its source."""

import ast
import os
import re
import subprocess
import sys

import black
import pytest
from click.testing import CliRunner

from compiling import code_of, module_from
from pl2py.cli import main

SOURCE = """\
:- dynamic seen/1.
:- include(parts/colours).
size([], 0).
size([_|Rest], Size) :-
    size(Rest, Smaller),
    Size is Smaller + 1.
pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).
marked(X, Y) :- X > 1001, !, Y is X * 1002.
marked(X, Y) :-
    colour(X, _),
    assertz(seen(X)),
    Y = 1003.
greeting(Name) --> "hi ", ( [Name] -> [] ; { Name = nobody } ).
safe(G, R) :- catch((G, R = yes), _, R = error), \\+ seen(R).
all(L) :- findall(C-N, (colour(C, N), N > 1), L).
"""
COLOURS = (
    "colour(red, 1).\ncolour(green, 2).\ncolour(X, N) :- integer(X), N is X + 1004.\n"
)
COLOURS += "".join(f"row({n}, name{n}).\n" for n in range(300))


def python(*args, folder, **environment):
    done = subprocess.run(
        [sys.executable, *args],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built_in(folder, optimize, seed):
    (folder / "parts").mkdir(parents=True)
    (folder / "rules.pl").write_text(SOURCE)
    (folder / "parts/colours.pl").write_text(COLOURS)
    command = ["build", str(folder / "rules.pl"), *([] if optimize else ["-O0"])]
    python("-m", "pl2py", *command, folder=folder.parent, PYTHONHASHSEED=seed)
    return folder / "rules.py"


@pytest.fixture(scope="module")
def output(optimize, tmp_path_factory):
    return built_in(tmp_path_factory.mktemp("output"), optimize, "1")


def test_the_same_bytes_with_any_hash_seed_in_any_folder(output, optimize, tmp_path):
    other = built_in(tmp_path / "some where" / "else", optimize, "2")
    assert other.read_bytes() == output.read_bytes()


def test_no_absolute_path(output):
    code = output.read_text()
    assert output.parent.name not in code
    assert not re.search(r"""["' ]/\w+/""", code)


def assert_tidy(path):
    code = path.read_text(encoding="utf-8")
    assert black.format_str(code, mode=black.Mode()) == code
    python(
        "-m", "ruff", "check", "--isolated", "--no-cache", path.name, folder=path.parent
    )


def test_black_and_ruff_find_nothing(output):
    assert_tidy(output)


def test_the_sources_names_and_clauses_are_there(output):
    code = output.read_text()
    assert "size([_|Rest], Size) :-" in code
    assert re.search(r"\bsmaller = ", code)
    assert len(re.findall(r"\bif\b", code)) < 300  # row/2 is data


@pytest.mark.parametrize(
    "marker, place",
    [
        ("1001", ("rules.pl", 9)),
        ("1002", ("rules.pl", 9)),
        ("1003", ("rules.pl", 10)),
        ("1004", ("parts/colours.pl", 3)),
    ],
)
def test_the_line_table(output, marker, place):
    code = output.read_text()
    lines = [
        node.lineno
        for node in ast.walk(ast.parse(code))
        if isinstance(node, ast.Constant) and node.value == int(marker)
    ]
    assert set(map(module_from(code).unit.source_place, lines)) == {place}


def test_without_docstrings_and_assertions(output):
    script = """if True:
        import rules
        print(rules.size([1, 2], ...).one(), rules.row(..., "name7").one())
        rules.prolog.query("listing(size/2)").first()
    """
    printed = python("-OO", "-c", script, folder=output.parent)
    assert printed.startswith("2 7\nsize([], 0).\nsize([_|Rest], Size) :-\n")


HOSTILE = ['"""', "'''", '"', "\\", '\\"', "a\nraise SystemExit", "a\rraise SystemExit"]
HOSTILE += [
    '"""\nraise SystemExit\n"""',
    "\0",
    "\f",
    "\u2028",
    "\x85",
    "{m}",
    "%s",
    "\\N{x}",
]
HOSTILE += ["<line table>", "# fmt: off", "\ndef f():", " trailing \n ", "\U0001f600"]


def quoted(text, quote="'"):
    return quote + "".join(f"\\x{ord(c):x}\\" for c in text) + quote


def test_hostile_atoms_stay_text(optimize, tmp_path):
    text = ":- dynamic stored/1.\n"
    for template in (
        "fact({atom}).",
        "stored({atom}).",
        "rule({atom}, X) :- X = {atom}({string}).",
        "{atom}(X, Y) :- Y is X + 1.",
        "caller({atom}, Y) :- {atom}(1, Y).",
        ":- initialization(assertz(stored({atom}))).",
    ):
        for each in HOSTILE:
            text += template.format(atom=quoted(each), string=quoted(each, '"')) + "\n"
    text += "".join(f"row({n}, {quoted(a)}).\n" for n, a in enumerate(HOSTILE * 15))
    code = code_of(text, optimize=optimize, format=True)
    rules = module_from(code)
    assert rules.fact(...).all() == HOSTILE
    assert rules.stored(...).all() == HOSTILE * 2
    assert [atom for _, atom in rules.row(..., ...)] == HOSTILE * 15
    assert [row["X"] for row in rules.prolog.query("clause(fact(X), true)")] == HOSTILE
    for each in HOSTILE:
        term = rules.rule(each, ...).one()
        assert (term.name, *term.args) == (each, each)
        assert rules.caller(each, ...).all() == [2]
    (tmp_path / "rules.py").write_text(code, encoding="utf-8")
    assert_tidy(tmp_path / "rules.py")


@pytest.mark.skipif(os.name == "nt", reason="Windows refuses such file names")
@pytest.mark.parametrize(
    "name",
    ['a"""b', "a\\", "a\\N", "a\nraise SystemExit", "a\rraise SystemExit", "a'b c"],
)
def test_hostile_file_names_and_comments_stay_text(optimize, tmp_path, name):
    comment = "%! p(-X) is det.\n%  Ends \"\"\" and \\N{x} ''' in \\\n"
    (tmp_path / f"{name}.pl").write_text(
        f"{comment}p(X) :- q(Y), X is Y + 1.\n:- include({quoted(name + '.inc')}).\n"
    )
    (tmp_path / f"{name}.inc").write_text("q(X) :- X is 1.\n")
    command = ["build", str(tmp_path / f"{name}.pl"), *([] if optimize else ["-O0"])]
    result = CliRunner().invoke(main, command, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    [output] = tmp_path.glob("*.py")
    rules = module_from(output.read_text(encoding="utf-8"))
    assert rules.p(...).all() == [2]
    assert "Ends \"\"\" and \\N{x} ''' in \\" in rules.p.__doc__
    assert rules.unit.files == [f"{name}.pl", f"{name}.inc"]
    assert_tidy(output)
