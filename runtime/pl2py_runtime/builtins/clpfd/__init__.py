"""library(clpfd): constraints over the integers. `solver.py` is the place to start."""
