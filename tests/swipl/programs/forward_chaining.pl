:- dynamic fact/1.
rule(r1, [a,b], c). rule(r2, [c], d). rule(r3, [d, \+ e], f).
holds(\+ F) :- !, \+ fact(F).
holds(F) :- fact(F).
step :- rule(N, Cs, C), maplist(holds, Cs), \+ fact(C), assertz(fact(C)), gensym(step_, G), format("~a: ~a fired ~q~n", [G,N,C]).
main :- maplist([F]>>assertz(fact(F)), [a,b]), repeat, \+ step, !, setof(F, fact(F), Fs), print(Fs), nl, recorda(k, v(1)), recordz(k, v(2), R), erase(R), forall(recorded(k,V), print(V)), abolish(fact/1), catch(fact(_), error(E,_), print(E)), nl, debug(foo), debug(foo, "x ~w", [1]), tabling_ok.
:- table conn/2.
conn(X,Y) :- conn(X,Z), e(Z,Y).
conn(X,Y) :- e(X,Y).
e(1,2). e(2,1).
tabling_ok :- setof(Y, conn(1,Y), L), print(L).
