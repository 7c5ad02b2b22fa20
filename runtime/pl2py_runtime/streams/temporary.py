"""Names for temporary files. They are in a private directory, which goes at exit."""

from __future__ import annotations

import atexit
import os
import shutil
import tempfile
from functools import cache
from itertools import count

_serials = count(1)


@cache
def _directory(process: int) -> str:
    path = tempfile.mkdtemp(prefix="pl2py_")
    atexit.register(_remove, path, process)
    return path


def _remove(path: str, owner: int) -> None:
    if os.getpid() == owner:  # a forked child leaves its parent's files alone
        shutil.rmtree(path, ignore_errors=True)


def fresh_name(base: str, extension: str) -> str:
    name = f"{base or 'tmp'}_{next(_serials)}{'.' * bool(extension)}{extension}"
    return os.path.join(_directory(os.getpid()), name.replace(os.sep, "_"))
