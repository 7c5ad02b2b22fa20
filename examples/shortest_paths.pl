% Cheapest journeys on a network with cycles. A mode-directed table keeps only the best answer.
%
%   ?- fare(lisbon, oslo, Euros).
%   ?- journey(lisbon, oslo, Stops, Euros).

flight(lisbon, madrid, 60).
flight(lisbon, paris, 170).
flight(madrid, paris, 80).
flight(madrid, rome, 90).
flight(paris, berlin, 70).
flight(paris, oslo, 210).
flight(rome, berlin, 75).
flight(berlin, oslo, 95).

leg(From, To, Euros) :- flight(From, To, Euros).
leg(From, To, Euros) :- flight(To, From, Euros).

%! fare(?From, ?To, -Euros) is nondet.
%  Euros is the least that it costs to fly from From to To.
:- table fare(_, _, min).

fare(From, To, Euros) :- leg(From, To, Euros).
fare(From, To, Euros) :-
    fare(From, Stop, Before),
    leg(Stop, To, Last),
    Euros is Before + Last.

%! journey(?From, ?To, -Stops, -Euros) is nondet.
%  As fare/3, with the towns on the way.
journey(From, To, Stops, Euros) :-
    best(From, To, Best),
    Best = Euros-Backwards,
    reverse(Backwards, Stops).

% With `lattice`, a predicate of the program chooses between the old answer and a new one.
:- table best(_, _, lattice(cheaper/3)).

best(From, To, Euros-[To, From]) :- leg(From, To, Euros).
best(From, To, Euros-[To|Stops]) :-
    best(From, Stop, SoFar),
    SoFar = Before-Stops,
    leg(Stop, To, Last),
    Euros is Before + Last.

cheaper(Old, New, Kept) :-
    (   New @< Old
    ->  Kept = New
    ;   Kept = Old
    ).
