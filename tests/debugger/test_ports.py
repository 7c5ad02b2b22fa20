"""The ports, beside those that record.py stored from GNU Prolog's tracer."""

import re
from pathlib import Path

import pytest

HERE = Path(__file__).parent
SOURCE = (HERE / "ports.pl").read_text()
RECORDED = {
    block.split()[1]: block.splitlines()[1:]
    for block in (HERE / "ports.gprolog.txt").read_text().split("\n\n")
}


def ports(text):
    return re.findall(r"^ [ *] (\w+: .*)$", text, re.MULTILINE)


def comparable(lines):
    """Without what only the notation differs in. gprolog gives `fail` no box."""
    for line in lines:
        line = re.sub(r" raised .*", "", line).replace(" ", "")
        line = re.sub(r"'\$(catch|throw)'\((.*),\w+,\d+,true\)", r"\1(\2)", line)
        line = re.sub(r"\(is\)/2|context\(\(//\)/2,_\d+\)", "Context", line)
        if not line.endswith(")fail"):
            yield re.sub(r"\b_\d+", "_", line)


@pytest.mark.parametrize("case", RECORDED)
def test_the_ports_are_those_of_gprolog(pl2py, case):
    result = pl2py("trace", "p.pl", "-g", case, "--all", source=SOURCE)
    assert len(RECORDED[case]) > 4
    assert list(comparable(ports(result.stdout))) == list(comparable(RECORDED[case]))


def test_compiled_code_shows_the_same_ports(pl2py):
    goals = [x for case in RECORDED for x in ("-g", f"trace, ({case}, fail ; notrace)")]
    result = pl2py("run", "p.pl", *goals, source=SOURCE)
    expected = [line for lines in RECORDED.values() for line in lines]
    assert list(comparable(ports(result.stderr))) == list(comparable(expected))


def test_trace_stops_at_the_first_answer_and_prints_it(pl2py):
    result = pl2py("trace", "p.pl", "-g", "q(X)", source=SOURCE)
    assert re.fullmatch(
        r"   Call: \(1\) q\(_\d+\)\n   Exit: \(1\) q\(2\)\nX = 2\n", result.stdout
    )
    assert result.exit_code == 0


def test_failure_and_error_set_the_exit_status(pl2py):
    assert pl2py("trace", "p.pl", "-g", "q(1)", source=SOURCE).exit_code == 1
    result = pl2py("trace", "p.pl", "-g", "check(2)")
    assert ports(result.stdout)[-2:] == [
        "Exception: (2) throw(late) raised late",
        "Exception: (1) check(2) raised late",
    ]
    assert result.exit_code == 2 and "late" in result.stderr


def test_an_unknown_predicate_has_a_box(pl2py):
    shown = ports(pl2py("trace", "-g", "nowhere(1)").stdout)
    assert [line.split(" raised")[0] for line in shown] == [
        "Call: (1) nowhere(1)",
        "Exception: (1) nowhere(1)",
    ]


def test_a_library_shows_only_the_programs_own_calls(pl2py):
    result = pl2py("trace", "p.pl", "-g", "maplist(q, [2])", source=SOURCE)
    assert ports(result.stdout) == [
        "Call: (1) maplist(q, [2])",
        "Call: (2) q(2)",
        "Exit: (2) q(2)",
        "Exit: (1) maplist(q, [2])",
    ]


def test_a_tabled_call_is_one_box(pl2py):
    source = ":- table t/1.\nt(X) :- t(X).\nt(1).\n"
    result = pl2py("trace", "p.pl", "-g", "t(1)", source=source)
    assert ports(result.stdout) == ["Call: (1) t(1)", "Exit: (1) t(1)"]


def test_a_woken_goal_is_traced(pl2py):
    result = pl2py("trace", "p.pl", "-g", "freeze(X, q(X)), p(X)", source=SOURCE)
    assert ports(result.stdout)[3:] == [
        "Call: (2) q(1)",
        "Fail: (2) q(1)",
        "Call: (2) q(2)",
        "Exit: (2) q(2)",
        "Exit: (1) p(2)",
    ]


def test_tracing_starts_at_a_spy_point(pl2py):
    result = pl2py("trace", "p.pl", "-g", "both(2)", "--spy", "q/1", source=SOURCE)
    assert result.stdout.splitlines() == [
        " * Call: (2) q(2)",
        " * Exit: (2) q(2)",
        "   Exit: (1) both(2)",
        "true",
    ]
    result = pl2py("trace", "p.pl", "-g", "both(2)", "--spy", "absent")
    assert result.exit_code == 2 and "absent" in result.stderr


def test_trace_and_notrace_inside_a_compiled_clause(pl2py):
    source = f"{SOURCE}\nmain :- p(X), q(X), trace, both(X), !, notrace, p(X)."
    result = pl2py("run", "p.pl", "-g", "main", source=source)
    assert result.exit_code == 0
    assert ports(result.stderr) == [
        "Call: (1) both(2)",
        "Call: (2) p(2)",
        "Exit: (2) p(2)",
        "Call: (2) q(2)",
        "Exit: (2) q(2)",
        "Exit: (1) both(2)",
    ]


def test_visible_chooses_the_ports(pl2py):
    goal = "visible(-all), visible(+fail), trace, both(_)"
    result = pl2py("run", "p.pl", "-g", goal, source=SOURCE)
    assert ports(result.stderr) == ["Fail: (2) q(1)"]


def test_an_atom_cannot_forge_a_port_or_steer_the_terminal(pl2py):
    result = pl2py("trace", "-g", r"atom('\n   Fail: (1) x\e[2J')")
    assert len(result.stdout.splitlines()) == 3 and "\x1b" not in result.stdout
