"""What Tab completes at the toplevel: predicates, atoms of the program, files, libraries."""

from __future__ import annotations

import glob
import os
import re
from itertools import islice
from typing import TYPE_CHECKING

from prompt_toolkit.completion import Completer, Completion

from pl2py_runtime.builtins.index import TOPICS
from pl2py_runtime.library.index import AUTOLOADED, LIBRARIES
from pl2py_runtime.syntax.characters import needs_quotes

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from prompt_toolkit.completion import CompleteEvent
    from prompt_toolkit.document import Document

    from pl2py_runtime.core.program import Program

_LIBRARY = re.compile(r"\blibrary\(\s*([\w/]*)\Z")
_FILE = re.compile(
    r"(?:\A\s*\[|\b(?:consult|ensure_loaded|use_module|load_files)\(\s*\[?)"
    r"(?:[^\[\]()]*,)?\s*(?:'(?P<quoted>[^']*)|(?P<plain>[\w/]*))\Z"
)
_NAME = re.compile(r"\w+\Z")
_CLAUSES_SEARCHED = 1000  # of each predicate, so that Tab stays quick on big tables


class PrologCompleter(Completer):
    def __init__(self, program: Program) -> None:
        self._program = program

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        before = document.text_before_cursor
        names: Iterable[str]
        if found := _LIBRARY.search(before):
            start, names = found[1], LIBRARIES
        elif found := _FILE.search(before):
            start = found["quoted"] or found["plain"] or ""
            names = _sources(start, is_quoted=found["quoted"] is not None)
        elif found := _NAME.search(before):
            start, names = found[0], self._names(found[0])
        else:
            return
        for name in sorted({name for name in names if name.startswith(start)}):
            yield Completion(name, -len(start))

    def _names(self, start: str) -> Iterator[str]:
        user = self._program.user
        keys = (*user.predicates, *user.imports, *TOPICS, *AUTOLOADED)
        for name in (*(key[0] for key in keys), *self._atoms()):
            if type(name) is str and name.startswith(start) and not needs_quotes(name):
                yield name

    def _atoms(self) -> Iterator[object]:
        for predicate in self._program.user.predicates.values():
            clauses = self._program.view.store(predicate).clauses()
            for clause in islice(clauses, _CLAUSES_SEARCHED):
                yield from clause.args


def _sources(start: str, is_quoted: bool) -> Iterator[str]:
    """Folders and Prolog files, as they can be typed inside or outside quotes."""
    for path in glob.glob(f"{glob.escape(start)}*"):
        stem, suffix = os.path.splitext(path := path.replace(os.sep, "/"))
        is_folder = os.path.isdir(path)
        if not (is_folder or suffix == ".pl") or not path.isprintable():
            continue
        if is_quoted:
            path = path.replace("\\", "\\\\").replace("'", "\\'")
            yield f"{path}/" if is_folder else f"{path}'"
        elif not any(map(needs_quotes, (path if is_folder else stem).split("/"))):
            yield f"{path}/" if is_folder else stem
