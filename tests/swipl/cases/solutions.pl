age(peter, 7).
age(ann, 11).
age(pat, 8).
age(tom, 5).
age(mike, 11).

class(a, b, 1).
class(a, b, 2).
class(b, a, 3).
class(a, c, 2).

loose(1, f(_)).
loose(2, g).
loose(3, f(_)).

case(findall(X, age(X, _), _)).
case(findall(X-Y, member(X, [1, Y, f(Y)]), _)).
case(findall(_, fail, _)).
case(findall(X, (member(X, [1, 2, 3]), !), _)).
case(findall(X, member(X, [1, 2]), _, [end])).
case(findall(X, member(X, [1, 2]), [_])).
case(findall(X, member(X, [1, 2]), not_a_list)).
case(findall(_, _, _)).
case(findall(_, (fail, 1), _)).
case(findall(L, (member(X, [1, 2]), findall(X-Y, member(Y, [a, b]), L)), _)).
case(catch(findall(X, (member(X, [1, 2]), throw(X)), _), _, true)).
case(findall(f([X, "s", 1.5|T], g(h(i(j(k(X)))))), (X = 1, T = [z]), _)).

case(bagof(X, age(X, _), _)).
case(bagof(X, A^age(X, A), _)).
case(bagof(_, fail, _)).
case(bagof(Z, class(_, _, Z), _)).
case(bagof(Z, X^class(X, _, Z), _)).
case(bagof(Z, X^Y^class(X, Y, Z), _)).
case(bagof(Z, user:(X^class(X, _, Z)), _)).
case(bagof(X, loose(X, _), _)).
case(bagof(X, member(X, [_, _]), _)).
case(bagof(X, member(X-_, [1-1, 2-1.0, 3-1]), _)).
case(bagof(_, _, _)).
case(bagof(X, X^1, _)).
case(setof(A-X, age(X, A), _)).
case(setof(A, X^age(X, A), _)).
case(setof(X, age(X, _), [ann|_])).
case(setof(A-Xs, setof(X, age(X, A), Xs), _)).
case(setof(X, member(X, [b, 1, a, 1.0, f(x), "s", a]), _)).

case(findnsols(2, X, between(1, 5, X), _)).
case(findnsols(2, X, between(1, 4, X), _)).
case(findnsols(2, X, (between(1, 2, X) ; fail), _)).
case(findnsols(2, _, fail, _)).
case(findnsols(0, X, between(1, 2, X), _)).
case(findnsols(2, X, between(1, 3, X), _, _)).
case(once(findnsols(3, X, between(1, inf, X), _))).
case(findnsols(a, _, true, _)).
