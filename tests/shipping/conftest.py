import subprocess
import sys

import pytest
from click.testing import CliRunner

from pl2py.cli import main


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current directory, with a cache of its own beside it."""
    (work := tmp_path / "work").mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("PL2PY_CACHE", str(tmp_path / "cache"))
    return work


@pytest.fixture
def write(folder):
    def write(name, text):
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def build(folder):
    """Runs `pl2py build` in this process, and checks its exit status."""

    def build(*args, status=0):
        result = CliRunner().invoke(main, ["build", *args], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.stderr

    return build


@pytest.fixture(scope="session")
def run():
    """Runs a command, checks its exit status, and gives all that it printed."""

    def run(*command, status=0, **options):
        done = subprocess.run(
            list(map(str, command)),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
            **options,
        )
        assert done.returncode == status, done.stdout
        return done.stdout

    return run


@pytest.fixture(scope="session")
def python(run):
    return lambda *args, **options: run(sys.executable, *args, **options)
