"""`pl2py build DIR`, with and without `--standalone`."""

import os
import shutil

import pytest

from pl2py import pipeline

SHOP = {
    "shop/till.pl": """
        :- use_module(stock/items).
        :- op(700, xfx, costs).
        :- include(prices).
        sells(Item, Cents) :- item(Item), Item costs Cents.
        """,
    "shop/prices.pl": "tea costs 3.",  # it makes sense only inside till.pl
    "shop/stock/items.pl": """
        :- module(items, [item/1]).
        :- use_module('../types').
        item(Item) :- type(Item, _).
        """,
    "shop/types.pl": ":- module(types, [type/2]). :- dynamic type/2. type(tea, drink).",
    "shop/other.pl": "other.",
}
ASK = "from shop import till; print(till.sells(..., ...).all())"


@pytest.fixture
def shop(write):
    for name, text in SHOP.items():
        write(name, text)


@pytest.fixture
def compiled(monkeypatch):
    """The files that have been compiled."""
    files, compile_source = [], pipeline.compile_source

    def noting(source, options):
        files.append(source.file)
        return compile_source(source, options)

    monkeypatch.setattr(pipeline, "compile_source", noting)
    # Other work in the checkout must not make the output look older than pl2py.
    monkeypatch.setattr("pl2py.build.outputs.own_files", lambda: [("", 0, 0)])
    return files


def listing(folder):
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix() for path in paths}


def test_a_folder_becomes_a_package_that_works_under_any_name(shop, build, python):
    assert build("shop") == ""
    assert python("-c", ASK) == "[('tea', 3)]\n"
    build("shop", "-o", "out")
    os.rename("out/shop", "out/store")
    shared = """
from out.store import till, types
from pl2py_runtime import Term
types.prolog.retractall(Term("type", ..., ...))
print(till.sells(..., ...).all())
"""
    assert python("-c", shared) == "[]\n"


def test_only_what_changed_or_depends_on_it_is_rebuilt(shop, build, write, compiled):
    build("shop")
    for name, rebuilt in [
        ("shop/other.pl", ["other.pl"]),
        ("shop/prices.pl", ["till.pl"]),
        ("shop/stock/items.pl", ["items.pl", "till.pl"]),
        ("shop/types.pl", ["items.pl", "till.pl", "types.pl"]),
    ]:
        write(name, f"{SHOP[name]}\nmore.")
        compiled.clear()
        build("shop")
        assert sorted(compiled) == rebuilt
    compiled.clear()
    build("shop")
    assert compiled == []
    build("--check", "shop")


def test_a_part_of_a_package_is_built_as_the_whole_is(shop, build):
    build("shop")
    build("--check", "shop/till.pl", "shop/stock", "shop/types.pl")


def test_its_own_stale_output_goes_and_nothing_else(build, write, folder):
    write("pack/kept.pl", "a.")
    write("pack/mine.py", "")
    write("loose.pl", "a.")
    build("pack")
    build("loose.pl", "-o", "pack")
    before = listing(folder)
    for name in "pack/gone.pl", "pack/deep/er/gone.pl":
        write(name, "a.")
    build("pack", "--standalone")
    for name in "pack/gone.pl", "pack/deep/er/gone.pl":
        os.unlink(name)
    assert "gone.py is left over" in build("--check", "pack", "--standalone", status=1)
    assert "pack/gone.py" in listing(folder)
    build("pack")
    assert listing(folder) == before


def test_a_single_file_may_stand_beside_a_plain_folder_of_its_name(build, write):
    write("rules.pl", "a.")
    build("rules", "-o", "rules")
    build("rules")
    write("rules/__init__.py", "")
    assert "one would hide the other" in build("rules.pl", status=1)


def test_an_init_file_is_its_owners(build, write):
    write("pack/a.pl", "a.")
    mine = write("pack/__init__.py", "mine = 1\n")
    build("pack", "--force")
    assert mine.read_text() == "mine = 1\n"


def test_modules_that_import_each_other(build, write, python):
    write("p/even.pl", ":- module(even, [even/1]). :- use_module(odd).\n" + EVEN)
    write("p/odd.pl", ":- module(odd, [odd/1]). :- use_module(even).\n" + ODD)
    build("p")
    build("--check", "p")
    for first in "even", "odd":
        ask = f"import p.{first}; print(bool(p.even.even(4)), bool(p.odd.odd(4)))"
        assert python("-c", ask) == "True False\n"


EVEN = "even(0). even(N) :- N > 0, M is N - 1, odd(M)."
ODD = "odd(N) :- N > 0, M is N - 1, even(M)."


@pytest.mark.parametrize(
    "files, complaint",
    [
        ({"json/a.pl": "a."}, "would hide Python's own module"),
        ({"my-pack/a.pl": "a."}, "rename the folder to my_pack"),
        ({"p/a.pl": "a.", "p/a.py": ""}, "a.py exists, and pl2py did not generate it"),
        ({"p/a.pl": "a.", "p/a/__init__.py": ""}, "one would hide the other"),
        ({"p/a.pl": "a.", "p/a/b.pl": "b."}, "one would hide the other"),
        ({"p/a/b.pl": "b.", "p/a.py": ""}, "would hide p/a.py"),
        ({"p/a-b.pl": "a.", "p/a_b.pl": "a."}, "would both become"),
        ({"p/a.pl": "a.", "p/pl2py_runtime/x.py": ""}, "did not generate it"),
        (
            {"p/a.pl": ":- use_module('../m').", "m.pl": ":- module(m, [])."},
            "m.pl is outside the package p",
        ),
        ({"p/notes.txt": ""}, "holds no .pl file"),
        ({"p/a.pl": ":- include(b).", "p/b.pl": "b(."}, "b.pl:1"),
        ({"p/a.pl": ":- include(b).", "p/b.pl": ":- include(a)."}, "includes itself"),
    ],
)
def test_refusals_write_nothing(files, complaint, build, write, folder):
    for name, text in files.items():
        write(name, text)
    before = listing(folder)
    package = next(iter(files)).partition("/")[0]
    assert complaint in build(package, "--standalone", status=1).replace(os.sep, "/")
    assert listing(folder) == before


TWO_BUNDLES = """
import importlib.util, pickle, sys
sys.path[:0] = ["out", "two.zip"]
assert importlib.util.find_spec("pl2py_runtime") is None
from one.deep import rules as first
from two.deep import rules as second
import one.pl2py_runtime, two.pl2py_runtime

assert "two.zip" in second.__file__
for rules, runtime in (first, one.pl2py_runtime), (second, two.pl2py_runtime):
    assert rules.solve(...).one() == runtime.Term("found", 7, [1, 2], 12)
    try:
        rules.prolog.query("atom_length(_, _)").one()
    except runtime.PrologError as error:
        assert type(pickle.loads(pickle.dumps(error))) is type(error)
    else:
        raise AssertionError
    assert pickle.loads(pickle.dumps(rules.solve)) is rules.solve
first.prolog.assertz(second.solve(...).one())
print(first.prolog.query("found(X, _, _)").all(), second.prolog.query("found(_, _, _)").all())
assert "pl2py_runtime" not in sys.modules
"""


def test_two_standalone_packages_with_their_libraries(build, write, python):
    for name in "one", "two":
        write(
            f"{name}/deep/rules.pl",
            """
            :- use_module(library(clpfd)).
            :- use_module(library(dcg/basics)).
            :- dynamic found/3.
            solve(found(X, Keys, N)) :-
                X #= 3 + 4,
                list_to_assoc([2-b, 1-a], Assoc), assoc_to_keys(Assoc, Keys),
                phrase(integer(N), `12`).
            """,
        )
    build("--standalone", "one", "two", "-o", "out")
    shutil.make_archive("two", "zip", "out", "two")
    shutil.rmtree("out/two")
    assert python("-I", "-S", "-c", TWO_BUNDLES) == "[{'X': 7}] []\n"


def test_a_standalone_file_and_the_upkeep_of_its_bundle(build, write, python, folder):
    write("s.pl", ":- initialization(main, main). main :- last([a, b], X), print(X).")
    build("--standalone", "s.pl")
    assert python("-S", "-E", "s.py") == "b"
    build("--standalone", "--check", "s.pl")
    write("pl2py_runtime/__init__.py", "raise ImportError('of an older release')")
    write("pl2py_runtime/core/old.py", "")
    assert "pl2py_runtime is stale" in build(
        "--standalone", "--check", "s.pl", status=1
    )
    python("-m", "pl2py", "build", "--standalone", "s.pl")
    build("--standalone", "--check", "s.pl")
    assert "MIT" in (folder / "pl2py_runtime/GENERATED.txt").read_text()
