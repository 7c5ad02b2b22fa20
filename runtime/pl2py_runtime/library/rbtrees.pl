/** <module> Maps from keys to values, as red-black trees */

% A tree is rb(Root), and a node is `nil` or node(Colour, Left, Key, Value, Right).

:- module(rbtrees,
          [ is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2, rb_apply/4,
            rb_clone/3, rb_del_max/4, rb_del_min/4, rb_delete/3, rb_delete/4,
            rb_empty/1, rb_fold/4, rb_in/3, rb_insert/4, rb_insert_new/4, rb_keys/2,
            rb_lookup/3, rb_map/2, rb_map/3, rb_max/3, rb_min/3, rb_new/1, rb_next/4,
            rb_partial_map/4, rb_previous/4, rb_size/2, rb_update/4, rb_update/5,
            rb_visit/2
          ]).

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_fold(3, +, +, -),
    rb_map(?, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -).

%! rb_new(-Tree) is det.
%  Tree has no keys.
rb_new(rb(nil)).

%! rb_empty(?Tree) is semidet.
%  Tree has no keys.
rb_empty(rb(nil)).

%! rb_lookup(+Key, ?Value, +Tree) is semidet.
%  Key has Value in Tree.
rb_lookup(Key, Value, rb(Root)) =>
    find(Root, Key, Found),
    Value = Found.

find(node(_, Left, K, V, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  find(Left, Key, Value)
    ;   Order == (=)
    ->  Value = V
    ;   find(Right, Key, Value)
    ).

%! rb_in(?Key, ?Value, +Tree) is nondet.
%  Key has Value in Tree, in ascending order of keys.
rb_in(Key, Value, rb(Root)) =>
    entry(Root, Key, Value).

entry(node(_, Left, K, V, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

%! rb_min(+Tree, ?Key, ?Value) is semidet.
%  The entry with the smallest key.
rb_min(rb(Root), Key, Value) =>
    first(Root, Key, Value).

first(node(_, Left, K, V, _), Key, Value) :-
    (   Left == nil
    ->  Key = K, Value = V
    ;   first(Left, Key, Value)
    ).

%! rb_max(+Tree, ?Key, ?Value) is semidet.
%  The entry with the largest key.
rb_max(rb(Root), Key, Value) =>
    final(Root, Key, Value).

final(node(_, _, K, V, Right), Key, Value) :-
    (   Right == nil
    ->  Key = K, Value = V
    ;   final(Right, Key, Value)
    ).

%! rb_next(+Tree, +Key, ?Next, ?Value) is semidet.
%  The entry that follows the one for Key.
rb_next(rb(Root), Key, Next, Value) =>
    find(Root, Key, _),
    nearest_above(Root, Key, none, Next-Value).

nearest_above(nil, _, Entry, Entry).
nearest_above(node(_, Left, K, V, Right), Key, Best, Entry) :-
    (   K @> Key
    ->  nearest_above(Left, Key, K-V, Entry)
    ;   nearest_above(Right, Key, Best, Entry)
    ).

%! rb_previous(+Tree, +Key, ?Previous, ?Value) is semidet.
%  The entry that comes before the one for Key.
rb_previous(rb(Root), Key, Previous, Value) =>
    find(Root, Key, _),
    nearest_below(Root, Key, none, Previous-Value).

nearest_below(nil, _, Entry, Entry).
nearest_below(node(_, Left, K, V, Right), Key, Best, Entry) :-
    (   K @< Key
    ->  nearest_below(Right, Key, K-V, Entry)
    ;   nearest_below(Left, Key, Best, Entry)
    ).

%! rb_update(+Tree, +Key, +New, -Changed) is semidet.
%  Gives a key that is already there another value.
rb_update(Tree, Key, New, Changed) :-
    rb_update(Tree, Key, _, New, Changed).

%! rb_update(+Tree, +Key, ?Old, +New, -Changed) is semidet.
%  Key has the value Old in Tree, and New in Changed.
rb_update(rb(Root), Key, Old, New, Tree) =>
    Tree = rb(Changed),
    exchange(Root, Key, Old, New, Changed).

exchange(node(Colour, Left, K, V, Right), Key, Old, New, Changed) :-
    (   Key @< K
    ->  Changed = node(Colour, Below, K, V, Right),
        exchange(Left, Key, Old, New, Below)
    ;   Key == K
    ->  Old = V,
        Changed = node(Colour, Left, K, New, Right)
    ;   Changed = node(Colour, Left, K, V, Below),
        exchange(Right, Key, Old, New, Below)
    ).

%! rb_apply(+Tree, +Key, :Goal, -Changed) is semidet.
%  Replaces the value of Key by way of `call(Goal, Old, New)`.
rb_apply(Tree, Key, Goal, Changed) :-
    rb_update(Tree, Key, Old, New, Changed),
    call(Goal, Old, New).

%! rb_insert(+Tree, +Key, ?Value, -Changed) is det.
%  Changed is Tree with Value for Key, in place of any other.
rb_insert(rb(Root), Key, Value, Tree) =>
    Tree = rb(Changed),
    put(Root, Key, Value, Node),
    blacken(Node, Changed).

%! rb_insert_new(+Tree, +Key, ?Value, -Changed) is semidet.
%  As rb_insert/4, but fails if Key is already there.
rb_insert_new(Tree, Key, Value, Changed) :-
    \+ rb_lookup(Key, _, Tree),
    rb_insert(Tree, Key, Value, Changed).

put(nil, Key, Value, node(red, nil, Key, Value, nil)).
put(node(Colour, Left, K, V, Right), Key, Value, Node) :-
    (   Key @< K
    ->  put(Left, Key, Value, Below),
        mend(Colour, Below, K, V, Right, Node)
    ;   Key == K
    ->  Node = node(Colour, Left, K, Value, Right)
    ;   put(Right, Key, Value, Below),
        mend(Colour, Left, K, V, Below, Node)
    ).

blacken(nil, nil).
blacken(node(_, Left, K, V, Right), node(black, Left, K, V, Right)).

% Builds a node. A black one is rotated if it has a red child with a red child.
mend(red, Left, K, V, Right, node(red, Left, K, V, Right)).
mend(black, Left, K, V, Right, Node) :-
    (   Left = node(red, node(red, A, K1, V1, B), K2, V2, C)
    ->  Node = node(red, node(black, A, K1, V1, B), K2, V2, node(black, C, K, V, Right))
    ;   Left = node(red, A, K1, V1, node(red, B, K2, V2, C))
    ->  Node = node(red, node(black, A, K1, V1, B), K2, V2, node(black, C, K, V, Right))
    ;   Right = node(red, node(red, A, K1, V1, B), K2, V2, C)
    ->  Node = node(red, node(black, Left, K, V, A), K1, V1, node(black, B, K2, V2, C))
    ;   Right = node(red, A, K1, V1, node(red, B, K2, V2, C))
    ->  Node = node(red, node(black, Left, K, V, A), K1, V1, node(black, B, K2, V2, C))
    ;   Node = node(black, Left, K, V, Right)
    ).

%! rb_delete(+Tree, +Key, -Rest) is semidet.
%  Rest is Tree without Key, which must be there.
rb_delete(Tree, Key, Rest) :-
    rb_delete(Tree, Key, _, Rest).

%! rb_delete(+Tree, +Key, ?Value, -Rest) is semidet.
%  Key has Value in Tree, and Rest has the other keys.
rb_delete(rb(Root), Key, Value, Tree) =>
    Tree = rb(Rest),
    remove(Root, Key, Value, Node, _),
    blacken(Node, Rest).

%! rb_del_min(+Tree, ?Key, ?Value, -Rest) is semidet.
%  Takes out the entry with the smallest key.
rb_del_min(Tree, Key, Value, Rest) :-
    rb_min(Tree, Key, Value),
    rb_delete(Tree, Key, Rest).

%! rb_del_max(+Tree, ?Key, ?Value, -Rest) is semidet.
%  Takes out the entry with the largest key.
rb_del_max(Tree, Key, Value, Rest) :-
    rb_max(Tree, Key, Value),
    rb_delete(Tree, Key, Rest).

% Depth is `short` when every path down Node has lost a black node, and else `whole`.
remove(node(Colour, Left, K, V, Right), Key, Value, Node, Depth) :-
    (   Key @< K
    ->  remove(Left, Key, Value, Below, Change),
        refill_left(Change, Colour, Below, K, V, Right, Node, Depth)
    ;   Key \== K
    ->  remove(Right, Key, Value, Below, Change),
        refill_right(Change, Colour, Left, K, V, Below, Node, Depth)
    ;   Right \== nil
    ->  Value = V,
        first(Right, NextK, NextV),
        remove(Right, NextK, _, Below, Change),
        refill_right(Change, Colour, Left, NextK, NextV, Below, Node, Depth)
    ;   Value = V,
        make_up_for(Colour, Left, Node, Depth)
    ).

% Stands Rest in for a node of that colour, by blackening it where that helps.
make_up_for(red, Rest, Rest, whole).
make_up_for(black, Rest, Node, Depth) :-
    (   Rest = node(red, _, _, _, _)
    ->  blacken(Rest, Node), Depth = whole
    ;   Node = Rest, Depth = short
    ).

refill_left(whole, Colour, Left, K, V, Right, node(Colour, Left, K, V, Right), whole).
refill_left(short, Colour, Left, K, V, node(Sibling, Inner, SK, SV, Outer), Node, Depth) :-
    (   Sibling == black
    ->  mend(black, Left, K, V, node(red, Inner, SK, SV, Outer), Mended),
        make_up_for(Colour, Mended, Node, Depth)
    ;   refill_left(short, red, Left, K, V, Inner, Below, _),
        Node = node(black, Below, SK, SV, Outer), Depth = whole
    ).

refill_right(whole, Colour, Left, K, V, Right, node(Colour, Left, K, V, Right), whole).
refill_right(short, Colour, node(Sibling, Outer, SK, SV, Inner), K, V, Right, Node, Depth) :-
    (   Sibling == black
    ->  mend(black, node(red, Outer, SK, SV, Inner), K, V, Right, Mended),
        make_up_for(Colour, Mended, Node, Depth)
    ;   refill_right(short, red, Inner, K, V, Right, Below, _),
        Node = node(black, Outer, SK, SV, Below), Depth = whole
    ).

%! rb_visit(+Tree, -Pairs) is det.
%  Pairs has a `Key-Value` for each entry, in ascending order of keys.
rb_visit(rb(Root), Pairs) =>
    pairs_before(Root, [], Pairs).

pairs_before(nil, Pairs, Pairs).
pairs_before(node(_, Left, K, V, Right), Tail, Pairs) :-
    pairs_before(Right, Tail, Later),
    pairs_before(Left, [K-V|Later], Pairs).

%! rb_keys(+Tree, -Keys) is det.
%  The keys, in ascending order.
rb_keys(Tree, Keys) :-
    rb_visit(Tree, Pairs),
    pairs_keys(Pairs, Keys).

%! rb_size(+Tree, -Size) is det.
%  Tree has Size entries.
rb_size(Tree, Size) :-
    rb_visit(Tree, Pairs),
    length(Pairs, Size).

%! rb_map(+Tree, :Goal) is semidet.
%  Goal holds for every value.
rb_map(Tree, Goal) :-
    rb_visit(Tree, Pairs),
    pairs_values(Pairs, Values),
    once(maplist(Goal, Values)).

%! rb_map(+Tree, :Goal, -Mapped) is nondet.
%  Mapped has the same keys, and values from `call(Goal, Old, New)`.
rb_map(Tree, Goal, Mapped) :-
    rb_visit(Tree, OldPairs),
    rb_clone(Tree, Mapped, NewPairs),
    pairs_values(OldPairs, Old),
    pairs_values(NewPairs, New),
    maplist(Goal, Old, New).

%! rb_partial_map(+Tree, +Keys, :Goal, -Mapped) is semidet.
%  As rb_map/3, for the entries with these keys only.
rb_partial_map(Tree, Keys, Goal, Mapped) :-
    foldl(apply_at(Goal), Keys, Tree, Mapped).

apply_at(Goal, Key, Tree, Changed) :-
    once(rb_apply(Tree, Key, Goal, Changed)).

%! rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  Folds `call(Goal, Key-Value, Before, After)` over the entries, in order.
rb_fold(Goal, Tree, Start, End) :-
    rb_visit(Tree, Pairs),
    foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -Clone, -Pairs) is det.
%  Clone has the same keys with fresh variables for values, and Pairs lists its entries.
rb_clone(rb(Root), Tree, Pairs) =>
    Tree = rb(Clone),
    without_values(Root, Clone),
    pairs_before(Clone, [], Pairs).

without_values(nil, nil).
without_values(node(Colour, Left, K, _, Right), node(Colour, NewLeft, K, _, NewRight)) :-
    without_values(Left, NewLeft),
    without_values(Right, NewRight).

%! list_to_rbtree(+Pairs, -Tree) is det.
%  Tree has the `Key-Value` entries of Pairs.
list_to_rbtree(Pairs, Tree) :-
    sort(Pairs, Sorted),
    ord_list_to_rbtree(Sorted, Tree).

%! ord_list_to_rbtree(+Pairs, -Tree) is det.
%  As list_to_rbtree/2, for keys that already ascend.
ord_list_to_rbtree(Pairs, rb(Root)) :-
    length(Pairs, Count),
    FullLevels is msb(Count + 1),
    build(Count, FullLevels, Pairs, _, Root).

% The full levels are black, and what is left over is red.
build(Count, FullLevels, Pairs, Unused, Node) :-
    (   Count =:= 0
    ->  Unused = Pairs, Node = nil
    ;   OnLeft is Count // 2,
        OnRight is Count - OnLeft - 1,
        Lower is FullLevels - 1,
        build(OnLeft, Lower, Pairs, AfterLeft, Left),
        AfterLeft = [K-V|Later],
        build(OnRight, Lower, Later, Unused, Right),
        (   FullLevels > 0
        ->  Node = node(black, Left, K, V, Right)
        ;   Node = node(red, Left, K, V, Right)
        )
    ).

%! is_rbtree(@Term) is semidet.
%  Term is a balanced red-black tree whose keys are in order.
is_rbtree(Term) :-
    nonvar(Term),
    Term = rb(Root),
    black_depth(Root, red, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

black_depth(Node, Parent, Depth) :-
    (   Node == nil
    ->  Depth = 0
    ;   nonvar(Node),
        Node = node(Colour, Left, _, _, Right),
        black_depth(Left, Colour, Below),
        black_depth(Right, Colour, Below),
        (   Colour == black
        ->  Depth is Below + 1
        ;   Colour-Parent == red-black,
            Depth = Below
        )
    ).
