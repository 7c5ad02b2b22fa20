"""Single key presses from the terminal."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .output import OutputStream


def read_key(output: OutputStream | None = None, prompt: str = "") -> str:
    """The next key, without echo. Enter is a carriage return, and the end is ""."""

    def ask() -> None:
        if output is not None:
            output.write(prompt)
            output.flush()

    if sys.platform == "win32":
        import msvcrt

        ask()
        return msvcrt.getwch()
    import termios
    import tty

    settings = termios.tcgetattr(sys.stdin)
    try:
        tty.setcbreak(sys.stdin, termios.TCSANOW)
        ask()  # only now, or a quick answer would be echoed
        key = _read_character()
        if key == "\x1b" and output is not None:  # an arrow key is one reply, not three
            termios.tcflush(sys.stdin, termios.TCIFLUSH)
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSANOW, settings)
    return {"\n": "\r", "\x04": ""}.get(key, key)


def _read_character() -> str:
    """It reads below `sys.stdin`, whose buffer would swallow the keys that follow."""
    from codecs import getincrementaldecoder

    decode = getincrementaldecoder(sys.stdin.encoding)("replace").decode
    while byte := os.read(sys.stdin.fileno(), 1):
        if character := decode(byte):
            return character
    return ""
