% A day-by-day warehouse simulation whose whole state lives in the database,
% with production rules that fire until none applies.

:- dynamic stock/2, order/4, shipped/3, delivery/3, counter/2, seed/1, alert/2.

% product(Name, Price, ReorderLevel, Batch, LeadTime)
product(bolts, 2, 30, 90, 2).
product(nuts, 1, 30, 80, 3).
product(gears, 15, 12, 50, 5).
product(belts, 9, 15, 60, 4).
product(motors, 120, 10, 40, 7).
product(cables, 6, 20, 70, 1).

reset :-
    retractall(stock(_, _)),
    retractall(order(_, _, _, _)),
    retractall(shipped(_, _, _)),
    retractall(delivery(_, _, _)),
    retractall(counter(_, _)),
    retractall(alert(_, _)),
    retractall(seed(_)),
    assertz(seed(2024)),
    forall(product(Name, _, _, Batch, _), assertz(stock(Name, Batch))).

draw(Limit, N) :-
    retract(seed(Old)),
    New is (Old * 1103515245 + 12345) mod 2147483648,
    assertz(seed(New)),
    N is (New >> 8) mod Limit.

bump(Name, By, New) :-
    ( retract(counter(Name, Old)) -> true ; Old = 0 ),
    New is Old + By,
    assertz(counter(Name, New)).

adjust(Product, Change) :-
    retract(stock(Product, Old)),
    New is Old + Change,
    assertz(stock(Product, New)).

new_order(Day) :-
    findall(Name, product(Name, _, _, _, _), Names),
    draw(6, Index),
    nth0(Index, Names, Product),
    draw(12, Extra),
    Quantity is Extra + 1,
    bump(orders, 1, Id),
    assertz(order(Id, Day, Product, Quantity)).

% rule(Name, Today, Conditions, Actions)
rule(receive, Day,
     [delivery(Day, Product, Quantity)],
     [retract(delivery(Day, Product, Quantity)), adjust(Product, Quantity)]).
rule(ship, Day,
     [order(Id, Placed, Product, Quantity), stock(Product, Have), Have >= Quantity],
     [ retract(order(Id, _, _, _)), adjust(Product, -Quantity),
       Wait is Day - Placed, assertz(shipped(Id, Product, Wait)),
       product(Product, Price, _, _, _), bump(revenue, Price * Quantity, _)
     ]).
rule(reorder, Day,
     [ stock(Product, Have), product(Product, _, Level, Batch, Lead), Have < Level,
       \+ delivery(_, Product, _)
     ],
     [Due is Day + Lead, assertz(delivery(Due, Product, Batch))]).
rule(warn, Day,
     [order(Id, Placed, Product, _), Day - Placed > 2, \+ alert(Id, _)],
     [assertz(alert(Id, Product))]).
rule(cancel, Day,
     [alert(Id, _), order(Id, Placed, _, _), Day - Placed > 5],
     [retract(order(Id, _, _, _))]).

all([]).
all([Goal|Goals]) :- call(Goal), all(Goals).

forward(Day) :-
    rule(Name, Day, Conditions, Actions),
    all(Conditions),
    all(Actions),
    !,
    bump(Name, 1, _),
    forward(Day).
forward(_).

simulate(Days) :-
    between(1, Days, Day),
    draw(6, Extra),
    forall(between(0, Extra, _), new_order(Day)),
    forall(between(1, 4, _), new_order(Day)),
    forward(Day),
    fail.
simulate(_).

result(books(Counters, Stock, Waited)) :-
    reset,
    simulate(100),
    setof(Name-Value, counter(Name, Value), Counters),
    setof(Product-Have, stock(Product, Have), Stock),
    aggregate_all(sum(Wait), shipped(_, _, Wait), Waited).

benchmark :- result(_).
