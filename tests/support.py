"""Short ways for tests to run Prolog on the clause interpreter."""

from pl2py_runtime.core.calling import call_goal, solutions
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import DONE, Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import deref, has_functor
from pl2py_runtime.syntax import format_term, parse_term


def solve(program, goal):
    m = Machine(program)
    try:
        return m.run(call_goal(goal, DONE))
    finally:
        m.close()


def run(program, text):
    """Whether the goal succeeds."""
    return solve(program, parse_term(text, program)[0])


def consult(text="", iso=False):
    """A new program with these clauses."""
    program = Program(iso)
    if text:
        from pl2py_runtime.loading import consult_text

        consult_text(Machine(program), text)
    return program


def consult_files(*paths, iso=False):
    program = Program(iso)
    for path in paths:
        assert solve(program, ["consult", str(path)])
    return program


def answers(text, program=None):
    """Each answer as text, such as `X = 1, Y = a`. Names that start with _ are left out."""
    program = program or Program()
    goal, variables = parse_term(text, program)
    shown = {name: v for name, v in variables.items() if not name.startswith("_")}
    return [
        ", ".join(
            f"{name} = {format_term(v, program, quoted=True)}"
            for name, v in shown.items()
            if deref(v) is not v
        )
        or "true"
        for _ in solutions(Machine(program), goal)
    ]


def error_of(text, program=None):
    """What the goal throws, as text: the formal part of an `error/2`, or the whole ball."""
    program = program or Program()
    try:
        answers(text, program)
    except Thrown as thrown:
        ball = deref(thrown.ball)
        formal = ball[1] if has_functor(ball, "error", 2) else ball
        return format_term(formal, program, quoted=True)
    raise AssertionError(f"{text} threw nothing")
