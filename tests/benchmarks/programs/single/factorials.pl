% One factorial written twice. It is small, so that big integers do not hide the difference.

:- use_module(library(clpfd)).

constrained(0, 1).
constrained(N, F) :- N #> 0, M #= N - 1, constrained(M, G), F #= N * G.

plain(0, 1).
plain(N, F) :- N > 0, M is N - 1, plain(M, G), F is N * G.

with_constraints :- forall(between(1, 200, _), ( constrained(20, F), F == 2432902008176640000 )).

with_is :- forall(between(1, 200, _), ( plain(20, F), F == 2432902008176640000 )).
