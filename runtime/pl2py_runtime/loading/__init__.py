"""Directives and term expansion, shared by `pl2py build` and consult/1."""
