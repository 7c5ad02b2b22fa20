% The shortest schedule for four jobs that each visit three machines in their own order.

:- use_module(library(clpfd)).

jobs([[a-3, b-2, c-2], [a-2, c-1, b-4], [b-4, c-3, a-1], [c-2, a-3, b-1]]).

schedule(Starts, End) :-
    jobs(Jobs),
    End in 0..20,
    maplist(job_steps(End), Jobs, Nested),
    append(Nested, Steps),
    maplist(start, Steps, Starts),
    Starts ins 0..20,
    one_at_a_time(Steps),
    labeling([ff, min(End)], [End|Starts]).

job_steps(End, Job, Steps) :- steps(Job, 0, End, Steps).

steps([], Ready, End, []) :- Ready #=< End.
steps([Machine-Length|Job], Ready, End, [step(Machine, Start, Length)|Steps]) :-
    Ready #=< Start,
    steps(Job, Start + Length, End, Steps).

start(step(_, Start, _), Start).

one_at_a_time([]).
one_at_a_time([Step|Steps]) :- maplist(apart(Step), Steps), one_at_a_time(Steps).

apart(step(Machine1, Start1, Length1), step(Machine2, Start2, Length2)) :-
    (   Machine1 == Machine2
    ->  Start1 + Length1 #=< Start2 #\/ Start2 + Length2 #=< Start1
    ;   true
    ).

benchmark :-
    once(schedule(_, End)),
    End == 11.
