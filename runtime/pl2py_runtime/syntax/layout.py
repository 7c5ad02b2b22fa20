"""A clause laid out over lines, as portray_clause/1 and listing/1 show it."""

from __future__ import annotations

from itertools import count

from ..core import catalog
from ..core.terms import NIL, Var, deref, has_functor, split_list
from .characters import is_symbol
from .cycles import cycle_entries
from .operators import ARGUMENT_PRIORITY, MAX_PRIORITY, Operators
from .writer import Writer, variable_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, TypeAlias

    from ..core.program import Program
    from ..core.terms import Term

    # Text as it is; or a method, its term and the column at which it starts.
    Task: TypeAlias = str | tuple[Callable[[Any, int], None], Term, int]

_STEP = 4
_MARGIN = 78
_MAX_INDENT = 120  # deeper goals stay on one line, or the text would grow quadratically
_BRANCHES = {";": 1100, "|": 1105, "->": 1050, "*->": 1050}
_NECKS = (":-", "-->", "=>")


def format_clause(
    term: Term,
    program: Program,
    names: Mapping[Var, str] | None = None,
    *,
    wrap: bool = False,
    numbervars: bool = False,
    portray: Callable[[Term], str | None] | None = None,
) -> str:
    """Text that reads back as this clause, through its full stop and newline.

    A variable that `names` leaves out is called `_` if it occurs once, or else A, B, ...
    With `wrap`, a long goal has its arguments on lines of their own.
    """
    writer = Writer(
        program,
        quoted=True,
        numbervars=numbervars,
        names=name_variables(term, names or {}),
        spacing=True,
        portray=portray,
    )
    layout = _Layout(writer, program.state(Operators), wrap)
    text = writer.format(term) if cycle_entries(term) else layout.format(deref(term))
    return text + (" .\n" if is_symbol(text[-1]) else ".\n")


def name_variables(term: Term, given: Mapping[Var, str]) -> dict[Var, str]:
    """A name for each variable of the term, such that no two are confused."""
    is_repeated = _repeated_variables(term)
    names: dict[Var, str] = {}
    taken = {"_"}
    for variable, name in given.items():
        variable = deref(variable)
        if isinstance(variable, Var) and variable not in names and name not in taken:
            names[variable] = name
            taken.add(name)
    fresh = (name for name in map(variable_name, count()) if name not in taken)
    for variable, repeated in is_repeated.items():
        if variable not in names:
            names[variable] = next(fresh) if repeated else "_"
    return names


def _repeated_variables(term: Term) -> dict[Var, bool]:
    """Each variable, from left to right, and whether it is written more than once."""
    found: dict[Var, bool] = {}
    visits: dict[int, int] = {}
    pending = [term]
    while pending:
        term = deref(pending.pop())
        if isinstance(term, Var):
            found[term] = term in found
        elif type(term) is list or type(term) is tuple:
            visits[id(term)] = visit = visits.get(id(term), 0) + 1
            if visit <= 2:
                pending += reversed(term)
    return found


class _Layout:
    def __init__(self, writer: Writer, operators: Operators, wrap: bool) -> None:
        self._writer, self._operators, self._wrap = writer, operators, wrap
        self._out: list[str] = []
        self._tasks: list[Task] = []

    def format(self, term: Term) -> str:
        self._clause(term)
        while self._tasks:
            task = self._tasks.pop()
            if isinstance(task, str):
                self._out.append(task)
            else:
                task[0](task[1], task[2])
        return "".join(self._out)

    def _then(self, *tasks: Task) -> None:
        self._tasks += reversed(tasks)

    def _text(self, term: Term, priority: int) -> str:
        self._writer.priority, self._writer.operand = priority, priority < MAX_PRIORITY
        return self._writer.format(term)

    def _is_infix(self, term: Term, priority: int, kind: str) -> bool:
        """Whether the term's operator has the usual definition, which the layout needs."""
        return self._operators.lookup(kind, term[0]) == (priority, kind)

    def _clause(self, term: Term) -> None:
        is_rule = type(term) is list and len(term) == 3 and term[0] in _NECKS
        if is_rule and self._is_infix(term, MAX_PRIORITY, "xfx"):
            head, body = deref(term[1]), deref(term[2])
            if term[0] == ":-" and body == "true" and self._is_plain_fact(head):
                self._then(self._text(head, MAX_PRIORITY))
            else:
                head_text = self._text(head, MAX_PRIORITY - 1)
                neck = f"{head_text} {term[0]}{_newline(_STEP)}"
                self._then(neck, (self._goals, body, _STEP))
        elif has_functor(term, ":-", 1) and self._is_infix(term, MAX_PRIORITY, "fx"):
            self._then(":- ", (self._directive, term[1], 3))
        else:
            self._then(self._text(term, MAX_PRIORITY))

    def _is_plain_fact(self, head: Term) -> bool:
        """Whether the head alone is read as a fact."""
        if type(head) is list:
            return head[0] not in _NECKS and head[0] != "?-"
        return type(head) is str and head != "end_of_file"

    def _directive(self, goal: Term, column: int) -> None:
        goal = deref(goal)
        if self._is_control(goal):
            self._goals(goal, column)
        else:
            self._out.append(self._text(goal, MAX_PRIORITY - 1))

    def _is_branch(self, term: Term) -> bool:
        return (
            type(term) is list
            and len(term) == 3
            and term[0] in _BRANCHES
            and self._is_infix(term, _BRANCHES[term[0]], "xfy")
        )

    def _goals(self, body: Term, column: int) -> None:
        body = deref(body)
        if has_functor(body, ",", 2):
            rest = (self._goals, body[2], column)
            self._then((self._goal, body[1], column), "," + _newline(column), rest)
        else:
            self._goal(body, column)

    def _goal(self, goal: Term, column: int) -> None:
        goal = deref(goal)
        if column > _MAX_INDENT or type(goal) is str:
            self._out.append(self._text(goal, ARGUMENT_PRIORITY))
        elif self._is_branch(goal):
            self._then("(   ", (self._branches, goal, column), _newline(column) + ")")
        elif has_functor(goal, ",", 2):
            self._then("( ", (self._goals, goal, column + 2), _newline(column) + ")")
        elif has_functor(goal, "\\+", 1) and self._is_infix(goal, 900, "fy"):
            self._then("\\+ ", (self._negated, goal[1], column + 3))
        elif has_functor(goal, "{}", 1):
            self._braces(deref(goal[1]), column)
        elif positions := self._control_arguments(goal):
            self._arguments(goal, column, positions)
        else:
            self._argument(goal, column)

    def _is_control(self, term: Term) -> bool:
        return has_functor(term, ",", 2) or self._is_branch(term)

    def _braces(self, goal: Term, column: int) -> None:
        self._then("{ ", (self._goals, goal, column + 2), _newline(column) + "}")

    def _control_arguments(self, goal: Term) -> list[int]:
        """The positions at which a built-in such as findall/3 is given several goals."""
        if not self._is_canonical(goal):
            return []
        found = [n for n, arg in enumerate(goal) if self._is_control(deref(arg))]
        declared = catalog.find_builtin((goal[0], len(goal) - 1)) if found else None
        if declared is None or not declared.meta:
            return []
        return [n for n in found if declared.meta[n - 1] in (0, "^")]

    def _is_canonical(self, term: Term) -> bool:
        """Whether it is written as `name(Argument, ...)`."""
        name = term[0] if type(term) is list and len(term) > 1 else None
        return type(name) is str and name[:1].isalpha() and name not in self._operators

    def _argument(self, term: Term, column: int) -> None:
        term = deref(term)
        self._writer.priority, self._writer.operand = ARGUMENT_PRIORITY, False
        text = self._writer.format(term)
        width = len(text) - text.count(", ")  # as SWI-Prolog measures it
        if not self._wrap or column + width <= _MARGIN or column > _MARGIN:
            self._out.append(text)
        elif self._is_canonical(term):
            self._arguments(term, column, [])
        elif type(term) is tuple and (parts := split_list(term))[1] is NIL:
            items = [(self._argument, item, column + 2) for item in parts[0]]
            self._then("[ ", *_one_a_line(items, column + 2), _newline(column) + "]")
        else:
            self._out.append(text)

    def _arguments(self, term: Term, column: int, goals: list[int]) -> None:
        opener = self._text(term[0], MAX_PRIORITY) + "("
        column += len(opener)
        args = [
            (self._goal if position in goals else self._argument, arg, column)
            for position, arg in enumerate(term[1:], 1)
        ]
        self._then(opener, *_one_a_line(args, column), ")")

    def _negated(self, goal: Term, column: int) -> None:
        goal = deref(goal)
        if self._is_control(goal) or self._is_canonical(goal):
            self._goal(goal, column)
        else:
            self._out.append(self._text(goal, 900))

    def _branches(self, term: Term, column: int) -> None:
        """The inside of a disjunction or an if-then-else whose `(` is at `column`."""
        name = term[0]
        left = self._side(deref(term[1]), _BRANCHES[name] - 1, column)
        right = self._side(deref(term[2]), _BRANCHES[name], column)
        self._then(left, _newline(column) + name.ljust(_STEP), right)

    def _side(self, term: Term, priority: int, column: int) -> Task:
        if self._is_branch(term) and _BRANCHES[term[0]] <= priority:
            return self._branches, term, column
        return self._goals, term, column + _STEP


def _one_a_line(tasks: Sequence[Task], column: int) -> list[Task]:
    separator = "," + _newline(column)
    return [part for task in tasks for part in (separator, task)][1:]


def _newline(column: int) -> str:
    return "\n" + " " * column
