/** <module> Sets that backtracking leaves alone */

:- module(nb_set,
          [ add_nb_set/2, add_nb_set/3, empty_nb_set/1, gen_nb_set/2,
            nb_set_to_list/2, size_nb_set/2
          ]).

%! gen_nb_set(+Set, ?Term) is nondet.
%  Term is in Set, in the standard order.
gen_nb_set(Set, Term) :-
    nb_set_to_list(Set, Terms),
    member(Term, Terms).
