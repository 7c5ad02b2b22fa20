/** <module> Priority queues, as pairing heaps

The smallest priority, in the standard order, comes out first.
*/

% A heap is heap(Tree, Size), and a tree is `nil` or t(Key, Priority, Subtrees).

:- module(heaps,
          [ add_to_heap/4, delete_from_heap/4, empty_heap/1, get_from_heap/4,
            heap_size/2, heap_to_list/2, is_heap/1, list_to_heap/2, merge_heaps/3,
            min_of_heap/3, min_of_heap/5, singleton_heap/3
          ]).

%! empty_heap(?Heap) is semidet.
%  Heap has no entries.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%  Heap has this one entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! heap_size(+Heap, -Size) is det.
%  Heap has Size entries.
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Key, -Larger) is det.
%  Larger is Heap with one more entry.
add_to_heap(heap(Tree, Size), Priority, Key, heap(Linked, More)) :-
    link(Tree, t(Key, Priority, []), Linked),
    More is Size + 1.

%! get_from_heap(+Heap, ?Priority, ?Key, -Rest) is semidet.
%  Takes out the entry with the smallest priority.
get_from_heap(heap(t(Key, Priority, Subtrees), Size), Priority, Key, heap(Tree, Fewer)) :-
    link_all(Subtrees, Tree),
    Fewer is Size - 1.

%! merge_heaps(+Heap1, +Heap2, -Merged) is det.
%  Merged has the entries of both.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    link(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

link(First, Second, Tree) :-
    (   First = t(Key1, Priority1, Below1),
        Second = t(Key2, Priority2, Below2)
    ->  (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Second|Below1])
        ;   Tree = t(Key2, Priority2, [First|Below2])
        )
    ;   First == nil
    ->  Tree = Second
    ;   Tree = First
    ).

% Two loops: link neighbours from the left, then fold the results from the right.
link_all(Trees, Tree) :-
    link_neighbours(Trees, [], Linked),
    link_onto(Linked, nil, Tree).

link_neighbours([], Linked, Linked).
link_neighbours([First|Trees], Done, Linked) :-
    (   Trees = [Second|Later]
    ->  link(First, Second, Tree),
        link_neighbours(Later, [Tree|Done], Linked)
    ;   Linked = [First|Done]
    ).

link_onto([], Tree, Tree).
link_onto([Next|Trees], SoFar, Tree) :-
    link(Next, SoFar, Linked),
    link_onto(Trees, Linked, Tree).

%! min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%  The entry with the smallest priority.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%  The two entries with the smallest priorities.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%! delete_from_heap(+Heap, ?Priority, +Key, -Rest) is semidet.
%  Takes out the first entry that unifies with Priority and Key.
delete_from_heap(Heap, Priority, Key, Rest) :-
    get_from_heap(Heap, FirstPriority, FirstKey, Later),
    (   FirstPriority-FirstKey = Priority-Key
    ->  Rest = Later
    ;   delete_from_heap(Later, Priority, Key, Others),
        add_to_heap(Others, FirstPriority, FirstKey, Rest)
    ).

%! list_to_heap(+Pairs, -Heap) is det.
%  Heap has an entry for each `Priority-Key`.
list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    add_pairs(Pairs, heap(nil, 0), Heap).

add_pairs([], Heap, Heap).
add_pairs([Priority-Key|Pairs], SoFar, Heap) :-
    add_to_heap(SoFar, Priority, Key, Larger),
    add_pairs(Pairs, Larger, Heap).

%! heap_to_list(+Heap, -Pairs) is det.
%  Pairs has a `Priority-Key` for each entry, smallest priority first.
heap_to_list(heap(Tree, _), Pairs) :-
    drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    link_all(Subtrees, Tree),
    drain(Tree, Pairs).

%! is_heap(@Term) is semidet.
%  Term is a heap whose entries are in order.
is_heap(Term) :-
    subsumes_term(heap(_, _), Term),
    Term = heap(Tree, Size),
    (   Tree == nil
    ->  Size == 0
    ;   count_ordered(_, Tree, 0, Count),
        Size == Count
    ).

count_ordered(Bound, Tree, Before, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    (   var(Bound)
    ->  true
    ;   Bound = at_least(Lowest),
        Lowest @=< Priority
    ),
    is_list(Subtrees),
    Here is Before + 1,
    foldl(count_ordered(at_least(Priority)), Subtrees, Here, Count).
