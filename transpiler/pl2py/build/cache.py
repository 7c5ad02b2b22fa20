"""Compiled programs kept between runs. A cache that cannot be used only costs time."""

import contextlib
import hashlib
import marshal
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from .freshness import digest_of_file, own_files

_MAX_ENTRIES = 1_000
_SUFFIX = ".pl2py-cache"


def cache_folder() -> str:
    if chosen := os.environ.get("PL2PY_CACHE"):
        return os.path.abspath(chosen)
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    elif sys.platform == "darwin":
        base = "~/Library/Caches"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or "~/.cache"
    return os.path.abspath(os.path.join(os.path.expanduser(base), "pl2py"))


class Entry:
    """The place for one value that `marshal` takes. `key` is all that was asked for."""

    def __init__(self, key: object, encoding: str | None) -> None:
        name = _digest((key, encoding, sys.version, sys.flags.optimize))
        self._path = os.path.join(cache_folder(), name + _SUFFIX)
        self._encoding, self._stamp = encoding, _digest(own_files())

    def read(self) -> Any:
        """The value; None unless it was made from the files as they are now."""
        try:
            with open(self._path, "rb") as file:
                checksum, data = file.read(32), file.read()
        except OSError:
            return None
        if checksum != hashlib.sha256(data).digest():
            return None
        stamp, files, absent, value = marshal.loads(data)
        is_current = (
            stamp == self._stamp
            and all(digest_of_file(p, self._encoding) == d for p, d in files.items())
            and not any(map(os.path.isfile, absent))
        )
        return value if is_current else None

    def write(
        self, value: Any, files: Mapping[str, str], absent: Iterable[str]
    ) -> None:
        from .outputs import write_atomically

        data = marshal.dumps((self._stamp, dict(files), sorted(absent), value))
        with contextlib.suppress(OSError):
            os.makedirs(folder := os.path.dirname(self._path), 0o700, exist_ok=True)
            write_atomically(self._path, hashlib.sha256(data).digest() + data)
            _prune(folder)


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:32]


def _prune(folder: str) -> None:
    entries = [entry for entry in os.scandir(folder) if entry.name.endswith(_SUFFIX)]
    if len(entries) > _MAX_ENTRIES:
        entries.sort(key=lambda entry: entry.stat().st_mtime)
        for entry in entries[: len(entries) // 2]:
            os.unlink(entry.path)
