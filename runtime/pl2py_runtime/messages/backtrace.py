"""Where an uncaught ball arose and which calls were waiting, in words.

All of it is worked out afterwards, from the ball's traceback and the program's clauses.
"""

from __future__ import annotations

from ..core.copying import term_variables
from ..loading.diagnostics import Diagnostic, shown_path
from ..syntax import format_term
from .callers import active_calls
from .clues import read_clues
from .lines import describe
from .places import Sources, predicate_name, printable
from .sites import Sites

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.errors import Thrown
    from ..core.program import Program
    from .callers import Level
    from .sites import Site

_MAX_ALTERNATIVES = 3
_INNERMOST, _OUTERMOST = 12, 6  # the calls that are shown of a longer backtrace
_GOAL_DEPTH, _GOAL_WIDTH = 8, 100


class Uncaught(Diagnostic):
    """A diagnostic with the waiting calls under it."""

    def __init__(self, message: str, place: Diagnostic, callers: list[str]) -> None:
        super().__init__(*place.fields())  # type: ignore[arg-type]
        self.severity, self.code, self.message = "error", "exception", message
        self.callers = callers

    def render(self, colour: bool = False) -> str:
        return "\n".join([super().render(colour), *self.callers])


def backtrace_lines(thrown: Thrown, program: Program) -> list[str]:
    """A line for the goal that raised the ball, and then one for each waiting call."""
    return _Backtrace(thrown, program).lines()


def uncaught(
    thrown: Thrown, program: Program, directive: Diagnostic | None = None
) -> Diagnostic:
    """The whole report of a ball. `directive` is the place that its goal was run from."""
    backtrace = _Backtrace(thrown, program)
    lines, place = backtrace.lines(), Diagnostic("", "", "")
    if not lines:
        place = directive or place
    elif len(level := backtrace.levels[0]) == 1:
        if (found := backtrace.sources.place(level[0])).source_line:
            place = found
            place.hint = f"in {backtrace.owner(level[0])}"
            del lines[0]
    if directive is not None and directive.file and place is not directive:
        lines.append(f"  called from {_where(directive)}, a directive")
    return Uncaught(describe(thrown.ball, program), place, lines)


class _Backtrace:
    def __init__(self, thrown: Thrown, program: Program) -> None:
        self.program, sites = program, Sites(program)
        self.sources = Sources(sites)
        self.levels: list[Level] = []
        for clues in read_clues(thrown, sites):
            self.levels += active_calls(clues, sites)
        self.levels = [level for level in self.levels if _says_something(level)]

    def lines(self) -> list[str]:
        runs: list[tuple[Level, int]] = []
        for level in self.levels:
            if len(runs) > 1 and runs[-1][0] == level:
                runs[-1] = (level, runs[-1][1] + 1)
            else:
                runs.append((level, 1))
        if len(runs) > _INNERMOST + _OUTERMOST + 1:
            runs[_INNERMOST:-_OUTERMOST] = [([], 1)]
        lines: list[str] = []
        for position, (level, count) in enumerate(runs):
            if not level:
                lines += [] if lines[-1:] == ["  ..."] else ["  ..."]
                continue
            first, *others = self._texts(level)
            beside = runs[max(position - 1, 0) : position + 2]
            is_cut = not all(each for each, _ in beside)
            times = " (many times)" if is_cut else f" ({count} times)"
            opening = "called from" if lines else "at"
            lines.append(f"  {opening} {first}{times if count > 1 else ''}")
            lines += (f"  {'or':>{len(opening)}} {other}" for other in others)
        return lines

    def owner(self, site: Site) -> str:
        return predicate_name(site.predicate, self.program)

    def _texts(self, level: Level) -> list[str]:
        if len(level) > _MAX_ALTERNATIVES:
            return [self.owner(level[0])]
        places = [(self.sources.place(site), site) for site in level]
        places.sort(key=lambda each: (each[0].file, each[0].line, each[0].column))
        return list(dict.fromkeys(self._text(*each) for each in places))

    def _text(self, place: Diagnostic, site: Site) -> str:
        return f"{_where(place)}, in {self.owner(site)}: {self._goal(place, site)}"

    def _goal(self, place: Diagnostic, site: Site) -> str:
        start = place.column - 1
        text = place.source_line[start : start + place.width].replace("\t", " ")
        if len(text) < place.width:  # there is no source, or the goal runs on
            names = {v: site.names.get(v, "_") for v in term_variables(site.goal)}
            text = format_term(
                site.goal,
                self.program,
                quoted=True,
                spacing=True,
                names=names,
                max_depth=_GOAL_DEPTH,
            )
        return printable(
            text if len(text) <= _GOAL_WIDTH else f"{text[:_GOAL_WIDTH]}..."
        )


def _says_something(level: Level) -> bool:
    return len(level) <= _MAX_ALTERNATIVES or len({s.predicate for s in level}) == 1


def _where(place: Diagnostic) -> str:
    if not place.file:
        return "an asserted clause"
    return f"{printable(shown_path(place.file))}:{place.line}"
