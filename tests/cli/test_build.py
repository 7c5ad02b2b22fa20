import subprocess
import sys

import pytest

FAMILY = "parent(tom, bob).\nparent(bob, 'Zoë').\n"


def python(*args):
    command = [sys.executable, *args]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def test_a_built_module_imports_the_modules_that_it_uses(write, pl2py):
    write("lib/2-shapes.pl", ":- module(shapes, [side/1]). side(3).")
    write("main.pl", ":- use_module('lib/2-shapes'). area(A) :- side(S), A is S * S.")
    assert pl2py("build", "main.pl", "-o", ".").exit_code == 0
    assert python("-c", "import main; print(main.area(...).one())").stdout == "9\n"


def test_directives_run_on_import_and_main_only_in_a_script(write, pl2py):
    write(
        "s.pl", ":- write(a). :- initialization(main, main). main :- write(b), halt(3)."
    )
    assert pl2py("build", "s.pl").output == ""
    assert python("-c", "import s").stdout == "a"
    script = python("s.py")
    assert (script.stdout, script.returncode) == ("ab", 3)


def test_a_bad_source_gets_every_error_and_leaves_the_output(write, pl2py, folder):
    write("family.pl", FAMILY)
    write("good.pl", "a.")
    pl2py("build", "family.pl")
    before = (folder / "family.py").read_bytes()
    write(
        "family.pl", "parent(tom bob).\nok.\nwrite(_) :- true.\n:- use_module(gone).\n"
    )
    result = pl2py("build", "good.pl", "family.pl")
    assert result.exit_code == 1 and result.stdout == ""
    for part in (
        "family.pl:1:12",
        "1 | parent(tom bob).",
        "family.pl:3:1",
        "family.pl:4:1",
    ):
        assert part in result.stderr
    assert (folder / "family.py").read_bytes() == before
    assert not (folder / "good.py").exists()


@pytest.mark.parametrize(
    "data, cause",
    [
        (b"#!/usr/bin/perl\nuse strict;\n", "Perl"),
        (bytes(range(256)), "binary"),
        (b"a. /* open", "comment"),
        (b"a(1)\nb(2).", "full stop"),
    ],
)
def test_the_cause_is_named(data, cause, write, pl2py):
    write("bad.pl", data)
    result = pl2py("build", "bad.pl")
    assert (
        result.exit_code == 1 and cause in result.stderr and "bad.pl" in result.stderr
    )


def test_files_that_are_not_ours_are_safe(write, pl2py):
    write("family.pl", FAMILY)
    mine = write("family.py", "print('mine')\n")
    result = pl2py("build", "family.pl", "--force")
    assert result.exit_code == 1 and "pl2py did not generate it" in result.stderr
    assert mine.read_text() == "print('mine')\n"


@pytest.mark.parametrize(
    "args, complaint",
    [
        (["gone.pl"], "gone.pl does not exist"),
        (["a/x.pl", "-o", "a/x.pl"], "cannot write"),
        (["a/x.pl", "b/x.pl", "-o", "out"], "would both become"),
    ],
)
def test_impossible_requests(args, complaint, write, pl2py):
    write("a/x.pl", "a.")
    write("b/x.pl", "b.")
    result = pl2py("build", *args)
    assert result.exit_code == 1 and complaint in result.stderr


def test_check_follows_every_dependency(write, pl2py, folder):
    write("main.pl", ":- include(part). :- use_module(m).")
    write("part.pl", "a(1).")
    write("m.pl", ":- module(m, []).")
    assert pl2py("build", "--check", "main.pl").exit_code == 1
    assert not (folder / "main.py").exists()
    for change in (
        lambda: None,
        lambda: write("part.pl", "a(2)."),
        (folder / "m.py").unlink,
    ):
        change()
        assert pl2py("build", "--check", "main.pl").exit_code == 1
        pl2py("build", "main.pl")
        assert pl2py("build", "--check", "main.pl").exit_code == 0
    assert pl2py("build", "--check", "-O0", "main.pl").exit_code == 1


def test_an_unchanged_source_is_not_read_again(write, pl2py, folder, monkeypatch):
    write("family.pl", FAMILY)
    pl2py("build", "family.pl")
    before = (folder / "family.py").stat()
    monkeypatch.setattr("pl2py.build.sources.load_source", None)
    assert pl2py("build", "family.pl").exit_code == 0
    assert (folder / "family.py").stat().st_mtime_ns == before.st_mtime_ns


def test_the_output_is_the_same_wherever_and_however_the_source_is_saved(write, pl2py):
    crlf = FAMILY.replace("\n", "\r\n")
    saved = (FAMILY.encode(), crlf.encode("utf-16"), crlf.encode("cp1252"))
    sources = [write(f"{n}/family.pl", data) for n, data in enumerate(saved)]
    assert pl2py("build", *map(str, sources)).exit_code == 0
    assert len({source.with_suffix(".py").read_bytes() for source in sources}) == 1


def test_a_module_is_the_same_built_alone_or_for_an_importer(write, pl2py):
    write("main.pl", ":- op(700, xfx, ===>). :- use_module(m).")
    write("m.pl", ":- module(m, [p/0]). p.")
    pl2py("build", "main.pl")
    assert pl2py("build", "--check", "m.pl").exit_code == 0
