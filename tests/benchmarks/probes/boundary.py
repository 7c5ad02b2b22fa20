"""boundary.py pl2py|pyswip SECONDS: the cost of calls from Python to crossing.pl."""

import sys

from clock import require, seconds_per_call, send

NUMBERS = list(range(10_000))


def pl2py_calls():
    import crossing

    return (
        lambda: crossing.colour("sky", ...).first(),
        lambda: crossing.echo(NUMBERS, ...).first(),
    )


def pyswip_calls():
    from pyswip import Prolog

    Prolog.consult("crossing.pl")

    def first(goal):
        [answer] = Prolog.query(goal, maxresult=1)
        return answer["X"]

    return lambda: first("colour(sky, X)"), lambda: first(f"echo({NUMBERS}, X)")


system, batch_seconds = sys.argv[1:]
trivial, echo = {"pl2py": pl2py_calls, "pyswip": pyswip_calls}[system]()
require(trivial() == "blue" and echo() == NUMBERS, f"{system} gave a wrong answer")
send([seconds_per_call(call, float(batch_seconds)) for call in (trivial, echo)])
