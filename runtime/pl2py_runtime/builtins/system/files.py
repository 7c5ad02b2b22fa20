"""Testing, making and removing files and directories."""

from __future__ import annotations

import os

from ...core.checks import require_atom
from ...core.errors import existence_error, permission_error
from ...core.registry import builtin
from ...core.terms import Var, deref, make_list
from ...core.text import require_text
from ...core.unify import unify
from ...streams.files import file_error
from ...streams.names import require_path
from ..io.opening import open_stream
from ..io.options import read_options, require_one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from ...core.machine import Machine
    from ...core.terms import Term

    Result = TypeVar("Result")

ACCESS_MODES = ("none", "exist", "read", "write", "append", "execute", "search")


def attempt(
    action: str, kind: str, operation: Callable[..., Result], path: str, *more: Any
) -> Result:
    """`operation(path, *more)`, with a failure as the Prolog error for that action."""
    try:
        return operation(path, *more)
    except OSError as cause:
        raise file_error(cause, action, kind, path) from None


def can_access(path: str, mode: str) -> bool:
    if mode in ("write", "append"):
        if os.path.exists(path):
            return os.access(path, os.W_OK)
        folder = os.path.dirname(path) or "."
        return os.path.isdir(folder) and os.access(folder, os.W_OK)
    if mode == "search" and not os.path.isdir(path):
        return False
    wanted = {"exist": os.F_OK, "read": os.R_OK}.get(mode, os.X_OK)
    return mode == "none" or os.access(path, wanted)


@builtin("exists_file", 1, det=True)
def exists_file(m: Machine, file: Term) -> bool:
    """There is a regular file of this name."""
    return os.path.isfile(require_path(m, file))


@builtin("exists_directory", 1, det=True)
def exists_directory(m: Machine, directory: Term) -> bool:
    """There is a directory of this name."""
    return os.path.isdir(require_path(m, directory))


@builtin("access_file", 2, det=True)
def access_file(m: Machine, file: Term, mode: Term) -> bool:
    """The file allows `read`, `write`, `append`, `execute`, `search`, `exist` or `none`."""
    return can_access(
        require_path(m, file), require_one_of(mode, ACCESS_MODES, "io_mode")
    )


@builtin("size_file", 2, det=True)
def size_file(m: Machine, file: Term, size: Term) -> bool:
    """A file's size in bytes."""
    found = attempt("size", "file", os.path.getsize, require_path(m, file))
    return unify(size, found, m.trail)


@builtin("time_file", 2, det=True)
def time_file(m: Machine, file: Term, time: Term) -> bool:
    """When a file was last changed, as get_time/1 counts."""
    found = attempt("time", "file", os.path.getmtime, require_path(m, file))
    return unify(time, found, m.trail)


@builtin("same_file", 2, det=True)
def same_file(m: Machine, one: Term, other: Term) -> bool:
    """Both names lead to one file."""
    paths = require_path(m, one), require_path(m, other)
    try:
        return os.path.samefile(*paths)
    except OSError:
        return paths[0] == paths[1]


@builtin("read_link", 3, det=True)
def read_link(m: Machine, file: Term, link: Term, target: Term) -> bool:
    """What a symbolic link holds, and the file that it finally leads to."""
    path = require_path(m, file)
    if not os.path.islink(path):
        return False
    return unify((link, target), (os.readlink(path), os.path.realpath(path)), m.trail)


@builtin("delete_file", 1, det=True)
def delete_file(m: Machine, file: Term) -> bool:
    """Removes a file."""
    path = require_path(m, file)
    if os.path.isdir(path) and not os.path.islink(path):
        raise permission_error("delete", "file", path, "Is a directory")
    attempt("delete", "file", os.remove, path)
    return True


@builtin("rename_file", 2, det=True)
def rename_file(m: Machine, old: Term, new: Term) -> bool:
    """Gives a file another name, in place of any file that has it."""
    attempt("rename", "file", os.replace, require_path(m, old), require_path(m, new))
    return True


@builtin("make_directory", 1, det=True)
def make_directory(m: Machine, directory: Term) -> bool:
    """Makes a directory."""
    path = require_path(m, directory)
    if os.path.lexists(path):
        raise existence_error("directory", path, "File exists")
    attempt("create", "directory", os.mkdir, path)
    return True


@builtin("delete_directory", 1, det=True)
def delete_directory(m: Machine, directory: Term) -> bool:
    """Removes an empty directory."""
    attempt("delete", "directory", os.rmdir, require_path(m, directory))
    return True


@builtin("directory_files", 2, det=True)
def directory_files(m: Machine, directory: Term, entries: Term) -> bool:
    """The names in a directory, with `.` and `..`."""
    names = attempt("read", "file", os.listdir, require_path(m, directory))
    return unify(entries, make_list([".", "..", *sorted(names)]), m.trail)


@builtin("working_directory", 2, det=True)
def working_directory(m: Machine, old: Term, new: Term) -> bool:
    """Gets and sets the process's current directory."""
    here = attempt("read", "directory", os.path.abspath, ".")
    here = os.path.join(here, "").replace(os.sep, "/")
    return unify(old, here, m.trail) and (deref(new) == here or chdir(m, new))


@builtin("chdir", 1, det=True, library="backcomp")
def chdir(m: Machine, directory: Term) -> bool:
    """Sets the process's current directory."""
    attempt("chdir", "directory", os.chdir, require_path(m, directory) or ".")
    return True


def _temporary_name(base: str, extension: str) -> str:
    """A name in a directory of our own, which goes, with all that is in it, at exit."""
    from ...streams.temporary import fresh_name

    return attempt("create", "file", fresh_name, base, extension)


@builtin("tmp_file", 2, det=True)
def tmp_file(m: Machine, base: Term, name: Term) -> bool:
    """An unused name for a temporary file, which is removed at exit."""
    text = require_path(m, require_text(m, base))
    return unify(name, _temporary_name(text, ""), m.trail)


@builtin("tmp_file_stream", 3, det=True)
def tmp_file_stream(m: Machine, first: Term, second: Term, third: Term) -> bool:
    """Opens a new temporary file: `(Encoding, File, Stream)` or `(File, Stream, Options)`."""
    if isinstance(deref(first), Var):
        file, stream, options = first, second, read_options(third)
    else:
        file, stream, options = second, third, {"encoding": first}
    encoding = require_atom(options.get("encoding", "text"))
    binary = encoding in ("binary", "octet")
    path = _temporary_name("", require_path(m, options.get("extension", "")))
    settings = {"type": "binary"} if binary else {"encoding": encoding}
    return unify(
        (file, stream), (path, open_stream(m, path, "write", settings)), m.trail
    )
