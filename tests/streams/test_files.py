"""Streams on files: what swipl cannot be the judge of."""

import subprocess
import sys
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pl2py_runtime.core.calling import solve_once
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.streams import files
from pl2py_runtime.streams.encodings import CODECS
from support import answers, error_of, run

TESTS = Path(__file__).resolve().parents[1]


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_in_a_process(goal):
    code = (
        f"import sys; sys.path.insert(0, {str(TESTS)!r}); from support import *;"
        f"program = consult(); assert run(program, {goal!r})"
    )
    command = [sys.executable, "-W", "error", "-c", code]
    return subprocess.run(command, capture_output=True, text=True, check=True)


def test_at_exit_open_files_are_written_and_temporary_ones_removed():
    result = run_in_a_process(
        "tell(kept), write(all), tmp_file_stream(text, File, _), write(user_output, File)"
    )
    assert (Path("kept").read_text(), result.stderr) == ("all", "")
    assert result.stdout and not Path(result.stdout).exists()


@settings(
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(
    text=st.text("aé€😀\n\r\t", max_size=30),
    encoding=st.sampled_from(["utf8", "utf16le", "utf16be"]),
    newline=st.sampled_from(["posix", "dos"]),
    consumed=st.integers(0, 30),
)
def test_a_position_can_be_gone_back_to(monkeypatch, text, encoding, newline, consumed):
    monkeypatch.setattr(files, "_CHUNK", 3)  # so that characters straddle the chunks
    Path("f").write_bytes(f"\ufeff{text}".encode(CODECS[encoding]))
    stream = files.open_file("f", "read", bom=True)
    stream.set_newline(newline)
    expected = text if newline == "posix" else text.replace("\r", "")
    start = stream.read(consumed)
    stream.line_ahead(2)
    position = stream.position_term()
    assert position[1:3] == [len(start), 1 + start.count("\n")]
    assert start + stream.read() == expected
    stream.move_to(*position[1:])
    assert start + stream.read() == expected
    stream.close()


def test_bytes_that_are_not_utf8_are_replaced_and_still_counted():
    Path("f").write_bytes(b"a\xffb")
    goal = "open(f, read, _S), read_string(_S, _, _T), string_codes(_T, C), byte_count(_S, N)"
    assert answers(goal) == ["C = [97,65533,98], N = 3"]


def test_end_of_stream_goes_from_not_through_at_to_past():
    Path("f").write_text("a")
    goal = (
        "open(f, read, _S), between(1, 3, _),"
        "stream_property(_S, end_of_stream(E)), get_char(_S, _)"
    )
    assert answers(goal) == ["E = not", "E = at", "E = past"]


def test_a_bad_option_leaves_the_file_as_it_was():
    Path("f").write_text("kept")
    assert error_of("open(f, write, _, [buffer(x)])") == "domain_error(buffer,x)"
    assert Path("f").read_text() == "kept"


@pytest.mark.parametrize(
    "goal, formal",
    [
        ("open('a\\0\\b', write, _)", "domain_error(file_name,"),
        ("open('.', read, _)", "existence_error(source_sink,"),
        (f"open({'a' * 5000}, write, _)", "representation_error(max_path_length)"),
        ("setenv('a=b', c)", "domain_error(variable_name,"),
        ("tab(1000000000000)", "resource_error(memory)"),
        ("format('~1000000000000n')", "resource_error(memory)"),
        ("format('~1000000f', [1])", "format("),
        ("stamp_date_time(1e300, _, local)", "representation_error(time)"),
        (
            "X is 10^400, date_time_stamp(date(1,1,1,1,1,1.5,X,-,-), _)",
            "representation_error(time)",
        ),
        ("open(f, write, S), seek(S, -1, bof, _)", "domain_error(position,-1)"),
        ("seek(user_input, 1, bof, _)", "permission_error(reposition,stream,"),
    ],
)
def test_bad_input_is_a_prolog_error(goal, formal):
    assert error_of(goal).startswith(formal)


@pytest.mark.parametrize(
    "goal, formal",
    [
        ("open(f, update, _)", "domain_error(io_mode,update)"),
        ("open(f(x), read, _)", "domain_error(source_sink,f(x))"),
        ("open(f, write, _, [size(1)])", "domain_error(stream_option,size(1))"),
        ("close(user_input, [now])", "domain_error(close_option,now)"),
        ("current_input(nothing)", "domain_error(stream,nothing)"),
        ("stream_property(_, size(1))", "domain_error(stream_property,size(1))"),
        ("put_char(66)", "type_error(character,66)"),
        ("put_code(b)", "type_error(integer,b)"),
        ("peek_char(7)", "type_error(in_character,7)"),
        ("get_code(-9)", "representation_error(in_character_code)"),
        (
            "open(f, write, _, [type(binary), alias(b)]), nl(b)",
            "permission_error(output,binary_stream,b)",
        ),
    ],
)
def test_the_strict_mode_has_the_errors_of_the_standard(goal, formal):
    assert error_of(goal, Program(iso=True)) == formal


def test_a_time_limit_ends_a_sleep():
    m = Machine(Program())
    m.deadline = time.monotonic() + 0.01
    with pytest.raises(Thrown) as caught:
        solve_once(m, ["sleep", 1000])
    assert caught.value.ball == "time_limit_exceeded"


def test_format_writes_integers_of_any_size(capsys):
    assert run(Program(), "X is 10^5000, format('~d ~D ~1f ~2e', [X, X, X, X])")
    plain, grouped, fixed, scientific = capsys.readouterr().out.split()
    assert plain == grouped.replace(",", "") == "1" + "0" * 5000
    assert (fixed, scientific) == (f"{plain}.0", "1.00e+5000")
