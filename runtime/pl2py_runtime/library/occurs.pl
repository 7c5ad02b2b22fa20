/** <module> Finding and counting subterms */

:- module(occurs,
          [ contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, sub_term/2,
            sub_term_shared_variables/3, sub_var/2
          ]).

%! sub_term(?Sub, +Term) is nondet.
%  Sub unifies with Term or a part of it, depth first and left to right.
sub_term(Term, Term).
sub_term(Sub, Term) :-
    compound(Term),
    compound_name_arguments(Term, _, Arguments),
    member(Argument, Arguments),
    sub_term(Sub, Argument).

%! sub_var(@Sub, @Term) is nondet.
%  Succeeds for each part of Term that is identical to Sub.
sub_var(Sub, Term) :-
    sub_term(Part, Term),
    Part == Sub.

%! contains_term(?Sub, +Term) is semidet.
%  Sub unifies with a part of Term.
contains_term(Sub, Term) :-
    once(sub_term(Sub, Term)).

%! contains_var(@Sub, @Term) is semidet.
%  Sub is identical to a part of Term.
contains_var(Sub, Term) :-
    once(sub_var(Sub, Term)).

%! free_of_term(@Sub, @Term) is semidet.
%  Sub unifies with no part of Term.
free_of_term(Sub, Term) :-
    \+ sub_term(Sub, Term).

%! free_of_var(@Sub, @Term) is semidet.
%  Sub is identical to no part of Term.
free_of_var(Sub, Term) :-
    \+ sub_var(Sub, Term).

%! occurrences_of_term(@Sub, @Term, ?Count) is det.
%  Count parts of Term unify with Sub.
occurrences_of_term(Sub, Term, Count) :-
    aggregate_all(count, sub_term(Sub, Term), Count).

%! occurrences_of_var(@Sub, @Term, ?Count) is det.
%  Count parts of Term are identical to Sub.
occurrences_of_var(Sub, Term, Count) :-
    aggregate_all(count, sub_var(Sub, Term), Count).

%! sub_term_shared_variables(+Sub, +Term, -Shared) is det.
%  Shared has the variables of Sub, a part of Term, that also occur outside it.
sub_term_shared_variables(Sub, Term, Shared) :-
    term_variables(Sub, Variables),
    include(also_outside(Sub, Term), Variables, Found),
    sort(Found, Shared).

also_outside(Sub, Term, Variable) :-
    occurrences_of_var(Variable, Sub, Inside),
    occurrences_of_var(Variable, Term, Overall),
    Overall > Inside.
