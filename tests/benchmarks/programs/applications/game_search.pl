% Kalah, played by two alpha-beta searchers. A side is side(Pits, Store), the mover's first.

start(board(side(Pits, 0), side(Pits, 0))) :-
    length(Pits, 6),
    maplist(=(3), Pits).

move(board(side(Pits0, Store0), side(Other0, OtherStore)), Pit, Next) :-
    append(Before, [Seeds|After], Pits0),
    Seeds > 0,
    length(Before, Pit),
    append([Before, [0|After], [Store0], Other0], Ring0),
    Skip is Pit + 1,
    sow_around(Seeds, Skip, Ring0, Ring),
    length(Pits1, 6),
    append(Pits1, [Store1|Other1], Ring),
    Last is (Pit + Seeds) mod 13,
    capture(Last, Pits1, Other1, Pits, Other, Taken),
    Store is Store1 + Taken,
    Next = board(side(Other, OtherStore), side(Pits, Store)).

sow_around(0, _, Ring, Ring) :- !.
sow_around(Seeds, Skip, Ring0, Ring) :-
    sow(Ring0, Skip, Seeds, Left, Ring1),
    sow_around(Left, 0, Ring1, Ring).

sow([], _, Left, Left, []).
sow([P|Ps], Skip, Seeds, Left, [Q|Qs]) :-
    (   Skip > 0
    ->  Q = P, Skip1 is Skip - 1, sow(Ps, Skip1, Seeds, Left, Qs)
    ;   Seeds > 0
    ->  Q is P + 1, Seeds1 is Seeds - 1, sow(Ps, 0, Seeds1, Left, Qs)
    ;   Q = P, Qs = Ps, Left = 0
    ).

capture(Last, Pits0, Other0, Pits, Other, Taken) :-
    Last < 6,
    nth0(Last, Pits0, 1),
    Facing is 5 - Last,
    nth0(Facing, Other0, Seeds),
    Seeds > 0,
    !,
    emptied(Last, Pits0, Pits),
    emptied(Facing, Other0, Other),
    Taken is Seeds + 1.
capture(_, Pits, Other, Pits, Other, 0).

emptied(Index, Pits0, Pits) :-
    nth0(Index, Pits0, _, Rest),
    nth0(Index, Pits, 0, Rest).

score(board(side(Pits, Store), side(Other, OtherStore)), Score) :-
    sum_list(Pits, Mine),
    sum_list(Other, Theirs),
    Score is 4 * (Store - OtherStore) + Mine - Theirs.

negamax(Board, Depth, Alpha, Beta, Best) :-
    (   Depth > 0,
        findall(Pit-Next, move(Board, Pit, Next), Moves),
        Moves \== []
    ->  Deeper is Depth - 1,
        best(Moves, Deeper, Beta, none-Alpha, Best)
    ;   score(Board, Score),
        Best = none-Score
    ).

best([], _, _, Best, Best).
best([Pit-Board|Moves], Depth, Beta, Pit0-Alpha, Best) :-
    Low is -Beta,
    High is -Alpha,
    negamax(Board, Depth, Low, High, _-Reply),
    Value is -Reply,
    (   Value >= Beta
    ->  Best = Pit-Value
    ;   Value > Alpha
    ->  best(Moves, Depth, Beta, Pit-Value, Best)
    ;   best(Moves, Depth, Beta, Pit0-Alpha, Best)
    ).

play(Board, Turns, [Pit-Value|Moves], Final) :-
    Turns > 0,
    negamax(Board, 3, -1000, 1000, Pit-Value),
    Pit \== none,
    !,
    once(move(Board, Pit, Next)),
    Left is Turns - 1,
    play(Next, Left, Moves, Final).
play(Board, _, [], Board).

result(game(Moves, Final)) :-
    start(Board),
    play(Board, 16, Moves, Final).

benchmark :- result(_).
