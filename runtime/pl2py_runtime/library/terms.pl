/** <module> Mapping over, comparing and generalising terms */

:- module(terms,
          [ foldsubterms/4, foldsubterms/5, mapargs/3, mapsubterms/3,
            mapsubterms_var/3, same_functor/2, same_functor/3, same_functor/4,
            subsumes/2, subsumes_chk/2, term_factorized/3, term_size/2,
            term_subsumer/3, variant/2
          ]).

:- meta_predicate
    foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -),
    mapargs(2, ?, ?),
    mapsubterms(2, ?, ?),
    mapsubterms_var(2, ?, ?).

%! variant(@Term1, @Term2) is semidet.
%  The same as `=@=`.
variant(Term1, Term2) :-
    Term1 =@= Term2.

%! subsumes_chk(@General, @Specific) is semidet.
%  The same as subsumes_term/2.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%! subsumes(+General, @Specific) is semidet.
%  Unifies the terms if that binds no variable of Specific.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! same_functor(?Term1, ?Term2) is semidet.
%  The terms have the same name and arity.
same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

%! same_functor(?Term1, ?Term2, ?Arity) is semidet.
%  The terms have the same name, and this arity.
same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

%! same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%  The terms both have this name and arity.
same_functor(Term1, Term2, Name, Arity) :-
    (   var(Term1), nonvar(Term2)
    ->  same_functor(Term2, Term1, Name, Arity)
    ;   compound(Term1)
    ->  \+ atomic(Term2),
        compound_name_arity(Term1, Name, Arity),
        compound_name_arity(Term2, Name, Arity)
    ;   functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ).

% Two compounds of the same shape, one of which may be unbound, and their arguments.
alike(Term1, Term2, Arguments1, Arguments2) :-
    same_functor(Term1, Term2),
    compound_name_arguments(Term1, _, Arguments1),
    compound_name_arguments(Term2, _, Arguments2).

%! mapargs(:Goal, ?Term1, ?Term2) is nondet.
%  The terms have the same functor, and Goal holds for each pair of arguments.
mapargs(Goal, Term1, Term2) :-
    (   ( atomic(Term1) ; atomic(Term2) )
    ->  Term1 = Term2
    ;   alike(Term1, Term2, Arguments1, Arguments2),
        maplist(Goal, Arguments1, Arguments2)
    ).

%! mapsubterms(:Goal, +Term, -Mapped) is det.
%  Replaces each outermost bound subterm for which `call(Goal, Old, New)` succeeds.
mapsubterms(Goal, Term, Mapped) :-
    foldsubterms(stateless(Goal), Term, Mapped, none, _).

stateless(Goal, Old, New, State, State) :-
    call(Goal, Old, New).

%! mapsubterms_var(:Goal, +Term, -Mapped) is det.
%  As mapsubterms/3, and tries Goal on variables too.
mapsubterms_var(Goal, Term, Mapped) :-
    (   call(Goal, Term, Mapped)
    ->  true
    ;   compound(Term)
    ->  mapargs(mapsubterms_var(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

%! foldsubterms(:Goal, +Term, +Start, -End) is det.
%  Folds `call(Goal, Sub, Before, After)` over the outermost subterms where it succeeds.
foldsubterms(Goal, Term, Start, End) :-
    foldsubterms(unchanging(Goal), Term, _, Start, End).

unchanging(Goal, Term, Term, Before, After) :-
    call(Goal, Term, Before, After).

%! foldsubterms(:Goal, +Term, ?Mapped, +Start, -End) is det.
%  As mapsubterms/3 with a state, by `call(Goal, Old, New, Before, After)`.
foldsubterms(Goal, Term, Mapped, Start, End) :-
    (   nonvar(Term), call(Goal, Term, Mapped, Start, End)
    ->  true
    ;   compound(Term)
    ->  alike(Term, Mapped, Old, New),
        foldl(foldsubterms(Goal), Old, New, Start, End)
    ;   Mapped = Term,
        End = Start
    ).

%! term_subsumer(+Term1, +Term2, -General) is det.
%  General is the most specific term that subsumes both.
term_subsumer(Term1, Term2, General) :-
    empty_assoc(None),
    generalise(Term1, Term2, General, None, _).

generalise(Term1, Term2, General, Known, Differences) :-
    (   Term1 == Term2
    ->  General = Term1, Differences = Known
    ;   compound(Term1), compound(Term2), alike(Term1, Term2, Arguments1, Arguments2)
    ->  alike(Term1, General, _, Arguments),
        foldl(generalise, Arguments1, Arguments2, Arguments, Known, Differences)
    ;   get_assoc(Term1-Term2, Known, Variable)
    ->  General = Variable, Differences = Known
    ;   put_assoc(Term1-Term2, Known, General, Differences)
    ).

%! term_factorized(+Term, -Skeleton, -Bindings) is det.
%  Skeleton has a variable for each repeated compound, and Bindings the `Var = Value`s.
term_factorized(Term, Skeleton, Bindings) :-
    empty_assoc(None),
    note_compounds(Term, None, Notes),
    stand_in(Notes, Term, Skeleton),
    assoc_to_list(Notes, Pairs),
    convlist(binding(Notes), Pairs, Bindings).

note_compounds(Term, Before, After) :-
    (   \+ compound(Term)
    ->  After = Before
    ;   get_assoc(Term, Before, _)
    ->  put_assoc(Term, Before, repeated(_), After)
    ;   put_assoc(Term, Before, single, Noted),
        compound_name_arguments(Term, _, Arguments),
        foldl(note_compounds, Arguments, Noted, After)
    ).

stand_in(Notes, Term, Skeleton) :-
    (   \+ compound(Term)
    ->  Skeleton = Term
    ;   get_assoc(Term, Notes, repeated(Variable))
    ->  Skeleton = Variable
    ;   mapargs(stand_in(Notes), Term, Skeleton)
    ).

binding(Notes, Term-repeated(Variable), Variable = Value) :-
    mapargs(stand_in(Notes), Term, Value).
