:- begin_tests(shortest_paths).

test(one_fare_for_each_town, set(To-Euros == [berlin-210, lisbon-120, madrid-60, oslo-305, paris-140, rome-150])) :-
    fare(lisbon, To, Euros).
test(journey, all(Stops-Euros == [[lisbon, madrid, paris, berlin, oslo]-305])) :-
    journey(lisbon, oslo, Stops, Euros).
test(both_tables_agree) :-
    forall(fare(From, To, Euros), journey(From, To, _, Euros)).
test(off_the_map, fail) :-
    fare(lisbon, tokyo, _).

:- end_tests(shortest_paths).
