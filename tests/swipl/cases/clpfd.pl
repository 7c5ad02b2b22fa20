:- use_module(library(clpfd)).

% The domains that the goal leaves to the variables, without search.
domains(Goal, Variables, Domains) :- call(Goal), maplist(fd_dom, Variables, Domains).

% The goals that remain, in standard order.
left(Goal, Sorted) :-
    call(Goal),
    term_variables(Goal, Variables),
    copy_term(Variables, Copy, Goals),
    numbervars(Copy, 23, _),
    msort(Goals, Sorted).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

case((_ #= 1 + 2 * 3)).
case((7 #= _ + 2)).
case((7 #= 2 * _)).
case((3 * _ #= -12)).
case((_ #= Y, Y = 3)).
case((X #= X + 1)).
case((_ #= 2 ^ 100)).
case((_ #= 2 ^ (-1))).
case((_ #= (-1) ^ (-3))).
case((_ #= 0 ^ 0)).
case((_ #= 1 // 0)).
case((_ #= 1 mod 0)).
case((_ #= -7 // 2, _ #= -7 div 2, _ #= -7 mod 2, _ #= -7 rem 2)).
case((_ #= min(1, 2) + max(3, 4) + abs(-5))).
case((_ #= 8 rdiv 2)).
case((_ #= 7 rdiv 2)).
case((_ #= msb(8) + lsb(8) + popcount(7))).
case((_ #= (1 << 3) + (9 >> 1) + (5 /\ 3) + (5 \/ 3) + (5 xor 1) + \ 3)).
case((_ #= ?(Y) + #(Y), Y = 2)).
case((_ ^ 3 #= 27)).
case((_ ^ 3 #= -27)).
case((2 ^ _ #= 1024)).
case((2 ^ _ #= 1000)).
case((X * X #= 144, X #> 0)).
case((X * X #= 10 ^ 60, X #< 0)).
case((X #> 10 ^ 400, X #< 10 ^ 400 + 2)).
case((X #= Y + 10 ^ 400, Y #> 0, Y = 1, X > 0, fail)).
case((_ #= a)).
case((_ #= 1.5)).
case((_ #= 7 / 2)).
case((_ #= f(1))).
case((_ #= [1])).
case((_ #= "a")).
case((1 #< 2, 2 #=< 2, 3 #> 2, 3 #>= 3, 1 #\= 2)).
case((2 #< 2)).
case((X #< X)).
case((X #\= X)).
case((X #\= Y, X = Y)).
case((X #< Y, X = Y)).
case((X + Y #= 10, X = Y)).
case((X #> Y, Y #> X, X #> 0)).
case((X #> abs(X))).
case((X #> X * X, X #> 1)).
case(([X, Y] ins 0..1000, X #> Y, Y #> X)).
case((factorial(10, _))).
case((factorial(_, 120))).
case((factorial(_, 1))).
case((factorial(_, 3))).
case((factorial(_, _))).
case((_ in 3..1)).
case((_ in 3)).
case((2 in 1..3)).
case((5 in 1..3 \/ 6..sup)).
case((_ in a)).
case((_ in 1..a)).
case((_ in 1.._)).
case((_ in sup..inf)).
case((a in 1..2)).
case(([a] ins 1..2)).
case((_ ins 1..2)).
case((X in 1..3, X = a)).
case((X in 1..3, X = 1.0)).
case((X in 1..3, X = 4)).
case((X in 1..3, Y in 3..5, X = Y)).
case((X in 1..3, freeze(X, write(X)), X #> 2)).
case((X in 1..3, dif(X, 2), label([X]))).
case((X in 1..3, freeze(Y, write(Y)), X = Y, Y #> 2)).
case(([X, Y] ins 1..3, X #< Y, [X, Y] = [2, 1])).
case(([X, Y] ins 1..3, X #< Y, copy_term(X-Y, A-_), A = 2)).
case(([X, Y] ins 1..3, X #< Y, copy_term(X, A), A = 3)).
case((findall(X-Y, ([X, Y] ins 1..3, X #> Y), [A-B]), label([A, B]))).
case((X in 1..3, X \= 5)).
case((X in 1..5, memberchk(X, [7, 4, 3]))).
case((label([_]))).
case((label([a]))).
case((label(a))).
case((label(_))).
case((label([]))).
case((X #> 0, label([X]))).
case((X in 1 \/ 3..4, indomain(X))).
case((indomain(a))).
case((labeling([foo], [1]))).
case((labeling([_], [1]))).
case((labeling([ff, ffc], [1]))).
case((labeling([ff, ff], [1]))).
case((labeling([up, down], [1]))).
case((X in 1..3, labeling([min(_)], [X]))).
case((X in 1..3, Y in 1..2, labeling([ff], [X, Y]))).
case((X in 1..4, Y in 1..3, labeling([ff, down], [X, Y]))).
case((X in 1..3, Y in 2..4, labeling([min], [Y, X]))).
case((X in 1..3, Y in 2..4, labeling([max], [X, Y]))).
case((X in 1..3, Y in 2..4, labeling([min, enum], [Y, X]))).
case((X in 1..3, Y in 2..4, labeling([max, down, enum], [X, Y]))).
case((X in -3..2, Y in -2..0, labeling([max, bisect], [X, Y]))).
case((X in -3..2, Y in -2..0, labeling([min, bisect, down], [X, Y]))).
case(([X, Y, Z] ins 1..3, Y #\= Z, labeling([ffc], [X, Y, Z]))).
case(([X, Y] ins 1..3, labeling([max(X + Y)], [X, Y]))).
case(([X, Y] ins 1..3, labeling([min(X * Y), max(X)], [X, Y]))).
case(([X, Y] ins 1..3, labeling([down, min(abs(X - Y))], [X, Y]))).
case(([X, Y] ins 1..3, X #> Y + 5, labeling([min(X)], [X, Y]))).
case((_ #<==> X #= Y, X = Y)).
case((_ #<==> X #> 3, X in 4..9)).
case((B #<==> X #> 3, B = 0, X #> 2)).
case((_ #<==> X #= 2, X in 1 \/ 3)).
case((_ #<==> X #= Y, X in 1..2, Y in 3..4)).
case((_ #<==> X in 1..3, X = 5)).
case((_ #<==> _ // 0 #= 1)).
case((_ #<==> _ // 0 #\= 1)).
case((_ #<==> 4 // Y #= 2, Y in -1..2, label([Y]))).
case((_ #= 1 #/\ _ #= 2)).
case((X #= 1 #==> _ #= 2, X = 1)).
case((_ #= 1 #<== Y #= 2, Y = 2)).
case((X #= 1 #\/ _ #= 2, X = 0)).
case((X #= 1 #\ Y #= 2, X = 1, Y in 1..2)).
case((A #\ B, label([A, B]))).
case((_ #<==> (A #==> B), label([A, B]))).
case((_ #<==> #\ A, label([A]))).
case((#\ _)).
case((A #<==> _, A = 1)).
case((_ #<==> tuples_in([[X, Y]], [[1, 2], [2, 1]]), [X, Y] ins 1..2, label([X, Y]))).
case((a #<==> _)).
case((2 #<==> _)).
case((_ #<==> _ #= a)).
case((all_different([1, 2, 1]))).
case((all_different([a]))).
case((all_different(_))).
case((all_different([X, Y]), X = 1, Y in 1..2)).
case(([X, Y, Z] ins 1..2, all_different([X, Y, Z]))).
case(([X, Y, Z] ins 1..2, all_distinct([X, Y, Z]))).
case(([X, Y] ins 1..2, Z in 1..3, all_distinct([X, Y, Z]))).
case(([X, Y] ins 0..2, sum([X, Y], #=, 3), label([X, Y]))).
case((sum([1, 2, 3], #=, _))).
case((sum([], #<, 1))).
case((sum([_], foo, 1))).
case((sum([_], _, 1))).
case((sum([a], #=, 1))).
case(([X, Y] ins 0..5, scalar_product([2, 3], [X, Y], #=, 12), label([X, Y]))).
case((scalar_product([1, 2], [_], #=, _))).
case((scalar_product([_], [_], #=, _))).
case((element(_, [10, 20, 30], 20))).
case((element(2, [_, _], 5))).
case((element(I, [3, 1, 3], V), label([V, I]))).
case((element(_, [], _))).
case((element(_, [a], _))).
case((tuples_in([[X, _]], [[1, 2], [2, 3], [4, 4]]), X = 2)).
case((tuples_in([[_, Y], [Y, _]], [[1, 2], [2, 3]]))).
case((tuples_in([[_, _]], [[1, _]]))).
case((tuples_in([[_, _]], [[1]]))).
case((global_cardinality([X, Y, Z], [1-2, 3-_]), label([X, Y, Z]))).
case((global_cardinality([1, 1, 2], [1-_, 2-_, 3-_]))).
case((global_cardinality([X, Y], [1-1, 2-1], [cost(_, [[3, 5], [7, 1]])]), label([X, Y]))).
case((global_cardinality([_], [a]))).
case((global_cardinality([_], [1-_, 1-_]))).
case((length(L, 4), circuit(L), label(L))).
case((circuit([_]))).
case((circuit([]))).
case((circuit([2, 1, _, _]))).
case(([X, Y, Z] ins 1..3, chain([X, Y, Z], #>))).
case((chain([_, _], #\=))).
case(([A, B, C, D] ins 0..1, lex_chain([[A, B], [C, D]]), label([A, B, C, D]))).
case(([X, Y] ins 0..3, serialized([X, Y], [2, 3]), label([X, Y]))).
case(([X, Y] ins 0..2, cumulative([task(X, 2, _, 1, a), task(Y, 1, _, 1, b)]), label([X, Y]))).
case(([X, Y] ins 0..1, cumulative([task(X, 2, _, 1, a), task(Y, 1, _, 2, b)], [limit(3)]), label([X, Y]))).
case((cumulative([task(_, 2, _, 1, _)]))).
case((cumulative([task(0, 2, _, 1, _)], [foo]))).
case(([X, Y] ins 0..2, disjoint2([r(X, 1, Y, 1), r(0, 2, 0, 2)]), label([X, Y]))).
case((length(L, 3), automaton(L, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 1, b)]), label(L))).
case((L = [1, 0, 1], automaton(L, _, L, [source(a), sink(a)], [arc(a, 0, a), arc(a, 1, a, [C + 1])], [C], [0], [_]))).
case((zcompare(_, 1, 2))).
case((zcompare(_, X, X))).
case((zcompare(_, X, 5), X in 1..2)).
case((zcompare(O, _, 5), O = (=))).
case((zcompare(>, X, 5), X #< 7)).
case((zcompare(_, _ + 1, 2))).
case((transpose([[1, 2, 3], [4, 5, 6]], _))).
case((transpose([[1, 2], [3]], _))).
case((transpose([], _))).
case((transpose([[]], _))).
case((transpose(_, [[1]]))).
case((transpose([a], _))).
case((fd_var(_))).
case((X #> 0, fd_var(X), fd_inf(X, _), fd_sup(X, _), fd_size(X, _))).
case((X in 1 \/ 3..4, fd_dom(X, _), fd_size(X, _))).
case((fd_dom(3, _), fd_dom(_, _))).
case((fd_dom(a, _))).
case((X #\= _, fd_degree(X, _))).
case((\+ \+ (list_to_fdset([4, 1, 2], S), fdset_to_range(S, R), fdset_size(S, N), print(R-N)))).
case((\+ \+ (range_to_fdset(1..9, S), fdset_del_element(S, 5, T), fdset_parts(T, A, B, U), fdset_to_list(U, L), print(A-B-L)))).
case((\+ \+ (range_to_fdset(1..3, S), fdset_complement(S, T), X in_set T, fd_dom(X, D), print(D)))).

case(domains(([X, Y] ins 1..10, X + Y #= 5), [X, Y], _)).
case(domains(([X, Y] ins 1..10, X * Y #= 12), [X, Y], _)).
case(domains((X * Y #= 12), [X, Y], _)).
case(domains((X * X #= 144), [X], _)).
case(domains((abs(X) #= 3), [X], _)).
case(domains((X in 1 \/ 3 \/ 5, Y #= X + 1), [X, Y], _)).
case(domains((X in 1 \/ 3 \/ 5, Y #= 2 * X), [X, Y], _)).
case(domains((X in 1 \/ 3 \/ 5, Y #= -X), [X, Y], _)).
case(domains((X in 1..5, Y #= X * X), [X, Y], _)).
case(domains((X in -5.. -3 \/ 1, Y #= abs(X)), [X, Y], _)).
case(domains((X in 0..10, X mod 3 #= 1), [X], _)).
case(domains((X in 0..10, X // 3 #= 1), [X], _)).
case(domains((X in -10..10, X div 3 #= -1), [X], _)).
case(domains((Y #= X mod 3), [X, Y], _)).
case(domains((Y #= X rem 3), [X, Y], _)).
case(domains((X in 1..6, Y in 5..8, Z #= min(X, Y)), [X, Y, Z], _)).
case(domains((X in 0..10, Y #= 2 * X + 1), [X, Y], _)).
case(domains((X #> 3, Y #> X), [X, Y], _)).
case(domains((X #\= 3), [X], _)).
case(domains((X in 1..9, abs(X - 5) #> 2), [X], _)).
case(domains((X #= 1 #\/ X #= 5), [X], _)).
case(domains((#\ X in 1..3), [X], _)).
case(domains((element(X, [1, 5, 9], Y)), [X, Y], _)).
case(domains((tuples_in([[X, Y]], [[1, 2], [2, 3], [4, 4]])), [X, Y], _)).
case(domains((circuit([X, Y, Z])), [X, Y, Z], _)).
case(domains(([X, Y] ins 1 \/ 3, Z in 1..5, all_distinct([X, Y, Z])), [X, Y, Z], _)).
case(domains(([X, Y] ins 1..2, Z in 1..4, global_cardinality([X, Y, Z], [1-1, 2-1, 3-_, 4-_])), [X, Y, Z], _)).
case(domains(([X, Y, Z] ins 0..9, X #> 0, 100 * X + 10 * Y + Z #= 11 * (X + Y + Z)), [X, Y, Z], _)).

case(left((_ #= _ + 2), _)).
case(left((_ #= _ - 2), _)).
case(left((_ #= _ + _), _)).
case(left((_ #= _ - _), _)).
case(left((_ + _ #= 10), _)).
case(left((_ #= 2 * _), _)).
case(left((_ #= _ * _), _)).
case(left((_ #= Y * Y), _)).
case(left((_ #= abs(_)), _)).
case(left((2 * _ + 3 * _ #= _ + 4), _)).
case(left((_ #= _ mod 3), _)).
case(left((_ #= _ // 3), _)).
case(left((_ #= _), _)).
case(left((_ #\= _), _)).
case(left((_ #\= _ + 1), _)).
case(left((_ + _ #\= _), _)).
case(left((abs(_ - _) #\= 2), _)).
case(left((_ #< _), _)).
case(left((_ #> _), _)).
case(left((_ #=< _), _)).
case(left((_ #>= _), _)).
case(left((_ #< _ + 3), _)).
case(left((_ + _ #< _), _)).
case(left((_ #> 3), _)).
case(left(([X, Y] ins 1..10, X + Y #= 5), _)).
case(left((X in 1..2, Y in 3..4, X #< Y), _)).
case(left((_ #<==> _ #= _), _)).
case(left((_ #<==> _ #> 3), _)).
case(left((_ #<==> _ in 1..3), _)).
case(left((_ #==> _), _)).
case(left((all_different([_, _, _])), _)).
case(left((all_distinct([_, _, _])), _)).
case(left((all_different([_, _, 1])), _)).
case(left((sum([_, _, _], #<, 3)), _)).
case(left((circuit([_, _, _])), _)).
case(left((tuples_in([[_, _]], [[1, 2], [2, 3], [4, 4]])), _)).
