"""library(filesex): paths, and whole trees of files."""

from __future__ import annotations

import os
import posixpath

from ...core.checks import require_list
from ...core.errors import permission_error
from ...core.registry import builtin, unify_each
from ...core.terms import Var, deref
from ...core.text import require_text
from ...core.unify import unify
from ...streams.files import file_error
from ...streams.names import require_path
from ..io.options import read_options, require_boolean, require_one_of
from .file_names import base_name, directory_name, matches_wildcard, unify_text
from .files import ACCESS_MODES, attempt, can_access, delete_directory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


def _joined(directory: str, name: str) -> str:
    return name if directory == "." else posixpath.join(directory, name)


@builtin("directory_file_path", 3, det=True, pure=True, library="filesex")
def directory_file_path(m: Machine, directory: Term, file: Term, path: Term) -> bool:
    """Joins a directory and a name, or takes a path apart."""
    if isinstance(deref(directory), Var):
        whole = require_text(m, path)
        if isinstance(deref(file), Var):
            parts = directory_name(whole), base_name(whole)
            return unify((directory, file), parts, m.trail)
        suffix = f"/{require_text(m, file)}"
        start = whole.removesuffix(suffix)
        return whole.endswith(suffix) and unify(directory, start or "/", m.trail)
    start = require_text(m, directory)
    if not isinstance(deref(file), Var):
        return unify_text(m, path, _joined(start, require_text(m, file)))
    whole, start = require_text(m, path), _joined(start, "")
    return whole.startswith(start) and unify(file, whole[len(start) :], m.trail)


@builtin("relative_file_name", 3, det=True, library="filesex")
def relative_file_name(m: Machine, path: Term, origin: Term, relative: Term) -> bool:
    """A path, and the way to it from the directory that holds another file."""
    folder = posixpath.dirname(require_path(m, origin)) or "."
    if isinstance(deref(path), Var):
        whole = os.path.abspath(os.path.join(folder, require_path(m, relative)))
        return unify(path, whole, m.trail)
    return unify_text(
        m, relative, os.path.relpath(require_path(m, path) or ".", folder)
    )


@builtin("make_directory_path", 1, det=True, library="filesex")
@builtin("ensure_directory", 1, det=True, library="filesex")
def make_directory_path(m: Machine, directory: Term) -> bool:
    """Makes a directory and those above it, unless they exist."""
    path = require_path(m, directory)
    if not os.path.isdir(path):
        attempt("create", "directory", os.makedirs, path)
    return True


@builtin("copy_file", 2, det=True, library="filesex")
def copy_file(m: Machine, source: Term, target: Term) -> bool:
    """Copies a file to a name, or into a directory."""
    import shutil

    original, copy = require_path(m, source), require_path(m, target)
    if os.path.isdir(copy):
        copy = os.path.join(copy, base_name(original))
    try:
        shutil.copyfile(original, copy)
    except shutil.SameFileError:
        raise permission_error("copy", "file", original, "onto itself") from None
    except OSError as cause:
        raise file_error(cause, "open", "source_sink", cause.filename or copy) from None
    return True


@builtin("copy_directory", 2, det=True, library="filesex")
def copy_directory(m: Machine, source: Term, target: Term) -> bool:
    """Copies all that is in a directory to another, which is made if need be."""
    from functools import partial
    from shutil import copytree

    paths = require_path(m, source), require_path(m, target)
    attempt("copy", "directory", partial(copytree, dirs_exist_ok=True), *paths)
    return True


@builtin("delete_directory_contents", 1, det=True, library="filesex")
def delete_directory_contents(m: Machine, directory: Term) -> bool:
    """Removes all that is in a directory. Links are removed, not followed."""
    from shutil import rmtree

    folder = require_path(m, directory)
    for name in attempt("read", "directory", os.listdir, folder):
        path = os.path.join(folder, name)
        is_folder = os.path.isdir(path) and not os.path.islink(path)
        attempt("delete", "file", rmtree if is_folder else os.remove, path)
    return True


@builtin("delete_directory_and_contents", 1, det=True, library="filesex")
def delete_directory_and_contents(m: Machine, directory: Term) -> bool:
    """Removes a directory and all that is in it."""
    path = require_path(m, directory)
    if os.path.islink(path.rstrip("/")):
        attempt("delete", "file", os.remove, path.rstrip("/"))
        return True
    return delete_directory_contents(m, path) and delete_directory(m, path)


@builtin("directory_member", 3, library="filesex")
def directory_member(
    m: Machine, directory: Term, member: Term, options: Term
) -> Answers:
    """A path in a directory, by `recursive`, `extensions`, `matches`, `exclude` and so on."""
    settings = read_options(options)
    paths = _walk(m, require_path(m, directory), settings)
    return unify_each(
        m, member, [path for path in paths if _is_wanted(m, path, settings)]
    )


def _walk(m: Machine, top: str, options: dict[str, Term]) -> Iterator[str]:
    recursive = require_boolean(options.get("recursive", "false"))
    shows_hidden = require_boolean(options.get("hidden", "true"))
    follows_links = require_boolean(options.get("follow_links", "true"))
    pending, seen = [top], set()
    while pending:
        folder = pending.pop()
        if os.path.realpath(folder) in seen:
            continue
        seen.add(os.path.realpath(folder))
        for name in sorted(attempt("read", "file", os.listdir, folder)):
            if name.startswith(".") and not shows_hidden:
                continue
            yield (path := _joined(folder, name))
            if recursive and os.path.isdir(path):
                excluded = _matches(m, name, options.get("exclude_directory"))
                if not excluded and (follows_links or not os.path.islink(path)):
                    pending.append(path)


def _matches(m: Machine, name: str, pattern: Term) -> bool:
    return pattern is not None and matches_wildcard(require_text(m, pattern), name)


def _is_wanted(m: Machine, path: str, options: dict[str, Term]) -> bool:
    name = base_name(path)
    if "matches" in options and not _matches(m, name, options["matches"]):
        return False
    if "extensions" in options:
        endings = (
            require_text(m, each) for each in require_list(options["extensions"])
        )
        if os.path.splitext(name)[1][1:] not in endings:
            return False
    if options.get("file_type") == "directory" and not os.path.isdir(path):
        return False
    mode = require_one_of(options.get("access", "none"), ACCESS_MODES, "io_mode")
    return can_access(path, mode) and not _matches(m, name, options.get("exclude"))
