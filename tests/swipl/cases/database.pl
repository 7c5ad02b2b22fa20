:- dynamic empty/1, insect/1, pair/2, counter/1.

fixed(1).
fixed(X) :- succ(1, X), true.

fresh(Clauses) :-
    retractall(insect(_)), retractall(pair(_, _)),
    forall(member(Clause, Clauses), assertz(Clause)).

case((assertz(new_fact(1)), asserta(new_fact(0)), assert(new_fact(2)), new_fact(_))).
case((assertz((new_rule(X) :- X = 1 ; X = 2)), new_rule(_))).
case((assertz((through(G) :- G)), clause(through(_), _))).
case((assertz(shared(X, X, _)), shared(a, _, _))).
case((assertz(copied(X)), X = 1, copied(_))).
case(assertz(_)).
case(assertz(3)).
case(assertz("text")).
case(assertz((_ :- true))).
case(assertz((broken :- 1))).
case(assertz((broken :- a, 1))).
case(assertz((a, b))).
case(assertz(atom_length(a, 1))).
case(assertz(fixed(3))).
case((assertz(sumlist(mine, 1)), sumlist(mine, _))).
case((assertz(plus(my, own, sum)), G = plus(_, _, _), G)).
case((assertz(elsewhere:kept(1)), elsewhere:kept(_))).
case((assertz((elsewhere:ruled :- fixed(1))), clause(elsewhere:ruled, _))).
case((assertz(elsewhere:(inside :- kept(1))), clause(elsewhere:inside, _))).
case(assertz(referenced(1), taken)).

% The logical update view.
case((fresh([insect(1), insect(2)]), insect(X), Y is X + 10, assertz(insect(Y)))).
case((fresh([insect(1), insect(2)]), insect(_), retractall(insect(_)))).
case((fresh([insect(ant), insect(bee)]),
      retract(insect(I)), write(I), retract(insect(bee)), fail)).
case((fresh([insect(1), insect(2), insect(3)]), retract(insect(_)), findall(X, insect(X), _))).

case((fresh([insect(1), (insect(2) :- fail)]), retract(insect(_)))).
case((fresh([insect(1), (insect(2) :- fail)]), retract((insect(_) :- _)))).
case((fresh([pair(a, a), pair(a, b)]), retractall(pair(X, X)), pair(_, _))).
case((fresh([pair(1, a), pair(1.0, b), pair("1", c), pair('1', d)]), pair(1, _))).
case((fresh([pair(0.0, a), pair(-0.0, b), pair(0, c)]), pair(-0.0, _))).
case((fresh([pair(a, b), pair(c, c)]), pair(X, X))).
case((fresh([pair(f(a), a), pair(f(b), c)]), pair(f(X), X))).
case(retract(fixed(_))).
case(retract(never_defined(_))).
case(retract(_)).
case(retract((atom(_) :- _))).
case(retractall(fixed(_))).
case((retractall(made_by_retractall(_)), made_by_retractall(_))).

case((assertz(doomed(1)), abolish(doomed/1), doomed(_))).
case((assertz(reborn(1)), abolish(reborn, 1), assertz(reborn(2)), reborn(_))).
case(abolish(never_defined/3)).
case(abolish(atom_length/2)).
case(abolish(_/1)).
case(abolish(a/b)).
case(abolish(a)).

case(clause(fixed(_), _)).
case(clause(empty(_), _)).
case(clause(never_defined, _)).
case(clause(_, _)).
case(clause(4, _)).
case(clause(atom_length(_, _), _)).
case(\+ \+ (assertz(by_reference(1), R), clause(H, B, R), print(H-B), erase(R), \+ by_reference(_))).
case(\+ \+ (assertz((by_rule(X) :- X > 1), R), instance(R, (by_rule(_) :- _ > 1)))).
case(\+ \+ (nth_clause(fixed(_), 2, R), clause(_, B, R), B = (succ(_, _), _))).
case(erase(nothing)).

case((dynamic((one/1, two//0)), \+ one(_), \+ two(_, _))).
case((dynamic([three/0, elsewhere:four/0]), \+ three, \+ elsewhere:four)).
case(dynamic(atom_length/2)).
case(dynamic(one)).
case(dynamic(one/a)).
case(dynamic(one/(-1))).
case((discontiguous(apart/1), apart(_))).
case(meta_predicate(odd(a))).

case((recordz(k, 1), recordz(k, f(_)), recorda(k, 0), recorded(k, _))).
case((recordz(f(a), 1), recorded(f(b), _))).
case((recordz(7, seven), \+ \+ (recorded(7, _, R), erase(R)), recorded(7, _))).
case(\+ \+ (recordz(r, value, R), recorded(K, V, R), instance(R, I), print(K-V-I))).
case(recorda(_, a)).
case(recorda(1.5, a)).
