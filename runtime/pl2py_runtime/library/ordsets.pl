/** <module> Sets as sorted lists without duplicates */

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_add_element/3, ord_del_element/3,
            ord_disjoint/2, ord_empty/1, ord_intersect/2, ord_intersect/3,
            ord_intersection/2, ord_intersection/3, ord_intersection/4,
            ord_memberchk/2, ord_selectchk/3, ord_seteq/2, ord_subset/2,
            ord_subtract/3, ord_symdiff/3, ord_union/2, ord_union/3, ord_union/4
          ]).

%! is_ordset(@Term) is semidet.
%  Term is a list in strictly ascending standard order.
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%! list_to_ord_set(+List, -Set) is det.
%  Set has the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%! ord_empty(?Set) is semidet.
%  Set has no elements.
ord_empty([]).

%! ord_seteq(+Set1, +Set2) is semidet.
%  The sets have the same elements.
ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%! ord_memberchk(+Element, +Set) is semidet.
%  Element is identical to an element of Set.
ord_memberchk(Element, [X|Xs]) :-
    (   X @< Element
    ->  ord_memberchk(Element, Xs)
    ;   X == Element
    ).

%! ord_add_element(+Set, +Element, -Larger) is det.
%  Larger has Element and the elements of Set.
ord_add_element([], Element, [Element]).
ord_add_element([X|Xs], Element, Larger) :-
    (   X @< Element
    ->  Larger = [X|More],
        ord_add_element(Xs, Element, More)
    ;   X == Element
    ->  Larger = [X|Xs]
    ;   Larger = [Element, X|Xs]
    ).

%! ord_del_element(+Set, +Element, -Smaller) is det.
%  Smaller has the elements of Set other than Element.
ord_del_element([], _, []).
ord_del_element([X|Xs], Element, Smaller) :-
    (   X @< Element
    ->  Smaller = [X|More],
        ord_del_element(Xs, Element, More)
    ;   X == Element
    ->  Smaller = Xs
    ;   Smaller = [X|Xs]
    ).

%! ord_selectchk(+Element, ?Set, ?Others) is semidet.
%  Element is in Set, and Others has the rest. One of the sets must be known.
ord_selectchk(Element, Set, Others) :-
    (   is_list(Set)
    ->  ord_memberchk(Element, Set),
        ord_del_element(Set, Element, Others)
    ;   must_be(list, Others),
        \+ ord_memberchk(Element, Others),
        ord_add_element(Others, Element, Set)
    ).

%! ord_subset(+Part, +Whole) is semidet.
%  Every element of Part is in Whole.
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
    (   X == Y
    ->  ord_subset(Xs, Ys)
    ;   Y @< X,
        ord_subset([X|Xs], Ys)
    ).

%! ord_intersect(+Set1, +Set2) is semidet.
%  The sets have an element in common.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X @< Y
    ->  ord_intersect(Xs, [Y|Ys])
    ;   X == Y
    ->  true
    ;   ord_intersect([X|Xs], Ys)
    ).

%! ord_disjoint(+Set1, +Set2) is semidet.
%  The sets have no element in common.
ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%! ord_intersect(+Set1, +Set2, -Common) is det.
%  The old name of ord_intersection/3.
ord_intersect(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

%! ord_intersection(+Sets, -Common) is det.
%  Common has the elements that are in every one of Sets.
ord_intersection([], []).
ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%! ord_intersection(+Set1, +Set2, -Common) is det.
%  Common has the elements that are in both sets.
ord_intersection([], _, []).
ord_intersection([X|Xs], Set, Common) :-
    common(Set, X, Xs, Common).

common([], _, _, []).
common([Y|Ys], X, Xs, Common) :-
    (   Y @< X
    ->  common(Ys, X, Xs, Common)
    ;   Y == X
    ->  Common = [X|More],
        (   Xs = [Next|Later]
        ->  common(Ys, Next, Later, More)
        ;   More = []
        )
    ;   common(Xs, Y, Ys, Common)
    ).

%! ord_intersection(+Set1, +Set2, -Common, -OnlyIn2) is det.
%  Splits Set2 into the elements that are in Set1 and those that are not.
ord_intersection(Set1, Set2, Common, OnlyIn2) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, OnlyIn2).

%! ord_subtract(+Set, +Unwanted, -Kept) is det.
%  Kept has the elements of Set that are not in Unwanted.
ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Kept) :-
    (   Unwanted = [Y|Ys]
    ->  (   X @< Y
        ->  Kept = [X|More],
            ord_subtract(Xs, Unwanted, More)
        ;   X == Y
        ->  ord_subtract(Xs, Ys, Kept)
        ;   ord_subtract([X|Xs], Ys, Kept)
        )
    ;   Unwanted == [],
        Kept = [X|Xs]
    ).

%! ord_symdiff(+Set1, +Set2, -Difference) is det.
%  Difference has the elements that are in just one of the sets.
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, OnlyIn1),
    ord_subtract(Set2, Set1, OnlyIn2),
    ord_union(OnlyIn1, OnlyIn2, Difference).

%! ord_union(+Sets, -Union) is det.
%  Union has the elements that are in any of Sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%! ord_union(+Set1, +Set2, -Union) is det.
%  Union has the elements that are in either set.
ord_union([], Set, Set).
ord_union([X|Xs], Set, Union) :-
    interleave(Set, X, Xs, Union).

interleave([], X, Xs, [X|Xs]).
interleave([Y|Ys], X, Xs, Union) :-
    (   Y @< X
    ->  Union = [Y|More],
        interleave(Ys, X, Xs, More)
    ;   Y == X
    ->  interleave(Ys, X, Xs, Union)
    ;   Union = [X|More],
        interleave(Xs, Y, Ys, More)
    ).

%! ord_union(+Set1, +Set2, -Union, -New) is det.
%  As ord_union/3, and New has the elements that only Set2 brings.
ord_union(Set1, Set2, Union, New) :-
    ord_subtract(Set2, Set1, New),
    ord_union(Set1, New, Union).
