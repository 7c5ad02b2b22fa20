% Hindley-Milner type inference for a small functional language. Type variables are Prolog's.

:- op(200, yfx, @).

primitive(add, (int -> int -> int)).
primitive(less, (int -> int -> bool)).
primitive(nil, list(_)).
primitive(cons, (A -> list(A) -> list(A))).
primitive(head, (list(A) -> A)).
primitive(tail, (list(A) -> list(A))).
primitive(null, (list(_) -> bool)).
primitive(pair, (A -> B -> A * B)).
primitive(fst, (A * _ -> A)).
primitive(snd, (_ * B -> B)).

infer(_, N, int) :- integer(N), !.
infer(_, B, bool) :- memberchk(B, [true, false]), !.
infer(Env, Name, Type) :-
    atom(Name), !,
    (   memberchk(Name-Scheme, Env)
    ->  instantiate(Scheme, Type)
    ;   primitive(Name, Type)
    ->  true
    ;   throw(type_fault(unknown(Name)))
    ).
infer(Env, fun([], Body), Type) :- !, infer(Env, Body, Type).
infer(Env, fun([X|Xs], Body), (A -> B)) :- infer([X-mono(A)|Env], fun(Xs, Body), B).
infer(Env, F @ X, Result) :-
    infer(Env, F, Function),
    infer(Env, X, Argument),
    same(Function, (Argument -> Result), F).
infer(Env, if(Test, Then, Else), Type) :-
    infer(Env, Test, TestType),
    same(TestType, bool, Test),
    infer(Env, Then, Type),
    infer(Env, Else, Other),
    same(Type, Other, Else).
infer(Env, let(Name, Value, Body), Type) :-
    define(Name = Value, Env, Extended),
    infer(Extended, Body, Type).

same(A, B, _) :- unify_with_occurs_check(A, B), !.
same(_, _, Where) :- throw(type_fault(mismatch(Where))).

define(Name = Value, Env, [Name-poly(Fixed, Type)|Env]) :-
    infer([Name-mono(Self)|Env], Value, Type),
    same(Self, Type, Name),
    include(monomorphic, Env, Monomorphic),
    term_variables(Monomorphic, Fixed).

monomorphic(_-mono(_)).

instantiate(mono(Type), Type).
instantiate(poly(Fixed, General), Type) :- copy_term(Fixed-General, Fixed-Type).

prelude([ id = fun([x], x),
          compose = fun([f, g, x], f @ (g @ x)),
          flip = fun([f, x, y], f @ y @ x),
          foldr = fun([f, z, l], if(null @ l, z, f @ (head @ l) @ (foldr @ f @ z @ (tail @ l)))),
          map = fun([f], foldr @ (compose @ cons @ f) @ nil),
          append = flip @ (foldr @ cons),
          concat = foldr @ append @ nil,
          filter = fun([p], foldr @ fun([x, r], if(p @ x, cons @ x @ r, r)) @ nil),
          sum = foldr @ add @ 0,
          zip = fun([a, b], if(null @ a, nil,
                               cons @ (pair @ (head @ a) @ (head @ b))
                                    @ (zip @ (tail @ a) @ (tail @ b)))),
          sort = fun([l], if(null @ l, nil,
                             let(p, head @ l,
                                 append @ (sort @ (filter @ (flip @ less @ p) @ l))
                                        @ (cons @ p @ (sort @ (filter @ (less @ p) @ l))))))
        ]).

sample(_, compose @ concat @ (map @ sort)).
sample(_, let(f, id, pair @ (f @ 1) @ (f @ true))).
sample(_, fun([f], pair @ (f @ 1) @ (f @ true))).
sample(_, fun([x], x @ x)).
sample(_, sum @ (map @ length @ nil)).
sample(Depth, Expr) :- nested(Depth, Expr).

nested(0, id) :- !.
nested(N, let(g, Inner, compose @ (map @ fst) @ fun([l], zip @ (map @ g @ l) @ l))) :-
    M is N - 1,
    nested(M, Inner).

verdict(Env, Expr, Verdict) :-
    catch(( infer(Env, Expr, Type), Verdict = Type ), type_fault(Why), Verdict = fault(Why)),
    !,
    numbervars(Verdict, 0, _).

result(Verdicts) :-
    findall(Verdict,
            ( between(1, 25, Round),
              prelude(Definitions),
              foldl(define, Definitions, [], Env),
              Depth is Round mod 8,
              sample(Depth, Expr),
              verdict(Env, Expr, Verdict)
            ),
            All),
    msort(All, Sorted),
    clumped(Sorted, Verdicts).

benchmark :- result(_).
