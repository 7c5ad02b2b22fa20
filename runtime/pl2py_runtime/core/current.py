"""The machine that is running on this thread, for code that is not handed one."""

from __future__ import annotations

from _thread import _local

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .machine import Machine


class _Running(_local):
    machine: Machine = None  # type: ignore[assignment]


running = _Running()
