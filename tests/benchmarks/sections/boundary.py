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
    rounds = {"pl2py": []}
    with session.attempt("the comparison with pyswip"):
        if find_spec("pyswip") is None:
            raise Skipped("it is not installed: pip install -e '.[benchmark]'")
        if not has_swipl():
            raise Skipped(NO_SWIPL)
        rounds["pyswip"] = [_probe(session, "pyswip")]
    # The two take turns, so that a slow spell of the machine falls on both.
    for turn in range(session.rounds):
        for system, found in rounds.items():
            if len(found) <= turn:
                found.append(_probe(session, system))
    times = {system: _best(found) for system, found in rounds.items()}
    rows = [(call, *(duration(of[call]) for of in times.values())) for call in CALLS]
    print_table(("Call", *times), rows)
    if "pyswip" in times:
        print_figures([_figure(session, call, times) for call in CALLS])


def _probe(session, system):
    return probe(session.folder, "boundary", system, session.batch_seconds)


def _best(rounds):
    return dict(zip(CALLS, map(min, zip(*rounds, strict=True)), strict=True))


def _figure(session, call, times):
    gain, least = times["pyswip"][call] / times["pl2py"][call], CALLS[call]
    shown = f"1/{number(gain)}", f"at most 1/{least}"
    return session.figure(f"{call}, against pyswip", *shown, gain >= least)
