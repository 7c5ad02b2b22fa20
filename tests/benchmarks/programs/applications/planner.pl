% A STRIPS planner with iterative deepening, on the blocks world and on parcel delivery.

% action(Domain, Action, Preconditions, Added, Deleted)
action(blocks, unstack(B, From),
       [clear(B), on(B, From), block(From)],
       [on(B, floor), clear(From)],
       [on(B, From)]).
action(blocks, move(B, From, To),
       [clear(B), on(B, From), clear(To), different(B, To)],
       [on(B, To)|Freed],
       [on(B, From), clear(To)]) :-
    member(From-Freed, [floor-[], Other-[clear(Other)]]),
    ( Freed == [] -> true ; block(From) ).
action(parcels, load(P, Place),
       [van(Place), at(P, Place)],
       [carrying(P)],
       [at(P, Place)]).
action(parcels, unload(P, Place),
       [van(Place), carrying(P)],
       [at(P, Place)],
       [carrying(P)]).
action(parcels, drive(From, To),
       [van(From), road(From, To)],
       [van(To)],
       [van(From)]).

block(B) :- member(B, [a, b, c, d]).

street(depot, market).
street(market, harbour).
street(depot, school).
street(school, harbour).

satisfied([], _).
satisfied([Condition|Conditions], State) :-
    true_in(Condition, State),
    satisfied(Conditions, State).

true_in(different(X, Y), _) :- !, X \== Y.
true_in(block(B), _) :- !, block(B).
true_in(road(X, Y), _) :- !, ( street(X, Y) ; street(Y, X) ).
true_in(Fact, State) :- member(Fact, State).

successor(Domain, State0, Action, State) :-
    action(Domain, Action, Preconditions, Added, Deleted),
    satisfied(Preconditions, State0),
    subtract(State0, Deleted, Kept),
    union(Added, Kept, Unsorted),
    sort(Unsorted, State).

plan(Domain, Facts, Goals, Plan) :-
    sort(Facts, State),
    between(0, 12, Depth),
    length(Plan, Depth),
    search(Plan, Domain, State, Goals, [State]),
    !.

search([], _, State, Goals, _) :- subset(Goals, State).
search([Action|Actions], Domain, State0, Goals, Visited) :-
    successor(Domain, State0, Action, State),
    \+ memberchk(State, Visited),
    within_reach(Goals, State, Actions),
    search(Actions, Domain, State, Goals, [State|Visited]).

% No action achieves more than one goal.
within_reach(Goals, State, Actions) :-
    subtract(Goals, State, Open),
    length(Open, Needed),
    length(Actions, Left),
    Needed =< Left.

problem(anomaly, blocks,
        [on(c, a), on(a, floor), on(b, floor), on(d, b), clear(c), clear(d)],
        [on(a, b), on(b, c), on(c, d)]).
problem(tower, blocks,
        [on(a, b), on(b, c), on(c, d), on(d, floor), clear(a)],
        [on(a, b), on(b, d), on(d, c)]).
problem(round, parcels,
        [van(depot), at(books, depot), at(fish, harbour), at(chalk, market)],
        [at(books, school), at(fish, market), at(chalk, depot)]).

result(Plans) :-
    findall(Name-Plan,
            ( problem(Name, Domain, Facts, Goals), plan(Domain, Facts, Goals, Plan) ),
            Plans).

benchmark :- result(_).
