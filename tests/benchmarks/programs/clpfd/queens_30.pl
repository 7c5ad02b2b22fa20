% Thirty queens, with the most constrained one placed first.

:- use_module(library(clpfd)).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens),
    labeling([ff], Queens).

safe([]).
safe([Queen|Queens]) :- out_of_reach(Queens, Queen, 1), safe(Queens).

out_of_reach([], _, _).
out_of_reach([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Distance,
    Next #= Distance + 1,
    out_of_reach(Others, Queen, Next).

benchmark :-
    once(queens(30, Queens)),
    Queens = [1, 3, 5, 24, 26|_].
