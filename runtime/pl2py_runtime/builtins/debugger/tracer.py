"""The tracer: it prints the ports, and on a terminal asks what to do at each."""

from __future__ import annotations

from ...core.careful import be_careful, careful_step
from ...core.errors import PrologHalt
from ...core.observer import (
    CALL,
    EXCEPTION,
    EXIT,
    FAIL,
    REDO,
    Box,
    Observer,
    plain_stepper,
)
from ...core.occurs_check import checking_step
from ...core.terms import key_of
from ...streams import Streams
from ...streams.keys import read_key
from ..syntax.writing import text_with_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.modules import Predicate
    from ...core.program import Program
    from ...core.terms import Key, Term
    from ...streams.output import OutputStream

PORTS = (CALL, EXIT, REDO, FAIL, EXCEPTION)

_COMMANDS = {
    **dict.fromkeys(("c", " ", "\r"), "creep"),
    **dict.fromkeys(("a", ""), "abort"),
    "s": "skip",
    "u": "up",
    "l": "leap",
    "n": "no debug",
    "g": "goals",
    "w": "write",
    "+": "spy this",
    "-": "no spy",
}
_HELP = """\
    c, Enter, Space  creep: go to the next port
    s                skip: go to where this call exits or fails
    u                up: go to where its caller does
    l                leap: go to the next spy point
    n                no debug: run on without the debugger
    a                abort the query
    g                goals: show the calls that are waiting
    w                write this goal in full
    +, -             set or remove a spy point on this predicate
"""
_GOALS_SHOWN = 20
_LOADERS = frozenset(
    "consult reconsult ensure_loaded use_module load_files make".split()
)


class Aborted(PrologHalt):
    """The user gave the query up. No catch/3 takes it; the toplevel goes on."""

    def __init__(self) -> None:
        super().__init__(1)


class Debugger:
    """`program.state(Debugger)`: the modes and settings that last from query to query."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.is_debugging = self.is_tracing = False
        self.spied: set[tuple[str, Key]] = set()  # a module's name, and a key in it
        self.leashed, self.visible = set(PORTS), set(PORTS)
        self.stream = "user_error"

    def start(self, m: Machine) -> None:
        """Debug this query from here on, and the program's later ones."""
        self._set_mode(True)
        self.program.stepper = _debugging_step
        if m.stepper in (None, careful_step, checking_step):
            be_careful(m)
            m.stepper = _debugging_step

    def stop(self) -> None:
        self._set_mode(False)
        self.is_tracing = False
        if self.program.stepper is _debugging_step:
            plain = plain_stepper(self.program)
            self.program.stepper = None if plain is careful_step else plain

    def _set_mode(self, on: bool) -> None:
        self.is_debugging = on
        values = ("off", "on") if self.program.iso else ("false", "true")
        self.program.flags["debug"] = values[on]


def _debugging_step(m: Machine, goal: Goal) -> Step:
    tracer = tracer_of(m)
    if tracer.debugger.is_debugging:
        return tracer(m, goal)
    be_careful(m)  # it may have made attributed variables in the meantime
    m.stepper = plain_stepper(m.program)
    return goal


def tracer_of(m: Machine) -> Tracer:
    tracer: Tracer | None = m.scratch.get(Tracer)
    if tracer is None:
        tracer = m.scratch[Tracer] = Tracer(m.program.state(Debugger))
    return tracer


class Tracer(Observer):
    """One query's share of the debugger."""

    def __init__(self, debugger: Debugger) -> None:
        super().__init__()
        self.debugger = debugger
        self.is_creeping = debugger.is_tracing
        self._skipped: Box | None = None  # nothing shows until this one is left
        self._is_aborted = False

    def is_opaque(self, predicate: Predicate) -> bool:
        is_loader = predicate.builtin is not None and predicate.key[0] in _LOADERS
        return is_loader or super().is_opaque(predicate)

    def port(self, m: Machine, port: str, box: Box) -> None:
        debugger = self.debugger
        if self._skipped not in (None, box) or self._is_aborted:
            return
        self._skipped = None
        is_spied = _spy_point(box) in debugger.spied
        self.is_creeping |= is_spied and port in (CALL, REDO)
        is_shown = is_spied or (self.is_creeping and port in debugger.visible)
        if not is_shown or not debugger.is_debugging:
            return
        streams = m.program.state(Streams)
        output: OutputStream = streams.aliases[debugger.stream]  # type: ignore[assignment]
        line = f" {'*' if is_spied else ' '} {port}: ({box.depth}) {_text(m, box.goal)}"
        if port == EXCEPTION and m.unwinding is not None:
            line += f" raised {_text(m, m.unwinding.ball)}"
        if output.line_position:
            output.write("\n")
        stops = port in debugger.leashed and streams.standard_input.is_terminal()
        if stops and output.is_terminal():
            self._ask(m, output, line, port, box)
        else:
            output.write(f"{line}\n")

    def _ask(
        self, m: Machine, output: OutputStream, line: str, port: str, box: Box
    ) -> None:
        while True:
            try:
                command = _COMMANDS.get(read_key(output, f"{line} ? "), "help")
            except KeyboardInterrupt:
                command = "abort"
            output.write(f"{command}\n")
            if command == "help":
                output.write(_HELP)
            elif command == "goals":
                output.write(_waiting_goals(m, box))
            elif command == "write":
                output.write(f"    {_text(m, box.goal, in_full=True)}\n")
            elif command == "spy this":
                self.debugger.spied.add(_spy_point(box))
            elif command == "no spy":
                self.debugger.spied.discard(_spy_point(box))
            else:
                return self._go_on(command, port, box)

    def _go_on(self, command: str, port: str, box: Box) -> None:
        self.is_creeping = command != "leap"
        if command == "skip" and port in (CALL, REDO):
            self._skipped = box
        elif command == "up":
            self._skipped, self.is_creeping = box.parent, box.parent is not None
        elif command == "no debug":
            self.debugger.stop()
        elif command == "abort":
            self._is_aborted = True
            raise Aborted


def _spy_point(box: Box) -> tuple[str, Key]:
    if box.predicate is None:
        return "user", key_of(box.goal)
    return box.predicate.module.name, box.predicate.key


def _waiting_goals(m: Machine, innermost: Box) -> str:
    lines: list[str] = []
    box: Box | None = innermost
    while box is not None and len(lines) < _GOALS_SHOWN:
        lines.append(f"    ({box.depth}) {_text(m, box.goal)}\n")
        box = box.parent
    return "".join(lines)


def _text(m: Machine, term: Term, in_full: bool = False) -> str:
    options = m.program.flags[f"{'print' if in_full else 'debugger'}_write_options"]
    stepper, m.stepper = m.stepper, careful_step  # portray/1 is not traced
    try:
        return text_with_options(m, term, options)
    finally:
        m.stepper = stepper
