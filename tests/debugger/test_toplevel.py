"""The toplevel, from a pipe."""

import re
from pathlib import Path

import pytest

HERE = Path(__file__).parent
QUERIES = (HERE / "toplevel_queries.txt").read_text()
FACTS = "p(1).\np(2).\nq(X) :- p(X), X > 1.\n"


def test_answers_are_printed_as_swipl_prints_them(pl2py):
    result = pl2py("repl", input=QUERIES)
    expected = (HERE / "toplevel.swipl.txt").read_text()
    assert result.stdout.rstrip().split("\n\n") == expected.rstrip().split("\n\n")
    assert (result.exit_code, result.stderr) == (0, "")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("p(X).\n;\n", "X = 1 ;\nX = 2."),
        ("p(X).\np(2).\n", "X = 1 .\n\ntrue."),
        ("p(X).\n.\np(2).", "X = 1 .\n\ntrue."),
        ("p(X).", "X = 1 ."),
        ("p(X), X < 2. ;", "X = 1 ;\nfalse."),
        ("between(1, 9, X).\n;;\n", "X = 1 ;\nX = 2 ;\nX = 3 ."),
        ("p(X).\n;\n;\n\n;\np(1).", "X = 1 ;\nX = 2.\n\ntrue."),
        ("q(X).", "X = 2."),
        ("p(X),\n  % why.\n  X > 1.\n", "X = 2."),
        ("?- p(1). p(3).", "true.\n\nfalse."),
        ("read(X).\nhello(world).\np(1).", "X = hello(world).\n\ntrue."),
        ("read_line_to_string(user_input, S).\nab\n", 'S = "ab".'),
        ("[user].\nr(a).\nr(b).\nend_of_file.\nr(X).\n;", "true.\n\nX = a ;\nX = b."),
        ("listing(q).", "q(X) :-\n    p(X),\n    X>1.\n\ntrue."),
        ("abort.\np(1).", "% Execution aborted\n\ntrue."),
        ("length(L, 1), M = f(L, _A).", "L = [_B],\nM = f([_B], _A)."),
        ("X = f(_Y), _Y = g(_Y).", "X = f(_Y),\n_Y = g(_Y)."),
        (
            "b_setval(v, 1).\nnb_setval(w, 2).\nb_getval(w, X).",
            "true.\n\n" * 2 + "X = 2.",
        ),
        (
            "setup_call_cleanup(true, p(X), writeln(closed)).\n",
            "X = 1 .\nclosed",
        ),
    ],
)
def test_a_session(pl2py, typed, shown):
    result = pl2py("repl", "p.pl", source=FACTS, input=typed)
    assert (result.stdout.rstrip(), result.stderr) == (shown, "")


def test_it_goes_on_after_errors(pl2py):
    typed = "p(1).\n\np(a b).\nX.\nqq(1).\nthrow(x).\np(2).\np("
    result = pl2py("repl", "p.pl", source=FACTS, input=typed)
    assert result.stdout.split() == ["true.", "true."]
    assert len(re.findall("(?m)^error: ", result.stderr)) == 5 and result.exit_code == 0
    assert "1 | p(a b).\n  |     ^" in result.stderr


def test_an_error_shows_where_it_arose(pl2py):
    source = "half(X, Y) :-\n    Y is X / 0.\n"
    assert "p.pl:2" in pl2py("repl", "p.pl", source=source, input="half(1, Y).").stderr


def test_halt_gives_the_exit_status(pl2py):
    result = pl2py("repl", input="at_halt(writeln(bye)).\nhalt(3).\nwriteln(no).\n")
    assert (result.exit_code, result.stdout) == (3, "true.\n\nbye\n")


def test_consult_and_make(pl2py):
    edit = "open('p.pl', write, S), writeln(S, 'p(7).'), close(S), fail"
    typed = f"[p].\nq(X).\nsleep(0.02), {edit}.\nmake.\np(X).\n"
    for arguments in (["p.pl"], []):
        result = pl2py("repl", *arguments, source=FACTS, input=typed)
        assert result.stdout.split("\n\n")[:-1] == [
            "true.",
            "X = 2.",
            "false.",
            "true.",
            "X = 7.",
        ]


def test_trace_mode_lasts_until_notrace(pl2py):
    typed = "trace.\np(1).\ndif(X, a).\nnotrace.\np(2).\n"
    result = pl2py("repl", "p.pl", source=FACTS, input=typed)
    shown = [line.split("(")[1][3:] for line in result.stderr.splitlines()]
    assert shown == ["p", "p", "dif", "dif"]
    assert (
        result.stdout.split("\n\n")[:-1]
        == ["true."] * 2 + ["dif(X, a)."] + ["true."] * 2
    )


def test_the_flag_sets_how_much_of_an_answer_is_written(pl2py):
    typed = "set_prolog_flag(answer_write_options, []).\nnumlist(1, 12, L).\n"
    assert "L = [1,2,3,4,5,6,7,8,9,10,11,12]." in pl2py("repl", input=typed).stdout
