"""The toplevel on a terminal: line editing, history, and replies of one key."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.input.typeahead import get_typeahead, store_typeahead
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.shortcuts import CompleteStyle
from prompt_toolkit.utils import is_dumb_terminal

from pl2py_runtime.streams.keys import read_key
from pl2py_runtime.syntax.dialect import Dialect
from pl2py_runtime.syntax.tokens import END_OF_TEXT, scan_clause

from .repl import ABORTED, ASK_AGAIN, ENOUGH, MORE, SPARE_REPLIES, WRITE, Console
from .repl_completion import PrologCompleter

if TYPE_CHECKING:
    from pl2py_runtime.core.program import Program

_REPLIES = {
    **dict.fromkeys((";", " ", "\t", "n", "r"), MORE),
    **dict.fromkeys(("\r", ".", "a", "c", ""), ENOUGH),
    "w": WRITE,
}
_HELP = """
    ;, Space, Tab  the next answer
    Enter, .       no more answers
    w              write this answer in full
"""


class TerminalConsole(Console):
    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self._program = program
        keys = KeyBindings()
        keys.add("enter")(self._on_enter)
        self._session: PromptSession[str] = PromptSession(
            history=_history(),
            completer=None if is_dumb_terminal() else PrologCompleter(program),
            complete_style=CompleteStyle.READLINE_LIKE,
            complete_while_typing=False,
            key_bindings=keys,
            multiline=True,
            prompt_continuation=lambda width, *_: "|".ljust(width),
            enable_suspend=True,
        )

    def await_query(self, prompt: str) -> bool:
        self.start_line()
        self.output.flush()
        # What is left from the last line: `b.` of `a. b.`, or what was typed ahead.
        text = self.input.read(self.input.buffered()).lstrip(SPARE_REPLIES).rstrip()
        whole, _ = self._split(text)
        if whole:
            self.output.write(f"{prompt}{text[:whole[0]]}\n")
            self._session.history.append_string(text[: whole[0]])
        while not whole:
            try:
                text = self._session.prompt(prompt, default=text)
            except KeyboardInterrupt:
                text = ""
            except EOFError:
                return False
            if not (whole := self._split(text)[0]):
                text = ""
        self.input.append(f"{text}\n{self._typed_ahead()}")
        return True

    def offer(self, answer: str) -> str:
        if self.input.peek(self.input.buffered()).strip():
            self._end_buffered_line()
            return super().offer(answer)
        reply = _REPLIES.get(read_key(self.output, answer), ASK_AGAIN)
        self.output.write({WRITE: "[write]\n", ASK_AGAIN: _HELP}.get(reply, ""))
        return reply

    def interrupted(self) -> None:
        self.input.skip(self.input.buffered())
        self.output.write(f"\n{ABORTED}\n")

    def _end_buffered_line(self) -> None:
        """So that looking at the line does not wait for the terminal."""
        if not self.input.peek(self.input.buffered()).endswith("\n"):
            self.input.append("\n")

    def _typed_ahead(self) -> str:
        """Text that came with the query. It may be meant for the query to read."""
        source = self._session.app.input
        presses = get_typeahead(source)
        text = "".join(press.data for press in presses).replace("\r", "\n")
        if text.replace("\n", "").isprintable():
            return text
        store_typeahead(source, presses)
        return ""

    def _on_enter(self, event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if self._split(buffer.text)[1]:
            buffer.insert_text("\n")
        else:
            buffer.validate_and_handle()

    def _split(self, text: str) -> tuple[list[int], bool]:
        """Where each whole query ends, and whether one more has been begun."""
        dialect, ends = Dialect(self._program, None), [0]
        while (tokens := scan_clause(text, ends[-1], dialect))[-1][0] != END_OF_TEXT:
            ends.append(tokens[-1][3])
        return ends[1:], len(tokens) > 1


def history_path() -> str:
    if "PL2PY_HISTORY" in os.environ:
        return os.environ["PL2PY_HISTORY"]
    if sys.platform == "win32":
        folder = os.getenv("APPDATA") or os.path.expanduser("~")
    else:
        folder = os.getenv("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    return os.path.join(folder, "pl2py", "history")


def _history() -> History:
    """The history file, which only its owner may read; or none, if it cannot be written."""
    path = os.path.abspath(history_path())
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)
