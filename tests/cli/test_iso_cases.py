"""The ISO conformance cases, judged by their own script, but run in this process."""

import importlib.util
import json
import tempfile
from pathlib import Path

import pytest

CASES = Path(__file__).resolve().parents[3] / "shared" / "iso"

pytestmark = pytest.mark.skipif(not CASES.is_dir(), reason="../shared/iso is absent")


@pytest.fixture
def judge(pl2py, folder, monkeypatch):
    spec = importlib.util.spec_from_file_location("run_cases", CASES / "run_cases.py")
    spec.loader.exec_module(script := importlib.util.module_from_spec(spec))

    def execute(batch, command, timeout):
        place = Path(tempfile.mkdtemp(dir=folder))
        monkeypatch.chdir(place)
        driver = script.write_files(batch, place)
        result = pl2py("run", "--iso", "--interpret", str(driver), "-g", "main")
        return result.stdout

    script.execute = execute
    return script


@pytest.mark.parametrize("suite", ["ciao", "eclipse", "inria", "syntax"])
def test_the_suite_passes(suite, judge):
    lines = (CASES / f"{suite}.jsonl").read_bytes().splitlines()
    cases = [json.loads(line) for line in lines if line.strip()]
    assert len(cases) > 250
    failures = {}
    for batch in judge.make_batches(cases, judge.BATCH_SIZE):
        failures |= judge.run_batch(batch, "", 0)
    assert failures == {}
