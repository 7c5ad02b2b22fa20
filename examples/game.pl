% Two players take turns to move one counter, and whoever cannot move loses. Where both can
% keep going for ever, the position is a draw: wins/1 is neither true nor false, but undefined.
%
%   ?- outcome(Position, Outcome).

move(gate, yard).
move(gate, hall).
move(yard, well).
move(yard, gate).
move(hall, tower).
move(tower, hall).
move(tower, stairs).
move(stairs, cellar).
move(bridge, yard).

%! wins(+Position) is semidet.
%  The player to move can leave the other in a position that does not win.
:- table wins/1.

wins(Position) :- move(Position, Next), tnot(wins(Next)).

%! outcome(?Position, -Outcome) is nondet.
%  With the best play, the player to move has `won`, `lost` or `drawn`.
outcome(Position, Outcome) :-
    setof(Place, Other^( move(Place, Other) ; move(Other, Place) ), Places),
    member(Position, Places),
    judge(Position, Outcome).

judge(Position, Outcome) :-
    findall(Condition, call_delays(wins(Position), Condition), Conditions),
    (   Conditions == []
    ->  Outcome = lost
    ;   Conditions == [true]
    ->  Outcome = won
    ;   Outcome = drawn
    ).
