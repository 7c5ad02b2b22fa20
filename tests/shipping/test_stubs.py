import ast
import inspect
import pydoc
import re
from pathlib import Path

import black
import pytest

import pl2py

PYPROJECT = Path(__file__).parents[2] / "pyproject.toml"

RULES = r"""
%! double(+Number:integer, -Twice:integer) is det.
%  Twice is two times Number.
double(N, T) :- T is 2 * N.

%! age(?Who:atom, ?Years:nonneg) is nondet.
age(ann, 3).

/** size(+Items:list(integer), -Sizes:list(pair(atom, float))) is det.
*/
size(_, []).

%! pick(+Order:dict,
%!      -Kind:oneof([tea, 'hot "water"'])) is det.
%! pick(+FirstName:atom) is semidet.
pick(_, tea).
pick(_).

%! grid(?Rows:list(list(integer))) is nondet.
grid(_).

%! wide(-A:atom, -B:atom, -C:atom, -D:atom, -E:integer, -F:float) is det.
wide(a, b, c, d, 1, 1.0).

%! greeting(-Name:string)// is semidet.
greeting("x") --> [].

%! stock(?Item:atom, ?Count:integer) is nondet.
:- dynamic stock/2.

untyped(_, _).
"""

AWKWARD = r'''
%! list(+Class:list(atom), +Class:'Any', -L:(integer|atom), -Odd:f(')) is det.
%  Quotes """ and \N{backslashes} \x and "
list(_, _, _, _).
%! overload(+Int:integer, -Tuple:pair) is det.
%	a tab, a bell , and a last quote"
overload(_, _).
%! int(-A:integer, -B:boolean) is det. "
int(_, _).
'Any'(_). 'Solutions'. 'Var'. 'Prolog'. object(_). bool. l(_).
class(1). class_(2, 2). import(_, _, _). 'odd name'(1). prolog(1). '__path__'(1). größe(1).
'''

RIGHT = """
from typing import Any, Literal, assert_type

import awkward
import rules
from pl2py_runtime import Term, Text, Var

assert_type(rules.double(2, ...).one(), int)
assert_type(rules.double(2, Var()).first(default=None), int | None)
assert_type(rules.double(2, 4).one(), bool)
assert_type(rules.age(..., ...).all(), list[tuple[str, int]])
assert_type(rules.age(..., 3).first(), str)
assert_type(rules.size([1], ...).one(), list[tuple[str, float]])
assert_type(rules.pick({"id": 1}, ...).one(), Literal["tea", 'hot "water"'])
assert_type(rules.pick("ann").one(), bool)
assert_type(rules.grid([[1, ...]]).one(), Any)
assert_type(rules.wide(..., ..., ..., ..., ..., ...).one()[5], float)
assert_type(rules.wide("a", ..., ..., ..., 1, ...).one(), Any)
assert_type(rules.greeting(..., ..., ...).one()[0], Text)
assert_type(rules.stock("tea", ...).one(), int)
assert_type(rules.untyped(Term("f", ...), None).one(), Any)
assert_type(rules.prolog.query("true").one(), dict[str, Any])
assert_type(awkward.int(..., "true").one(), int)
x = Var()
assert_type(rules.age(x, x).one(), Any)
"""

WRONG = [
    'rules.double("2", ...)',
    "rules.double(2)",
    "rules.double(..., 4)",
    "rules.double(2, ...).one().upper()",
    "rules.age(3, ...)",
    'rules.size(["a"], ...)',
    "rules.untyped(1)",
    "rules.missing",
    "awkward.int(..., True)",
]


@pytest.fixture
def built(write, build, folder):
    write("rules.pl", RULES)
    write("awkward.pl", AWKWARD)
    write("empty.pl", "")
    build("rules.pl", "awkward.pl", "empty.pl")
    return folder


def functions(stub):
    tree = ast.parse(stub.read_text("utf-8"))
    return {f.name: f for f in tree.body[::-1] if isinstance(f, ast.FunctionDef)}


def test_mypy_accepts_right_uses_and_rejects_wrong_ones(built, write, python):
    write("right.py", RIGHT)
    write("wrong.py", "\n".join(["import awkward, rules", *WRONG]))
    files = "right.py", "wrong.py", "rules.pyi", "awkward.pyi", "empty.pyi"
    options = "--strict", "--follow-imports=silent"
    report = python("-m", "mypy", *options, *files, status=1)
    faults = set(re.findall(r"^(\S+):(\d+): error", report, re.MULTILINE))
    assert faults == {("wrong.py", str(n + 2)) for n in range(len(WRONG))}, report


def test_stubs_satisfy_black_and_ruff(built, python):
    stubs = sorted(built.glob("*.pyi"))
    assert len(stubs) == 3
    for text in (stub.read_text("utf-8") for stub in stubs):
        assert black.format_str(text, mode=black.Mode(is_pyi=True)) == text
    python("-m", "ruff", "check", "--no-cache", "--config", PYPROJECT, *stubs)


def test_a_stub_shows_what_the_module_does_and_comments_stay_text(built):
    shown = functions(built / "awkward.pyi")
    assert {*shown, "prolog"} == set(dir(pl2py.load("awkward.pl"))) - {"__path__"}
    assert r'Quotes """ and \N{backslashes} \x and "' in ast.get_docstring(
        shown["list"]
    )
    assert len(shown["class_"].args.posonlyargs) == 2


def test_a_module_shows_its_exports_even_from_other_modules(write, build, folder):
    write("inner.pl", ":- module(inner, [p/1]).\n%! p(-Size:integer) is det.\np(1).")
    write("outer.pl", ":- module(outer, [q/0]). :- reexport(inner). q. hidden.")
    build("outer.pl")
    assert set(functions(folder / "outer.pyi")) == {"p", "q"}
    assert "Solutions[int]" in (folder / "outer.pyi").read_text()


def test_help_has_the_comment_and_the_parameter_names(folder):
    rules = pl2py.loads(RULES)
    text = pydoc.render_doc(rules.double, renderer=pydoc.plaintext)
    assert "double(number, twice, /)" in text and "two times Number" in text
    assert str(inspect.signature(rules.greeting)) == "(name, tokens, rest, /)"
    assert str(inspect.signature(rules.stock)) == "(item, count, /)"
    assert str(inspect.signature(rules.untyped)) == "(arg1, arg2, /)"
    assert (
        str(inspect.signature(rules.prolog.predicate("pick", 1))) == "(first_name, /)"
    )


def test_a_stub_is_kept_fresh_and_a_hand_written_one_is_safe(write, build, folder):
    write("a.pl", "a.")
    build("a.pl")
    (folder / "a.pyi").unlink()
    assert "a.pyi is missing" in build("--check", "a.pl", status=1)
    build("a.pl")
    build("--check", "a.pl")
    write("a.pyi", "mine: int\n")
    assert "a.pyi exists, and pl2py did not generate it" in build("a.pl", status=1)
