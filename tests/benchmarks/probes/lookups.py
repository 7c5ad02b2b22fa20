"""lookups.py MODULE COUNT SECONDS: the cost of importing a table of facts and searching it."""

import random
import sys
from importlib import import_module
from time import process_time

from clock import peak_bytes, require, seconds_for, seconds_per_call, send

KEYS = 1000

name, count, batch_seconds = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
start = process_time()
module = import_module(name)
figures = {"import": process_time() - start, "first": [], "lookup": []}
numbers = random.Random(1).sample(range(count), KEYS)
rows = [(n, f"part{n}", 7 * n + 3) for n in numbers]


def measure(position):
    calls = [
        [key if i == position else ... for i, key in enumerate(row)] for row in rows
    ]

    def look_up():
        return [module.item(*arguments).all() for arguments in calls]

    figures["first"].append(seconds_for(lambda: module.item(*calls[0]).all()))
    expected = [[row[:position] + row[position + 1 :]] for row in rows]
    require(look_up() == expected, f"wrong answers by argument {position + 1}")
    figures["lookup"].append(seconds_per_call(look_up, batch_seconds) / KEYS)


for position in range(3):
    measure(position)
send({**figures, "bytes": peak_bytes()})
