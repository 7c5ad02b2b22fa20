% The twin of repeated.py, for swipl.

:- module(repeated, [print_seconds_per_call/2]).

:- meta_predicate print_seconds_per_call(0, +).

print_seconds_per_call(Goal, BatchSeconds) :-
    \+ \+ Goal,
    seconds_per_call(Goal, BatchSeconds, 1, Seconds),
    format("~n~e~n", [Seconds]).

seconds_per_call(Goal, BatchSeconds, Count, Seconds) :-
    statistics(process_cputime, Start),
    forall(between(1, Count, _), Goal),
    statistics(process_cputime, End),
    Spent is End - Start,
    (   Spent >= BatchSeconds
    ->  Seconds is Spent / Count
    ;   More is truncate(Count * min(10, 1.2 * BatchSeconds / max(Spent, 1.0e-6))) + 1,
        seconds_per_call(Goal, BatchSeconds, More, Seconds)
    ).
