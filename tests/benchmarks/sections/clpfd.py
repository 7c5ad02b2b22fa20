from ..catalogue import names_in, self_checking
from ..comparing import best_of_rounds, built, report, time_in_pl2py
from ..session import duration, print_figures

TITLE = "CLP(FD)"
PROGRAMS = names_in("clpfd")
PARTS = [*PROGRAMS, "factorial"]


def run(session, parts):
    programs = [self_checking("clpfd", name) for name in parts if name in PROGRAMS]
    report(session, programs, out_of=len(PROGRAMS), each_limit=2)
    if "factorial" in parts:
        with session.attempt("factorial"):
            _factorial(session)


def _factorial(session):
    path = built(session, "factorials")
    constrained, plain = best_of_rounds(
        session,
        lambda: time_in_pl2py(session, path, "with_constraints"),
        lambda: time_in_pl2py(session, path, "with_is"),
    )
    figure = f"Factorial with `#=` ({duration(constrained)}) against `is` ({duration(plain)})"
    print_figures([session.at_most(figure, constrained / plain, 1.5)])
