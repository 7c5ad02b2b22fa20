% Finding routes on a road map: every one by backtracking, the shortest by Dijkstra's method.
%
%   ?- shortest_route(ghent, liege, Route, Km).

road(ghent, antwerp, 60).
road(ghent, brussels, 56).
road(antwerp, brussels, 45).
road(antwerp, hasselt, 80).
road(brussels, leuven, 30).
road(brussels, namur, 65).
road(leuven, hasselt, 58).
road(leuven, liege, 78).
road(hasselt, liege, 45).
road(namur, liege, 64).

link(From, To, Km) :- road(From, To, Km).
link(From, To, Km) :- road(To, From, Km).

%! route(+From, ?To, -Route, -Km) is nondet.
%  Route lists the towns from From to To, and passes none twice.
route(From, To, Route, Km) :-
    walk(From, To, [From], Route, Km).

walk(Here, Here, _, [Here], 0).
walk(Here, To, Visited, [Here|Route], Km) :-
    link(Here, Next, Leg),
    \+ memberchk(Next, Visited),
    walk(Next, To, [Next|Visited], Route, Rest),
    Km is Leg + Rest.

%! shortest_route(+From, +To, -Route, -Km) is semidet.
shortest_route(From, To, Route, Km) :-
    singleton_heap(Frontier, 0, [From]),
    search(Frontier, [], To, Trail, Km),
    reverse(Trail, Route).

% The frontier holds trails, newest town first, and gives out the shortest.
search(Frontier, Settled, To, Best, BestKm) :-
    get_from_heap(Frontier, Km, Trail, Others),
    Trail = [Here|_],
    (   Here == To
    ->  Best = Trail, BestKm = Km
    ;   memberchk(Here, Settled)
    ->  search(Others, Settled, To, Best, BestKm)
    ;   findall(Total-[Next|Trail], ( link(Here, Next, Leg), Total is Km + Leg ), Steps),
        list_to_heap(Steps, New),
        merge_heaps(Others, New, Wider),
        search(Wider, [Here|Settled], To, Best, BestKm)
    ).
