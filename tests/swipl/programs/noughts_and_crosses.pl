win(B,P) :- member([I,J,K], [[1,2,3],[4,5,6],[7,8,9],[1,4,7],[2,5,8],[3,6,9],[1,5,9],[3,5,7]]), arg(I,B,X), X==P, arg(J,B,Y), Y==P, arg(K,B,Z), Z==P.
other(x,o). other(o,x).
value(B,P,-1) :- other(P,O), win(B,O), !.
value(B,P,V) :- aggregate_all(max(W), (arg(_,B,C), var(C), C=P, other(P,O), value(B,O,U), W is -U), V), !.
value(_,_,0).
show(B) :- forall(between(0,2,R), (forall(between(1,3,C), (I is R*3+C, arg(I,B,X), (var(X) -> write(' . ') ; format(' ~w ', X)))), nl)).
main :- functor(B,b,9), arg(5,B,x), arg(1,B,o), arg(9,B,x), show(B), value(B,o,V), format("value ~d~n", V), ansi_format([bold], "done~n", []).
