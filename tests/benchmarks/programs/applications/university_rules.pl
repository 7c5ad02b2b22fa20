% A registrar's rule base: joins, recursion, negation and aggregation over facts.

:- use_module(library(aggregate)).

:- dynamic student/3, grade/3.

% course(Course, Department, Credits)
course(calculus, maths, 6).
course(algebra, maths, 6).
course(logic, maths, 4).
course(statistics, maths, 5).
course(programming, computing, 6).
course(algorithms, computing, 6).
course(databases, computing, 5).
course(compilers, computing, 8).
course(learning, computing, 7).
course(mechanics, physics, 6).
course(optics, physics, 4).
course(quantum, physics, 8).

requires(statistics, calculus).
requires(algorithms, programming).
requires(algorithms, algebra).
requires(databases, programming).
requires(databases, logic).
requires(compilers, algorithms).
requires(learning, statistics).
requires(learning, algorithms).
requires(mechanics, calculus).
requires(optics, mechanics).
requires(quantum, optics).
requires(quantum, algebra).

enrol(Id) :-
    atom_concat(s, Id, Student),
    Index is Id mod 3,
    nth0(Index, [maths, computing, physics], Major),
    Year is 1 + Id mod 4,
    assertz(student(Student, Major, Year)),
    findall(Course, course(Course, _, _), Courses),
    forall(( nth1(N, Courses, Course), (Id * N + Id // 5) mod 7 < Year + 2 ),
           ( Mark is 35 + (Id * 31 + N * N * 17) mod 66,
             assertz(grade(Student, Course, Mark))
           )).

:- initialization(forall(between(1, 300, Id), enrol(Id))).

prerequisite(Course, Before) :- requires(Course, Before).
prerequisite(Course, Before) :- requires(Course, Between), prerequisite(Between, Before).

passed(Student, Course) :- grade(Student, Course, Mark), Mark >= 50.

failed(Student, Course) :- grade(Student, Course, _), \+ passed(Student, Course).

may_take(Student, Course) :-
    student(Student, _, _),
    course(Course, _, _),
    \+ passed(Student, Course),
    forall(prerequisite(Course, Before), passed(Student, Before)).

irregular(Student, Course) :-
    grade(Student, Course, _),
    once(( requires(Course, Before), \+ grade(Student, Before, _) )).

credits(Student, Total) :-
    aggregate_all(sum(Credits), ( passed(Student, Course), course(Course, _, Credits) ), Total).

average(Student, Average) :-
    aggregate_all(bag(Mark), grade(Student, _, Mark), Marks),
    sum_list(Marks, Sum),
    length(Marks, Count),
    Count > 0,
    Average is Sum // Count.

standing(Student, honours) :- average(Student, Mark), Mark >= 72, \+ failed(Student, _), !.
standing(Student, probation) :- aggregate_all(count, failed(Student, _), N), N >= 3, !.
standing(Student, behind) :- student(Student, _, Year), credits(Student, C), C < Year * 10, !.
standing(_, good).

may_graduate(Student) :-
    student(Student, Major, 4),
    credits(Student, Credits),
    Credits >= 45,
    \+ ( course(Course, Major, _), failed(Student, Course) ).

result(report(Standings, Demand, Best, Irregular, Graduates)) :-
    findall(Standing, ( student(S, _, _), standing(S, Standing) ), All),
    msort(All, Sorted),
    clumped(Sorted, Standings),
    findall(Course-N, aggregate(count, S^may_take(S, Course), N), Demand),
    findall(Major-Top,
            ( member(Major, [maths, computing, physics]),
              aggregate_all(max(Mark, S), ( student(S, Major, _), average(S, Mark) ), Top)
            ),
            Best),
    aggregate_all(count, irregular(_, _), Irregular),
    setof(S, may_graduate(S), Graduates).

benchmark :- result(_).
