% Each case is traced to its last answer. record.py stores what gprolog shows.

case(conjunction).  case(recursion).     case(green_cut).    case(cut_in_branch).
case(cut_fail).     case(negation).      case(double_negation).
case(condition).    case(disjunction).   case(collected).    case(first_only).
case(caught).       case(passed_on).     case(thrown_on_redo).
case(builtin_error). case(changing).     case(later_clause).

p(1). p(2). p(3).
q(2). q(3).

conjunction :- both(_).
both(X) :- p(X), q(X).

recursion :- app([a], [b], L), element(_, L).
element(X, [X|_]).
element(X, [_|T]) :- element(X, T).
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).

green_cut :- first(X), p(Y), Y > X.
first(X) :- p(X), q(X), !.
first(9).

cut_in_branch :- p(X), ( q(X), ! ; fail ).
cut_in_branch :- p(0).

cut_fail :- p(X), unlike(X).
unlike(X) :- q(X), !, fail.
unlike(_).

negation :- p(X), \+ q(X).
double_negation :- \+ \+ p(X), q(X).

condition :- p(X), ( q(X) -> p(X) ; q(_) ).
disjunction :- ( q(X) ; p(X) ), X < 3.
collected :- findall(X, both(X), _).
first_only :- once(both(X)), p(X).

caught :- catch(thrower(_), oops, q(_)).
thrower(X) :- p(X), X > 1, throw(oops).

passed_on :- catch(inner, oops, p(1)).
inner :- catch(thrower(_), other, p(2)).

thrown_on_redo :- catch(late(X), late, q(X)), X > 2.
late(X) :- p(X), check(X).
check(1).
check(2) :- throw(late).

builtin_error :- catch(divide(0), error(_, _), p(1)).
divide(X) :- _ is 1 // X.

:- dynamic(d/1).
d(1). d(2).
changing :- d(X), Y is X + 2, assertz(d(Y)).

later_clause :- size(2, _).
size(X, small) :- X < 2.
size(X, medium) :- X < 3.
size(_, any).
