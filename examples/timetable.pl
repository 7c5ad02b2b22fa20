% A day's timetable for a small school, with integer constraints.
%
%   pl2py query examples/timetable.pl "shortest_day(Timetable, Last)"

:- use_module(library(clpfd)).

periods(6).
rooms(2).

% lesson(Class, Subject, Teacher, Length)
lesson(juniors, maths, noether, 1).
lesson(juniors, physics, curie, 1).
lesson(juniors, english, austen, 1).
lesson(seniors, maths, noether, 1).
lesson(seniors, physics, curie, 2).
lesson(seniors, english, austen, 1).
lesson(evening, english, austen, 2).

away(curie, 1).
away(austen, 3).

comes_before(maths, physics).

%!  timetable(-Timetable:list, -Last:integer) is semidet.
%   Each lesson has a first period that keeps the rules. Last is the last period in use.
timetable(Timetable, Last) :-
    findall(lesson(C, S, T, L)-_, lesson(C, S, T, L), Timetable),
    periods(Periods),
    maplist(task(Periods), Timetable, Tasks),
    rooms(Rooms),
    cumulative(Tasks, [limit(Rooms)]),
    maplist(teacher_present, Timetable),
    compatible(Timetable),
    foldl(later_end, Timetable, 0, Last).

task(Periods, Lesson-Start, task(Start, Length, _, 1, Lesson)) :-
    Lesson = lesson(_, _, _, Length),
    Start #>= 1,
    Start + Length - 1 #=< Periods.

teacher_present(lesson(_, _, Teacher, Length)-Start) :-
    findall(Period, away(Teacher, Period), Periods),
    maplist(outside(Start, Length), Periods).

outside(Start, Length, Period) :- Period #< Start #\/ Period #>= Start + Length.

compatible([]).
compatible([Entry|Entries]) :- maplist(compatible(Entry), Entries), compatible(Entries).

compatible(lesson(Class1, Subject1, Teacher1, Length1)-Start1,
           lesson(Class2, Subject2, Teacher2, Length2)-Start2) :-
    (   Class1 == Class2, comes_before(Subject1, Subject2)
    ->  Start1 + Length1 #=< Start2
    ;   Class1 == Class2, comes_before(Subject2, Subject1)
    ->  Start2 + Length2 #=< Start1
    ;   ( Class1 == Class2 ; Teacher1 == Teacher2 )
    ->  serialized([Start1, Start2], [Length1, Length2])
    ;   true
    ).

later_end(lesson(_, _, _, Length)-Start, Before, Last) :-
    Last #= max(Before, Start + Length - 1).

%!  shortest_day(-Timetable:list, -Last:integer) is semidet.
%   A timetable that ends as early as any can.
shortest_day(Timetable, Last) :-
    timetable(Timetable, Last),
    pairs_values(Timetable, Starts),
    once(labeling([min(Last)], Starts)).
