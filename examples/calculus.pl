% Symbolic derivatives, simplified.
%
%   ?- derivative(x^3 + sin(2*x), x, D).

%! derivative(+Expression, -Derivative) is semidet.
%  The derivative with respect to x.
derivative(Expression, Derivative) :-
    derivative(Expression, x, Derivative).

%! derivative(+Expression, +Variable, -Derivative) is semidet.
%  Variables are atoms. Fails on a function that it does not know.
derivative(Expression, X, Derivative) :-
    d(Expression, X, Raw),
    simplify(Raw, Derivative).

d(Expression, X, D) :-
    (   Expression == X
    ->  D = 1
    ;   atomic(Expression)
    ->  D = 0
    ;   rule(Expression, X, D)
    ).

rule(-U,     X, -DU)                   :- d(U, X, DU).
rule(U + V,  X, DU + DV)               :- d(U, X, DU), d(V, X, DV).
rule(U - V,  X, DU - DV)               :- d(U, X, DU), d(V, X, DV).
rule(U * V,  X, DU*V + U*DV)           :- d(U, X, DU), d(V, X, DV).
rule(U / V,  X, (DU*V - U*DV) / V^2)   :- d(U, X, DU), d(V, X, DV).
rule(U ^ N,  X, N * U^(N - 1) * DU)    :- number(N), d(U, X, DU).
rule(sin(U), X, cos(U) * DU)           :- d(U, X, DU).
rule(cos(U), X, -(sin(U) * DU))        :- d(U, X, DU).
rule(exp(U), X, exp(U) * DU)           :- d(U, X, DU).
rule(log(U), X, DU / U)                :- d(U, X, DU).

%! simplify(+Expression, -Simple) is det.
%  Simplifies the arguments, and then the whole, until no identity applies.
simplify(Expression, Simple) :-
    (   compound(Expression)
    ->  Expression =.. [Operator|Arguments],
        maplist(simplify, Arguments, Simplified),
        Rebuilt =.. [Operator|Simplified],
        (   identity(Rebuilt, Smaller)
        ->  simplify(Smaller, Simple)
        ;   Simple = Rebuilt
        )
    ;   Simple = Expression
    ).

identity(A + B, C)     :- number(A), number(B), C is A + B.
identity(0 + U, U).
identity(U + 0, U).
identity(U + U, 2 * U).
identity(A - B, C)     :- number(A), number(B), C is A - B.
identity(0 - U, -U).
identity(U - 0, U).
identity(U - U, 0).
identity(-A, B)        :- number(A), B is -A.
identity(-(-U), U).
identity(A * B, C)     :- number(A), number(B), C is A * B.
identity(0 * _, 0).
identity(1 * U, U).
identity(U * A, A * U) :- number(A).
identity(A * (B * U), C * U) :- number(A), number(B), C is A * B.
identity(0 / _, 0).
identity(U / 1, U).
identity(_ ^ 0, 1).
identity(U ^ 1, U).
