"""From a term to text, without recursion."""

from __future__ import annotations

from ..core.current import running
from ..core.limits import poll
from ..core.numerals import integer_text, number_text
from ..core.terms import (
    DICT,
    NIL,
    AttVar,
    Reserved,
    String,
    Var,
    deref,
    is_number,
    list_functor,
    make_list,
)
from .characters import (
    is_alphanumeric,
    is_symbol,
    is_variable_name,
    needs_quotes,
    quote,
)
from .cycles import cycle_entries
from .dicts import DOT, is_dict
from .operators import ARGUMENT_PRIORITY, MAX_PRIORITY, Operators

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, TypeAlias

    from ..core.program import Program
    from ..core.terms import Term
    from .operators import Operator

    # Punctuation as it is; or a method, its term, the highest priority that needs no
    # parentheses, and the depth.
    Task: TypeAlias = str | tuple[Callable[[Any, int, int], None], Any, int, int]

_UNWATCHED_COMPOUNDS = 2_000  # written before the term is searched for cycles
_DICT_VALUE_PRIORITY = 599
_PUNCTUATION = frozenset(" ()[]{},|")


class _Cyclic(Exception):
    """The term turned out to be cyclic, so the writer starts again."""


def format_term(term: Term, program: Program, **options: Any) -> str:
    """The term as write/1 shows it. The options are those of `Writer`."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is str and not options:
        return term
    if type(term) is int and "portray" not in options:
        return integer_text(term)
    return Writer(program, **options).format(term)


def variable_name(number: int) -> str:
    """A, B, ... Z, A1, ..."""
    suffix = number_text(number // 26) if number >= 26 else ""
    return chr(ord("A") + number % 26) + suffix


class Writer:
    """Options are named as in write_term/2.

    spacing: a space after each comma. operand: an operator as an atom gets parentheses.
    portray: gives the text of a subterm, or None to have it written as usual.
    """

    def __init__(
        self,
        program: Program,
        *,
        quoted: bool = False,
        ignore_ops: bool = False,
        numbervars: bool = True,
        names: Mapping[Var, str] | None = None,
        priority: int = MAX_PRIORITY,
        operand: bool = False,
        max_depth: int = 0,
        spacing: bool = False,
        dotlists: bool = False,
        no_lists: bool = False,
        brace_terms: bool = False,
        attributes: str = "ignore",
        portray: Callable[[Term], str | None] | None = None,
    ) -> None:
        self.iso, self.operators = program.iso, program.state(Operators)
        self.quoted, self.ignore_ops, self.numbervars = quoted, ignore_ops, numbervars
        self.names, self.attributes, self.portray = names or {}, attributes, portray
        self.priority, self.operand, self.max_depth = priority, operand, max_depth
        self.comma = ", " if spacing else ","
        self.brace_terms = brace_terms or not ignore_ops
        self.no_lists = no_lists or dotlists or (ignore_ops and self.iso)
        self.list_functor = "." if dotlists else list_functor(self.iso)
        self._out: list[str] = []
        self._tasks: list[Task] = []
        self._after_prefix = ""  # the prefix operator that was written last, if it was
        self._root: Term = None
        self._unwatched = 0
        self._cycles: dict[int, Var] = {}
        self._expanded: set[Var] = set()  # whose attributes were written

    def format(self, term: Term) -> str:
        self._root, self._cycles = term, {}
        self._unwatched = -1 if self.max_depth else _UNWATCHED_COMPOUNDS
        try:
            return self._run(term)
        except _Cyclic:
            return self._run(self._without_cycles(term))

    def _run(self, term: Term) -> str:
        self._out, self._tasks = [], []
        out, tasks = self._out, self._tasks
        (self._operand if self.operand else self._term)(term, self.priority, 1)
        while tasks:
            task = tasks.pop()
            if isinstance(task, str):
                out.append(task)
            else:
                task[0](task[1], task[2], task[3])
        return "".join(out)

    def _without_cycles(self, term: Term) -> Term:
        """`@(Term, [Variable=Subterm, ...])`, where each cycle is cut by a variable."""
        equations = []
        self.names = names = dict(self.names)
        for number, entry in enumerate(cycle_entries(term), 1):
            variable = self._cycles[id(entry)] = Var()
            if self.numbervars:
                names[variable] = f"S_{number}"
            copy = entry[:] if type(entry) is list else (entry[0], entry[1])
            equations.append(["=", variable, copy])
        return ["@", term, make_list(equations)]

    def _count_compound(self) -> None:
        self._unwatched -= 1
        if self._unwatched % _UNWATCHED_COMPOUNDS == 0:
            if self._unwatched == 0 and cycle_entries(self._root):
                raise _Cyclic
            if running.machine is not None:
                poll()  # a small term with shared parts can have a huge text

    def _token(self, text: str) -> bool:
        """Add a token. True if a space had to keep it apart from the one before."""
        if not text:
            return False
        out = self._out
        spaced = (
            bool(out)
            and out[-1][-1] not in _PUNCTUATION
            and _merge(out[-1][-1], text[0])
        )
        if self._after_prefix:
            first, operator, self._after_prefix = text[0], self._after_prefix, ""
            spaced = (
                spaced
                or first == "("
                or (first == "{" and not self.iso)
                or (operator == "-" and first.isdigit())
            )
        out.append(" " + text if spaced else text)
        return spaced

    def _atom(self, atom: Term) -> str:
        if type(atom) is not str:
            return str(atom)
        if self.quoted and needs_quotes(atom):
            return quote(atom, "'", self.iso)
        return atom

    def _operand(self, term: Term, priority: int, depth: int) -> None:
        term = deref(term)
        if type(term) is str and term in self.operators:
            self._token("(")
            self._tasks.append(")")
        self._term(term, priority, depth)

    def _term(self, term: Term, priority: int, depth: int) -> None:
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if self._cycles:
            term = self._cycles.get(id(term), term)
        kind = type(term)
        if 0 < self.max_depth < depth:
            self._token("...")
        elif kind is Var or kind is AttVar:
            self._variable(term, depth)
        elif self.portray and (text := self.portray(term)) is not None:
            self._token(text)
        elif kind is str:
            self._token(self._atom(term))
        elif kind is list:
            self._count_compound()
            self._compound(term, priority, depth + 1)
        elif kind is tuple:
            self._count_compound()
            if self.no_lists:
                self._canonical(self.list_functor, term, depth + 1)
            else:
                self._token("[")
                self._items(term, 0, depth)
        elif kind is String:
            self._token(quote(term.text, '"', self.iso) if self.quoted else term.text)
        elif kind is int or is_number(term):
            self._token(number_text(term))
        else:
            self._token(term.text if kind is Reserved else str(term))

    def _variable(self, variable: Var, depth: int) -> None:
        self._token(self.names.get(variable) or f"_{variable.serial}")
        if type(variable) is not AttVar or variable in self._expanded:
            return
        if self.attributes == "dots":
            self._out.append("{...}")
        elif self.attributes != "ignore":
            self._expanded.add(variable)
            self._entries(list(variable.attributes.items()), ": ", depth)

    def _items(self, cell: Term, _: int, depth: int) -> None:
        """The rest of a list, from a cell whose element is due."""
        out, tasks, comma = self._out, self._tasks, self.comma
        plain = not (self.max_depth or self.portray or self._cycles)
        while True:
            item, tail = cell
            while type(item) is Var and item.ref is not None:
                item = item.ref
            while type(tail) is Var and tail.ref is not None:
                tail = tail.ref
                self._count_compound()  # a list can only loop through a variable
            # Numbers and atoms that are followed by more need no task.
            if not plain or type(tail) is not tuple:
                break
            if type(item) is int:
                out.append(integer_text(item) + comma)
            elif type(item) is str:
                out.append(self._atom(item) + comma)
            else:
                break
            cell = tail
        depth += 1
        if tail is NIL:
            tasks.append("]")
        elif 0 < self.max_depth <= depth:
            tasks.append("|...]")
        elif type(tail) is tuple and id(tail) not in self._cycles:
            self._count_compound()
            tasks += (self._items, tail, 0, depth), self.comma
        else:
            tasks += "]", (self._term, tail, ARGUMENT_PRIORITY, depth), "|"
        tasks.append((self._term, item, ARGUMENT_PRIORITY, depth))

    def _compound(self, term: Term, priority: int, depth: int) -> None:
        name, arity = term[0], len(term) - 1
        operators = self.operators
        if name is DICT and is_dict(term):
            return self._dict(term, depth)
        if arity == 1:
            if name == "$VAR" and (text := self._numbered(deref(term[1]))):
                self._token(text)
                return None
            if name == "{}" and self.brace_terms:
                self._token("{")
                self._tasks += "}", (self._term, term[1], MAX_PRIORITY, depth)
                return None
        if self.ignore_ops:
            pass
        elif arity == 2:
            if name in operators.infix and name != ".":
                return self._infix(term, operators.infix[name], priority, depth)
            if name == DOT and self._is_dict_access(term):
                self._tasks += (self._term, term[2], 0, depth), "."
                self._tasks.append((self._term, term[1], 0, depth))
                return None
        elif arity == 1:
            if name in operators.postfix:
                return self._postfix(term, operators.postfix[name], priority, depth)
            if name in operators.prefix:
                return self._prefix(term, operators.prefix[name], priority, depth)
        return self._canonical(name, term[1:], depth)

    def _numbered(self, number: Term) -> str | None:
        """The name that '$VAR'(Number) stands for."""
        if not self.numbervars:
            return None
        if type(number) is int and number >= 0:
            return variable_name(number)
        if self.iso:
            return None
        if type(number) is int:
            return "S_" + number_text(-number)
        return number if type(number) is str and is_variable_name(number) else None

    def _canonical(self, name: Term, args: Sequence[Term], depth: int) -> None:
        self._token(self._atom(name) + "(")
        tasks, write, comma = self._tasks, self._term, self.comma
        tasks.append(")")
        if not (self.max_depth or self.portray):
            # Leading integers and atoms need no task.
            texts = []
            for arg in args:
                if type(arg) is int:
                    texts.append(integer_text(arg))
                elif type(arg) is str and arg:
                    texts.append(self._atom(arg))
                else:
                    break
                texts.append(comma)
            args = args[len(texts) // 2 :]
            self._out += texts if args else texts[:-1]
        for arg in reversed(args):
            tasks += (write, arg, ARGUMENT_PRIORITY, depth), comma
        if args:
            tasks.pop()

    def _open_if(self, needed: bool) -> None:
        if needed:
            self._token("(")
            self._tasks.append(")")

    def _infix(self, term: Term, operator: Operator, priority: int, depth: int) -> None:
        self._open_if(operator[0] > priority)
        self._tasks += (
            (self._operand, term[2], operator[2], depth),
            (self._infix_name, term[0], 0, 0),
        )
        self._left_operand(term[1], operator, depth)

    def _infix_name(self, name: str, _priority: int, _depth: int) -> None:
        if name == "," or name == "|":
            self._out.append(name + self.comma[1:])
        elif self._token(self._atom(name)):
            self._out.append(" ")

    def _left_operand(self, term: Term, operator: Operator, depth: int) -> None:
        inner, limit = self._operator_of(deref(term)), operator[1]
        if inner and inner[3][-1] == "y" and inner[0] == operator[0]:
            limit -= 1  # or its right operand would take the operator that follows
        self._tasks.append((self._operand, term, limit, depth))

    def _postfix(
        self, term: Term, operator: Operator, priority: int, depth: int
    ) -> None:
        name = term[0]
        if name in self.operators.infix:  # what follows could be taken for an operand
            return self._canonical(name, term[1:], depth)
        self._open_if(operator[0] > priority)
        self._tasks.append((self._term, name, 0, 0))
        return self._left_operand(term[1], operator, depth)

    def _prefix(
        self, term: Term, operator: Operator, priority: int, depth: int
    ) -> None:
        name, operand = term[0], deref(term[1])
        self._open_if(operator[0] > priority)
        self._token(self._atom(name))
        self._after_prefix = name
        limit = operator[2]
        if self.iso and name == "-":  # the standard reads `- 1` as a number
            inner = self._operator_of(operand)
            if inner and inner[3][0] != "f":
                limit = 0
            else:
                self._open_if(is_number(operand) and number_text(operand)[0] != "-")
        self._tasks.append((self._operand, operand, limit, depth))

    def _operator_of(self, term: Term) -> Operator | None:
        if type(term) is not list:
            return None
        operators = self.operators
        if len(term) == 2:
            return operators.postfix.get(term[0]) or operators.prefix.get(term[0])
        return operators.infix.get(term[0]) if len(term) == 3 else None

    def _is_dict_access(self, term: Term) -> bool:
        """Whether '$dot'(Dict, Key) reads back when it is written as `Dict.Key`."""
        owner, key = deref(term[1]), deref(term[2])
        if self.operators.lookup("yfx", ".") != (100, "yfx"):
            return False
        name = key[0] if type(key) is list else key
        is_word = (
            type(name) is str and name[:1].isalpha() and name not in self.operators
        )
        return (is_word or isinstance(key, Var)) and (
            isinstance(owner, Var)
            or (type(owner) is list and (owner[0] is DICT or owner[0] == DOT))
        )

    def _dict(self, term: Term, depth: int) -> None:
        self._entries(list(zip(term[2::2], term[3::2], strict=True)), ":", depth)
        tag = deref(term[1])
        if self.quoted and type(tag) is str and (tag in self.operators or tag == "{}"):
            self._token(quote(tag, "'"))
        else:
            self._tasks.append((self._term, tag, 0, depth))

    def _entries(
        self, entries: list[tuple[Term, Term]], colon: str, depth: int
    ) -> None:
        tasks = self._tasks
        tasks.append("}")
        for key, value in reversed(entries):
            tasks.append((self._dict_value, value, _DICT_VALUE_PRIORITY, depth))
            tasks += (self._key, (key, colon), 0, 0), self.comma
        if entries:
            tasks.pop()
        tasks.append("{")

    def _key(self, label: tuple[Term, str], _priority: int, _depth: int) -> None:
        key, colon = label
        if self.quoted and deref(key) == "{}":
            self._token("'{}'")
        else:
            self._term(key, 0, 0)
        self._token(colon)

    def _dict_value(self, value: Term, priority: int, depth: int) -> None:
        operator = None if self.ignore_ops else self._operator_of(deref(value))
        if operator and operator[0] > priority:
            self._out.append(" ")
        self._term(value, priority, depth)


def _merge(last: str, first: str) -> bool:
    """Whether tokens that end and start with these characters would read as one."""
    if first in _PUNCTUATION:
        return False
    if is_alphanumeric(last):
        return is_alphanumeric(first) or (first == "'" and last.isdigit())
    if last in "'\"`":
        return first == last
    return is_symbol(last) and is_symbol(first)
