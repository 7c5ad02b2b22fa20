% Tables as a memory: lattice paths, cheapest routes, a left-recursive grammar and a game.

:- table ways/3.

ways(0, _, 1) :- !.
ways(_, 0, 1) :- !.
ways(Rows, Columns, Ways) :-
    Up is Rows - 1,
    Left is Columns - 1,
    ways(Up, Columns, Above),
    ways(Rows, Left, Beside),
    Ways is (Above + Beside) mod 1000003.

:- table cheapest(_, min).

cheapest(0, 0).
cheapest(To, Cost) :-
    cheapest(From, Before),
    road(From, To, Toll),
    Cost is Before + Toll.

road(From, To, 3) :- To is (From + 1) mod 2000.
road(From, To, Toll) :- To is (From * 3 + 1) mod 2000, Toll is 1 + From mod 9.

:- table sum//1, product//1.

sum(Value) --> sum(Left), [+], product(Right), { Value is Left + Right }.
sum(Value) --> product(Value).

product(Value) --> product(Left), [*], [Right], { Value is Left * Right }.
product(Value) --> [Value].

tokens(0, [1]) :- !.
tokens(Terms, [Terms, *, 2, +|Rest]) :- Fewer is Terms - 1, tokens(Fewer, Rest).

:- table wins/1.

wins(Pile) :- between(1, 3, Taken), Left is Pile - Taken, Left >= 0, tnot(wins(Left)).

benchmark :-
    abolish_all_tables,
    ways(50, 50, _),
    findall(Cost, cheapest(_, Cost), Costs),
    length(Costs, 2000),
    tokens(50, Tokens),
    phrase(sum(2551), Tokens),
    wins(1501).
