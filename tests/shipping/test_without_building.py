"""`pl2py.load`, `pl2py.loads` and the import hook."""

import importlib
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import pl2py
from pl2py.build.naming import module_name
from pl2py_runtime import Term

STOCK = ":- module(stock, [item/1]). :- dynamic item/1. item(tea)."
EVEN = """:- module(even, [even/1]). :- use_module(odd).
    even(0). even(N) :- N > 0, M is N - 1, odd(M)."""
ODD = """:- module(odd, [odd/1]). :- use_module(even).
    odd(N) :- N > 0, M is N - 1, even(M)."""


@pytest.fixture
def hook(folder, monkeypatch):
    """`hook(name)` imports as a new process would. `fresh=False` keeps earlier modules."""

    def forget():
        tops = {module_name(path) for path in folder.iterdir()}
        for name in list(sys.modules):
            if name.partition(".")[0] in tops or name.startswith("_pl2py_"):
                del sys.modules[name]

    def import_module(name, fresh=True):
        if fresh:
            forget()
        importlib.invalidate_caches()
        return importlib.import_module(name)

    monkeypatch.syspath_prepend(folder)
    finders = list(sys.meta_path)
    pl2py.install_import_hook()
    pl2py.install_import_hook()
    assert len(sys.meta_path) == len(finders) + 1
    yield import_module
    pl2py.uninstall_import_hook()
    forget()
    assert sys.meta_path == finders


@pytest.fixture(params=["load", "loads", "hook"])
def get(request, folder):
    """Gives the module for rules.pl, in each of the three ways."""
    if request.param == "hook":
        hook = request.getfixturevalue("hook")
        return lambda: hook("rules")
    if request.param == "load":
        return lambda: pl2py.load(folder / "rules.pl")
    return lambda: pl2py.loads((folder / "rules.pl").read_text())


def test_cached_until_any_file_changes(get, write, monkeypatch):
    write(
        "rules.pl", ":- include(part). :- use_module(stock). p(X, Y) :- a(X), item(Y)."
    )
    write("part.pl", "a(1).")
    write("stock.pl", STOCK)
    assert get().p(..., ...).one() == (1, "tea")
    with monkeypatch.context() as patch:
        patch.setattr("pl2py.build.compiling._load", None)
        assert get().p(..., ...).one() == (1, "tea")
    write("part.pl", "a(2).")
    assert get().p(..., ...).one() == (2, "tea")
    write("stock.pl", STOCK.replace("tea", "jam"))
    assert get().p(..., ...).one() == (2, "jam")


def test_errors_are_raised_with_their_places(get, write):
    write("rules.pl", "parent(tom bob).\nok.\n:- use_module(gone).\n")
    with pytest.raises(pl2py.BuildError) as raised:
        get()
    message = str(pickle.loads(pickle.dumps(raised.value)))
    assert "1 | parent(tom bob)." in message and ":3:1" in message
    assert "rules" not in sys.modules


def test_warnings_and_directives_come_each_time_and_main_never(get, write, capsys):
    write("rules.pl", ":- write(hi). :- initialization(halt(3), main).\np(Lonely).")
    for _ in range(2):
        with pytest.warns(SyntaxWarning, match="Lonely") as caught:
            get()
        assert caught[0].lineno == 2
    assert capsys.readouterr().out == "hihi"


def test_modules_that_import_each_other(get, write):
    write("even.pl", EVEN)
    write("odd.pl", ODD)
    write("rules.pl", ":- use_module(even). p(N) :- even(N).")
    rules = get()
    assert rules.p(4) and not rules.p(3)


def test_each_load_is_a_fresh_program_that_leaves_no_trace(write):
    write("stock.pl", STOCK)
    write("till.pl", ":- use_module(stock). sells(X) :- item(X).")
    pl2py.load("till")
    modules, finders = set(sys.modules), set(sys.path_importer_cache)

    def use(number):
        till = pl2py.load("till.pl")
        till.prolog.assertz(Term("item", number))
        return till.sells(...).all()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(use, range(12))) == [["tea", n] for n in range(12)]
    left = {*sys.modules, *sys.path_importer_cache} - modules - finders
    assert [name for name in left if "_pl2py_" in name] == []


def test_options_and_bad_requests(write, folder):
    assert pl2py.loads('s("a").', iso=True).s(...).one() == [97]
    assert pl2py.loads('s("a").', optimize=False).s(...).one() == "a"
    (folder / "old.pl").write_bytes("s('я').".encode("koi8-r"))
    assert pl2py.load("old.pl", encoding="koi8-r").s(...).one() == "я"
    with pytest.raises(FileNotFoundError, match="gone.pl"):
        pl2py.load("gone.pl")
    with pytest.raises(TypeError, match="not bytes"):
        pl2py.loads(b"a.")
    with pytest.raises(AttributeError, match="module 'old' has no attribute 'q'"):
        _ = pl2py.load("old.pl", encoding="koi8-r").q
    with pytest.raises(pickle.PicklingError, match="import hook"):
        pickle.dumps(pl2py.loads("a.").a)


def test_big_clauses_need_no_higher_recursion_limit(folder):
    branches = " ; ".join(f"X == {n} -> Y = {n * 2}" for n in range(200))
    goals = ", ".join(["atom(a)"] * 500)
    rules = pl2py.loads(
        f"p(X, Y) :- {goals}, ( {branches} ). l({list(range(10_000))})."
    )
    assert rules.p(199, ...).one() == 398 and len(rules.l(...).one()) == 10_000


@pytest.mark.parametrize("built", [False, True])
def test_a_prolog_module_is_one_python_module(built, hook, write, build):
    write("pack/__init__.py", "")
    write("pack/deep/stock.pl", STOCK)
    write("pack/till.pl", ":- use_module(deep/stock). sells(X) :- item(X).")
    write("shop.pl", ":- use_module(pack/deep/stock). has(X) :- item(X).")
    if built:
        build("pack")
    shop = hook("shop")
    till, stock = hook("pack.till", False), hook("pack.deep.stock", False)
    stock.prolog.assertz(Term("item", "jam"))
    assert till.sells(...).all() == shop.has(...).all() == ["tea", "jam"]
    assert pickle.loads(pickle.dumps(till.sells)) is till.sells


def test_a_module_that_import_cannot_name_is_shared_too(hook, write):
    write("odd place/stock.pl", STOCK)
    for name in "one", "two":
        write(f"{name}.pl", ":- use_module('odd place/stock'). has(X) :- item(X).")
    hook("one").prolog.assertz(Term("item", "jam"))
    assert hook("two", fresh=False).has(...).all() == ["tea", "jam"]


def test_which_file_a_name_finds(hook, write):
    for name in "both", "data", "colorsys", "my-rules", "class":
        write(f"{name}.pl", "prolog_file.")
    write("both.py", "python_file = True")
    write("data/table.csv", "")
    assert hook("both").python_file and hook("colorsys").rgb_to_hsv
    for name in "data", "colorsys_", "my_rules", "class_":
        assert hook(name).prolog_file()
    with pytest.raises(ModuleNotFoundError):
        hook("nowhere")


def test_reload_sees_an_edit(hook, write):
    write("rules.pl", "p(1). old.")
    rules = hook("rules")
    assert rules.p(1) and rules.old()
    write("rules.pl", "p(2).")
    assert importlib.reload(rules).p(...).all() == [2] and not hasattr(rules, "old")


def test_importing_pl2py_is_light_and_so_is_a_cached_load(write, python):
    write("rules.pl", "p(1).")
    ours = "sorted(m for m in sys.modules if m.startswith('pl2py'))"
    assert python("-c", f"import sys, pl2py; print({ours})") == "['pl2py']\n"
    heavy = "{'libcst', 'black', 'click'} & set(sys.modules)"
    ask = f"import sys, pl2py; pl2py.load('rules.pl'); print(*{heavy})"
    assert [python("-c", ask), python("-c", ask)] == ["libcst\n", "\n"]
