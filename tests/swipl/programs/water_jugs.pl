move(j(_,B), j(4,B), fill(a)). move(j(A,_), j(A,3), fill(b)). move(j(_,B), j(0,B), empty(a)). move(j(A,_), j(A,0), empty(b)).
move(j(A,B), j(C,D), pour(a,b)) :- T is min(A, 3-B), C is A-T, D is B+T.
move(j(A,B), j(C,D), pour(b,a)) :- T is min(B, 4-A), C is A+T, D is B-T.
bfs([j(2,_)-P|_], _, P) :- !.
bfs([S-P|Q], V, R) :- findall(N-[M|P], (move(S,N,M), \+ ord_memberchk(N,V)), Ns), pairs_keys(Ns, Ks), list_to_ord_set(Ks, O), ord_union(V,O,V1), append(Q,Ns,Q1), bfs(Q1,V1,R).
main :- bfs([j(0,0)-[]], [], R), reverse(R, P), foldl([M,I,J]>>(format("~d. ~w~n",[I,M]), J is I+1), P, 1, _), print_term(P, []), nl.
