"""The toplevel and the tracer on a real pseudo-terminal."""

import os
import re

PROGRAM = """
colour(red). colour(green). colour(blue).
warm(red).
nice(X) :- colour(X), \\+ warm(X).
pair(X, Y) :- nice(X), colour(Y).
loop :- writeln(looping), flush_output, repeat, fail.
:- table endless/1.
endless(X) :- ( nb_current(done, yes) -> X = 1 ; loop ).
"""
CTRL_C, CTRL_D, UP = "\x03", "\x04", "\x1b[A"


def repl(terminal):
    started = terminal("repl", "p.pl", "--interpret", source=PROGRAM)
    started.prompt()
    return started


def test_answers_come_one_key_at_a_time(terminal):
    t = repl(terminal)
    t.ask("colour(X).", until="X = red ")
    assert t.type(";", "X = green ") == ";\n"
    assert "the next answer" in t.type(UP, "X = green ")
    t.process.send(" ")
    assert t.prompt() == ";\nX = blue.\n\n"

    t.ask("numlist(1, 12, L), colour(_).", until="9|...] ")
    t.type("w", "10, 11, 12] ")
    t.process.send("\r")
    assert t.prompt() == ".\n\n"

    t.process.send("colour(X).\r;;")  # typed ahead
    t.wait_for("X = blue.")
    t.prompt()
    assert t.ask("warm(blue). warm(X).") == "false.\n\n?- warm(X).\nX = red.\n\n"
    assert t.ask("dif(X, a), Y = f(Y).") == "Y = f(Y),\ndif(X, a).\n\n"
    t.process.send(CTRL_D)
    assert t.status() == 0


def test_editing_completion_and_history(terminal, folder):
    t = repl(terminal)
    t.type("warm(\r", "|")
    assert t.ask("X), Y = 'a. b'.") == "X = red,\nY = 'a. b'.\n\n"
    assert t.ask(UP) == "X = red,\nY = 'a. b'.\n\n"
    t.type("colou\t", "r")
    t.type("(gree\t", "n")
    assert t.ask(").") == "true.\n\n"
    t.type("halt(4).\r", "\x1b[?2004l")
    assert t.status() == 4

    t = repl(terminal)
    t.type(UP, "halt(4).")
    assert t.ask(UP) == "true.\n\n"
    assert os.stat(os.environ["PL2PY_HISTORY"]).st_mode & 0o077 == 0


def test_ctrl_c_comes_back_to_the_prompt(terminal):
    t = repl(terminal)
    t.type("half a query", "query")
    t.process.send(CTRL_C)
    t.prompt()
    for query, waiting in [
        ("catch(loop, _, true).", "looping"),
        ("endless(X).", "looping"),
        ("colour(X).", "X = red "),
        ("read(X).", "|: "),
    ]:
        t.ask(query, until=waiting)
        t.process.send(CTRL_C)
        assert t.prompt().endswith("% Execution aborted\n\n")
    assert t.ask("nb_setval(done, yes), endless(X).") == "X = 1.\n\n"


def test_clauses_can_be_typed_in(terminal):
    t = repl(terminal)
    t.ask("[user].\rcold(green).", until="|: ")  # one clause is typed ahead
    t.type("cold(blue).\r", "|: ")
    t.process.send(CTRL_D)
    assert t.prompt().endswith("true.\n\n")
    assert t.ask("cold(green), cold(blue).") == "true.\n\n"
    assert "syntax error" in t.ask("cold(a b).")


def stops(t, keys):
    """Where the tracer stops after each key."""
    lines = [t.type(key, " ? ").splitlines()[-1].strip() for key in keys]
    return [re.sub(r"_\d+", "_", line) for line in lines]


def test_creep_skip_leap_and_abort(terminal):
    t = repl(terminal)
    t.ask("trace.", until="true.")
    t.prompt("[trace] ")
    assert "Call: (1) pair(" in t.ask("pair(X, Y).", until=" ? ")
    assert stops(t, "cs\r ") == [
        "Call: (2) nice(_)",
        "Exit: (2) nice(green)",
        "Call: (2) colour(_)",
        "Exit: (2) colour(red)",
    ]
    assert "(1) pair(green, red)" in t.type("g", " ? ")
    t.process.send("a")
    assert t.prompt("[trace] ") == "abort\n% Execution aborted\n\n"

    t.ask("notrace.")
    assert "Spy point on warm/1" in t.ask("spy(warm).")
    assert "* Call: (4) warm(red)" in t.ask("pair(X, blue).", until=" ? ")
    assert stops(t, "llu") == [
        "* Exit: (4) warm(red)",
        "* Call: (4) warm(green)",
        "Exit: (3) \\+warm(green)",
    ]
    t.type("n", "X = green ")
    assert t.type(";", "X = blue.") == ";\n"
    assert t.prompt() == "\n\n"


def test_the_trace_command_stops_at_each_port(terminal):
    t = terminal("trace", "p.pl", "-g", "nice(X)", source=PROGRAM)
    assert "Call: (1) nice(" in t.wait_for(" ? ")
    assert stops(t, "s") == ["Exit: (1) nice(green)"]
    t.type("c", "X = green")
    assert t.status() == 0

    t = terminal("trace", "p.pl", "-g", "nice(X)", "--no-leash", source=PROGRAM)
    assert "?" not in t.wait_for("X = green")
