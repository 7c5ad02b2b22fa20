/** <module> Maps from keys to values, as AVL trees */

% A tree is `t` or t(Key, Value, Tilt, Left, Right). Tilt points at the deeper side:
% `<`, `>`, or `-` for neither.

:- module(assoc,
          [ assoc_to_keys/2, assoc_to_list/2, assoc_to_values/2, del_assoc/4,
            del_max_assoc/4, del_min_assoc/4, empty_assoc/1, gen_assoc/3, get_assoc/3,
            get_assoc/5, is_assoc/1, list_to_assoc/2, map_assoc/2, map_assoc/3,
            max_assoc/3, min_assoc/3, ord_list_to_assoc/2, put_assoc/4
          ]).

:- meta_predicate
    map_assoc(1, ?),
    map_assoc(2, ?, ?).

%! empty_assoc(?Assoc) is semidet.
%  Assoc has no keys.
empty_assoc(t).

require_tree(Term) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   Term = t(_, _, _, _, _)
    ->  true
    ;   Term == t
    ->  true
    ;   throw(error(type_error(btree, Term), _))
    ).

%! get_assoc(+Key, +Assoc, ?Value) is semidet.
%  Key has Value in Assoc.
get_assoc(Key, Assoc, Value) :-
    require_tree(Assoc),
    find(Assoc, Key, Found),
    Value = Found.

find(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  find(Left, Key, Value)
    ;   Order == (=)
    ->  Value = V
    ;   find(Right, Key, Value)
    ).

%! get_assoc(+Key, +Assoc, ?Old, -Changed, ?New) is semidet.
%  Key has the value Old in Assoc, and New in Changed.
get_assoc(Key, Assoc, Old, Changed, New) :-
    require_tree(Assoc),
    exchange(Assoc, Key, Old, New, Changed).

exchange(t(K, V, Tilt, Left, Right), Key, Old, New, Changed) :-
    (   Key @< K
    ->  Changed = t(K, V, Tilt, Below, Right),
        exchange(Left, Key, Old, New, Below)
    ;   Key == K
    ->  Old = V,
        Changed = t(K, New, Tilt, Left, Right)
    ;   Changed = t(K, V, Tilt, Left, Below),
        exchange(Right, Key, Old, New, Below)
    ).

%! gen_assoc(?Key, +Assoc, ?Value) is nondet.
%  Key has Value in Assoc, in ascending order of keys.
gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   require_tree(Assoc),
        entry(Assoc, Key, Value)
    ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

%! put_assoc(+Key, +Assoc, +Value, -Changed) is det.
%  Changed is Assoc with Value for Key, in place of any other.
put_assoc(Key, Assoc, Value, Changed) :-
    require_tree(Assoc),
    put(Assoc, Key, Value, Tree, _),
    Changed = Tree.

put(t, Key, Value, t(Key, Value, -, t, t), grew).
put(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  put(Left, Key, Value, Below, Change),
        (   Change == same
        ->  Tree = t(K, V, Tilt, Below, Right), Height = same
        ;   tip_left(Tilt, K, V, Below, Right, Tree),
            growth(Tilt, Height)
        )
    ;   Order == (=)
    ->  Tree = t(K, Value, Tilt, Left, Right), Height = same
    ;   put(Right, Key, Value, Below, Change),
        (   Change == same
        ->  Tree = t(K, V, Tilt, Left, Below), Height = same
        ;   tip_right(Tilt, K, V, Left, Below, Tree),
            growth(Tilt, Height)
        )
    ).

% An insertion makes a tree deeper only if it was level.
growth(-, grew).
growth(<, same).
growth(>, same).

% Builds a node whose left side has gained a level on its right side.
tip_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
tip_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
tip_left(<, K, V, t(LK, LV, Tilt, Outer, Inner), Right, Tree) :-
    (   Tilt == (<)
    ->  Tree = t(LK, LV, -, Outer, t(K, V, -, Inner, Right))
    ;   Tilt == (-)
    ->  Tree = t(LK, LV, >, Outer, t(K, V, <, Inner, Right))
    ;   Inner = t(IK, IV, InnerTilt, A, B),
        split_tilt(InnerTilt, LeftTilt, RightTilt),
        Tree = t(IK, IV, -, t(LK, LV, LeftTilt, Outer, A), t(K, V, RightTilt, B, Right))
    ).

tip_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
tip_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
tip_right(>, K, V, Left, t(RK, RV, Tilt, Inner, Outer), Tree) :-
    (   Tilt == (>)
    ->  Tree = t(RK, RV, -, t(K, V, -, Left, Inner), Outer)
    ;   Tilt == (-)
    ->  Tree = t(RK, RV, <, t(K, V, >, Left, Inner), Outer)
    ;   Inner = t(IK, IV, InnerTilt, A, B),
        split_tilt(InnerTilt, LeftTilt, RightTilt),
        Tree = t(IK, IV, -, t(K, V, LeftTilt, Left, A), t(RK, RV, RightTilt, B, Outer))
    ).

% The tilts of the two nodes that take the children of a node lifted two levels.
split_tilt(<, -, >).
split_tilt(-, -, -).
split_tilt(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -Rest) is semidet.
%  Key has Value in Assoc, and Rest has the other keys.
del_assoc(Key, Assoc, Value, Rest) :-
    require_tree(Assoc),
    remove(Assoc, Key, Found, Tree, _),
    Value = Found,
    Rest = Tree.

remove(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Key @< K
    ->  remove(Left, Key, Value, Below, Change),
        after_left_removal(Change, Tilt, K, V, Below, Right, Tree, Height)
    ;   Key \== K
    ->  remove(Right, Key, Value, Below, Change),
        after_right_removal(Change, Tilt, K, V, Left, Below, Tree, Height)
    ;   Right == t
    ->  Value = V, Tree = Left, Height = shrank
    ;   Value = V,
        remove_first(Right, NextK, NextV, Below, Change),
        after_right_removal(Change, Tilt, NextK, NextV, Left, Below, Tree, Height)
    ).

after_left_removal(same, Tilt, K, V, Left, Right, t(K, V, Tilt, Left, Right), same).
after_left_removal(shrank, Tilt, K, V, Left, Right, Tree, Height) :-
    tip_right(Tilt, K, V, Left, Right, Tree),
    shrinkage(Tree, Height).

after_right_removal(same, Tilt, K, V, Left, Right, t(K, V, Tilt, Left, Right), same).
after_right_removal(shrank, Tilt, K, V, Left, Right, Tree, Height) :-
    tip_left(Tilt, K, V, Left, Right, Tree),
    shrinkage(Tree, Height).

% A removal makes a tree shallower only if it ends up level.
shrinkage(t(_, _, Tilt, _, _), Height) :-
    (   Tilt == (-)
    ->  Height = shrank
    ;   Height = same
    ).

%! del_min_assoc(+Assoc, ?Key, ?Value, -Rest) is semidet.
%  Takes out the entry with the smallest key.
del_min_assoc(Assoc, Key, Value, Rest) :-
    require_tree(Assoc),
    remove_first(Assoc, Key, Value, Rest, _).

remove_first(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Left == t
    ->  Key = K, Value = V, Tree = Right, Height = shrank
    ;   remove_first(Left, Key, Value, Below, Change),
        after_left_removal(Change, Tilt, K, V, Below, Right, Tree, Height)
    ).

%! del_max_assoc(+Assoc, ?Key, ?Value, -Rest) is semidet.
%  Takes out the entry with the largest key.
del_max_assoc(Assoc, Key, Value, Rest) :-
    require_tree(Assoc),
    remove_last(Assoc, Key, Value, Rest, _).

remove_last(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Right == t
    ->  Key = K, Value = V, Tree = Left, Height = shrank
    ;   remove_last(Right, Key, Value, Below, Change),
        after_right_removal(Change, Tilt, K, V, Left, Below, Tree, Height)
    ).

%! min_assoc(+Assoc, ?Key, ?Value) is semidet.
%  The entry with the smallest key.
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    (   Left == t
    ->  Key = K, Value = V
    ;   min_assoc(Left, Key, Value)
    ).

%! max_assoc(+Assoc, ?Key, ?Value) is semidet.
%  The entry with the largest key.
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    (   Right == t
    ->  Key = K, Value = V
    ;   max_assoc(Right, Key, Value)
    ).

%! assoc_to_list(+Assoc, -Pairs) is det.
%  Pairs has a `Key-Value` for each entry, in ascending order of keys.
assoc_to_list(Assoc, Pairs) :-
    require_tree(Assoc),
    pairs_before(Assoc, [], Pairs).

pairs_before(t, Pairs, Pairs).
pairs_before(t(K, V, _, Left, Right), Tail, Pairs) :-
    pairs_before(Right, Tail, Later),
    pairs_before(Left, [K-V|Later], Pairs).

%! assoc_to_keys(+Assoc, -Keys) is det.
%  The keys, in ascending order.
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values) is det.
%  The values, in ascending order of their keys.
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%! list_to_assoc(+Pairs, -Assoc) is det.
%  Assoc has the `Key-Value` entries of Pairs, whose keys must differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   keys_ascend(Sorted)
    ->  from_sorted(Sorted, Assoc)
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%! ord_list_to_assoc(+Pairs, -Assoc) is det.
%  As list_to_assoc/2, for keys that already ascend.
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    (   keys_ascend(Pairs)
    ->  from_sorted(Pairs, Assoc)
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

keys_ascend([]).
keys_ascend([Key-_|Pairs]) :-
    keys_ascend(Pairs, Key).

keys_ascend([], _).
keys_ascend([Key-_|Pairs], Previous) :-
    Previous @< Key,
    keys_ascend(Pairs, Key).

from_sorted(Pairs, Assoc) :-
    length(Pairs, Count),
    build(Count, Pairs, _, Tree, _),
    Assoc = Tree.

build(Count, Pairs, Unused, Tree, Depth) :-
    (   Count =:= 0
    ->  Unused = Pairs, Tree = t, Depth = 0
    ;   OnLeft is Count // 2,
        OnRight is Count - OnLeft - 1,
        build(OnLeft, Pairs, AfterLeft, Left, LeftDepth),
        AfterLeft = [K-V|Later],
        build(OnRight, Later, Unused, Right, RightDepth),
        tilt(LeftDepth, RightDepth, Tilt),
        Tree = t(K, V, Tilt, Left, Right),
        Depth is LeftDepth + 1
    ).

tilt(LeftDepth, RightDepth, Tilt) :-
    (   LeftDepth =:= RightDepth
    ->  Tilt = (-)
    ;   LeftDepth =:= RightDepth + 1
    ->  Tilt = (<)
    ;   LeftDepth + 1 =:= RightDepth
    ->  Tilt = (>)
    ).

%! is_assoc(@Term) is semidet.
%  Term is a balanced tree whose keys are ground and in order.
is_assoc(Term) :-
    balanced_depth(Term, _),
    pairs_before(Term, [], Pairs),
    keys_ascend(Pairs).

balanced_depth(Term, Depth) :-
    (   Term == t
    ->  Depth = 0
    ;   nonvar(Term),
        Term = t(Key, _, Tilt, Left, Right),
        ground(Key-Tilt),
        balanced_depth(Left, LeftDepth),
        balanced_depth(Right, RightDepth),
        tilt(LeftDepth, RightDepth, Tilt),
        Depth is max(LeftDepth, RightDepth) + 1
    ).

%! map_assoc(:Goal, +Assoc) is nondet.
%  Goal holds for every value.
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, ?Mapped) is nondet.
%  Mapped has the same keys, and values from `call(Goal, Old, New)`.
map_assoc(Goal, Assoc, Mapped) :-
    require_tree(Assoc),
    map_values(Assoc, Goal, Mapped).

map_values(t, _, t).
map_values(t(K, Old, Tilt, Left, Right), Goal, t(K, New, Tilt, NewLeft, NewRight)) :-
    map_values(Left, Goal, NewLeft),
    call(Goal, Old, New),
    map_values(Right, Goal, NewRight).
