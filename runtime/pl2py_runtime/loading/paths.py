"""From a file as a program names it to a file on disk."""

from __future__ import annotations

import os

from ..core.calling import solutions
from ..core.checks import require_bound
from ..core.errors import domain_error
from ..core.terms import NIL, String, Var, deref, has_functor, operands
from .session import current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Machine
    from ..core.terms import Term

SEARCH_HOOKS = (("file_search_path", 2), ("library_directory", 1))

_EXTENSIONS = (".pl", ".prolog", "", ".PL", ".pro")
_MAX_ALIAS_DEPTH = 16


def load_directory(m: Machine) -> str | None:
    """The folder of the file that is being loaded."""
    for context in reversed(current_session(m).stack):
        if os.path.isabs(context.file):
            return os.path.dirname(context.file)
    return None


def path_text(spec: Term) -> str:
    """The text of an atom, a string or `a/b/c`."""
    texts = []
    for part in map(require_bound, operands(spec, "/")):
        if type(part) is String:
            texts.append(part.text)
        elif type(part) is str or type(part) is int or part is NIL:
            texts.append(str(part))
        else:
            raise domain_error("source_sink", spec)
    return "/".join(texts)


def library_path(spec: Term) -> str | None:
    """The `dcg/basics` of `library(dcg/basics)`."""
    spec = deref(spec)
    if not has_functor(spec, "library", 1):
        return None
    return path_text(spec[1]).removesuffix(".pl")


def find_source(m: Machine, spec: Term) -> str | None:
    """The absolute path of the Prolog file that `spec` names, if there is one."""
    session = current_session(m)
    folders = [load_directory(m) or "", ""]
    for name in _spellings(m, spec, 0):
        for folder in dict.fromkeys(folders):
            for extension in _EXTENSIONS:
                path = os.path.abspath(os.path.join(folder, name + extension))
                if os.path.isfile(path):
                    return path
                session.note_absent(path)
    return None


def _spellings(m: Machine, spec: Term, depth: int) -> Iterator[str]:
    spec = require_bound(spec)
    if type(spec) is not list or len(spec) != 2:
        if "\0" not in (text := path_text(spec)):
            yield os.path.expanduser(text)
    elif depth < _MAX_ALIAS_DEPTH:
        for folder in _alias_folders(m, spec[0], depth):
            yield os.path.join(folder, path_text(spec[1]))


def _alias_folders(m: Machine, alias: Term, depth: int) -> list[str]:
    folder = Var()
    goals = [["file_search_path", alias, folder]]
    if alias == "library":
        goals.append(["library_directory", folder])
    return [
        spelling
        for goal in goals
        if m.program.user.visible((goal[0], len(goal) - 1))
        for _ in solutions(m, goal)
        for spelling in _spellings(m, folder, depth + 1)
    ]
