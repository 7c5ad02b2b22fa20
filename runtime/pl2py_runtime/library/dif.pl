% Sound disequality. The predicate is written in Python, in builtins/coroutines.py.

:- module(dif, [dif/2]).
