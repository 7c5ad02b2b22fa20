% A term rewriter, with rules for Peano arithmetic and for logic.
%
%   ?- normal_form(logic, not(implies(p, and(q, r))), Formula).

:- op(700, xfx, ~>).

%! rule(?System, ?Rule) is nondet.
rule(peano, plus(0, Y)     ~> Y).
rule(peano, plus(s(X), Y)  ~> s(plus(X, Y))).
rule(peano, times(0, _)    ~> 0).
rule(peano, times(s(X), Y) ~> plus(Y, times(X, Y))).

% These lead to conjunctive normal form.
rule(logic, implies(P, Q)    ~> or(not(P), Q)).
rule(logic, not(not(P))      ~> P).
rule(logic, not(and(P, Q))   ~> or(not(P), not(Q))).
rule(logic, not(or(P, Q))    ~> and(not(P), not(Q))).
rule(logic, or(P, and(Q, R)) ~> and(or(P, Q), or(P, R))).
rule(logic, or(and(P, Q), R) ~> and(or(P, R), or(Q, R))).

%! step(+System, +Term, -Next) is nondet.
%  Next is Term with one rule applied in one place, the outermost first.
step(System, Term, Next) :-
    rule(System, Term ~> Next).
step(System, Term, Next) :-
    Term =.. [Name|Arguments],
    select(Old, Arguments, New, NewArguments),
    step(System, Old, New),
    Next =.. [Name|NewArguments].

%! derivation(+System, +Term, -Terms) is det.
%  Terms leads from Term, a step at a time, to one that no rule changes.
derivation(System, Term, [Term|Terms]) :-
    (   step(System, Term, Next)
    ->  derivation(System, Next, Terms)
    ;   Terms = []
    ).

%! normal_form(+System, +Term, -Normal) is det.
normal_form(System, Term, Normal) :-
    derivation(System, Term, Terms),
    last(Terms, Normal).
