"""Taking file names apart, and finding the files that a name or a pattern stands for."""

from __future__ import annotations

import os
import posixpath

from ...core.calling import solutions
from ...core.checks import require_bound, require_list
from ...core.copying import copy_term
from ...core.errors import existence_error, representation_error
from ...core.registry import builtin, unify_each
from ...core.terms import NIL, Var, deref, has_functor, is_number, make_list, operands
from ...core.text import require_text
from ...core.unify import unify
from ...streams.names import require_path
from ..io.options import read_options, require_boolean, require_one_of
from .files import ACCESS_MODES, can_access

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

_PROLOG_EXTENSIONS = ["pl", "prolog", ""]
_EXTENSIONS = {"prolog": _PROLOG_EXTENSIONS, "source": _PROLOG_EXTENSIONS}
_MAX_ALIAS_DEPTH = 32
_MAX_ALTERNATIVES = 10_000


def base_name(path: str) -> str:
    return posixpath.basename(path.rstrip("/")) or path[:1]


def directory_name(path: str) -> str:
    return posixpath.dirname(path.rstrip("/") or path) or "."


def _with_extension(path: str, extension: str) -> str:
    suffix = f".{extension.removeprefix('.')}" if extension else ""
    return path if path.endswith(suffix) else path + suffix


@builtin("file_base_name", 2, det=True, pure=True)
def file_base_name(m: Machine, file: Term, name: Term) -> bool:
    """A path's last part."""
    return unify(name, base_name(require_text(m, file)), m.trail)


@builtin("file_directory_name", 2, det=True, pure=True)
def file_directory_name(m: Machine, file: Term, directory: Term) -> bool:
    """A path without its last part."""
    return unify(directory, directory_name(require_text(m, file)), m.trail)


@builtin("file_name_extension", 3, det=True, pure=True)
def file_name_extension(m: Machine, base: Term, extension: Term, name: Term) -> bool:
    """Splits off a name's extension, or adds one that it lacks."""
    if isinstance(deref(name), Var):
        whole = _with_extension(require_text(m, base), require_text(m, extension))
        return unify(name, whole, m.trail)
    whole = require_text(m, name)
    stem, dot, found = whole.rpartition(".")
    if not dot or "/" in found:
        stem, found = whole, ""
    if isinstance(deref(extension), Var):
        unify(extension, found, m.trail)
    elif require_text(m, extension).removeprefix(".") != found:
        return False
    return unify_text(m, base, stem)


def unify_text(m: Machine, term: Term, text: str) -> bool:
    """Bind a variable to the atom, or compare any kind of text with it."""
    if isinstance(deref(term), Var):
        return unify(term, text, m.trail)
    return require_text(m, term) == text


@builtin("is_absolute_file_name", 1, det=True, pure=True)
def is_absolute_file_name(m: Machine, file: Term) -> bool:
    """The name does not depend on the current directory."""
    file = deref(file)
    return not isinstance(file, (Var, list)) and os.path.isabs(require_text(m, file))


@builtin("prolog_to_os_filename", 2, det=True)
def prolog_to_os_filename(m: Machine, prolog: Term, system: Term) -> bool:
    """A name with `/`, and the same with the system's separator."""
    if isinstance(deref(prolog), Var):
        return unify(prolog, require_text(m, system).replace(os.sep, "/"), m.trail)
    return unify_text(m, system, require_text(m, prolog).replace("/", os.sep))


@builtin("expand_file_name", 2, det=True)
def expand_file_name(m: Machine, pattern: Term, files: Term) -> bool:
    """The sorted files that match a pattern with `*`, `?`, `[..]`, `{..}`, `~` and `$VAR`."""
    return unify(files, make_list(_matching_files(require_path(m, pattern))), m.trail)


@builtin("wildcard_match", 2, det=True, pure=True)
def wildcard_match(m: Machine, pattern: Term, text: Term) -> bool:
    """The text matches a pattern with `*`, `?`, `[..]` and `{..}`."""
    return matches_wildcard(require_text(m, pattern), require_text(m, text))


def matches_wildcard(pattern: str, text: str) -> bool:
    from fnmatch import fnmatchcase

    return any(fnmatchcase(text, each) for each in _alternatives(pattern))


def _matching_files(pattern: str) -> list[str]:
    import glob
    import re

    def value_of(match: re.Match[str]) -> str:
        name = match[1] or match[2]
        if name not in os.environ:
            raise existence_error("variable", name)
        return os.environ[name]

    pattern = re.sub(r"\$(\w+)|\$\{(\w+)\}", value_of, os.path.expanduser(pattern))
    if not any(char in pattern for char in "*?[{"):
        return [pattern]
    return sorted({path for each in _alternatives(pattern) for path in glob.glob(each)})


def _alternatives(pattern: str) -> Iterator[str]:
    """The patterns without braces that this one stands for."""
    pending = [pattern]
    for _ in range(_MAX_ALTERNATIVES):
        if not pending:
            return
        pattern = pending.pop()
        start = pattern.rfind("{")
        end = pattern.find("}", start) if start >= 0 else -1
        if end < 0:
            yield pattern
            continue
        choices = pattern[start + 1 : end].split(",")
        pending += (pattern[:start] + choice + pattern[end + 1 :] for choice in choices)
    raise representation_error("pattern", "it has too many alternatives")


@builtin("absolute_file_name", 2, det=True)
def absolute_file_name_2(m: Machine, spec: Term, absolute: Term) -> bool:
    """The absolute name of a file, which need not exist."""
    paths = [_absolute(path, ".") for path in _spelled_out(m, spec, 0)]
    path = next(filter(os.path.exists, paths), paths[0] if paths else None)
    return path is not None and unify(absolute, path, m.trail)


@builtin("absolute_file_name", 3)
def absolute_file_name(
    m: Machine, spec: Term, absolute: Term, options: Term
) -> Answers:
    """Finds a file, by `extensions`, `file_type`, `access`, `relative_to` and search paths."""
    if type(deref(absolute)) is tuple or deref(absolute) is NIL:
        absolute, options = options, absolute  # the order that older programs use
    settings = read_options(options)
    found = list(dict.fromkeys(_find_files(m, spec, settings)))
    if settings.get("solutions") == "all":
        if found:
            return unify_each(m, absolute, found)
    elif found:
        return unify(absolute, found[0], m.trail)
    if settings.get("file_errors", "error") == "error":
        raise existence_error("source_sink", spec)
    return False


def _find_files(m: Machine, spec: Term, options: dict[str, Term]) -> Iterator[str]:
    kind, access = options.get("file_type"), options.get("access", "none")
    given = require_list(access) if type(access) is tuple else [access]
    modes = [require_one_of(mode, ACCESS_MODES, "io_mode") for mode in given]
    extensions = _EXTENSIONS.get(kind if type(kind) is str else "", [""])
    if "extensions" in options:
        extensions = [require_path(m, e) for e in require_list(options["extensions"])]
        extensions.append("")
    names = list(_spelled_out(m, spec, 0))
    if require_boolean(options.get("expand", "false")):
        names = [path for name in names for path in _matching_files(name)]
    for folder in _starting_folders(m, options):
        for name in names:
            for extension in extensions:
                path = _with_extension(_absolute(name, folder), extension)
                if kind == "directory":
                    fits = os.path.isdir(path)
                else:
                    fits = modes == ["none"] or not os.path.isdir(path)
                if fits and all(can_access(path, mode) for mode in modes):
                    yield path


def _starting_folders(m: Machine, options: dict[str, Term]) -> list[str]:
    if "relative_to" in options:
        path = require_path(m, options["relative_to"])
        return [path if os.path.isdir(path) else directory_name(path)]
    from ...loading.paths import load_directory

    return [load_directory(m) or ".", "."]


def _absolute(path: str, folder: str) -> str:
    absolute = os.path.abspath(os.path.join(folder, path)).replace(os.sep, "/")
    return posixpath.join(absolute, "") if path.endswith("/") else absolute


def _spelled_out(m: Machine, spec: Term, depth: int) -> Iterator[str]:
    """The paths for a name, for `Dir/Name`, or for `Alias(Name)` by file_search_path/2."""
    spec = require_bound(spec)
    if has_functor(spec, "/", 2):
        parts = operands(spec, "/")
        yield "/".join(
            require_text(m, p) if is_number(p) else require_path(m, p) for p in parts
        )
    elif type(spec) is not list or len(spec) != 2:
        yield require_path(m, spec)
    elif depth < _MAX_ALIAS_DEPTH and m.program.user.visible(("file_search_path", 2)):
        folder = Var()
        query = ["file_search_path", spec[0], folder]
        for each in [copy_term(folder) for _ in solutions(m, query)]:
            for start in _spelled_out(m, each, depth + 1):
                for rest in _spelled_out(m, spec[1], depth + 1):
                    yield posixpath.join(start, rest)
