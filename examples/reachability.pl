% Which services need which others, on a graph with cycles. Without the table, needs/2 loops.
%
%   ?- needs(web, Service).

:- dynamic calls/2 as incremental.

calls(web, orders).
calls(web, search).
calls(orders, billing).
calls(orders, stock).
calls(billing, accounts).
calls(accounts, orders).
calls(search, stock).

%! needs(?Service, ?Other) is nondet.
%  Service calls Other, directly or not. Each pair is an answer once.
%  The table is incremental, so it follows every change to calls/2.
:- table needs/2 as incremental.

needs(Service, Other) :- needs(Service, Between), calls(Between, Other).
needs(Service, Other) :- calls(Service, Other).

%! cycle(-Services) is nondet.
%  Services is a sorted group whose members all need one another.
cycle([First|Others]) :-
    needs(First, First),
    setof(Other, ( needs(First, Other), needs(Other, First) ), [First|Others]).

%! outage(+Service, -Affected) is det.
%  Affected lists the other services that stop when Service does.
outage(Service, Affected) :-
    findall(Other, ( needs(Other, Service), Other \== Service ), Found),
    sort(Found, Affected).
