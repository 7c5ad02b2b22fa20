"""The standard streams, and what belongs to a thread or a query."""

import io
import sys
import threading

import pexpect
import pytest

from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.machine import DONE, FAIL, Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.syntax import parse_term
from support import answers, consult, error_of, run


def byte_stream(data=b"", encoding="utf-8"):
    return io.TextIOWrapper(io.BytesIO(data), encoding, write_through=True)


def test_output_follows_the_current_stdout_and_stderr(monkeypatch):
    program = Program()
    for text in "ab":
        monkeypatch.setattr(sys, "stdout", io.StringIO())
        monkeypatch.setattr(sys, "stderr", io.StringIO())
        assert run(program, f"put_char({text}), put_char(user_error, e)")
        assert (sys.stdout.getvalue(), sys.stderr.getvalue()) == (text, "e")


def test_input_follows_the_current_stdin(monkeypatch):
    program = Program()
    for text in ("ab\n", "cd\n"):
        monkeypatch.setattr(sys, "stdin", io.StringIO(text))
        assert answers("get_char(C)", program) == [f"C = {text[0]}"]


def test_later_lines_are_left_for_the_host(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("a.\nfor Python\n"))
    assert answers("read(T)") == ["T = a"]
    assert sys.stdin.read() == "for Python\n"


def test_stdin_can_be_read_again_after_its_end(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(""))
    goal = "at_end_of_stream, get_char(A), get_code(B), read(C)"
    assert answers(goal) == ["A = end_of_file, B = -1, C = end_of_file"]


def test_get_single_char_takes_a_line_from_a_pipe(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(" yes\n\n"))
    goal = "get_single_char(A), get_single_char(B), get_single_char(C)"
    assert answers(goal) == ["A = 121, B = 10, C = -1"]


def test_bytes_pass_through_binary_standard_streams(monkeypatch):
    monkeypatch.setattr(sys, "stdin", byte_stream(b"\xff\x00\r\n\x80"))
    monkeypatch.setattr(sys, "stdout", byte_stream())
    assert run(
        Program(),
        "set_stream(user_input, type(binary)), set_stream(user_output, type(binary)),"
        "get_byte(B), put_byte(B), copy_stream_data(user_input, user_output)",
    )
    assert sys.stdout.buffer.getvalue() == b"\xff\x00\r\n\x80"


def test_what_stdout_cannot_encode_is_escaped(monkeypatch):
    monkeypatch.setattr(sys, "stdout", byte_stream(encoding="ascii"))
    assert run(Program(), "write('né')")
    assert sys.stdout.buffer.getvalue() == b"n\\u00E9"


@pytest.mark.parametrize("name, goal", [("stdout", "nl"), ("stdin", "get_char(_)")])
def test_a_closed_host_stream_is_an_io_error(monkeypatch, name, goal):
    closed = io.StringIO()
    closed.close()
    monkeypatch.setattr(sys, name, closed)
    assert error_of(goal).startswith("io_error(")


def test_the_standard_streams_share_their_column(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO("ann\n"))
    assert run(
        Program(),
        "write('Name: '), read_line_to_string(user_input, S), format('~t~w~5|', [S]),"
        "format(user_error, '~Nlate~n', []), format('~N.')",
    )
    assert capsys.readouterr() == ("Name:   ann.", "\nlate\n")


def test_closing_a_standard_stream_does_nothing(capsys):
    assert run(Program(), "close(user_output), told, seen, put_char(a)")
    assert capsys.readouterr().out == "a"


def test_tell_lasts_between_queries_but_stays_in_its_thread(tmp_path, capsys):
    program, path = Program(), tmp_path / "out"
    assert run(program, f"tell('{path}')")
    other = threading.Thread(target=run, args=(program, "put_char(t)"))
    other.start()
    other.join()
    assert run(program, "put_char(f), told")
    assert (path.read_text(), capsys.readouterr().out) == ("f", "t")


def test_threads_capture_only_their_own_output(capsys):
    program = consult(
        "echo(C) :- with_output_to(chars(Cs), forall(between(1, 20, _), "
        "(put_char(C), sleep(0.0001)))), length(Cs, 20), sort(Cs, [C])."
    )
    results = []
    threads = [
        threading.Thread(target=lambda c=c: results.append(run(program, f"echo({c})")))
        for c in "abcd"
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (results, capsys.readouterr().out) == ([True] * 4, "")


def test_a_suspended_query_leaves_no_redirection_behind(capsys):
    program = Program()
    text = "(C = a ; C = b), with_output_to(atom(C), put_char(C)), put_char(C)"
    m = Machine(program)
    assert m.run(call_goal(parse_term(text, program)[0], DONE))
    assert run(program, "put_char(-)")
    assert m.run(FAIL)
    assert capsys.readouterr().out == "a-b"


def test_captures_nest_deeply():
    program = consult(
        "nest(0) :- !, put_char(x).\n"
        "nest(N) :- M is N - 1, with_output_to(atom(A), nest(M)), put_char(A)."
    )
    assert answers("with_output_to(atom(A), nest(5000))", program) == ["A = x"]


def test_a_terminal_gets_prompts_keys_and_colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    goal = (
        "read(A), prompt1('more? '), read(B), write(key), get_single_char(C),"
        "ansi_format([bold, fg(red)], '~w', [A/B/C]), nl"
    )
    code = (
        "from pl2py_runtime.core.calling import solve_once;"
        "from pl2py_runtime.core.machine import Machine;"
        "from pl2py_runtime.core.program import Program;"
        "from pl2py_runtime.syntax import parse_term;"
        f"p = Program(); solve_once(Machine(p), parse_term({goal!r}, p)[0])"
    )
    terminal = pexpect.spawn(sys.executable, ["-c", code], encoding="utf-8")
    for prompt, typed in (("|: ", "a.\n"), ("more? ", "b.\n"), ("key", "y")):
        terminal.expect_exact(prompt)
        terminal.send(typed)
    terminal.expect_exact("\x1b[1;31ma/b/121\x1b[0m")
    terminal.expect(pexpect.EOF)
