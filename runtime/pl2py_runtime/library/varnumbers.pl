/** <module> Between variables and '$VAR' terms */

:- module(varnumbers,
          [ max_var_number/3, numbervars/1, varnumbers/2, varnumbers/3,
            varnumbers_names/3
          ]).

%! varnumbers(+Term, -Copy) is det.
%  Copy has a fresh variable for each `'$VAR'(Integer)` of Term.
varnumbers(Term, Copy) :-
    varnumbers(Term, 0, Copy).

%! varnumbers(+Term, +Start, -Copy) is det.
%  As varnumbers/2, for the numbers from Start on.
varnumbers(Term, Start, Copy) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(numbered_variable(Start), Term, Copy, None, _).

numbered_variable(Start, '$VAR'(Number), Variable, Before, After) :-
    integer(Number),
    Number >= Start,
    named_variable('$VAR'(Number), Variable, Before, After).

named_variable('$VAR'(Name), Variable, Before, After) :-
    (   get_assoc(Name, Before, Variable)
    ->  After = Before
    ;   put_assoc(Name, Before, Variable, After)
    ).

%! varnumbers_names(+Term, -Copy, -Bindings) is det.
%  Copy has a fresh variable for each `'$VAR'(Name)`, and Bindings the `Name = Var`s.
varnumbers_names(Term, Copy, Bindings) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(named_variable, Term, Copy, None, Variables),
    assoc_to_list(Variables, Pairs),
    maplist(binding, Pairs, Bindings).

binding(Name-Variable, Name = Variable).

%! max_var_number(+Term, +Start, -Max) is det.
%  Max is the largest of Start and the numbers of the `'$VAR'` terms in Term.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(larger_number, Term, Start, Max).

larger_number('$VAR'(Number), Before, After) :-
    integer(Number),
    After is max(Before, Number).
