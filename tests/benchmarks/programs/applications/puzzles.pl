% Generate and test: magic squares, a seating plan, a numbers game, and knights and knaves.

magic_square([A, B, C, D, E, F, G, H, I]) :-
    numlist(1, 9, Digits),
    line([A, B, C], Digits, Rest1),
    line([D, E, F], Rest1, Rest2),
    permutation(Rest2, [G, H, I]),
    forall(member(Line, [[A, D, G], [B, E, H], [C, F, I], [A, E, I], [C, E, G]]),
           sum_list(Line, 15)).

line(Line, Digits, Rest) :-
    foldl(select, Line, Digits, Rest),
    sum_list(Line, 15).

guests([ada, ben, cleo, dan, eve, finn]).

quarrel(ada, dan).
quarrel(ben, eve).
quarrel(cleo, finn).

speaks(ada, french).
speaks(ada, english).
speaks(ben, english).
speaks(ben, german).
speaks(cleo, french).
speaks(cleo, german).
speaks(dan, german).
speaks(dan, english).
speaks(eve, english).
speaks(eve, french).
speaks(finn, english).

get_along(X, Y) :-
    \+ quarrel(X, Y),
    \+ quarrel(Y, X),
    speaks(X, Language),
    speaks(Y, Language),
    !.

seating(Row) :-
    guests(Guests),
    permutation(Guests, Row),
    \+ ( nextto(X, Y, Row), \+ get_along(X, Y) ),
    nth1(Ada, Row, ada),
    nth1(Eve, Row, eve),
    Ada < Eve,
    \+ last(Row, finn).

reach([Value-Expr], Value, Expr).
reach(Numbers, Target, Expr) :-
    select(X-EX, Numbers, Rest0),
    select(Y-EY, Rest0, Rest),
    X >= Y,
    combine(X-EX, Y-EY, Combined),
    reach([Combined|Rest], Target, Expr).

combine(X-EX, Y-EY, Z-(EX + EY)) :- Z is X + Y.
combine(X-EX, Y-EY, Z-(EX - EY)) :- X > Y, Z is X - Y.
combine(X-EX, Y-EY, Z-(EX * EY)) :- Y > 1, Z is X * Y.
combine(X-EX, Y-EY, Z-(EX / EY)) :- Y > 1, X mod Y =:= 0, Z is X // Y.

kind(knight).
kind(knave).

says(knight, Claim) :- call(Claim).
says(knave, Claim) :- \+ call(Claim).

knaves(People, Count) :- include(==(knave), People, Knaves), length(Knaves, Count).

island(People) :-
    People = [A, B, C, D, E, F, G, H],
    maplist(kind, People),
    says(A, ( knaves(People, N), N >= 4 )),
    says(B, ( A == knave ; C == knave )),
    says(C, D \== E),
    says(D, knaves([A, B, C], 1)),
    says(E, ( F == knight, G == knight )),
    says(F, H == B).

result(solved(Squares, Seatings, FirstRow, Ways, Islands)) :-
    findall(Square, magic_square(Square), Squares),
    findall(Row, seating(Row), Rows),
    length(Rows, Seatings),
    min_member(FirstRow, Rows),
    findall(N-N, member(N, [3, 4, 7, 8]), Numbers),
    setof(Expr, reach(Numbers, 24, Expr), Ways),
    findall(People, island(People), Islands).

benchmark :- result(_).
