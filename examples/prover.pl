% A meta-interpreter: Prolog in Prolog, keeping the proof and limiting its depth.
%
%   ?- why(flies(Who)).

:- dynamic bird/1, flies/1, penguin/1, sparrow/1, related/2.

flies(X) :- bird(X), \+ penguin(X).

bird(X) :- sparrow(X).
bird(X) :- penguin(X).

sparrow(jack).
penguin(tux).

% Prolog's own search would never come back from the first clause.
related(X, Y) :- related(Y, X).
related(jack, tux).

%! prove(+Goal, +Depth, -Proof) is nondet.
%  Proof is a list of because(Goal, Proof) and given(Goal), at most Depth clauses deep.
prove(Goal, Depth, Proof) :-
    phrase(proof(Goal, Depth), Proof).

proof(true, _) -->
    !.
proof((First, Second), Depth) -->
    !,
    proof(First, Depth),
    proof(Second, Depth).
proof(Goal, _) -->
    { \+ predicate_property(Goal, dynamic) },
    !,
    { call(Goal) },
    [given(Goal)].
proof(Goal, Depth) -->
    { Depth > 0,
      Lower is Depth - 1,
      clause(Goal, Body),
      prove(Body, Lower, Proof)
    },
    [because(Goal, Proof)].

%! shallowest_proof(+Goal, -Proof) is semidet.
%  Searches one level deeper at a time, up to 20.
shallowest_proof(Goal, Proof) :-
    between(1, 20, Depth),
    prove(Goal, Depth, Proof),
    !.

%! why(+Goal) is semidet.
%  Prints a proof, with each goal's reasons indented below it.
why(Goal) :-
    shallowest_proof(Goal, Proof),
    maplist(show(0), Proof).

show(Indent, Step) :-
    arg(1, Step, Goal),
    format("~*c~q~n", [Indent, 0'\s, Goal]),
    (   Step = because(_, Reasons)
    ->  Deeper is Indent + 2,
        maplist(show(Deeper), Reasons)
    ;   true
    ).
