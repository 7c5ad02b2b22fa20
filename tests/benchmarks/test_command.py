"""The benchmark command's choices and reports. Nothing here depends on a time."""

import pytest

from benchmarks import classic, comparing, processes
from benchmarks.catalogue import Program
from benchmarks.command import main, selection
from benchmarks.sections import SECTIONS
from benchmarks.session import Session


@pytest.fixture
def session(tmp_path):
    return Session(tmp_path, quick=True)


def test_names_choose_sections_and_parts():
    assert list(selection([])) == list(SECTIONS)
    assert selection(["boundary", "tak", "nrev"]) == {
        "classics": ["nrev", "tak"],
        "boundary": [],
    }


def test_no_name_has_two_meanings():
    names = [
        *SECTIONS,
        *(part for section in SECTIONS.values() for part in section.PARTS),
    ]
    assert len(names) == len(set(names))


def test_an_unknown_name_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["takk"])
    assert "no section or part is named 'takk'" in capsys.readouterr().err


def test_what_is_not_installed_is_skipped_with_its_reason(
    monkeypatch, tmp_path, capsys
):
    monkeypatch.setattr(classic, "FOLDER", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["tak", "planner"]) == 0
    report = capsys.readouterr().out
    assert f"- classics: {classic.MISSING}" in report
    assert f"- applications: {processes.NO_SWIPL}" in report


def test_a_wrong_answer_is_not_timed(session, monkeypatch):
    monkeypatch.setattr(comparing, "swipl_answer", lambda path, program: "2")
    with pytest.raises(processes.Failed, match="its answer is not swipl's"):
        comparing.checked(session, Program("one", "benchmark.\n", "write(1)"))


def test_a_program_may_have_the_name_of_a_standard_module(session):
    program = Program("random", "benchmark.\n", "write(1)")
    assert comparing.compiled_answer(program.write(session.folder), program) == "1"


@pytest.mark.parametrize(
    "out_of, limit, verdict",
    [(2, 4.5, "yes"), (2, 3, "**no**"), (3, 4.5, ""), (3, 3, "")],
)
def test_only_a_whole_group_meets_its_target(
    session, monkeypatch, capsys, out_of, limit, verdict
):
    times = {"a": (2, 1), "b": (8, 1)}
    monkeypatch.setattr(processes, "has_swipl", lambda: True)
    monkeypatch.setattr(comparing, "checked", lambda _, program: program.name)
    monkeypatch.setattr(comparing, "compare", lambda _, name: times[name])
    programs = [Program(name, "", "") for name in times]
    comparing.report(session, programs, out_of=out_of, mean_limit=limit)
    row = f"2 of {out_of} programs | 4.00× | at most {limit}× | {verdict} |"
    assert row in capsys.readouterr().out


def test_a_process_that_does_not_end_is_stopped(tmp_path):
    with pytest.raises(processes.Failed, match="stopped after"):
        processes.python(tmp_path, "-c", "import time; time.sleep(60)", limit=0.1)
