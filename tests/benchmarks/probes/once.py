"""once.py MODULE GOAL [WARM_UP]: the goal's CPU time, and the process's peak memory."""

import sys
from importlib import import_module

from clock import peak_bytes, require, seconds_for, send

name, goal, *warm_up = sys.argv[1:]
prolog = import_module(name).prolog


def solve(text):
    require(prolog.query(text), f"{text} failed")


for text in warm_up:
    solve(text)
send({"seconds": seconds_for(lambda: solve(goal)), "bytes": peak_bytes()})
