:- begin_tests(game).

test(won, all(Position == [stairs, yard])) :-
    outcome(Position, won).
test(lost, all(Position == [bridge, cellar, well])) :-
    outcome(Position, lost).
test(drawn, all(Position == [gate, hall, tower])) :-
    outcome(Position, drawn).
test(a_lost_position_does_not_win, fail) :-
    wins(bridge).

:- end_tests(game).
