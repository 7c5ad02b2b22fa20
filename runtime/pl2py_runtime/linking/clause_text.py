"""Reads the clauses and rows that a generated module carries as text. Both forms are frozen.

Clause text is Prolog in the default syntax. A row is a JSON array of terms: an atom is a
string, a compound is `[name, ...]`, and the rest are `{"list": [...]}`, `{"string": ...}`
and, for whatever else there is, `{"term": "Prolog text"}`.
"""

from __future__ import annotations

from itertools import chain, repeat

from ..core.clauses import Clause, Origin, make_clause
from ..core.program import Program
from ..core.terms import String, has_functor, make_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.modules import Module
    from ..core.terms import Term, Var
    from .unit import Unit

_DEFAULT_SYNTAX = Program()


def read_term(text: str) -> tuple[Term, dict[str, Var]]:
    from ..syntax import parse_term

    return parse_term(text, _DEFAULT_SYNTAX)


def read_json(text: str) -> Any:
    from json import loads

    return loads(text, object_hook=_tagged_term)


def _tagged_term(tagged: dict[str, Any]) -> Term:
    if "list" in tagged:
        return make_list(tagged["list"])
    return (
        String(tagged["string"]) if "string" in tagged else read_term(tagged["term"])[0]
    )


class ClauseText:
    def __init__(self, unit: Unit, text: str, lines: str) -> None:
        self.unit, self.text, self.lines = unit, text, lines

    def _places(self) -> Iterator[tuple[str, int]]:
        return chain(self.unit.places(self.lines), repeat((self.unit.files[0], 0)))

    def __call__(self, module: Module) -> Iterator[Clause]:
        if not self.text:
            return
        from ..syntax.reader import Reader

        for read, place in zip(
            Reader(self.text, _DEFAULT_SYNTAX), self._places(), strict=False
        ):
            head, body = read.term, "true"
            if has_functor(head, ":-", 2):
                _, head, body = head
            names = {variable: name for name, variable in read.variables.items()}
            args = head[1:] if type(head) is list else ()
            yield make_clause(args, body, module, Origin(*place, names))


class RowText(ClauseText):
    def rows(self) -> list[Any]:
        rows: list[Any] = read_json("[" + self.text.strip().replace("\n", ",") + "]")
        return rows

    def __call__(self, module: Module) -> Iterator[Clause]:
        no_names: dict[Var, str] = {}
        for row, place in zip(self.rows(), self._places(), strict=False):
            yield Clause(tuple(row), "true", module, True, Origin(*place, no_names))
