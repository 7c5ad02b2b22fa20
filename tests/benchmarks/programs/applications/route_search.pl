% A* over rough terrain, and breadth-first search for the water jugs puzzle.

:- use_module(library(heaps)).
:- use_module(library(rbtrees)).
:- use_module(library(ordsets)).

size(22).

wall(X, Y) :- X mod 6 =:= 3, (Y + X) mod 11 > 1.

terrain(X, Y, Cost) :- Cost is 1 + (X * X + 3 * Y + X * Y) mod 4.

direction(north, 0, 1).
direction(east, 1, 0).
direction(south, 0, -1).
direction(west, -1, 0).

step(X0/Y0, Direction, X/Y, Cost) :-
    size(Size),
    direction(Direction, DX, DY),
    X is X0 + DX,
    Y is Y0 + DY,
    between(1, Size, X),
    between(1, Size, Y),
    \+ wall(X, Y),
    terrain(X, Y, Cost).

manhattan(X1/Y1, X2/Y2, Distance) :- Distance is abs(X1 - X2) + abs(Y1 - Y2).

astar(Start, Goal, Route, Cost, Expanded) :-
    singleton_heap(Open, 0-Start-0, node(Start, 0, [])),
    rb_empty(Closed),
    astar_loop(Open, Closed, Goal, node(_, Cost, Reversed), Visited),
    reverse(Reversed, Route),
    rb_size(Visited, Expanded).

astar_loop(Open0, Closed0, Goal, Found, Visited) :-
    get_from_heap(Open0, _, Node, Open1),
    Node = node(Place, Cost, _),
    (   Place == Goal
    ->  Found = Node,
        Visited = Closed0
    ;   rb_lookup(Place, _, Closed0)
    ->  astar_loop(Open1, Closed0, Goal, Found, Visited)
    ;   rb_insert_new(Closed0, Place, Cost, Closed),
        findall(D-Next-C, step(Place, D, Next, C), Steps),
        foldl(enqueue(Node, Goal), Steps, Open1, Open),
        astar_loop(Open, Closed, Goal, Found, Visited)
    ).

% The place and the last move are part of the priority, to settle ties.
enqueue(node(_, Cost0, Route), Goal, Direction-Next-Step, Open0, Open) :-
    Cost is Cost0 + Step,
    manhattan(Next, Goal, Estimate),
    Total is Cost + Estimate,
    add_to_heap(Open0, Total-Next-Direction, node(Next, Cost, [Direction|Route]), Open).

capacities([16, 9, 7]).

pour(Jugs0, From>To, Jugs) :-
    capacities(Capacities),
    nth1(From, Jugs0, Source), Source > 0,
    nth1(To, Jugs0, Target), From \== To,
    nth1(To, Capacities, Capacity),
    Amount is min(Source, Capacity - Target), Amount > 0,
    Left is Source - Amount,
    Filled is Target + Amount,
    replace(From, Jugs0, Left, Jugs1),
    replace(To, Jugs1, Filled, Jugs).

replace(1, [_|Xs], X, [X|Xs]) :- !.
replace(N, [Y|Xs], X, [Y|Ys]) :- M is N - 1, replace(M, Xs, X, Ys).

bfs([Goal-Reversed|_], _, Goal, Moves) :- !, reverse(Reversed, Moves).
bfs([State-Path|Queue0], Seen0, Goal, Moves) :-
    findall(Next-[Move|Path],
            ( pour(State, Move, Next), \+ ord_memberchk(Next, Seen0) ),
            Children),
    pairs_keys(Children, States),
    list_to_ord_set(States, New),
    ord_union(Seen0, New, Seen),
    append(Queue0, Children, Queue),
    bfs(Queue, Seen, Goal, Moves).

result(found(Cost, Expanded, Legs, Moves)) :-
    size(Size),
    astar(1/1, Size/Size, Route, Cost, Expanded),
    clumped(Route, Legs),
    bfs([[16, 0, 0]-[]], [[16, 0, 0]], [8, 8, 0], Moves).

benchmark :- result(_).
