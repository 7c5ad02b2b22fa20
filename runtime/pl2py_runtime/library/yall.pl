/** <module> Lambda expressions

`[X, Y]>>Goal` is a closure with parameters. It is copied before each call, so that its
variables are fresh, except for those named in front: `{Shared}/[X, Y]>>Goal`.
*/

:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

%! is_lambda(@Term) is semidet.
%  Term is a lambda expression, perhaps with arguments added.
is_lambda(Term) :-
    lambda_parts(Term, _, Body, _),
    callable(Body).

%! lambda_calls(+Call, -Goal) is det.
%  Goal is what a lambda with all of its arguments added calls.
lambda_calls(Call, Goal) :-
    lambda_calls(Call, [], Goal).

%! lambda_calls(+Lambda, +Arguments, -Goal) is det.
%  Goal is what Lambda calls when given Arguments: a list, or how many there are.
lambda_calls(Lambda, Arguments, Goal) :-
    (   integer(Arguments)
    ->  length(More, Arguments)
    ;   More = Arguments
    ),
    (   lambda_parts(Lambda, Written, Inner, Given)
    ->  copy_term(Written-Inner, Parameters-Body),
        append(Given, More, All)
    ;   type_error(lambda, Lambda)
    ),
    (   append(Parameters, Extra, All)
    ->  with_arguments(Body, Extra, Goal)
    ;   domain_error(lambda_parameters, Lambda)
    ).

lambda_parts(Term, Parameters, Body, Arguments) :-
    compound(Term),
    compound_name_arguments(Term, Name, [Head, Body|Arguments]),
    nonvar(Head),
    (   Name == (/)
    ->  is_shared(Head),
        Parameters = []
    ;   Name == (>>),
        (   Head = Shared/Parameters
        ->  is_shared(Shared)
        ;   Parameters = Head
        ),
        is_list(Parameters)
    ).

is_shared(Term) :-
    nonvar(Term),
    memberchk(Term, [{}, {_}]).

with_arguments(Module:Closure, Extra, Module:Goal) :-
    !,
    with_arguments(Closure, Extra, Goal).
with_arguments(Closure, Extra, Goal) :-
    Closure =.. Start,
    append(Start, Extra, Parts),
    Goal =.. Parts.
