"""Names for temporary files. They are in a private directory, which goes at exit."""

from __future__ import annotations

import os
from functools import cache
from itertools import count
from tempfile import TemporaryDirectory

_serials = count(1)


@cache
def _directory(process: int) -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="pl2py_", ignore_cleanup_errors=True)


def fresh_name(base: str, extension: str) -> str:
    name = f"{base or 'tmp'}_{next(_serials)}{'.' * bool(extension)}{extension}"
    return os.path.join(_directory(os.getpid()).name, name.replace(os.sep, "_"))
