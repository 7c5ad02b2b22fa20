% Transitive closure of a cyclic graph, by left and by right recursion.

:- table left/2, right/2.

left(From, To) :- left(From, Via), edge(Via, To).
left(From, To) :- edge(From, To).

right(From, To) :- edge(From, To).
right(From, To) :- edge(From, Via), right(Via, To).

size(150).

edge(From, To) :- size(Size), To is (From + 1) mod Size.
edge(From, To) :- size(Size), To is (From * 7 + 3) mod Size.

pairs(Closure, Count) :-
    size(Size),
    Last is Size - 1,
    findall(From-To, (between(0, Last, From), call(Closure, From, To)), Pairs),
    length(Pairs, Count).

benchmark :-
    abolish_all_tables,
    pairs(left, 22500),
    pairs(right, 22500).
