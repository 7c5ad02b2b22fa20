% A bill of materials: what a bicycle is made of, and what it costs.
%
%   ?- bill(bicycle, Bill).

%! assembly(?Product, ?Components) is nondet.
%  Components is a list of Quantity*Part.
assembly(bicycle, [2*wheel, 1*frame, 1*saddle]).
assembly(wheel, [1*rim, 1*hub, 32*spoke]).
assembly(hub, [1*axle, 2*nut]).
assembly(frame, [4*tube, 6*nut]).

%! price(?BasicPart, ?Cents) is nondet.
price(axle, 450).
price(nut, 10).
price(rim, 1800).
price(saddle, 2200).
price(spoke, 25).
price(tube, 1500).

%! uses(?Product, ?BasicPart, -Quantity) is nondet.
%  One answer for each place in Product where BasicPart goes.
uses(Part, Part, 1) :-
    price(Part, _).
uses(Product, Part, Quantity) :-
    assembly(Product, Components),
    member(Count*Component, Components),
    uses(Component, Part, Each),
    Quantity is Count * Each.

%! bill(+Product, -Bill) is det.
%  Bill has a Part-Quantity for each basic part, in alphabetical order.
bill(Product, Bill) :-
    findall(Part-Total, aggregate(sum(N), uses(Product, Part, N), Total), Bill).

%! cost(+Product, -Cents) is det.
cost(Product, Cents) :-
    aggregate_all(sum(N * Price), ( uses(Product, Part, N), price(Part, Price) ), Cents).
