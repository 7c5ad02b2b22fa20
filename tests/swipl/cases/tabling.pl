% Tables give their answers in no set order, so the cases sort them.
all(Goal, Sorted) :- findall(Goal, Goal, Found), msort(Found, Sorted).

truth(Goal, Sorted) :-
    findall(Goal-Truth,
            ( call_delays(Goal, Delays),
              ( Delays == true -> Truth = true ; Truth = undefined ) ),
            Found),
    msort(Found, Sorted).

edge(a, b).
edge(b, c).
edge(c, a).
edge(c, d).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 7, N is M + 1.
odd(N) :- even(M), N is M + 1.

:- table fib/2.
fib(0, 0) :- !.
fib(1, 1) :- !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

:- table sum//1.
sum(S) --> sum(A), [-], [B], { S is A - B }.
sum(N) --> [N].

:- table general/2, numbers/1, proved_once/0, no_answers/1.
no_answers(_) :- fail.
general(f(X), X).
general(f(Y), Y).
general(_, g).
numbers(1).
numbers(1.0).
numbers("1").
numbers(1).
proved_once :- write(first).
proved_once :- write(second).

:- table guarded/1, branching/1, failing/1.
guarded(0).
guarded(N) :- catch((guarded(M), M < 3, throw(next(M))), next(K), N is K + 1).
branching(0).
branching(N) :- branching(M), ( M < 2 -> N is M + 1 ; M =:= 2, once(member(N, [7, 8])) ).
failing(1).
failing(N) :- failing(M), N is M + foo.

:- table best(_, min, max), newest(_, last), oldest(_, first), total(_, sum).
:- table smallest(_, po(<)), route(_, _, lattice(shorter/3)), cost(_, _, min).
best(a, 2, 1).
best(a, 1, 0).
best(a, 3, 5).
best(b, f(x), 1.5).
newest(a, 1).
newest(a, 2).
oldest(a, 1).
oldest(a, 2).
total(a, 1).
total(a, 2).
total(a, 2).
smallest(a, 2).
smallest(a, 1).
smallest(a, 3).
route(X, Y, [X, Y]) :- edge(X, Y).
route(X, Y, [X|Rest]) :- edge(X, Z), route(Z, Y, Rest).
shorter(A, B, C) :- length(A, LA), length(B, LB), ( LA =< LB -> C = A ; C = B ).
cost(X, Y, 1) :- edge(X, Y).
cost(X, Y, N) :- cost(X, Z, M), edge(Z, Y), N is M + 1.

:- table p/0, q/0, mixed/1, win/1, circular/0, unfounded/0, settled/0, liar/0.
p :- tnot(q).
q :- tnot(p).
mixed(1) :- p.
mixed(2).
mixed(3) :- undefined.
mixed(4) :- p.
mixed(4) :- tnot(no_answers(_)).
win(X) :- move(X, Y), tnot(win(Y)).
move(a, b).
move(b, a).
move(b, c).
move(c, d).
move(e, a).
move(e, d).
circular :- unfounded.
unfounded :- circular.
unfounded :- tnot(settled).
settled :- tnot(circular), tnot(no_answers(1)).
settled.
liar :- tnot(liar).

:- dynamic(link/2 as incremental).
:- dynamic([blocked/1], [incremental(true)]).
:- table (linked/2, open_from/2) as incremental.
linked(X, Y) :- link(X, Y).
linked(X, Y) :- linked(X, Z), link(Z, Y).
open_from(X, Y) :- linked(X, Y), \+ blocked(Y).

:- dynamic source/1.
:- table remembered/1.
remembered(X) :- source(X).

case(all(left(a, _), _)).
case(all(right(a, _), _)).
case(all(double(_, _), _)).
case(all(left(X, X), _)).
case(right(d, _)).
case(double(a, d)).
case(all(even(_), _)).
case(fib(200, _)).
case(phrase(sum(_), [10, -, 3, -, 2])).
case((findall(x, general(_, _), Xs), length(Xs, _))).
case(all(general(f(1), _), _)).
case(all(numbers(_), _)).
case((proved_once, proved_once)).
case(no_answers(_)).
case(all(guarded(_), _)).
case(all(branching(_), _)).
case(failing(_)).
case(failing(_)).

case(all(best(_, _, _), _)).
case(best(a, 1, _)).
case((newest(a, _), oldest(a, _), total(a, _), smallest(a, _))).
case(all(route(a, _, _), _)).
case(all(cost(a, _, _), _)).

case(call_delays(p, _)).
case(call_delays(tnot(p), _)).
case(call_delays((p, q), _)).
case(call_delays(undefined, _)).
case(call_residual_program(p, _)).
case(truth(mixed(_), _)).
case(truth(win(_), _)).
case(truth(settled, _)).
case(truth(circular, _)).
case(truth(liar, _)).
case(tnot(mixed(2))).
case(tnot(edge(a, b))).
case(not_exists(edge(d, _))).

case((assertz(link(1, 2)), all(open_from(1, _), _),
      assertz(link(2, 3)), all(open_from(1, _), _),
      assertz(blocked(2)), all(open_from(1, _), _),
      retract(link(1, 2)), all(open_from(1, _), _))).
case((assertz(source(1)), all(remembered(_), _),
      assertz(source(2)), all(remembered(_), _),
      abolish_all_tables, all(remembered(_), _),
      assertz(source(3)), abolish_table_subgoals(remembered(_)), all(remembered(_), _))).
case(predicate_property(left(_, _), tabled)).
case(clause(even(0), _)).
case(table(odd_mode(a))).
case(table(odd_option/1 as quickly)).
