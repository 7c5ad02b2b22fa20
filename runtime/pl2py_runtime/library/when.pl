% Goals that wait for a condition. The predicate is written in Python, in builtins/coroutines.py.

:- module(when, [when/2]).
