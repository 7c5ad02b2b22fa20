:- begin_tests(routes).

test(shortest, Route-Km == [ghent, brussels, leuven, liege]-164) :-
    shortest_route(ghent, liege, Route, Km).
test(both_methods_agree, [forall(member(To, [ghent, hasselt, namur])), true(Km == Least)]) :-
    shortest_route(antwerp, To, _, Km),
    aggregate_all(min(Length), route(antwerp, To, _, Length), Least).
test(no_town_twice) :-
    forall(route(ghent, namur, Route, _), is_set(Route)).
test(off_the_map, fail) :-
    shortest_route(ghent, paris, _, _).

:- end_tests(routes).
