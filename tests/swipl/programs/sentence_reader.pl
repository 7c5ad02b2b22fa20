read_in([W|Ws]) :- get0(C), readword(C, W, C1), restsent(W, C1, Ws).
restsent(W, _, []) :- member(W, ['.', !, ?]), !.
restsent(_, C, [W1|Ws]) :- readword(C, W1, C1), restsent(W1, C1, Ws).
readword(C, W, C1) :- memberchk(C, `,.;:?!`), !, name(W, [C]), get0(C1).
readword(C, W, C2) :- code_type(C, alnum), !, code_type(L, to_lower(C)), get0(C1), restword(C1, Cs, C2), name(W, [L|Cs]).
readword(_, W, C2) :- get0(C1), readword(C1, W, C2).
restword(C, [C|Cs], C2) :- code_type(C, alnum), !, get0(C1), restword(C1, Cs, C2).
restword(C, [], C).
main :- read_in(S), writeq(S), nl, forall(member(X,S), (write(X), put(32))), nl, writef('%w and %d\n', [a,b]), writef("%10l|%10r|\n", [a,b]).
