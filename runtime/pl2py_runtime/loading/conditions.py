"""`:- if`, `:- elif`, `:- else` and `:- endif`."""

from __future__ import annotations

from ..core.terms import key_of
from .diagnostics import Mistake

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.terms import Term
    from .diagnostics import Diagnostic

_DIRECTIVES = frozenset({("if", 1), ("elif", 1), ("else", 0), ("endif", 0)})


def is_condition(goal: Term) -> bool:
    return type(goal) in (str, list) and key_of(goal) in _DIRECTIVES


class _Section:
    def __init__(self, place: Diagnostic, settled: bool) -> None:
        self.place = place
        self.settled = settled  # no later branch may be taken
        self.taking = False


class Conditions:
    """The open `:- if` sections of one file."""

    def __init__(self, holds: Callable[[Term], bool]) -> None:
        self._holds = holds
        self._sections: list[_Section] = []
        self.skipping = False

    def follow(self, goal: Term, place: Diagnostic) -> None:
        name = key_of(goal)[0]
        if name == "if":
            self._sections.append(_Section(place, settled=self.skipping))
        elif not self._sections:
            raise Mistake("unbalanced-if", f":- {name} without :- if")
        section = self._sections[-1]
        if name == "endif":
            self._sections.pop()
        else:
            section.taking = not section.settled and (
                name == "else" or self._holds(goal[1])
            )
            section.settled |= section.taking
        self.skipping = bool(self._sections) and not self._sections[-1].taking

    def unclosed(self) -> list[Diagnostic]:
        return [section.place for section in self._sections]
