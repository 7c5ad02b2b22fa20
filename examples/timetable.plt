:- begin_tests(timetable).

test(the_shortest_day, Starts-Last == [1, 3, 2, 2, 4, 1, 4]-5) :-
    shortest_day(Timetable, Last),
    pairs_values(Timetable, Starts).

test(no_day_is_shorter, fail) :-
    timetable(Timetable, 4),
    pairs_values(Timetable, Starts),
    label(Starts).

test(how_many_are_as_short, Count == 14) :-
    timetable(Timetable, 5),
    pairs_values(Timetable, Starts),
    aggregate_all(count, label(Starts), Count).

:- end_tests(timetable).
