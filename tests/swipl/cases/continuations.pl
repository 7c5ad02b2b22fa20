walk([]).
walk([X|Xs]) :- shift(yield(X)), walk(Xs).

yields(Goal, Items) :-
    reset(Goal, yield(X), Rest),
    ( Rest == 0 -> Items = [] ; Items = [X|Others], yields(Rest, Others) ).

with_state(Goal, State0, State) :-
    reset(Goal, Command, Rest),
    (   Rest == 0 -> State = State0
    ;   Command = get(State0) -> with_state(Rest, State0, State)
    ;   Command = put(Next), with_state(Rest, Next, State)
    ).

count(0) :- !.
count(N) :- shift(get(S)), T is S + N, shift(put(T)), M is N - 1, count(M).

double(X, Y) :- shift(ask(X)), Y is 2 * X.
pick(X) :- shift(yield(before)), member(X, [1, 2, 3]), X > 1, !, shift(yield(X)).
guarded(Caught) :- catch((shift(yield(in)), throw(oops)), Caught, shift(yield(out))).
branching(X) :- ( shift(yield(test)), X = 1 -> shift(yield(then)) ; shift(yield(else)) ).
nested :- reset((shift(yield(a)), shift(inner), shift(yield(b))), inner, Rest), shift(yield(c)), Rest.

twice(A, B) :-
    reset(double(X, Y), ask(_), Rest),
    copy_term(X-Y-Rest, 3-A-First),
    copy_term(X-Y-Rest, 4-B-Second),
    First, Second.

resumed(X, Y) :- reset(double(_, Y), ask(Input), Rest), member(X, [1, 2]), Input = X, Rest.
shifted(Ball) :- reset((member(X, [1, 2]), shift(X)), Ball, _).
no_choice(Goal) :- call_cleanup(Goal, Done = true), Done == true.

case(reset(true, _, _)).
case(reset(fail, _, _)).
case(reset(member(_, [a, b]), _, _)).
case(reset(_, _, _)).
case(reset(throw(ball), _, _)).
case(shift(lost)).
case(reset(shift(other), wanted, _)).
case(reset(findall(x, shift(a), _), _, _)).
case(shifted(_)).
case(yields(walk([a, b, c]), _)).
case(yields((walk([a]) ; walk([b, c])), _)).
case(yields(maplist([X]>>shift(yield(X)), [1, 2]), _)).
case(yields(pick(_), _)).
case(yields(guarded(_), _)).
case(once(yields(branching(_), _))).
case(yields(nested, _)).
case(with_state(count(100), 0, _)).
case(no_choice(with_state(count(3), 0, _))).
case(no_choice(yields((shift(yield(1)), shift(yield(2))), _))).
case(twice(_, _)).
case(resumed(_, _)).
case(call_continuation([])).
case(call_continuation([a])).

case($(true)).
case($(_ = 1)).
case($(fail)).
case(@(findall(X, member(X, [1]), _), user)).
case((@(assertz(placed(1)), elsewhere), elsewhere:placed(_), \+ current_predicate(user:placed/1))).
case(call_cleanup(true, Why, write(Why))).
