% library(lists), library(apply), library(pairs) and library(yall).

add(X, Y, Z) :- Z is X + Y.
small(X) :- X < 3.
deterministic(Goal, Det) :- call_cleanup(Goal, Done = true), ( Done == true -> Det = yes ; Det = no ).

case((member(_, [a,b,c]))).
case((member(a, _))).
case((member(_, foo))).
case((deterministic(member(_, [a,b]), _))).
case((deterministic(select(_, [a,b], _), _))).
case((deterministic(nth1(_, [a,b], _), _))).
case((deterministic(append([a], [b], _), _))).
case((deterministic(last([a,b], _), _))).
case((deterministic(reverse([a,b], _), _))).
case((deterministic(foldl(add, [1,2], 0, _), _))).
case((deterministic(maplist(add, [1], [2], _), _))).
case((append(_, _, [1,2]))).
case((append([[1],[],[2,3]], _))).
case((append([_,_], [1,2]))).
case((append(foo, _))).
case((append(_, [a]))).
case((prefix(_, [a,b]))).
case((select(_, [a,b,c], _))).
case((select(x, _, [a,b]))).
case((select(a, [a,b,a], z, _))).
case((selectchk(f(_), [a,f(1),f(2)], _))).
case((selectchk(a, [a,b,a], [a,b]))).
case((selectchk(z, [a], _))).
case((selectchk(a, [a,b,a], z, _))).
case((nextto(_, _, [1,2,3]))).
case((delete([f(1),a,f(2),_], f(_), _))).
case((memberchk(b-_, [a-1,b-2,b-3]))).
case((memberchk(f(X,X), [f(1,2),f(3,3)]))).
case((memberchk(1, [1.0,"1",'1']))).
case((memberchk(a, [b,_,a]))).
case((memberchk(a, [b|_]))).
case((memberchk(a, [b|c]))).
case((memberchk(a, foo))).
case((dif(X, a), memberchk(X, [a,b]))).
case((nth0(_, [a,b], _))).
case((nth0(1, [a,b], _))).
case((nth0(2, [a,b], _))).
case((nth0(2, _, x))).
case((nth0(-1, [a], _))).
case((nth1(0, [a], _))).
case((nth1(a, [a], _))).
case((nth1(1.0, [a], _))).
case((nth1(1, foo, _))).
case((nth1(_, [a,b,a], a))).
case((nth0(_, [a,b], _, _))).
case((nth0(1, _, x, [a,b]))).
case((nth1(_, _, x, [a,b]))).
case((nth1(0, [a], _, _))).
case((nth0(a, [a], _, _))).
case((last([], _))).
case((proper_length([a|_], _))).
case((proper_length([a,b], _))).
case((same_length(_, [a,b]))).
case((reverse([1,2,3], _))).
case((once(reverse(_, [1,2,3])))).
case((permutation([1,2,3], _))).
case((permutation(_, [1,2,3]))).
case((permutation([1,2], [1]))).
case((permutation(foo, _))).
case((flatten([a,[[],[b,_]],[[c]]|d], _))).
case((flatten(a, _))).
case((flatten(_, _))).
case((clumped([a,a,b,a,1,1.0], _))).
case((max_member(_, [1,z,f(a),2.0]))).
case((min_member(_, [z,1,f(a),1.0]))).
case((max_member(_, []))).
case((max_member([_-A,_-B]>>(A =< B), _, [a-1,b-3,c-3,d-2]))).
case((min_member([_-A,_-B]>>(A =< B), _, [a-2,b-1,c-1,d-2]))).
case((sum_list([], _))).
case((sum_list([1,2.5,1+2], _))).
case((sumlist([1,2], _))).
case((sum_list([a], _))).
case((sum_list([_], _))).
case((max_list([1,3,2], _))).
case((max_list([1,1.0], _))).
case((max_list([], _))).
case((min_list([2,1.5,3], _))).
case((min_list([1,a], _))).
case((numlist(1, 4, _))).
case((numlist(2, 2, _))).
case((numlist(3, 2, _))).
case((numlist(1, a, _))).
case((numlist(_, 1, _))).
case((is_set([a,X,_,1,1.0,f(X)]))).
case((is_set([X,a,X]))).
case((is_set([a|_]))).
case((list_to_set([b,1,1.0,X,b,X,_,f(X),f(X),f(_),"b"], _))).
case((list_to_set(foo, _))).
case((intersection([a,b,a,c], [c,a], _))).
case((union([a,b,a], [c,b,c], _))).
case((subtract([a,b,f(1),a], [a,f(_)], _))).
case((subset([a,a], [b,a]))).
case((subset([c], [b,a]))).

case((include(small, [1,5,2], _))).
case((exclude(small, [1,5,2], _))).
case((include(small, [a], _))).
case((partition(small, [1,5,2], _, _))).
case((partition([X,O]>>compare(O,X,2), [3,1,2,0], _, _, _))).
case((convlist([X,Y]>>(small(X), Y is X*X), [1,5,2], _))).
case((maplist(small, [1,2]))).
case((maplist(member, _, [[a,b],[c,d]]))).
case((maplist(succ, _, [1,2]))).
case((maplist(add, [1,2], [3], _))).
case((maplist([A,B,C,A-B-C]>>true, [1], [2], [3], _))).
case((maplist(_, [a]))).
case((maplist(nonesuch, []))).
case((foldl(add, [1,2,3], 0, _))).
case((foldl([X,Y,A,B]>>(B is A+X*Y), [1,2], [3,4], 0, _))).
case((foldl([X,Y,Z,A,[X,Y,Z|A]]>>true, [1], [2], [3], [], _))).
case((scanl(add, [1,2,3], 0, _))).
case((scanl([X,Y,A,B]>>(B is A+X*Y), [1,2], [3,4], 0, _))).
case((checklist(small, [1,2]))).
case((sublist(small, [1,5], _))).
case((merge([1,3], [1,2], _))).
case((merge_set([1,3], [1,2], _))).

case((pairs_keys_values([a-1,b-2], _, _))).
case((pairs_keys_values(_, [a,b], _))).
case((pairs_keys_values(_, _, [1,2]))).
case((pairs_keys([a-1], _))).
case((pairs_values([a], _))).
case((group_pairs_by_key([a-1,a-2,b-3,a-4], _))).
case((transpose_pairs([a-2,b-1,c-2], _))).
case((map_list_to_pairs(length, [[a],[]], _))).

case((call([X]>>(X = _), 1))).
case((maplist([X]>>(X = _Y), [1,2]))).
case((maplist({Y}/[X]>>(X = Y), [1,2]))).
case((maplist({Y}/[X]>>(X = Y), [1,1]))).
case((Y = f(1), maplist([X,X-Y]>>true, [1,2], _))).
case((call([X]>>add(X), 1, 2, _))).
case((call([X,X]>>true, 1, _))).
case((call([]>>member(_), [a,b]))).
case((call([X]>>(member(X, [a,b]), !), _))).
case((call({X}/member(X), [1]))).
case((L = [Z]>>(Z = f(Y)), ( Y = 1 ; Y = 2 ), call(L, _))).
case((call([X,Y]>>(X = Y), 1))).
case((call(foo>>true, 1))).
case((call(_>>true, 1))).
case((call(a/[_]>>true, 1))).
case((is_lambda([_]>>a))).
case((is_lambda(foo))).
case((lambda_calls([X]>>foo(X), [a,b], _))).
case((lambda_calls(>>([X], foo(X), a, b), _))).
