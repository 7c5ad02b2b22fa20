/** <module> Summing up the answers of a goal

A template is `count`, `sum(Expr)`, `max(Expr)`, `min(Expr)`, `max(Expr, Witness)`,
`min(Expr, Witness)`, `bag(Term)` or `set(Term)`, or a compound whose arguments are these.
*/

:- module(aggregate,
          [ aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2,
            free_variables/4
          ]).

:- meta_predicate
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    aggregate_all(?, ?, 0, -),
    foreach(0, 0).

%! aggregate(+Template, :Goal, -Result) is nondet.
%  Sums up the answers for each binding of the free variables, as bagof/3 groups them.
aggregate(Template, Goal, Result) :-
    check_template(Template),
    bagof(Template, Goal, Rows),
    summarise(Template, Rows, Result).

%! aggregate(+Template, +Key, :Goal, -Result) is nondet.
%  As aggregate/3, counting answers with the same Key and values once.
aggregate(Template, Key, Goal, Result) :-
    check_template(Template),
    setof(Key-Template, Goal, Pairs),
    pairs_values(Pairs, Rows),
    summarise(Template, Rows, Result).

%! aggregate_all(+Template, +Key, :Goal, -Result) is semidet.
%  As aggregate_all/3, counting answers with the same Key and values once.
aggregate_all(Template, Key, Goal, Result) :-
    check_template(Template),
    findall(Key-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Rows),
    summarise(Template, Rows, Result).

% The built-in aggregate_all/3 comes here with any template but a single operation.
aggregate_answers(Template, Goal, Result) :-
    check_template(Template),
    findall(Template, Goal, Rows),
    summarise(Template, Rows, Result).

operation(count).
operation(sum(_)).
operation(max(_)).
operation(min(_)).
operation(max(_, _)).
operation(min(_, _)).
operation(bag(_)).
operation(set(_)).

check_template(Template) :-
    (   compound(Template), \+ operation(Template)
    ->  forall(arg(_, Template, Part), check_operation(Part))
    ;   check_operation(Template)
    ).

check_operation(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   operation(Term)
    ->  true
    ;   domain_error(aggregate_template, Term)
    ).

% Each row is the template as one answer left it.
summarise(Template, Rows, Result) :-
    (   operation(Template)
    ->  reduce(Template, Rows, Result)
    ;   compound_name_arguments(Template, Name, Operations),
        reduce_columns(Operations, 1, Rows, Results),
        compound_name_arguments(Result, Name, Results)
    ).

reduce_columns([], _, _, []).
reduce_columns([Operation|Operations], Position, Rows, [Result|Results]) :-
    maplist(arg(Position), Rows, Column),
    reduce(Operation, Column, Result),
    Next is Position + 1,
    reduce_columns(Operations, Next, Rows, Results).

reduce(Operation, Rows, Result) :-
    (   Operation == count
    ->  length(Rows, Result)
    ;   Operation = bag(_)
    ->  maplist(arg(1), Rows, Result)
    ;   Operation = set(_)
    ->  maplist(arg(1), Rows, Items),
        sort(Items, Result)
    ;   functor(Operation, Name, Arity),
        functor(Row, Name, Arity),
        aggregate_all(Row, member(Row, Rows), Result)
    ).

%! foreach(:Generator, :Goal) is nondet.
%  Runs Goal for every answer of Generator, as one conjunction that keeps its bindings.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    call_instances(Instances, Shared).

call_instances([], _).
call_instances([Shared-Goal|Instances], Shared) :-
    call(Goal),
    call_instances(Instances, Shared).

%! free_variables(@Goal, @Bound, +Known, -Free) is det.
%  Free is Known with the variables of Goal in front that neither Bound nor `^` hides.
free_variables(Goal, Bound, Known, Free) :-
    unhidden(Bound-Known, Goal, Found),
    term_variables(Found, Free, Known).

unhidden(Bound, Goal, Found) :-
    (   compound(Goal), scope(Goal, Hidden, Parts)
    ->  maplist(unhidden(Hidden-Bound), Parts, Found)
    ;   term_variables(Bound, Taken),
        term_variables(Taken-Goal, All),
        append(Taken, Found, All)
    ).

scope(\+ _, [], []).
scope(not(_), [], []).
scope(Hidden^Goal, Hidden, [Goal]).
scope(setof(Hidden, Goal, Set), Hidden, [Goal, Set]).
scope(bagof(Hidden, Goal, Bag), Hidden, [Goal, Bag]).
scope((A, B), [], [A, B]).
scope((A ; B), [], [A, B]).
scope((A -> B), [], [A, B]).
