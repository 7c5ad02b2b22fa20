import os
import re
import sys

import pytest
from click.testing import CliRunner

from pl2py.cli import main


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current directory, with a cache and a history of its own beside it."""
    (work := tmp_path / "work").mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("PL2PY_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PL2PY_HISTORY", str(tmp_path / "history"))
    return work


@pytest.fixture
def pl2py(folder):
    """Runs the command in this process. `source` is written to `p.pl` first."""

    def run(*args, source=None, **options):
        if source is not None:
            (folder / "p.pl").write_text(source, encoding="utf-8")
        return CliRunner().invoke(main, args, catch_exceptions=False, **options)

    return run


class Terminal:
    """pl2py on a pseudo-terminal."""

    def __init__(self, *args):
        pexpect = pytest.importorskip("pexpect")
        settings = {"TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1", "NO_COLOR": "1"}
        self.process = pexpect.spawn(
            sys.executable,
            ["-m", "pl2py", *args],
            env={**os.environ, **settings},
            encoding="utf-8",
            timeout=60,
        )
        self.process.delaybeforesend = None
        self._end = pexpect.EOF

    def wait_for(self, text):
        """What came before it, without escape sequences."""
        self.process.expect_exact(text)
        return re.sub(r"\x1b\[[?\d;]*[a-zA-Z]|\r", "", self.process.before)

    def type(self, keys, until):
        self.process.send(keys)
        return self.wait_for(until)

    def prompt(self, mode=""):
        """Wait until the line editor takes keys, which is when it turns pasting on."""
        before = self.wait_for("\x1b[?2004h")
        self.wait_for(f"{mode}?-")
        return before

    def ask(self, query, until=None):
        """Type a query. The result is the output up to `until`, or to the next prompt."""
        self.type(f"{query}\r", "\x1b[?2004l")
        return self.wait_for(until) if until else self.prompt()

    def status(self):
        self.process.expect(self._end)
        self.process.close()
        return self.process.exitstatus


@pytest.fixture
def terminal(folder):
    if sys.platform == "win32":
        pytest.skip("needs a pseudo-terminal")
    started = []

    def start(*args, source=""):
        (folder / "p.pl").write_text(source, encoding="utf-8")
        started.append(Terminal(*args))
        return started[-1]

    yield start
    for each in started:
        each.process.close(force=True)
