:- begin_tests(calculus).

known(7, 0).
known(y, 0).
known(x^2, 2*x).
known(x*x, 2*x).
known(3*x^2 + 5*x + 1, 6*x + 5).
known(sin(2*x), 2*cos(2*x)).
known(log(x), 1/x).
known(1/x, -1/x^2).

test(with_respect_to_x, [forall(known(Expression, Expected)), true(D == Expected)]) :-
    derivative(Expression, D).
test(another_variable, D == x) :-
    derivative(x*y, y, D).
test(unknown_function, fail) :-
    derivative(gamma(x), x, _).

:- end_tests(calculus).
