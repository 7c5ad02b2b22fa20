:- dynamic stock/2, empty/0.

stock(tea, 3).
stock(Item, 0) :- \+ known(Item, _), "s" = 'a b'.

walk(Items, Total) :-
    ( Items = [] -> true ; Total > 0 ),
    forall(member(Item, Items), (write(Item), nl)),
    findall(X, (a(X) ; b(X)), _).

case(listing(stock/2)).
case(listing(stock(tea, _))).
case(listing(empty)).
case(listing([walk, empty/0])).
case(listing(missing/3)).
case(listing(3)).
case(listing(atom_length/2)).
case(portray_clause(f(X, _, X, "s", 'a b', [a|_], - 1, a-b, {x, y}, (a :- b)))).
case(portray_clause(f('$VAR'(1)))).
case(portray_clause(+)).
case(portray_clause((a :- true))).
case(portray_clause((:- a, b))).
case(portray_clause((a --> b, {c, d}, [x]))).
case(portray_clause((a --> {c}, !))).
case(portray_clause((a, g => b, c))).
case(portray_clause((a :- (b ; c), !))).
case(portray_clause((a :- \+ (b ; c), \+ (d, e)))).
case(portray_clause((a :- ((b -> c ; e) -> d ; f *-> g ; h)))).
case(portray_clause((a :- X is 1+2, X > 3, X =.. Y, Y = -1))).
case(portray_clause((a :- catch(b, _, (c, fail))))).
case((numlist(1, 24, L), portray_clause(f(L)), portray_clause((a :- f(L, x))))).
case(\+ (member(N, [67, 70]), format(atom(A), '~*c', [N, 0'x]), portray_clause((a :- f(A, b))), fail)).
