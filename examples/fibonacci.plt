:- begin_tests(fibonacci, [cleanup(forget)]).

test(first_few, Fs == [0, 1, 1, 2, 3, 5, 8]) :-
    numlist(0, 6, Ns),
    maplist(fibonacci, Ns, Fs).
test(big, F == 354224848179261915075) :-
    fibonacci(100, F).
test(each_is_worked_out_once, [setup(forget), true(Count == 29)]) :-
    fibonacci(30, _),
    aggregate_all(count, known(_, _), Count).
test(negative, error(type_error(nonneg, -1))) :-
    fibonacci(-1, _).

:- end_tests(fibonacci).
