% Predicates that do next to nothing, so that a call costs only the crossing from Python.

colour(sky, blue).
colour(grass, green).

echo(Term, Term).
