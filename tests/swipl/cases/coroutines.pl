:- use_module(library(dif)).
:- use_module(library(when)).

% Goals is what remains on Term, with the variables of its copy.
left(Term, Goal, Copy-Goals) :- call(Goal), copy_term(Term, Copy, Goals).

colour:attr_unify_hook(Colours, Other) :-
    (   get_attr(Other, colour, Others)
    ->  intersection(Colours, Others, Common),
        ( Common = [Only] -> Other = Only ; Common = [_|_], put_attr(Other, colour, Common) )
    ;   var(Other)
    ->  put_attr(Other, colour, Colours)
    ;   memberchk(Other, Colours)
    ).
colour:attribute_goals(X, [colour(X, Colours)|Rest], Rest) :- get_attr(X, colour, Colours).

p(a) :- !.
p(_).

fact(1, one).
fact(2, two).
fact(3, three).

:- dynamic stored/1.
stored(1).
stored(2).

case((put_attr(X, a, 1), get_attr(X, a, _))).
case((put_attr(X, a, 1), get_attr(X, b, _))).
case((put_attr(X, a, 1), put_attr(X, b, 2), put_attr(X, a, 3), get_attrs(X, _))).
case((put_attr(X, a, 1), (put_attr(X, a, 2) ; true), get_attr(X, a, _))).
case((put_attr(X, a, 1), del_attr(X, a), \+ attvar(X), X = 1)).
case((put_attr(X, a, 1), (del_attr(X, a), fail ; get_attr(X, a, _)))).
case((put_attr(X, a, 1), put_attr(X, b, 2), del_attrs(X), X = 1)).
case((put_attrs(X, att(a, 1, att(b, 2, []))), get_attr(X, b, _))).
case((put_attr(X, a, 1), var(X), attvar(X), X = Y, attvar(Y))).
case((put_attr(X, a, Y), put_attr(Y, b, X), term_attvars(f(X, _), L), L == [X, Y])).
case((put_attr(X, nobody, 1), X = 1)).
case(put_attr(a, a, 1)).
case(put_attr(_, _, 1)).
case(put_attr(_, 1, 1)).
case(get_attr(a, a, _)).
case(get_attrs(_, _)).
case(del_attr(a, b)).
case(left(X, put_attr(X, a, f(X)), _)).
case(left(X, put_attr(X, colour, [red, blue]), _)).
case((put_attr(X, colour, [red, blue]), member(X, [green, blue, red]))).
case((put_attr(X, colour, [red, blue]), put_attr(Y, colour, [green, blue]), X = Y)).
case((put_attr(X, colour, [red]), put_attr(Y, colour, [green]), X = Y)).
case((put_attr(X, a, f(X, _)), copy_term(X, Y), get_attr(Y, a, f(Z, _)), Y == Z, X \== Y)).
case((put_attr(X, a, 1), copy_term_nat(X, Y), \+ attvar(Y))).
case(copy_term(f(X, X, _), _, _)).

case(freeze(1, write(now))).
case((freeze(X, write(woke)), write(before), X = 1, write(after))).
case((freeze(X, write(a)), freeze(X, write(b)), X = 1)).
case((freeze(X, write(a)), freeze(Y, write(b)), f(X, Y) = f(1, 2))).
case((freeze(X, write(a)), freeze(Y, write(b)), [Y, X] = [1, 2])).
case((freeze(X, write(a)), freeze(Y, write(b)), X = Y, write(joined), X = 1)).
case((freeze(X, (write(a), Z = 1)), freeze(Z, write(z)), freeze(X, write(b)), X = 1)).
case((freeze(X, member(_, [a, b])), X = 1)).
case((freeze(X, (member(_, [a, b]), !)), member(X, [1, 2]))).
case((freeze(X, fail), p(X))).
case((freeze(X, fail), (X = 1 -> R = then ; R = else))).
case((freeze(X, fail), \+ X = 1)).
case((freeze(X, fail), X \= 1)).
case((freeze(X, Y = 5), X = 1, Y > 4)).
case((freeze(X, X > 1), fact(X, _))).
case((freeze(X, X > 1), once(fact(X, _)))).
case((freeze(X, X > 1), stored(X))).
case((freeze(X, X > 1), clause(stored(X), true))).
case((freeze(X, X > 2), between(1, 4, X))).
case((freeze(X, X > 1), memberchk(X, [1, 2, 3]))).
case((freeze(X, X > 2), atom_length(ab, X))).
case((freeze(X, X > 2), X is 1 + 2)).
case((freeze(X, write(X)), length(X, 0))).
case((freeze(X, throw(woke)), catch(X = 1, woke, write(caught)))).
case((freeze(X, write(copy)), copy_term(X, Y), Y = 1)).
case((freeze(X, write(found)), findall(X, true, [Y]), Y = 1)).
case((findall(X, freeze(X, write(found)), [Y]), Y = 1)).
case((freeze(X, write(global)), nb_setval(frozen, X), nb_getval(frozen, Y), Y = 1)).
case((freeze(X, write(global)), b_setval(frozen, X), b_getval(frozen, 1))).
case((freeze(X, a), freeze(X, b), frozen(X, _))).
case((dif(X, a), frozen(X, _))).
case(frozen(_, _)).
case(frozen(a, _)).
case(left(X, freeze(X, foo(X)), _)).
case((call_residue_vars((freeze(X, a), freeze(Y, true), Y = 1), L), L == [X])).
case((freeze(_, a), call_residue_vars(true, _))).

case(dif(a, b)).
case(dif(a, a)).
case(dif(X, X)).
case(dif(1, 1.0)).
case((dif(X, a), member(X, [a, b, a, c]))).
case((dif(X, Y), X = Y)).
case((dif(X, Y), X = Z, Z = Y)).
case((dif(X, Y), X = 1, member(Y, [1, 2]))).
case((dif(X, Y), X = f(A), Y = f(B), A = 1, member(B, [1, 2]))).
case((dif(f(X, Y), f(1, 2)), member(X, [1, 2]), member(Y, [1, 2]))).
case((dif(f(X, Y), f(Y, X)), X = Y)).
case((dif(f(X, X), f(1, 2)), \+ attvar(X))).
case((dif(X, Y), X = 1, Y = 2)).
case((dif(f(X, Y), f(1, 2)), X = 2, \+ attvar(Y))).
case((dif(X, a), X \= a)).
case((dif(X, Y), copy_term(X-Y, A-B), A = B)).
case((dif(X, Y), copy_term(X-Y, A-B), A = 1, B = 2, X = 2, Y = 1)).
case((maplist(dif(X), [a, b]), member(X, [a, b, c]))).
case(left(X-Y, dif(X, Y), _)).
case(left(X, dif(a, X), _)).
case(left(X, (dif(X, a), dif(X, b)), _)).
case(left(X-Y, dif(f(X, Y), f(1, 2)), _)).
case(left(Y, (dif(f(X, Y), f(1, 2)), X = 1), _)).
case(left(X-Y, dif(f(X), f(g(Y))), _)).

case(when(ground(a), write(now))).
case((when(nonvar(X), write(woke)), X = f(_))).
case((when(ground(X), write(woke)), X = f(Y), write(partly), Y = 1)).
case((when((nonvar(X), nonvar(Y)), write(both)), X = 1, write(one), Y = 1)).
case((when((nonvar(X) ; nonvar(Y)), write(once)), X = 1, Y = 1)).
case((when((nonvar(X) ; nonvar(Y)), write(once)), X-Y = 1-2)).
case((when((nonvar(X) ; nonvar(Y)), write(once)), X = Y, Y = 1)).
case((when(?=(X, Y), write(decided)), X = Y)).
case((when(?=(X, Y), write(decided)), X = 1, write(one), Y = 2)).
case((when(ground(X), \+ member(X, [1, 2])), member(X, [1, 2, 3]))).
case((when(nonvar(X), member(_, [a, b])), X = 1)).
case(when(_, true)).
case(when(foo, true)).
case(when((nonvar(_), foo), true)).
case(when((nonvar(_), _), true)).
case(left(X-Y, when((nonvar(X) ; nonvar(Y)), a), _)).
case(left(Y, (when((nonvar(X), ground(Y)), a), X = 1), _)).
case(left(X-Y, when(?=(X, Y), a), _)).

case((freeze(L, L = [1,2,3]), memberchk(2, [a|L]))).
case((freeze(L, L = [1,2,3]), memberchk(4, L))).
case((freeze(L, (L = [1|T], freeze(T, T = [2]))), memberchk(2, L))).
