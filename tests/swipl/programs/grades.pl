student(ann, 91.5, [math, cs]). student('Bob Lee', 67, [art]). student(cy, 78.25, []).
main :- format("~w~t~12|~w~t~8+~w~n", [name, grade, courses]),
 forall(student(N,G,C), format("~w~t~12|~t~1f~7+ ~p~n", [N,G,C])),
 aggregate_all(max(G,N), student(N,G,_), M), print(M), nl,
 aggregate_all(bag(N-G), student(N,G,_), B), transpose_pairs(B, T), print(T), nl,
 aggregate(count, N^G^C^student(N,G,C), K), print(K), nl,
 forall(bagof(N, G^(student(N,G,Cs), length(Cs, L)), Ns), (print(L-Ns), nl)),
 findall(G, student(_,G,_), Gs), sumlist(Gs, S), length(Gs, Len), A is S/Len, print(A), nl,
 sort(2, @>=, B, Sorted), print(Sorted), nl, predsort([O,_-X,_-Y]>>compare(O,X,Y), B, P), print(P), nl,
 forall(limit(2, order_by([desc(G)], student(N,G,_))), writeln(N)), listing(student).
