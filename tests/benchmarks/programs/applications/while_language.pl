% An interpreter for a small imperative language with functions. Environments are assocs.

:- use_module(library(assoc)).

:- op(800, xfx, :=).

function(gcd, [a, b],
         [ while(b \= 0, [t := b, b := a mod b, a := t]),
           return(a)
         ]).
function(fib, [n],
         [ if(n < 2, [return(n)], []),
           return(call(fib, [n - 1]) + call(fib, [n - 2]))
         ]).
function(collatz, [n],
         [ steps := 0,
           while(n > 1,
                 [ if(n mod 2 = 0, [n := n / 2], [n := 3 * n + 1]),
                   steps := steps + 1
                 ]),
           return(steps)
         ]).
function(prime, [n],
         [ d := 2,
           while(d * d =< n, [if(n mod d = 0, [return(0)], []), d := d + 1]),
           return(1)
         ]).

program([ print(call(fib, [13])),
          longest := 0,
          for(i, 1, 30,
              [ length := call(collatz, [i]),
                if(length > longest, [longest := length, print(i)], [])
              ]),
          sum := 0,
          for(i, 2, 150,
              [ if(and(call(prime, [i]) = 1, not(i = 7)),
                   [sum := sum + i],
                   [sum := sum + call(gcd, [i, 360])])
              ]),
          print(sum),
          print(missing + 1)
        ]).

%!  run(+Statements, +Env0, -Env, -Signal)// is det.
%   The list is what the program prints. Signal is `next` or return(Value).
run([], Env, Env, next) --> [].
run([Statement|Rest], Env0, Env, Signal) -->
    exec(Statement, Env0, Env1, Signal1),
    (   { Signal1 == next }
    ->  run(Rest, Env1, Env, Signal)
    ;   { Env = Env1, Signal = Signal1 }
    ).

exec(Name := Expr, Env0, Env, next) -->
    { eval(Expr, Env0, Value), put_assoc(Name, Env0, Value, Env) }.
exec(print(Expr), Env, Env, next) -->
    { catch(eval(Expr, Env, Value), unbound(Name), Value = unbound(Name)) },
    [Value].
exec(return(Expr), Env, Env, return(Value)) -->
    { eval(Expr, Env, Value) }.
exec(if(Test, Then, Else), Env0, Env, Signal) -->
    (   { holds(Test, Env0) }
    ->  run(Then, Env0, Env, Signal)
    ;   run(Else, Env0, Env, Signal)
    ).
exec(while(Test, Body), Env0, Env, Signal) -->
    (   { holds(Test, Env0) }
    ->  { append(Body, [while(Test, Body)], Unrolled) },
        run(Unrolled, Env0, Env, Signal)
    ;   { Env = Env0, Signal = next }
    ).
exec(for(Name, From, To, Body), Env0, Env, Signal) -->
    { append(Body, [Name := Name + 1], Step) },
    run([Name := From, while(Name =< To, Step)], Env0, Env, Signal).

eval(N, _, N) :- integer(N), !.
eval(Name, Env, Value) :-
    atom(Name), !,
    ( get_assoc(Name, Env, Value) -> true ; throw(unbound(Name)) ).
eval(call(Name, Args), Env, Value) :- !,
    function(Name, Params, Body),
    maplist(eval_in(Env), Args, Values),
    pairs_keys_values(Bindings, Params, Values),
    list_to_assoc(Bindings, Local),
    phrase(run(Body, Local, _, return(Value)), _).
eval(Expr, Env, Value) :-
    Expr =.. [Op, Left, Right],
    eval(Left, Env, X),
    eval(Right, Env, Y),
    apply_op(Op, X, Y, Value).

eval_in(Env, Expr, Value) :- eval(Expr, Env, Value).

apply_op(+, X, Y, Z) :- Z is X + Y.
apply_op(-, X, Y, Z) :- Z is X - Y.
apply_op(*, X, Y, Z) :- Z is X * Y.
apply_op(/, X, Y, Z) :- Z is X // Y.
apply_op(mod, X, Y, Z) :- Z is X mod Y.

holds(and(A, B), Env) :- holds(A, Env), holds(B, Env).
holds(not(A), Env) :- \+ holds(A, Env).
holds(A = B, Env) :- eval(A, Env, X), eval(B, Env, Y), X =:= Y.
holds(A \= B, Env) :- eval(A, Env, X), eval(B, Env, Y), X =\= Y.
holds(A < B, Env) :- eval(A, Env, X), eval(B, Env, Y), X < Y.
holds(A > B, Env) :- holds(B < A, Env).
holds(A =< B, Env) :- \+ holds(B < A, Env).

result(Output-Variables) :-
    program(Program),
    empty_assoc(Empty),
    once(phrase(run(Program, Empty, Env, _), Output)),
    assoc_to_list(Env, Variables).

benchmark :- result(_).
