:- begin_tests(holes).

sample(fork(fork(tip(4), tip(2)), tip(7))).

test(depth_first, Values == [4, 2, 7]) :-
    sample(Tree),
    tips(Tree, Values).
test(breadth_first, Values == [7, 4, 2]) :-
    sample(Tree),
    breadth_first(Tree, Values).
test(nothing_to_dequeue, fail) :-
    empty_queue(Queue),
    dequeue(_, Queue, _).
test(repmin, Levelled == fork(fork(tip(2), tip(2)), tip(2))) :-
    sample(Tree),
    repmin(Tree, Levelled).

:- end_tests(holes).
