:- begin_tests(sudoku).

test(the_rules_alone_fill_an_easy_grid, First == [5, 3, 4, 6, 7, 8, 9, 1, 2]) :-
    puzzle(easy, Rows),
    sudoku(Rows),
    ground(Rows),
    Rows = [First|_].

test(search_fills_a_hard_grid, First == [8, 1, 2, 7, 5, 3, 6, 4, 9]) :-
    puzzle(hard, Rows),
    once(solve(Rows)),
    Rows = [First|_].

test(a_digit_twice_in_a_box_is_refused, fail) :-
    sudoku([[1|_], [_, 1|_]|_]).

:- end_tests(sudoku).
