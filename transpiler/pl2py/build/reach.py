"""What a goal may do, judged from its text and from the clauses that it may call."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pl2py_runtime.core.database import TABLED_SUFFIX
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.terms import Var, deref, has_functor, key_of
from pl2py_runtime.loading.dcg import translate_body

if TYPE_CHECKING:
    from pl2py_runtime.core.modules import Module, Predicate
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Key, Term

# Stand-ins for keys: all global variables, flags and records; and a clause not yet known.
GLOBALS: Key = ("globals", -1)
ANY_PREDICATE: Key = ("any", -1)

READING_FLAGS = frozenset(
    "back_quotes char_conversion character_escapes double_quotes iso rational_syntax".split()
)
_CHANGE_CLAUSES = frozenset("assert asserta assertz retract retractall abolish".split())
_INSPECT_CLAUSES = frozenset("clause current_predicate predicate_property".split())
_SET_GLOBALS = frozenset("flag nb_setval recorda recordz set_flag".split())
_GET_GLOBALS = frozenset("b_getval flag get_flag nb_current nb_getval recorded".split())
_LOAD = frozenset("[|] consult ensure_loaded load_files reconsult use_module".split())
_PRINT = frozenset("""
    ansi_format display format listing nl portray_clause print print_message put put_char
    tab write write_canonical write_term writef writeln writeq
    """.split())
_OUTSIDE = frozenset("""
    get_byte get_char get_code halt peek_byte peek_char peek_code random random_between
    random_member random_permutation read read_term statistics time
    """.split())
_OUTSIDE_TOPICS = (".system.", ".python", ".io.opening", ".io.edinburgh", ".io.reading")
_OUTSIDE_LIBRARIES = frozenset("csv main plunit pure_input random readutil".split())
_MAX_GOALS = 1_000_000  # only a cyclic goal has more


@dataclass
class Reach:
    """A goal that arrives in a variable is not followed, so this is no proof."""

    calls: set[Predicate] = field(default_factory=set)  # the program's own
    reads: set[Key] = field(default_factory=set)
    writes: set[Key] = field(default_factory=set)
    changes_syntax: bool = False
    imports_library: bool = False
    loads_file: bool = False
    prints: bool = False
    goes_outside: bool = False  # input, files, Python, the clock or chance

    def absorb(self, other: Reach) -> None:
        self.calls |= other.calls
        self.reads |= other.reads
        self.writes |= other.writes
        self.changes_syntax |= other.changes_syntax
        self.imports_library |= other.imports_library
        self.loads_file |= other.loads_file
        self.prints |= other.prints
        self.goes_outside |= other.goes_outside


class Survey:
    """Finds reaches in one program, and remembers what it saw of each predicate."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._known: dict[Predicate, tuple[int, Reach]] = {}

    def of_goal(self, goal: Term, module: Module) -> Reach:
        reach = Reach()
        self._walk(goal, module, reach)
        pending = list(reach.calls)
        while pending:
            direct = self._of_clauses(pending.pop())
            pending += direct.calls - reach.calls
            reach.absorb(direct)
        return reach

    def _of_clauses(self, predicate: Predicate) -> Reach:
        store = predicate.store
        changed_at, reach = self._known.get(predicate, (-1, Reach()))
        # A name that was unknown last time may have been defined since.
        if changed_at != store.changed_at or len(reach.reads) > len(reach.calls):
            reach = Reach()
            for clause in store.clauses() if store.unground else ():
                self._walk(clause.body, clause.module, reach)
            self._known[predicate] = (store.changed_at, reach)
        return reach

    def _walk(self, body: Term, module: Module, reach: Reach) -> None:
        pending = [(body, module, 0)]
        for _ in range(_MAX_GOALS):
            if not pending:
                return
            goal, module, extra = pending.pop()
            goal = deref(goal)
            if has_functor(goal, ":", 2):
                name = deref(goal[1])
                inner = self._program.module(name) if type(name) is str else module
                pending.append((goal[2], inner, extra))
            elif has_functor(goal, ">>", 2):
                pending.append((goal[2], module, 0))
            elif type(goal) is tuple:
                reach.loads_file = True
            elif type(goal) is str or type(goal) is list:
                given = [goal] if type(goal) is str else goal
                added = (Var() for _ in range(extra))
                pending += self._visit([*given, *added], module, reach)

    def _visit(
        self, goal: Term, module: Module, reach: Reach
    ) -> list[tuple[Term, Module, int]]:
        """Note what the goal does by itself, and return the goals among its arguments."""
        key = key_of(goal)
        predicate = module.resolve(key, self._program)
        if predicate is None:
            reach.reads.add(key)
            return []
        if predicate.module.is_library:
            _note_builtin(goal, predicate, reach)
        else:
            holder_key = (f"{predicate.key[0]}{TABLED_SUFFIX}", key[1])
            for called in (predicate, predicate.module.predicates.get(holder_key)):
                if called is not None:
                    reach.calls.add(called)
                    reach.reads.add(called.key)
        inner = []
        for arg, spec in zip(goal[1:], predicate.meta, strict=False):
            if type(spec) is int or spec == "^":
                inner.append((arg, module, 0 if spec == "^" else spec))
            elif spec == "//" and not isinstance(deref(arg), Var):
                try:
                    inner.append((translate_body(arg, Var(), Var()), module, 0))
                except Thrown:
                    continue  # it throws when it runs, and so calls nothing
        return inner


def _note_builtin(goal: Term, predicate: Predicate, reach: Reach) -> None:
    name, first = goal[0], deref(goal[1]) if len(goal) > 1 else None
    if name in _CHANGE_CLAUSES:
        reach.writes.add(_subject(first))
    if name == "retract" or name in _INSPECT_CLAUSES:
        reach.reads.add(
            _subject(deref(goal[-1]) if name == "current_predicate" else first)
        )
    if name in _SET_GLOBALS:
        reach.writes.add(GLOBALS)
    if name in _GET_GLOBALS:
        reach.reads.add(GLOBALS)
    if name in _LOAD:
        is_library = has_functor(first, "library", 1)
        reach.imports_library |= is_library
        reach.loads_file |= not is_library
    sets_flag = (
        name == "set_prolog_flag" and type(first) is str and first in READING_FLAGS
    )
    reach.changes_syntax |= sets_flag or name in ("op", "char_conversion")
    reach.prints |= name in _PRINT and not (len(goal) == 4 and type(first) is list)
    topic = predicate.builtin.function.__module__ if predicate.builtin else ""
    reach.goes_outside |= (
        name in _OUTSIDE
        or predicate.module.name in _OUTSIDE_LIBRARIES
        or any(part in topic for part in _OUTSIDE_TOPICS)
        or (name == "current_prolog_flag" and first == "argv")
    )


def _subject(term: Term) -> Key:
    """The predicate of a clause, a head or an indicator."""
    while has_functor(term, ":", 2) or has_functor(term, ":-", 2):
        term = deref(term[2] if term[0] == ":" else term[1])
    if has_functor(term, "/", 2):
        name, arity = deref(term[1]), deref(term[2])
        return (
            (name, arity) if type(name) is str and type(arity) is int else ANY_PREDICATE
        )
    return key_of(term) if type(term) in (str, list) else ANY_PREDICATE
