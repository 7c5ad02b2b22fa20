"""Checks a program's answer against swipl's, then times it in both systems."""

import os
from concurrent.futures import ThreadPoolExecutor, wait
from statistics import geometric_mean

from . import processes
from .catalogue import digest, self_checking
from .processes import Failed
from .session import duration, number, print_figures, print_table

ANSWER_LIMIT = 30  # seconds; a program that loops must not hold up the run
GROWTH_LIMIT = 2  # what still counts as linear, or flat, given caches and noise


def swipl_answer(path, program):
    return processes.swipl(path.parent, program.answer_goal, path).output


def compiled_answer(path, program):
    processes.build(path)
    script = processes.PROBES / "answer.py"
    arguments = script, path.stem, program.answer_goal
    return processes.python(path.parent, *arguments, limit=ANSWER_LIMIT).output


def time_in_pl2py(session, path, predicate="benchmark"):
    arguments = path.stem, predicate, session.batch_seconds
    return processes.probe(session.folder, "repeated", *arguments)


def time_in_swipl(session, path, predicate="benchmark"):
    goal = f"print_seconds_per_call({predicate}, {session.batch_seconds})"
    timer = processes.PROBES / "repeated.pl"
    return float(processes.swipl(session.folder, goal, timer, path).output.split()[-1])


def best_of_rounds(session, *measurements):
    """Each one's least time. They take turns, so that a busy spell falls on all."""
    rounds = [[measure() for measure in measurements] for _ in range(session.rounds)]
    return [min(times) for times in zip(*rounds, strict=True)]


def checked(session, program):
    """The program's path, once it is built and gives swipl's answer."""
    path = program.write(session.folder)
    expected = swipl_answer(path, program)
    if digest(compiled_answer(path, program)) != digest(expected):
        raise Failed("its answer is not swipl's, so it was not timed")
    return path


def check_all(session, programs):
    """A finished future for each. Nothing is being timed yet, so they share the cores."""
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        checks = [pool.submit(checked, session, program) for program in programs]
        wait(checks)
        return checks
    finally:
        pool.shutdown(cancel_futures=True)


def compare(session, path):
    """Seconds for one `benchmark/0`: in pl2py, and in swipl."""
    return best_of_rounds(
        session,
        lambda: time_in_pl2py(session, path),
        lambda: time_in_swipl(session, path),
    )


def report(session, programs, *, out_of, mean_limit=None, each_limit=None):
    """Print each program's ratio, then the group's figures."""
    if programs and not processes.has_swipl():
        session.skipped.append(f"{session.section}: {processes.NO_SWIPL}")
        return
    rows, ratios = [], {}
    for program, check in zip(programs, check_all(session, programs), strict=True):
        with session.attempt(program.name):
            ours, swipl = compare(session, check.result())
            ratios[program.name] = ours / swipl
            times = duration(ours), duration(swipl), f"{number(ours / swipl)}×"
            rows.append((program.name, *times))
    print_table(("Program", "pl2py", "swipl", "Ratio"), rows)
    if ratios:
        print_figures(_figures(session, ratios, out_of, mean_limit, each_limit))


def _figures(session, ratios, out_of, mean_limit, each_limit):
    def row(figure, value, limit, is_decided):
        if limit and is_decided:
            return session.at_most(figure, value, limit)
        return figure, f"{number(value)}×", f"at most {limit}×" if limit else "", ""

    # A part of a group decides nothing about it, unless one program is over its limit.
    is_whole = len(ratios) == out_of
    if not is_whole:
        part = f"only {len(ratios)} of {out_of} programs were timed"
        session.skipped.append(f"{session.section}: the group's verdict: {part}")
    worst = max(ratios, key=ratios.get)
    is_over = each_limit and ratios[worst] > each_limit
    mean = f"Geometric mean, {len(ratios)} of {out_of} programs"
    return [
        row(mean, geometric_mean(ratios.values()), mean_limit, is_whole),
        row(f"Highest ratio ({worst})", ratios[worst], each_limit, is_whole or is_over),
    ]


def built(session, name):
    """The path of a program of programs/single/, with its module beside it."""
    path = self_checking("single", name).write(session.folder)
    processes.build(path)
    return path


def growth_row(session, figure, small, large):
    """From two (size, cost) pairs: 1 is linear, and quadratic is the ratio of the sizes."""
    growth = (large[1] / large[0]) / (small[1] / small[0])
    return session.at_most(
        f"{figure}, {large[0]:,} against {small[0]:,}", growth, GROWTH_LIMIT
    )
