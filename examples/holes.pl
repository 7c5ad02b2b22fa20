% Terms with holes in them: difference lists, a queue, and repmin in one pass.
%
%   ?- repmin(fork(tip(3), fork(tip(1), tip(2))), Tree).

%! tips(+Tree, -Values) is det.
%  A tree is tip(Value) or fork(Left, Right).
tips(Tree, Values) :-
    tips(Tree, Values, []).

% Each subtree leaves a hole at the end of its list, and the next one fills it.
tips(tip(Value), [Value|Hole], Hole).
tips(fork(Left, Right), Values, Hole) :-
    tips(Left, Values, Middle),
    tips(Right, Middle, Hole).

%! empty_queue(-Queue) is det.
%  A queue is a list and the hole at its end, so both ends are one step away.
empty_queue(Hole-Hole).

%! enqueue(+Item, +Queue, -Longer) is det.
enqueue(Item, Front-[Item|Hole], Front-Hole).

%! dequeue(-Item, +Queue, -Shorter) is semidet.
dequeue(Item, Front-Hole, Rest-Hole) :-
    nonvar(Front),
    Front = [Item|Rest].

%! breadth_first(+Tree, -Values) is det.
%  The tips, the shallowest first.
breadth_first(Tree, Values) :-
    empty_queue(Empty),
    visit(Tree, Empty, Values).

visit(tip(Value), Queue, [Value|Values]) :-
    visit_next(Queue, Values).
visit(fork(Left, Right), Queue, Values) :-
    foldl(enqueue, [Left, Right], Queue, Longer),
    visit_next(Longer, Values).

visit_next(Queue, Values) :-
    (   dequeue(Tree, Queue, Shorter)
    ->  visit(Tree, Shorter, Values)
    ;   Values = []
    ).

%! repmin(+Tree, -Levelled) is det.
%  Replaces every tip by the smallest. The new tips share one hole, which is filled last.
repmin(Tree, Levelled) :-
    replace(Tree, Min, Levelled, Min).

replace(tip(Value), Hole, tip(Hole), Value).
replace(fork(Left, Right), Hole, fork(NewLeft, NewRight), Min) :-
    replace(Left, Hole, NewLeft, LeftMin),
    replace(Right, Hole, NewRight, RightMin),
    Min is min(LeftMin, RightMin).
