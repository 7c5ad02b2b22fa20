"""repeated.py MODULE PREDICATE SECONDS: the CPU time of one call, once warm."""

import sys
from importlib import import_module

from clock import seconds_per_call, send

name, predicate_name, batch_seconds = sys.argv[1:]
predicate = getattr(import_module(name), predicate_name)
send(seconds_per_call(lambda: predicate().first(), float(batch_seconds)))
