/** <module> Random numbers and choices */

:- module(random,
          [ getrand/1, maybe/0, maybe/1, maybe/2, random/1, random/3,
            random_between/3, random_member/2, random_numlist/4, random_perm2/4,
            random_permutation/2, random_select/3, random_subseq/3, randseq/3,
            randset/3, setrand/1
          ]).

%! random(+Low, +High, -Number) is det.
%  Number is at least Low and less than High: an integer if both are, and else a float.
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%! maybe is semidet.
%  Succeeds half of the time.
maybe :-
    random(2) =:= 0.

%! maybe(+Chance) is semidet.
%  Succeeds with a probability from 0 to 1.
maybe(Chance) :-
    must_be(between(0.0, 1.0), Chance),
    random_float < Chance.

%! maybe(+Times, +OutOf) is semidet.
%  Succeeds with the probability Times/OutOf.
maybe(Times, OutOf) :-
    must_be(nonneg, Times),
    must_be(nonneg, OutOf),
    (   Times =< OutOf
    ->  random(OutOf) < Times
    ;   domain_error(not_less_than_zero, OutOf-Times)
    ).

%! random_perm2(?A, ?B, ?X, ?Y) is semidet.
%  X and Y are A and B, in either order.
random_perm2(A, B, X, Y) :-
    (   maybe
    ->  X-Y = A-B
    ;   X-Y = B-A
    ).

%! random_select(?Element, ?List, ?Others) is semidet.
%  Takes Element from a random place in List, or puts it at one in Others.
random_select(Element, List, Others) :-
    (   is_list(List)
    ->  length(List, Places)
    ;   nonvar(List), var(Others)
    ->  must_be(list, List)
    ;   must_be(list, Others),
        length([Element|Others], Places)
    ),
    random_between(1, Places, Place),
    nth1(Place, List, Element, Others).

%! random_subseq(?List, ?Taken, ?Left) is semidet.
%  A random answer of subseq/3. Either List, or both of the others, must be known.
random_subseq(List, Taken, Left) :-
    (   is_list(List)
    ->  partition(toss, List, Taken, Left)
    ;   must_be(list, Taken),
        must_be(list, Left),
        length(Taken, TakenCount),
        length(Left, LeftCount),
        riffle(Taken, TakenCount, Left, LeftCount, List)
    ).

toss(_) :-
    maybe.

riffle([], _, List, _, List).
riffle([X|Xs], Count, Others, OtherCount, List) :-
    (   random(Count + OtherCount) < Count
    ->  List = [X|More],
        Fewer is Count - 1,
        riffle(Xs, Fewer, Others, OtherCount, More)
    ;   Others = [Y|Ys],
        List = [Y|More],
        Fewer is OtherCount - 1,
        riffle([X|Xs], Count, Ys, Fewer, More)
    ).

%! randset(+Count, +Limit, -Set) is semidet.
%  Set has Count different integers from 1 to Limit, in ascending order.
randset(Count, Limit, Set) :-
    randseq(Count, Limit, Numbers),
    sort(Numbers, Set).

%! random_numlist(+Chance, +Low, +High, -Numbers) is det.
%  Each integer from Low to High is in Numbers with that probability.
random_numlist(Chance, Low, High, Numbers) :-
    must_be(between(0.0, 1.0), Chance),
    findall(N, ( between(Low, High, N), random_float < Chance ), Numbers).
