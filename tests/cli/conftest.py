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
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.fixture
def pl2py(folder):
    """Runs the command in this process. A Python exception fails the test."""
    return lambda *args, **options: CliRunner().invoke(
        main, args, catch_exceptions=False, **options
    )
