"""Prolog's names become Python's, and none of them collides or changes its meaning."""

import builtins
import keyword
import subprocess
import sys

import pytest
from click.testing import CliRunner

from pl2py.cli import main

# The last four are two pairs that Python normalises to one identifier each.
PREDICATES = [
    "class",
    "None",
    "type",
    "K",
    "hello world",
    "hello_world",
    "unit",
    "2",
    "",
]
PREDICATES += [
    "linker",
    "prolog",
    "__getattr__",
    "+",
    "\ufb01n",
    "fin",
    "\u00b5",
    "\u03bc",
]
VARIABLES = (
    "K M Goal Trail Mark Type Len None True Class Var NIL Unify Tuple Int Next".split()
)
VARIABLES += (
    "Due TICKS Result Unit _k K_ _1 Ab AB A_b Arg1 Walk_2 \u212a A\ufb01 Afi".split()
)


def test_predicate_names(build):
    text = "".join(
        f"'{name}'(X, Y) :- Y is X + {n}.\n" for n, name in enumerate(PREDICATES)
    )
    calls = ", ".join(f"'{name}'(X{n}, X{n + 1})" for n, name in enumerate(PREDICATES))
    rules = build(text + f"all(X0, X{len(PREDICATES)}) :- {calls}.", format=True)
    for n, name in enumerate(PREDICATES):
        assert rules.prolog.predicate(name, 2)(0, ...).all() == [n]
    for _ in range(3):
        assert rules.all(0, ...).one() == sum(range(len(PREDICATES)))
    assert (rules.class_(0, ...).one(), rules.type(0, ...).one()) == (0, 2)


def test_predicates_named_after_pythons_builtins_and_keywords(build):
    names = [name for name in [*vars(builtins), *keyword.kwlist] if name.islower()]
    facts = "".join(f"'{name}'(a, b, c, d, e, f).\n" for name in names)
    rules = build(facts + "size([], 0).\nsize([_|T], N) :- size(T, M), N is M + 1.")
    for name in ("type", "len", "next", "tuple", "int", "globals", "lambda_"):
        assert getattr(rules, name)(..., *"bcdef").one() == "a"
    assert rules.size([1, 2], ...).one() == 2


def test_predicates_named_like_generated_functions(build, ask):
    rules = build("""
        foo(X) :- foo_1, foo_1(Y), X is Y + 1.
        foo_1.
        foo_1(1).
        foo_1_then1(2).
        foo_1_o(3).
        """)
    goal = "foo(A), foo_1, foo_1_then1(B), foo_1_o(C)"
    assert ask(rules, goal) == ["A = 2, B = 2, C = 3"]
    assert rules.foo_1(...).all() == [1]
    assert rules.foo_1_then1(...).all() == [2]


def test_variable_names(build):
    names = ", ".join(VARIABLES)
    rules = build(
        f"""
        walk([], []).
        walk([f({names})|Rest], [[Sum, {names}]|Others]) :-
            walk(Rest, Others), Sum is {" + ".join(VARIABLES)}.
        """,
        format=True,
    )
    values = list(range(len(VARIABLES)))
    for _ in range(3):
        row = rules.prolog.query("_T =.. [f|Values], walk([_T], [R])", Values=values)
        assert row.one() == {"R": [sum(values), *values]}


@pytest.mark.parametrize("file", ["queue.pl", "2-lists.pl", "class.pl"])
def test_file_names(file, optimize, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / file).write_text("p(1).")
    options = [] if optimize else ["-O0"]
    assert CliRunner().invoke(main, ["build", file, *options]).exit_code == 0
    [output] = tmp_path.glob("*.py")
    script = f"import queue, {output.stem} as m; print(m.p(...).one(), queue.Queue().qsize())"
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [
        b"1",
        b"0",
    ]
