% Three ways to sort, one of them through a binary search tree.
%
%   ?- tree_sort([3, 1, 2], Sorted).

%! quicksort(+List, -Sorted) is det.
quicksort([], []).
quicksort([Pivot|Others], Sorted) :-
    partition(@>(Pivot), Others, Smaller, Larger),
    quicksort(Smaller, Front),
    quicksort(Larger, Back),
    append(Front, [Pivot|Back], Sorted).

%! merge_sort(+List, -Sorted) is det.
merge_sort(List, Sorted) :-
    (   List = [_, _|_]
    ->  deal(List, Left, Right),
        merge_sort(Left, SortedLeft),
        merge_sort(Right, SortedRight),
        merge_sorted(SortedLeft, SortedRight, Sorted)
    ;   Sorted = List
    ).

% Hands the elements to two lists in turn.
deal([], [], []).
deal([X|Xs], [X|Left], Right) :-
    deal(Xs, Right, Left).

merge_sorted([], Ys, Ys).
merge_sorted([X|Xs], Others, [Least|Merged]) :-
    (   Others = [Y|Ys], Y @< X
    ->  Least = Y,
        merge_sorted([X|Xs], Ys, Merged)
    ;   Least = X,
        merge_sorted(Xs, Others, Merged)
    ).

%! tree_sort(+List, -Sorted) is det.
tree_sort(List, Sorted) :-
    list_tree(List, Tree),
    phrase(in_order(Tree), Sorted).

%! list_tree(+List, -Tree) is det.
%  A tree is `leaf` or node(Smaller, Value, Larger).
list_tree([], leaf).
list_tree([X|Xs], Tree) :-
    list_tree(Xs, Others),
    insert(Others, X, Tree).

insert(leaf, X, node(leaf, X, leaf)).
insert(node(Left, Value, Right), X, Tree) :-
    (   X @< Value
    ->  insert(Left, X, NewLeft),
        Tree = node(NewLeft, Value, Right)
    ;   insert(Right, X, NewRight),
        Tree = node(Left, Value, NewRight)
    ).

%! in_tree(+Tree, +X) is semidet.
in_tree(node(Left, Value, Right), X) :-
    (   X == Value
    ->  true
    ;   X @< Value
    ->  in_tree(Left, X)
    ;   in_tree(Right, X)
    ).

in_order(leaf) --> [].
in_order(node(Left, Value, Right)) --> in_order(Left), [Value], in_order(Right).
