% Higher-order code with lambdas: matrices, a sieve, and grouping and clustering of readings.

:- use_module(library(apply)).
:- use_module(library(yall)).

matrix(Size, Rows) :-
    numlist(1, Size, Indexes),
    maplist({Indexes}/[I, Row]>>maplist({I}/[J, X]>>(X is (I * J + I) mod 7), Indexes, Row),
            Indexes, Rows).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :-
    maplist([[H|T], H, T]>>true, Rows, Column, Rests),
    columns(Rests, Columns).

dot(Xs, Ys, Product) :- foldl([X, Y, S0, S]>>(S is S0 + X * Y), Xs, Ys, 0, Product).

multiply(A, B, C) :-
    columns(B, Columns),
    maplist({Columns}/[Row, Out]>>maplist(dot(Row), Columns, Out), A, C).

trace_of(Rows, Trace) :-
    foldl([Row, I-S0, J-S]>>(nth0(I, Row, X), S is S0 + X, J is I + 1), Rows, 0-0, _-Trace).

sieve([], []).
sieve([P|Ns], [P|Primes]) :-
    exclude({P}/[N]>>(N mod P =:= 0), Ns, Rest),
    sieve(Rest, Primes).

compose(Steps, In, Out) :- foldl([Step, X, Y]>>call(Step, X, Y), Steps, In, Out).

iterate(0, _, X, X) :- !.
iterate(N, Step, X0, X) :- call(Step, X0, X1), M is N - 1, iterate(M, Step, X1, X).

group_by(KeyOf, Items, Groups) :-
    map_list_to_pairs(KeyOf, Items, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).

mean(Xs, Mean) :- sum_list(Xs, Sum), length(Xs, N), Mean is Sum // N.

reading(N, reading(Sensor, Hour, Value)) :-
    Sensor is N mod 5,
    Hour is N mod 24,
    Value is (N * N * 13 + Sensor * 40) mod 503 - 20.

nearest(Centres, Value, Centre) :-
    maplist({Value}/[C, D-C]>>(D is abs(C - Value)), Centres, Distances),
    min_member(_-Centre, Distances).

recentre(Values, Centres0, Centres) :-
    group_by(nearest(Centres0), Values, Groups),
    maplist([_-Members, Centre]>>mean(Members, Centre), Groups, Centres).

by_mean(Order, S1-M1, S2-M2) :- compare(Order, M2-S1, M1-S2).

valid_readings(Readings) :-
    numlist(1, 300, Ns),
    compose([ maplist(reading),
              include([reading(_, _, V)]>>(V >= 0)),
              exclude([reading(_, H, _)]>>memberchk(H, [2, 3]))
            ], Ns, Readings).

ranking(Readings, Ranking) :-
    group_by([reading(S, _, _), S]>>true, Readings, Groups),
    maplist([Key-Rs, Key-M]>>(maplist(arg(3), Rs, Vs), mean(Vs, M)), Groups, Means),
    predsort(by_mean, Means, Ranking).

result(summary(Trace, PrimeSum, Ranking, Centres, Days)) :-
    matrix(12, A),
    iterate(3, multiply(A), A, Power),
    trace_of(Power, Trace),
    numlist(2, 400, Candidates),
    sieve(Candidates, Primes),
    foldl(plus, Primes, 0, PrimeSum),
    valid_readings(Readings),
    ranking(Readings, Ranking),
    maplist(arg(3), Readings, Values),
    iterate(4, recentre(Values), [0, 50, 100, 400], Centres),
    partition([reading(_, Hour, _)]>>between(8, 19, Hour), Readings, Daytime, _),
    length(Daytime, Days).

benchmark :- result(_).
