import os
import runpy
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "batch"
COUNT = 2500

# Every process of the run imports this. It refuses, and notes, any other address.
LOOPBACK_ONLY = """
import os, sys

def check(event, args):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        if isinstance(args[1], tuple) and args[1][0] not in ("127.0.0.1", "::1"):
            with open(os.path.join(os.path.dirname(__file__), "refused"), "a") as log:
                print(event, args[1], file=log)
            raise PermissionError(f"{args[1]} is not loopback")

sys.addaudithook(check)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("batch")
    for name in "orders.pl", "check_orders.py":
        shutil.copy(EXAMPLE / name, folder)
    (folder / "sitecustomize.py").write_text(LOOPBACK_ONLY)
    command = [sys.executable, "-m", "pl2py", "build", "orders.pl"]
    subprocess.run(command, cwd=folder, check=True)
    return folder


def expected_report(monkeypatch):
    """The same rules, in plain Python."""
    monkeypatch.setitem(sys.modules, "orders", object())
    sample_orders = runpy.run_path(str(EXAMPLE / "check_orders.py"))["sample_orders"]
    limits = {"de": 30, "jp": 20, "nz": 10}
    kilos = {"battery": 2, "honey": 1, "kettle": 3}
    totals = Counter()
    for order in sample_orders(COUNT):
        country, lines = order["country"], dict(order["lines"])
        weight = sum(kilos[product] * count for product, count in lines.items())
        totals["unknown_country"] += country not in limits
        totals["too_heavy"] += weight > limits.get(country, weight)
        totals["restricted"] += {"jp": "battery", "nz": "honey"}.get(country) in lines
    return "".join(f"{name}: {total}\n" for name, total in sorted(totals.items()))


@pytest.mark.parametrize("options", [[], ["--dask"]], ids=["processes", "dask"])
def test_the_batch_example(folder, options, monkeypatch):
    if options:
        pytest.importorskip("distributed")
    done = subprocess.run(
        [sys.executable, "check_orders.py", str(COUNT), *options],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(folder)},
        capture_output=True,
        text=True,
        timeout=180,
    )
    assert done.stdout == expected_report(monkeypatch), done.stderr
    assert not (folder / "refused").exists(), (folder / "refused").read_text()
