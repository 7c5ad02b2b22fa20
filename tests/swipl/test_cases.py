"""Our answers to the goals in cases/, against the stored answers of swipl."""

from pathlib import Path

import pytest

from support import consult_files, run

HERE = Path(__file__).resolve().parent


@pytest.mark.parametrize(
    "cases", sorted(HERE.glob("cases/*.pl")), ids=lambda path: path.stem
)
def test_same_as_swipl(cases, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run(consult_files(HERE / "driver.pl", cases), "report_cases")
    expected = cases.with_suffix(".expected").read_text(encoding="utf-8")
    assert expected
    assert capsys.readouterr().out.splitlines() == expected.splitlines()
