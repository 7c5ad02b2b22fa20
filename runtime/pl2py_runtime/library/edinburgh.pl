/** <module> Names from DEC-10 Prolog */

:- module(edinburgh, [unknown/2]).

%! unknown(-Old, +New) is semidet.
%  Reads and sets what calling an unknown predicate does: `trace` (an error) or `fail`.
unknown(Old, New) :-
    current_prolog_flag(unknown, Before),
    (   Before == fail
    ->  Old = fail
    ;   Old = trace
    ),
    (   New == Old
    ->  true
    ;   New == trace
    ->  set_prolog_flag(unknown, error)
    ;   set_prolog_flag(unknown, New)
    ).
