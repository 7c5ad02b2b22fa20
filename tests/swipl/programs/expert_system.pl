:- dynamic known/3.
:- op(800, fx, if). :- op(700, xfx, then). :- op(300, xfy, or). :- op(200, xfy, and).
:- op(800, xfx, <==).
if hair or milk then mammal.
if mammal and meat then carnivore.
if carnivore and stripes then tiger.
true_(P, P) :- atom(P), \+ (if _ then P), ask(P).
true_(P, P <== W) :- if C then P, true_(C, W).
true_(A and B, X and Y) :- true_(A, X), true_(B, Y).
true_(A or B, W) :- true_(A, W) ; true_(B, W).
ask(P) :- known(yes, P, _), !.
ask(P) :- known(_, P, _), !, fail.
ask(P) :- format("~w? (y/n) ", [P]), flush_output, read(A), asserta(known(A, P, "user")), A == yes.
main :- true_(tiger, W), print(W), nl, write_canonical(W), nl, listing(known), listing(if), portray_clause(W).
