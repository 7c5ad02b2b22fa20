:- begin_tests(sorting).

trial(Sort, List) :-
    member(Sort, [quicksort, merge_sort, tree_sort]),
    member(List, [[], [1], [3, 1, 4, 1, 5, 9, 2, 6], [pear, fig, apple]]).

test(agrees_with_msort, [forall(trial(Sort, List)), true(Sorted == Expected)]) :-
    call(Sort, List, Sorted),
    msort(List, Expected).
test(search, all(X == [1, 5])) :-
    list_tree([5, 1, 8], Tree),
    between(0, 6, X),
    in_tree(Tree, X).

:- end_tests(sorting).
