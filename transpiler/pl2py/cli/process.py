"""Process-wide settings, which only the command line may change."""

import gc
import os
import signal
import sys

INTERRUPTED = 128 + signal.SIGINT
_BROKEN_PIPE = 141
_RECURSION_LIMIT = 10_000
# Terms are many, small and seldom cyclic, so looking for cycles often is wasted work.
_GC_THRESHOLDS = (200_000, 20, 100)


def prepare_process() -> None:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    gc.set_threshold(*_GC_THRESHOLDS)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, _leave_if_unread)


def _leave_if_unread(*_: object) -> None:
    """End quietly once nobody reads our output. Any other broken pipe is an error as usual."""
    import select

    poll = select.poll()
    poll.register(1, select.POLLOUT)
    if any(events & (select.POLLERR | select.POLLHUP) for _, events in poll.poll(0)):
        os._exit(_BROKEN_PIPE)
