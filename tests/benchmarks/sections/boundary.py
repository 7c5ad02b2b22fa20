from importlib.util import find_spec

from ..comparing import built
from ..processes import NO_SWIPL, Skipped, has_swipl, probe
from ..session import duration, number, print_figures, print_table

TITLE = "Calls from Python"
PARTS = []
CALLS = {
    "A trivial call": 15,
    "10,000 integers in and out": 30,
}  # times less than pyswip


def run(session, parts):
    built(session, "crossing")
    times = {"pl2py": _times(session, "pl2py")}
    with session.attempt("the comparison with pyswip"):
        if find_spec("pyswip") is None:
            raise Skipped("it is not installed: pip install -e '.[benchmark]'")
        if not has_swipl():
            raise Skipped(NO_SWIPL)
        times["pyswip"] = _times(session, "pyswip")
    rows = [(call, *(duration(of[call]) for of in times.values())) for call in CALLS]
    print_table(("Call", *times), rows)
    if "pyswip" in times:
        print_figures([_figure(session, call, times) for call in CALLS])


def _times(session, system):
    arguments = session.folder, "boundary", system, session.batch_seconds
    rounds = [probe(*arguments) for _ in range(session.rounds)]
    return dict(zip(CALLS, map(min, zip(*rounds, strict=True)), strict=True))


def _figure(session, call, times):
    gain, least = times["pyswip"][call] / times["pl2py"][call], CALLS[call]
    shown = f"1/{number(gain)}", f"at most 1/{least}"
    return session.figure(f"{call}, against pyswip", *shown, gain >= least)
