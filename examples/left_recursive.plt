:- begin_tests(left_recursive).

test(groups_to_the_left, all(Tree == [(8 - 3) - 2])) :-
    phrase(expression(Tree), [8, -, 3, -, 2]).
test(precedence_and_brackets, all(Tree == [1 + 2 * (3 - 4)])) :-
    phrase(expression(Tree), [1, +, 2, *, '(', 3, -, 4, ')']).
test(not_an_expression, fail) :-
    phrase(expression(_), [1, +]).
test(two_readings, Trees == [s(ann, saw(np(man, with(telescope)))), s(ann, vp(saw(man), with(telescope)))]) :-
    readings([ann, saw, the, man, with, the, telescope], Trees).
test(fourteen_readings, Count == 14) :-
    readings([ann, saw, the, man, on, the, hill, with, the, dog, with, the, telescope], Trees),
    length(Trees, Count).

:- end_tests(left_recursive).
