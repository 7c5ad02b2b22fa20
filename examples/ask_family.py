"""Calls family.pl from Python. Build it first: `pl2py build examples/family.pl`."""

import family

for who in family.ancestor("tom", ...):  # ... marks an unknown
    print("tom is an ancestor of", who)

if family.parent("tom", "bob"):
    print("tom is a parent of bob")

print("ann's grandparents:", family.grandparent(..., "ann").all())
