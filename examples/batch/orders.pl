:- module(orders, [violation/2]).

%!  violation(+Order:dict, -Reason) is nondet.
%
%   Reason is a rule that the order breaks.

violation(Order, unknown_country(Country)) :-
    get_dict(country, Order, Country),
    \+ ships_to(Country, _).
violation(Order, too_heavy(Kilos, Limit)) :-
    get_dict(country, Order, Country),
    ships_to(Country, Limit),
    get_dict(lines, Order, Lines),
    weight(Lines, Kilos),
    Kilos > Limit.
violation(Order, restricted(Product)) :-
    get_dict(country, Order, Country),
    get_dict(lines, Order, Lines),
    member(Product-_, Lines),
    restricted(Product, Country).

weight([], 0).
weight([Product-Count|Lines], Kilos) :-
    product(Product, Each),
    weight(Lines, Rest),
    Kilos is Rest + Count * Each.

%   ships_to(Country, LimitInKilos)
ships_to(de, 30).
ships_to(jp, 20).
ships_to(nz, 10).

%   product(Name, Kilos)
product(battery, 2).
product(honey, 1).
product(kettle, 3).

restricted(battery, jp).
restricted(honey, nz).
