% Fibonacci numbers, made fast by remembering each one in the database.
%
%   ?- fibonacci(200, F).

:- dynamic known/2.

%! fibonacci(+N, -F) is det.
%  F is the Nth Fibonacci number, counting from fibonacci(0, 0).
fibonacci(N, F) :-
    must_be(nonneg, N),
    remembered(N, Value),
    F = Value.

remembered(N, F) :-
    (   N < 2
    ->  F = N
    ;   known(N, F)
    ->  true
    ;   Previous is N - 1,
        Earlier is N - 2,
        remembered(Previous, A),
        remembered(Earlier, B),
        F is A + B,
        assertz(known(N, F))
    ).

%! forget is det.
forget :-
    retractall(known(_, _)).
