% SEND + MORE = MONEY, with all its solutions.

:- use_module(library(clpfd)).

puzzle([S, E, N, D, M, O, R, Y]) :-
    Digits = [S, E, N, D, M, O, R, Y],
    Digits ins 0..9,
    all_different(Digits),
    S*1000 + E*100 + N*10 + D + M*1000 + O*100 + R*10 + E #=
        M*10000 + O*1000 + N*100 + E*10 + Y,
    M #\= 0,
    S #\= 0,
    label(Digits).

benchmark :-
    findall(Digits, puzzle(Digits), Solutions),
    Solutions == [[9, 5, 6, 7, 1, 0, 8, 2]].
