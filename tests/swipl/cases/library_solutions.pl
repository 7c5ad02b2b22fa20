% library(aggregate) and library(solution_sequences).

age(ann, 30).  age(bob, 25).  age(cy, 30).
sale(tea, 2).  sale(jam, 5).  sale(tea, 3).  sale(tea, 2).

case((aggregate_all(count, age(_, _), _))).
case((aggregate_all(count, fail, _))).
case((aggregate_all(sum(A), age(_, A), _))).
case((aggregate_all(sum(A/4), age(_, A), _))).
case((aggregate_all(sum(P), age(P, _), _))).
case((aggregate_all(max(A), age(_, A), _))).
case((aggregate_all(min(A-1), age(_, A), _))).
case((aggregate_all(max(A), member(A, [1,1.0]), _))).
case((aggregate_all(max(A), member(A, [a]), _))).
case((aggregate_all(max(_), fail, _))).
case((aggregate_all(max(A, P), age(P, A), _))).
case((aggregate_all(min(A, P), age(P, A), _))).
case((aggregate_all(bag(A), age(_, A), _))).
case((aggregate_all(set(A), age(_, A), _))).
case((aggregate_all(r(count, sum(A), max(A), min(A, P), set(A), bag(P)), age(P, A), _))).
case((aggregate_all(r(sum(_), count), fail, _))).
case((aggregate_all(r(max(_), count), fail, _))).
case((aggregate_all(foo, true, _))).
case((aggregate_all(_, true, _))).
case((aggregate_all(foo(x), true, _))).
case((aggregate_all(count, _, _))).
case((aggregate_all(count, (member(_, [a,b]), !), _))).
case((catch(aggregate_all(sum(X), member(X, [1,a]), _), error(type_error(_, _), _), fail))).
case((aggregate_all(count, X, sale(X, _), _))).
case((aggregate_all(sum(N), X, sale(X, N), _))).
case((aggregate(count, N^sale(_, N), _))).
case((aggregate(sum(N), sale(_, N), _))).
case((aggregate(max(N)-min(N), sale(_, N), _))).
case((aggregate(max(N, X), sale(X, N), _))).
case((aggregate(bag(P), age(P, _), _))).
case((aggregate(count, fail, _))).
case((aggregate(count, N, sale(_, N), _))).
case((foreach(member(X, [1,2]), member(X, [1,2,3])))).
case((foreach(member(X, [1,2]), X = _))).
case((foreach(member(X, [[a,b],[b,c]]), member(_, X)))).
case((free_variables(A^f(A,B,_,_), B, [], _))).

case((distinct(sale(_, _)))).
case((distinct(X, sale(X, _)))).
case((distinct(member(_, [f(_),f(_),1,1.0])))).
case((reduced(sale(_, _)))).
case((limit(2, between(1, inf, _)))).
case((limit(0, true))).
case((limit(infinite, age(_, _)))).
case((limit(a, true))).
case((offset(2, age(_, _)))).
case((offset(0, age(_, _)))).
case((offset(-1, true))).
case((limit(2, offset(3, between(1, inf, _))))).
case((call_nth(age(_, _), _))).
case((call_nth(age(_, _), 2))).
case((call_nth(true, 0))).
case((call_nth(true, a))).
case((order_by([desc(A), asc(P)], age(P, A)))).
case((order_by([asc(N)], sale(_, N)))).
case((order_by([desc(N)], sale(_, N)))).
case((order_by([], true))).
case((order_by([foo], true))).
case((group_by(X, N, sale(X, N), _))).
