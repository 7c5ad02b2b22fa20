% Meta-interpreters over clause/2: one builds proofs, one deepens iteratively, one weighs evidence.

:- dynamic parent/2, ancestor/2, hanoi/5, join/3, link/2, connected/2, peano_sum/3, peano_product/3.

parent(Parent, Child) :- Parent < 32, Child is 2 * Parent.
parent(Parent, Child) :- Parent < 32, Child is 2 * Parent + 1.

ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).

hanoi(0, _, _, _, []).
hanoi(N, From, To, Via, Moves) :-
    N > 0,
    M is N - 1,
    hanoi(M, From, Via, To, Before),
    hanoi(M, Via, To, From, After),
    join(Before, [From-To|After], Moves).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

peano_sum(z, N, N).
peano_sum(s(M), N, s(Sum)) :- peano_sum(M, N, Sum).

peano_product(z, _, z).
peano_product(s(M), N, Product) :- peano_product(M, N, Part), peano_sum(N, Part, Product).

link(a, b). link(b, c). link(c, a). link(c, d). link(d, e). link(e, f).

connected(X, Y) :- connected(X, Z), connected(Z, Y).
connected(X, Y) :- link(X, Y).

built_in(_ is _).
built_in(_ < _).
built_in(_ > _).

prove(true, true) :- !.
prove((A, B), (ProofA, ProofB)) :- !, prove(A, ProofA), prove(B, ProofB).
prove(\+ Goal, unprovable(Goal)) :- !, \+ prove(Goal, _).
prove(Goal, given(Goal)) :- built_in(Goal), !, call(Goal).
prove(Goal, because(Goal, Proof)) :- clause(Goal, Body), prove(Body, Proof).

proof_size(true, 0).
proof_size((A, B), Size) :- proof_size(A, M), proof_size(B, N), Size is M + N.
proof_size(unprovable(_), 1).
proof_size(given(_), 1).
proof_size(because(_, Proof), Size) :- proof_size(Proof, N), Size is N + 1.

bounded(true, Steps, Steps) :- !.
bounded((A, B), Steps0, Steps) :- !, bounded(A, Steps0, Steps1), bounded(B, Steps1, Steps).
bounded(Goal, Steps0, Steps) :-
    Steps0 > 0,
    Steps1 is Steps0 - 1,
    clause(Goal, Body),
    bounded(Body, Steps1, Steps).

deepen(Goal, Limit) :- between(1, inf, Limit), bounded(Goal, Limit, _), !.

evidence(flat_battery, (no_lights, silent_engine), 90).
evidence(flat_battery, old_battery, 40).
evidence(silent_engine, (key_turned, no_sound), 95).
evidence(no_lights, true, 80).
evidence(old_battery, true, 70).
evidence(key_turned, true, 100).
evidence(no_sound, true, 60).

certainty(true, 100) :- !.
certainty((A, B), C) :- !, certainty(A, CA), certainty(B, CB), C is min(CA, CB).
certainty(Goal, C) :-
    findall(X, ( evidence(Goal, Body, W), certainty(Body, CB), X is W * CB // 100 ), Xs),
    max_list([0|Xs], C).

peano(0, z) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).

size_of_proofs(Goal, Total) :-
    aggregate_all(sum(Size), ( prove(Goal, Proof), proof_size(Proof, Size) ), Total).

result(proved(Sizes, Steps, Certainty)) :-
    peano(25, N),
    maplist(size_of_proofs,
            [ hanoi(9, left, right, middle, _),
              (ancestor(1, X), \+ parent(X, _)),
              peano_product(N, N, _)
            ],
            Sizes),
    deepen(connected(a, f), Steps),
    certainty(flat_battery, Certainty).

benchmark :- result(_).
