"""What a generated module shows, alone and when several programs share it."""

import importlib
import pydoc
import sys

import pytest

from pl2py.build.builder import Settings, build
from pl2py_runtime import Term

SOURCES = {
    "stockroom": ":- module(stockroom, [item/1]).  :- dynamic item/1.  item(tea).",
    "till": """
        :- use_module(stockroom).
        :- dynamic sale/1.
        sells(X) :- item(X).
        """,
}


@pytest.fixture
def shared(tmp_path, monkeypatch):
    for name, text in SOURCES.items():
        (tmp_path / f"{name}.pl").write_text(text)
    assert not build([str(tmp_path / "till.pl")], Settings()).failed
    monkeypatch.syspath_prepend(tmp_path)
    yield [importlib.import_module(name) for name in SOURCES]
    for name in SOURCES:
        del sys.modules[name]


def test_importers_share_a_modules_facts(shared):
    stockroom, till = shared
    stockroom.prolog.assertz(Term("item", "jam"))
    till.prolog.add_facts("item", [("oil",)])
    assert till.sells(...).all() == stockroom.item(...).all() == ["tea", "jam", "oil"]


def test_a_snapshot_covers_a_shared_module_through_either_handle(shared):
    stockroom, till = shared
    for owner in shared:
        with owner.prolog.snapshot():
            stockroom.prolog.assertz(Term("item", "jam"))
            till.prolog.retract(Term("item", "tea"))
            till.prolog.assertz(Term("sale", owner.__name__))
            assert till.sells(...).all() == stockroom.item(...).all() == ["jam"]
        assert till.sells(...).all() == ["tea"]
    assert till.sale(...).all() == ["stockroom"]


def test_foreign_reaches_the_importers(shared):
    stockroom, till = shared
    assert till.sells("tea")
    stockroom.prolog.foreign("item", 1)(lambda item: iter(["jam"]))
    assert till.sells(...).all() == ["jam"]


def test_names_that_python_or_the_generated_code_uses(load):
    names = "len type int unit unify undo cut fail evaluate linker go_1".split()
    rules = load(
        "".join(f"{name}(a, 1).\n" for name in names)
        + "go(N) :- member(X, [1, 2]), \\+ X = 1, len(_, M), N is X + M, !."
    )
    assert [getattr(rules, name)("a", ...).one() for name in names] == [1] * len(names)
    assert rules.go(...).all() == [3]


def test_import_star_and_help(load):
    rules = load("""
%!  double(+Number:integer, -Twice:integer) is det.
%   Twice is two times Number.
double(X, Y) :- Y is 2 * X.
""")
    namespace = {}
    exec("from rules import *", namespace)
    assert namespace["double"](2, ...).one() == 4
    for subject in rules, rules.double:
        assert "Twice is two times Number." in pydoc.render_doc(subject)
