:- op(700, xfx, is_a), op(650, xfy, of), op(600, fx, the), op(200, xf, !), op(900, fy, not).
tom is_a the father of bob.
not G :- \+ G.
main :- X is_a Y, print(X is_a Y), nl, display(Y), nl, write_term(Y, [ignore_ops(true)]), nl, print(3!), nl, (not fail -> writeln(yes) ; true), listing(is_a), Y =.. L, print(L), print(not not a), print(- (not a)).
