"""A module of each released format still answers, from its code and from its clause text."""

from pathlib import Path

import pytest

from compiling import module_from
from pl2py_runtime import Text, linking

STORED = sorted(Path(__file__).parent.glob("format_*.py"))


def test_todays_format_has_its_module():
    assert f"format_{linking.FORMAT}" in [path.stem for path in STORED]


@pytest.mark.parametrize("later_formats", [0, 1])
@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_stored_module_answers(path, later_formats, monkeypatch):
    monkeypatch.setattr(linking, "FORMAT", linking.FORMAT + later_formats)
    stored = module_from(path.read_text(encoding="utf-8"))
    for _ in range(2):  # some direct code starts on the second call
        assert stored.bill(["tea", "cake", 'it\'s "odd"\\'], ...).one() == 8.5
        assert stored.square(..., 49, ...).one() == (7, Text("text"))
        assert stored.visited(...).all() == ["home", "shop"]
        assert sorted(stored.linked("a", ...)) == ["a", "b"]
        assert stored.sentence(["to", "be", 2], ...).one() == ["to", "be"]
        assert [stored.checked(n, ...).one() for n in (1, -1)] == ["fine", "refused"]
        assert stored.pairing(2, ...).one() == [("same", "same")] * 2
        assert stored.prolog.query("jam costs Price").one()["Price"] == 2
