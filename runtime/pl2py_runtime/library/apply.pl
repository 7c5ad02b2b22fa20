/** <module> Applying a goal to the elements of lists */

:- module(apply,
          [ convlist/3, exclude/3, foldl/4, foldl/5, foldl/6, foldl/7, include/3,
            maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            partition/4, partition/5, scanl/4, scanl/5, scanl/6, scanl/7
          ]).

:- meta_predicate
    convlist(2, +, -),
    exclude(1, +, -),
    include(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, +, +, -),
    foldl(4, +, +, +, -),
    foldl(5, +, +, +, +, -),
    foldl(6, +, +, +, +, +, -),
    scanl(3, +, +, -),
    scanl(4, +, +, +, -),
    scanl(5, +, +, +, +, -),
    scanl(6, +, +, +, +, +, -).

% Each predicate hands over to a loop that takes its list first, where indexing sees it.

%! include(:Test, +List, -Kept) is det.
%  Kept has the elements of List that pass Test.
include(Test, List, Kept) :-
    keep_passing(List, Test, Kept).

keep_passing([], _, []).
keep_passing([X|Xs], Test, Kept) :-
    (   call(Test, X)
    ->  Kept = [X|More]
    ;   Kept = More
    ),
    keep_passing(Xs, Test, More).

%! exclude(:Test, +List, -Kept) is det.
%  Kept has the elements of List that fail Test.
exclude(Test, List, Kept) :-
    keep_failing(List, Test, Kept).

keep_failing([], _, []).
keep_failing([X|Xs], Test, Kept) :-
    (   call(Test, X)
    ->  Kept = More
    ;   Kept = [X|More]
    ),
    keep_failing(Xs, Test, More).

%! partition(:Test, +List, -Passed, -Failed) is det.
%  Splits List into the elements that pass Test and those that fail it.
partition(Test, List, Passed, Failed) :-
    split_by_test(List, Test, Passed, Failed).

split_by_test([], _, [], []).
split_by_test([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|More],
        split_by_test(Xs, Test, More, Failed)
    ;   Failed = [X|More],
        split_by_test(Xs, Test, Passed, More)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%  Splits List by whether `call(Compare, Element, Order)` gives `<`, `=` or `>`.
partition(Compare, List, Less, Equal, Greater) :-
    split_by_order(List, Compare, Less, Equal, Greater).

split_by_order([], _, [], [], []).
split_by_order([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order = (<)
    ->  Less = [X|More],
        split_by_order(Xs, Compare, More, Equal, Greater)
    ;   Order = (=)
    ->  Equal = [X|More],
        split_by_order(Xs, Compare, Less, More, Greater)
    ;   Order = (>)
    ->  Greater = [X|More],
        split_by_order(Xs, Compare, Less, Equal, More)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%! convlist(:Goal, +List, -Results) is det.
%  As maplist/3, but leaves out the elements for which Goal fails.
convlist(Goal, List, Results) :-
    convert_each(List, Goal, Results).

convert_each([], _, []).
convert_each([X|Xs], Goal, Results) :-
    (   call(Goal, X, Result)
    ->  Results = [Result|More]
    ;   Results = More
    ),
    convert_each(Xs, Goal, More).

%! maplist(:Goal, ?As) is nondet.
%  Goal holds for every element of the list.
maplist(Goal, As) :-
    map_each(As, Goal).

map_each([], _).
map_each([A|As], Goal) :-
    call(Goal, A),
    map_each(As, Goal).

%! maplist(:Goal, ?As, ?Bs) is nondet.
%  Goal holds for the elements at each position of two lists.
maplist(Goal, As, Bs) :-
    map_each(As, Bs, Goal).

map_each([], [], _).
map_each([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map_each(As, Bs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs) is nondet.
%  Goal holds for the elements at each position of three lists.
maplist(Goal, As, Bs, Cs) :-
    map_each(As, Bs, Cs, Goal).

map_each([], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map_each(As, Bs, Cs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds) is nondet.
%  Goal holds for the elements at each position of four lists.
maplist(Goal, As, Bs, Cs, Ds) :-
    map_each(As, Bs, Cs, Ds, Goal).

map_each([], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map_each(As, Bs, Cs, Ds, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es) is nondet.
%  Goal holds for the elements at each position of five lists.
maplist(Goal, As, Bs, Cs, Ds, Es) :-
    map_each(As, Bs, Cs, Ds, Es, Goal).

map_each([], [], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map_each(As, Bs, Cs, Ds, Es, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es, ?Fs) is nondet.
%  Goal holds for the elements at each position of six lists.
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    map_each(As, Bs, Cs, Ds, Es, Fs, Goal).

map_each([], [], [], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map_each(As, Bs, Cs, Ds, Es, Fs, Goal).

%! foldl(:Goal, ?As, +Start, -End) is nondet.
%  Threads a state through the list from the left, by `call(Goal, A, Before, After)`.
foldl(Goal, As, Start, End) :-
    fold_each(As, Goal, Start, End).

fold_each([], _, End, End).
fold_each([A|As], Goal, Before, End) :-
    call(Goal, A, Before, After),
    fold_each(As, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, +Start, -End) is nondet.
%  As foldl/4, over two lists in step.
foldl(Goal, As, Bs, Start, End) :-
    fold_each(As, Bs, Goal, Start, End).

fold_each([], [], _, End, End).
fold_each([A|As], [B|Bs], Goal, Before, End) :-
    call(Goal, A, B, Before, After),
    fold_each(As, Bs, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, +Start, -End) is nondet.
%  As foldl/4, over three lists in step.
foldl(Goal, As, Bs, Cs, Start, End) :-
    fold_each(As, Bs, Cs, Goal, Start, End).

fold_each([], [], [], _, End, End).
fold_each([A|As], [B|Bs], [C|Cs], Goal, Before, End) :-
    call(Goal, A, B, C, Before, After),
    fold_each(As, Bs, Cs, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, ?Ds, +Start, -End) is nondet.
%  As foldl/4, over four lists in step.
foldl(Goal, As, Bs, Cs, Ds, Start, End) :-
    fold_each(As, Bs, Cs, Ds, Goal, Start, End).

fold_each([], [], [], [], _, End, End).
fold_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, End) :-
    call(Goal, A, B, C, D, Before, After),
    fold_each(As, Bs, Cs, Ds, Goal, After, End).

%! scanl(:Goal, ?As, +Start, -States) is nondet.
%  As foldl/4, and lists every state from Start on.
scanl(Goal, As, Start, [Start|States]) :-
    scan_each(As, Goal, Start, States).

scan_each([], _, _, []).
scan_each([A|As], Goal, Before, [After|States]) :-
    call(Goal, A, Before, After),
    scan_each(As, Goal, After, States).

%! scanl(:Goal, ?As, ?Bs, +Start, -States) is nondet.
%  As scanl/4, over two lists in step.
scanl(Goal, As, Bs, Start, [Start|States]) :-
    scan_each(As, Bs, Goal, Start, States).

scan_each([], [], _, _, []).
scan_each([A|As], [B|Bs], Goal, Before, [After|States]) :-
    call(Goal, A, B, Before, After),
    scan_each(As, Bs, Goal, After, States).

%! scanl(:Goal, ?As, ?Bs, ?Cs, +Start, -States) is nondet.
%  As scanl/4, over three lists in step.
scanl(Goal, As, Bs, Cs, Start, [Start|States]) :-
    scan_each(As, Bs, Cs, Goal, Start, States).

scan_each([], [], [], _, _, []).
scan_each([A|As], [B|Bs], [C|Cs], Goal, Before, [After|States]) :-
    call(Goal, A, B, C, Before, After),
    scan_each(As, Bs, Cs, Goal, After, States).

%! scanl(:Goal, ?As, ?Bs, ?Cs, ?Ds, +Start, -States) is nondet.
%  As scanl/4, over four lists in step.
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|States]) :-
    scan_each(As, Bs, Cs, Ds, Goal, Start, States).

scan_each([], [], [], [], _, _, []).
scan_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, [After|States]) :-
    call(Goal, A, B, C, D, Before, After),
    scan_each(As, Bs, Cs, Ds, Goal, After, States).
