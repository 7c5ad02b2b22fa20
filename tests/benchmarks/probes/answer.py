"""answer.py MODULE GOAL: runs the goal once, for what it prints."""

import sys
from importlib import import_module

name, goal = sys.argv[1:]
if not import_module(name).prolog.query(f"\\+ \\+ ({goal})"):
    sys.exit("the goal failed")
