/** <module> Lists, and lists used as sets */

:- module(lists,
          [ append/2, append/3, clumped/2, delete/3, flatten/2, intersection/3,
            is_set/1, last/2, list_to_set/2, max_list/2, max_member/2, max_member/3,
            member/2, memberchk/2, min_list/2, min_member/2, min_member/3, nextto/3,
            nth0/3, nth0/4, nth1/3, nth1/4, numlist/3, permutation/2, prefix/2,
            proper_length/2, reverse/2, same_length/2, select/3, select/4,
            selectchk/3, selectchk/4, subseq/3, subset/2, subtract/3, sum_list/2,
            union/3
          ]).

:- meta_predicate
    max_member(2, -, +),
    min_member(2, -, +).

%! member(?Element, ?List) is nondet.
%  Element unifies with an element of List.
member(Element, [First|Rest]) :-
    member_of(Rest, First, Element).

% It runs one cell ahead, so that the last element leaves no choice.
member_of(_, Element, Element).
member_of([Next|Rest], _, Element) :-
    member_of(Rest, Next, Element).

%! append(?Front, ?Back, ?List) is nondet.
%  List is Front followed by Back.
append([], Back, Back).
append([X|Front], Back, [X|List]) :-
    append(Front, Back, List).

%! append(+Lists, ?List) is nondet.
%  List is all of Lists joined together.
append(Lists, List) :-
    must_be(list, Lists),
    join(Lists, List).

join([], []).
join([Front|Lists], List) :-
    append(Front, Back, List),
    join(Lists, Back).

%! prefix(?Front, ?List) is nondet.
%  List starts with Front.
prefix(Front, List) :-
    append(Front, _, List).

%! select(?Element, ?List, ?Others) is nondet.
%  Others is List without one occurrence of Element.
select(Element, [First|Rest], Others) :-
    select_from(Rest, First, Element, Others).

select_from(Rest, Element, Element, Rest).
select_from([Next|Rest], Passed, Element, [Passed|Others]) :-
    select_from(Rest, Next, Element, Others).

%! selectchk(?Element, +List, ?Others) is semidet.
%  Others is List without the first element that unifies with Element.
selectchk(Element, List, Others) :-
    without_first(List, Element, Remaining),
    Others = Remaining.

without_first([X|Xs], Element, Others) :-
    (   X = Element
    ->  Others = Xs
    ;   Others = [X|More],
        without_first(Xs, Element, More)
    ).

%! select(?Old, ?OldList, ?New, ?NewList) is nondet.
%  The lists are equal but for one place, where one has Old and the other New.
select(Old, OldList, New, NewList) :-
    replace_one(OldList, Old, New, NewList).

replace_one([Old|Xs], Old, New, [New|Xs]).
replace_one([X|Xs], Old, New, [X|Ys]) :-
    replace_one(Xs, Old, New, Ys).

%! selectchk(?Old, ?OldList, ?New, ?NewList) is semidet.
%  The first answer of select/4.
selectchk(Old, OldList, New, NewList) :-
    replace_one(OldList, Old, New, NewList),
    !.

%! nextto(?X, ?Y, ?List) is nondet.
%  Y comes right after X in List.
nextto(X, Y, [First|Rest]) :-
    adjacent(Rest, First, X, Y).

adjacent([Y|_], X, X, Y).
adjacent([Next|Rest], _, X, Y) :-
    adjacent(Rest, Next, X, Y).

%! delete(+List, @Pattern, -Kept) is det.
%  Kept has the elements of List that do not unify with Pattern.
delete([], _, []).
delete([X|Xs], Pattern, Kept) :-
    (   X \= Pattern
    ->  Kept = [X|More]
    ;   Kept = More
    ),
    delete(Xs, Pattern, More).

%! nth0(?Index, ?List, ?Element) is nondet.
%  Element is at Index in List, counting from 0.
nth0(Index, List, Element) :-
    (   var(Index)
    ->  List = [First|Rest],
        numbered_member(Rest, First, 0, Index, Element)
    ;   '$nth'(0, Index, List, Element)
    ).

%! nth1(?Index, ?List, ?Element) is nondet.
%  Element is at Index in List, counting from 1.
nth1(Index, List, Element) :-
    (   var(Index)
    ->  List = [First|Rest],
        numbered_member(Rest, First, 1, Index, Element)
    ;   '$nth'(1, Index, List, Element)
    ).

numbered_member(_, Element, Index, Index, Element).
numbered_member([Next|Rest], _, Here, Index, Element) :-
    There is Here + 1,
    numbered_member(Rest, Next, There, Index, Element).

%! nth0(?Index, ?List, ?Element, ?Others) is nondet.
%  As nth0/3, and Others is List without that element.
nth0(Index, List, Element, Others) :-
    numbered_select(0, Index, List, Element, Others).

%! nth1(?Index, ?List, ?Element, ?Others) is nondet.
%  As nth1/3, and Others is List without that element.
nth1(Index, List, Element, Others) :-
    numbered_select(1, Index, List, Element, Others).

numbered_select(Base, Index, List, Element, Others) :-
    (   var(Index)
    ->  select_counting(List, Base, Index, Element, Others)
    ;   integer(Index), Index >= Base
    ->  Skip is Index - Base,
        select_after(Skip, List, Element, Others)
    ;   Base =:= 0
    ->  must_be(nonneg, Index)
    ;   must_be(positive_integer, Index)
    ).

select_counting([Element|Others], Index, Index, Element, Others).
select_counting([X|Xs], Here, Index, Element, [X|Others]) :-
    There is Here + 1,
    select_counting(Xs, There, Index, Element, Others).

select_after(Skip, [X|Xs], Element, Others) :-
    (   Skip =:= 0
    ->  Element = X,
        Others = Xs
    ;   Others = [X|More],
        Fewer is Skip - 1,
        select_after(Fewer, Xs, Element, More)
    ).

%! last(?List, ?Last) is semidet.
%  Last is the final element of List.
last([First|Rest], Last) :-
    last_after(Rest, First, Last).

last_after([], Last, Last).
last_after([Next|Rest], _, Last) :-
    last_after(Rest, Next, Last).

%! proper_length(@List, -Length) is semidet.
%  List is a proper list with Length elements.
proper_length(List, Length) :-
    is_list(List),
    length(List, Count),
    Length = Count.

%! same_length(?List1, ?List2) is nondet.
%  The lists have equally many elements.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%! reverse(?List, ?Reversed) is semidet.
%  Reversed has the elements of List from last to first.
reverse(List, Reversed) :-
    (   var(Reversed)
    ->  reverse_onto(List, [], Reversed)
    ;   same_length(List, Reversed),        % ends the search when List is open
        reverse_onto(List, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Passed, Reversed) :-
    reverse_onto(Xs, [X|Passed], Reversed).

%! permutation(?List, ?Permuted) is nondet.
%  Permuted has the elements of List in some order.
permutation(List, Permuted) :-
    (   is_list(List), var(Permuted)
    ->  true
    ;   must_be(list_or_partial_list, List),
        must_be(list_or_partial_list, Permuted),
        same_length(List, Permuted)
    ),
    arrange(List, Permuted).

arrange([], []).
arrange([X|Xs], [Chosen|Permuted]) :-
    select_from(Xs, X, Chosen, Others),
    arrange(Others, Permuted).

%! subseq(?List, ?Taken, ?Left) is nondet.
%  Each element of List goes to Taken or to Left, and keeps its order there.
subseq([], [], []).
subseq([X|Xs], Taken, [X|Left]) :-
    subseq(Xs, Taken, Left).
subseq([X|Xs], [X|Taken], Left) :-
    subseq(Xs, Taken, Left).

%! flatten(+Nested, -Flat) is det.
%  Flat has the leaves of nested lists, in order. A variable is a leaf.
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   Term == []
    ->  Leaves = Tail
    ;   nonvar(Term), Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+List, -Runs) is det.
%  Runs has an `Element-Count` for each run of identical elements.
clumped([], []).
clumped([X|Xs], Runs) :-
    runs(Xs, X, 1, Runs).

runs([], X, Count, [X-Count]).
runs([Next|Rest], X, Count, Runs) :-
    (   Next == X
    ->  More is Count + 1,
        runs(Rest, X, More, Runs)
    ;   Runs = [X-Count|Later],
        runs(Rest, Next, 1, Later)
    ).

%! max_member(-Max, +List) is semidet.
%  Max is the last element of List in the standard order.
max_member(Max, [First|Rest]) :-
    latest(Rest, First, Max).

latest([], Max, Max).
latest([X|Xs], Best, Max) :-
    (   X @> Best
    ->  latest(Xs, X, Max)
    ;   latest(Xs, Best, Max)
    ).

%! min_member(-Min, +List) is semidet.
%  Min is the first element of List in the standard order.
min_member(Min, [First|Rest]) :-
    earliest(Rest, First, Min).

earliest([], Min, Min).
earliest([X|Xs], Best, Min) :-
    (   X @< Best
    ->  earliest(Xs, X, Min)
    ;   earliest(Xs, Best, Min)
    ).

%! max_member(:AtMost, -Max, +List) is semidet.
%  Max is the largest element of List, where AtMost plays the part of `@=<`.
max_member(AtMost, Max, [First|Rest]) :-
    largest(Rest, AtMost, First, Max).

largest([], _, Max, Max).
largest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best)
    ->  largest(Xs, AtMost, Best, Max)
    ;   largest(Xs, AtMost, X, Max)
    ).

%! min_member(:AtMost, -Min, +List) is semidet.
%  Min is the smallest element of List, where AtMost plays the part of `@=<`.
min_member(AtMost, Min, [First|Rest]) :-
    smallest(Rest, AtMost, First, Min).

smallest([], _, Min, Min).
smallest([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X)
    ->  smallest(Xs, AtMost, Best, Min)
    ;   smallest(Xs, AtMost, X, Min)
    ).

%! is_set(@List) is semidet.
%  List is a proper list in which no two elements are identical.
is_set(List) :-
    is_list(List),
    list_to_set(List, Set),
    same_length(List, Set).

%! intersection(+List, +Other, -Common) is det.
%  Common has the elements of List that unify with one of Other.
intersection(List, _, _) :-
    var(List),
    !,
    throw(error(instantiation_error, context(lists:intersection/3, _))).
intersection([], _, []).
intersection([X|Xs], Other, Common) :-
    (   memberchk(X, Other)
    ->  Common = [X|More]
    ;   Common = More
    ),
    intersection(Xs, Other, More).

%! union(+List, +Other, -Union) is det.
%  Union has the elements of List that are not in Other, and then Other.
union(List, _, _) :-
    var(List),
    !,
    throw(error(instantiation_error, context(lists:union/3, _))).
union([], Other, Other).
union([X|Xs], Other, Union) :-
    (   memberchk(X, Other)
    ->  Union = More
    ;   Union = [X|More]
    ),
    union(Xs, Other, More).

%! subtract(+List, +Unwanted, -Kept) is det.
%  Kept has the elements of List that unify with none of Unwanted.
subtract(List, _, _) :-
    var(List),
    !,
    throw(error(instantiation_error, context(lists:subtract/3, _))).
subtract([], _, []).
subtract([X|Xs], Unwanted, Kept) :-
    (   memberchk(X, Unwanted)
    ->  Kept = More
    ;   Kept = [X|More]
    ),
    subtract(Xs, Unwanted, More).

%! subset(+Part, +Whole) is semidet.
%  Every element of Part unifies with one of Whole.
subset(List, _) :-
    var(List),
    !,
    throw(error(instantiation_error, context(lists:subset/2, _))).
subset([], _) :-
    !.
subset([X|Xs], Whole) :-
    memberchk(X, Whole),
    subset(Xs, Whole).
