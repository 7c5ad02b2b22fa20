"""The directives of format/2."""

from __future__ import annotations

from ..core.calling import solve_once, strip_module
from ..core.errors import Thrown, domain_error, error, existence_error, type_error
from ..core.limits import require_memory
from ..core.terms import NIL, String, Var, deref, is_compound, is_number, split_list
from ..core.text import is_code, require_text
from ..core.unify import undo
from ..syntax import format_term
from . import numerals
from .columns import Columns
from .output import StringOutput
from .table import redirect_output
from .templates import FROM_ARGUMENT, template_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.program import Program
    from ..core.terms import Term
    from .output import OutputStream
    from .templates import Template

_SHORT_INTEGERS = range(-(10**18), 10**18)
_MAX_PLACES = 100_000
_DEFAULT_PLACES = 6
_DEFAULT_COLUMN_WIDTH = 8


class CustomDirectives(dict[str, tuple["Module", str, int]]):
    """The predicate behind each letter that format_predicate/2 has added."""

    def __init__(self, program: Program) -> None:
        super().__init__()


class _GoalFailed(Exception):
    """The goal of a directive failed, and so does format/2."""


def write_formatted(m: Machine, out: OutputStream, text: Term, args: Term) -> bool:
    """format/3. The arguments are a list or one term, and may be `Module:Arguments`."""
    template = template_for(_template_text(m, text))
    module = None
    if type(args) is not tuple and args is not NIL:
        module, args = strip_module(m, args)
    values, end = split_list(args)
    if end is not NIL:
        values = [args]
    if template.is_plain and len(values) == len(template.directives):
        plain = _plain_text(m, template, values)
        if plain is not None:
            out.write(plain)
            return True
    return _Formatter(m, module, values, out.line_position).write(template, out)


def formatted(m: Machine, text: Term, args: Term) -> str:
    out = StringOutput()
    write_formatted(m, out, text, args)
    return out.text()


def _template_text(m: Machine, text: Term) -> str:
    text = deref(text)
    if type(text) is String:
        return text.text
    if type(text) is str:
        return text
    if is_number(text):
        raise type_error("text", text)
    return require_text(m, text)


def _plain_text(m: Machine, template: Template, values: list[Term]) -> str | None:
    """The quick way, for the commonest formats. None leaves it to the general one."""
    text = ""
    for (literal, letter, _), value in zip(template.directives, values, strict=False):
        while type(value) is Var and value.ref is not None:
            value = value.ref
        if type(value) is int and value in _SHORT_INTEGERS:
            value = str(value)
        elif letter == "d":
            return None
        elif letter == "q":
            value = format_term(value, m.program, quoted=True)
        elif type(value) is String:
            value = value.text
        elif type(value) is not str:
            if letter == "a":
                return None
            value = format_term(value, m.program)
        text += literal + value
    return text + template.ending


def _evaluate(expression: Term) -> Term:
    from ..arithmetic import evaluate

    return evaluate(expression)


def _wrong_argument(letter: str, value: Term) -> Thrown:
    return error(["format_argument_type", letter, value])


class _Formatter(Columns):
    """One run of a template. Each directive is a method that returns its text."""

    def __init__(
        self, m: Machine, module: Module | None, values: list[Term], column: int
    ) -> None:
        super().__init__(column)
        self.m, self.module = m, module
        self.values = values[::-1]

    def write(self, template: Template, out: OutputStream) -> bool:
        try:
            for literal, letter, count in template.directives:
                self.parts.append(literal)
                self.run(letter, count)
            self.parts.append(template.ending)
            if self.values:
                raise error(["format", "too many arguments"])
        except Exception as cause:
            out.write(self.settled_text())
            if type(cause) is _GoalFailed:
                return False
            raise
        out.write("".join(self.parts))
        return True

    def run(self, letter: str, count: int | None) -> None:
        if count == FROM_ARGUMENT:
            count = self.next()
            if type(count) is not int or count < 0:
                raise error(["format", "no or negative integer for `*' argument"])
        if count:
            require_memory(self.m, count)
        text = _DIRECTIVES.get(letter, _Formatter.custom)(self, letter, count)
        self.parts.append(text)

    def next(self) -> Term:
        if not self.values:
            raise error(["format", "not enough arguments"])
        return deref(self.values.pop())

    def next_integer(self, letter: str) -> int:
        value = self.next()
        number = value if type(value) is int else _evaluate(value)
        if type(number) is not int:
            raise _wrong_argument(letter, value)
        return number

    def output_of(self, goal: Term, module: Module | None = None) -> str:
        """What the goal prints. Its bindings are dropped."""
        m, capture = self.m, StringOutput()
        capture.set_line_position(self.column())
        restore, mark = redirect_output(m, capture), len(m.trail)
        try:
            if not solve_once(m, goal, module):
                self.parts.append(capture.text())
                raise _GoalFailed
        finally:
            restore()
        undo(m.trail, mark)
        return capture.text()

    def term(self, letter: str, count: int | None) -> str:
        if letter == "q":
            return format_term(self.next(), self.m.program, quoted=True)
        return format_term(self.next(), self.m.program)

    def written_by_predicate(self, letter: str, count: int | None) -> str:
        name = {"p": "print", "k": "write_canonical", "W": "write_term"}[letter]
        goal = [name, self.next(), *([self.next()] if letter == "W" else [])]
        return self.output_of(goal, self.m.program.module("system"))

    def goal(self, letter: str, count: int | None) -> str:
        return self.output_of(self.next(), self.module)

    def atom(self, letter: str, count: int | None) -> str:
        value = self.next()
        if isinstance(value, Var) or is_compound(value):
            raise _wrong_argument(letter, value)
        return format_term(value, self.m.program)

    def string(self, letter: str, count: int | None) -> str:
        value = self.next()
        if is_number(value):
            raise _wrong_argument(letter, value)
        try:
            return _template_text(self.m, value)[:count]
        except Thrown:
            raise _wrong_argument(letter, value) from None

    def character(self, letter: str, count: int | None) -> str:
        code = self.next()
        if not is_code(code):
            raise _wrong_argument(letter, code)
        return chr(code) * (1 if count is None else count)

    def decimal(self, letter: str, count: int | None) -> str:
        separator = "," if letter == "D" else ""
        return numerals.scaled(self.next_integer(letter), count or 0, separator)

    def grouped(self, letter: str, count: int | None) -> str:
        size = 3 if count is None else count
        return numerals.scaled(self.next_integer(letter), 0, "_", size)

    def radix(self, letter: str, count: int | None) -> str:
        number, radix = self.next_integer(letter), 8 if count is None else count
        if not 2 <= radix <= 36:
            raise domain_error("radix", radix)
        digits = numerals.in_radix(number, radix)
        return digits.upper() if letter == "R" else digits

    def real(self, letter: str, count: int | None) -> str:
        value, places = self.next(), _DEFAULT_PLACES if count is None else count
        if places > _MAX_PLACES:
            raise error(["format", f"more than {_MAX_PLACES:,} digits were asked for"])
        number = value if is_number(value) else _evaluate(value)
        if letter == "f":
            return numerals.fixed(number, places)
        return numerals.floating(number, places, letter)

    def ignore(self, letter: str, count: int | None) -> str:
        self.next()
        return ""

    def tilde(self, letter: str, count: int | None) -> str:
        return "~"

    def newlines(self, letter: str, count: int | None) -> str:
        return "\n" * (1 if count is None else count)

    def fresh_line(self, letter: str, count: int | None) -> str:
        return "\n" if self.column() else ""

    def fill(self, letter: str, count: int | None) -> str:
        if count is not None and not is_code(count):
            raise _wrong_argument(letter, count)
        self.fill_here(" " if count is None else chr(count))
        return ""

    def stop(self, letter: str, count: int | None) -> str:
        self.stop_at(self.column() if count is None else count)
        return ""

    def relative_stop(self, letter: str, count: int | None) -> str:
        width = _DEFAULT_COLUMN_WIDTH if count is None else count
        self.stop_at(self.last_stop + width)
        return ""

    def custom(self, letter: str, count: int | None) -> str:
        definition = self.m.program.state(CustomDirectives).get(letter)
        if definition is None:
            raise existence_error("format_character", letter)
        module, name, arity = definition
        args = [self.next() for _ in range(arity - 1)]
        goal = [name, "default" if count is None else count, *args]
        return self.output_of(goal, module)


_DIRECTIVES: dict[str, Callable[[_Formatter, str, int | None], str]] = {
    **dict.fromkeys("wq", _Formatter.term),
    **dict.fromkeys("pkW", _Formatter.written_by_predicate),
    **dict.fromkeys("dD", _Formatter.decimal),
    **dict.fromkeys("rR", _Formatter.radix),
    **dict.fromkeys("feEgG", _Formatter.real),
    "@": _Formatter.goal,
    "a": _Formatter.atom,
    "s": _Formatter.string,
    "c": _Formatter.character,
    "I": _Formatter.grouped,
    "i": _Formatter.ignore,
    "~": _Formatter.tilde,
    "n": _Formatter.newlines,
    "N": _Formatter.fresh_line,
    "t": _Formatter.fill,
    "|": _Formatter.stop,
    "+": _Formatter.relative_stop,
}
