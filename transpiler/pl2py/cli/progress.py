"""A line on the terminal that says what a long build is doing."""

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterator

_QUIET_SECONDS = 0.7  # a build that is over by then shows nothing
_TICK_SECONDS = 0.2
_CLEAR_LINE = "\r\x1b[K"


@contextlib.contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """Gives a function that takes the current step. An empty step ends the display."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    current, finished, started = "", threading.Event(), time.monotonic()

    def draw() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        while not finished.is_set():
            elapsed = time.monotonic() - started
            print(
                f"{_CLEAR_LINE}{current[:60]} ({elapsed:.0f} s)",
                end="",
                file=sys.stderr,
            )
            sys.stderr.flush()
            finished.wait(_TICK_SECONDS)
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)

    def show(step: str) -> None:
        nonlocal current
        current = step if step.isprintable() else ascii(step)
        if not step:
            finished.set()
            drawer.join()

    drawer = threading.Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield show
    finally:
        show("")
