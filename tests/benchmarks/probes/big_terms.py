"""big_terms.py list|nested SIZE ROUNDS: the CPU time to read a term, and to write it back."""

import sys

import scaling
from clock import require, seconds_for, send

shape, size, rounds = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])


def text_of(size):
    if shape == "list":
        return f"[{','.join(str(n % 1000) for n in range(size))}]"
    return f"{'f(' * size}x{')' * size}"


def round_trip(text):
    # The term stays in Prolog: between two answers, the query is only paused.
    steps = scaling.read_then_write(text, ...)
    answers = []
    times = [seconds_for(lambda: answers.append(next(steps))) for _ in range(2)]
    require(answers == ["read", text], "the term was not written as it was read")
    return times


round_trip(text_of(10))
text = text_of(size)
send(
    [
        min(times)
        for times in zip(*(round_trip(text) for _ in range(rounds)), strict=True)
    ]
)
