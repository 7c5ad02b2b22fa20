"""Telling whether a source, or pl2py itself, has changed."""

import functools
import hashlib
import os

import pl2py_runtime
from pl2py_runtime.syntax.decoding import decode_source
from pl2py_runtime.syntax.errors import ReadError


def digest_of(data: bytes, encoding: str | None) -> str:
    """A digest of the text, so that line ends and encodings do not show in it."""
    try:
        data = decode_source(data, encoding).encode("utf-8", "surrogatepass")
    except ReadError:
        pass  # the load reports it
    return hashlib.sha256(data).hexdigest()


def digest_of_file(path: str, encoding: str | None) -> str | None:
    try:
        with open(path, "rb") as file:
            return digest_of(file.read(), encoding)
    except (OSError, ValueError):
        return None


@functools.cache
def own_files() -> list[tuple[str, int, int]]:
    """The path, modification time in nanoseconds and size of each file of pl2py."""
    found = []
    folders = [os.path.dirname(os.path.dirname(__file__)), *pl2py_runtime.__path__]
    for folder in folders:
        try:
            for entry in os.scandir(folder):
                if entry.name.endswith((".py", ".pl")):
                    status = entry.stat()
                    found.append((entry.path, status.st_mtime_ns, status.st_size))
                elif entry.name != "__pycache__" and entry.is_dir():
                    folders.append(entry.path)
        except OSError:  # inside a zip file, which then stands for all that it holds
            while folder != os.path.dirname(folder) and not os.path.exists(folder):
                folder = os.path.dirname(folder)
            status = os.stat(folder)
            found.append((folder, status.st_mtime_ns, status.st_size))
    return sorted(found)
