/** <module> Limiting, ordering and grouping a goal's answers */

:- module(solution_sequences,
          [ call_nth/2, distinct/1, distinct/2, group_by/4, limit/2, offset/2,
            order_by/2, reduced/1, reduced/3
          ]).

:- meta_predicate
    distinct(0),
    distinct(?, 0),
    group_by(?, ?, 0, -),
    limit(+, 0),
    offset(+, 0),
    order_by(+, 0),
    reduced(0),
    reduced(?, 0, +).

%! distinct(:Goal) is nondet.
%  The answers of Goal, without those that are a variant of an earlier one.
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

%! distinct(?Witness, :Goal) is nondet.
%  The first answer of Goal for each value of Witness.
distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%! reduced(:Goal) is nondet.
%  As distinct/1, but it may let a repeat through to save memory.
reduced(Goal) :-
    term_variables(Goal, Witness),
    reduced(Witness, Goal, []).

%! reduced(?Witness, :Goal, +Options) is nondet.
%  As distinct/2, but it remembers at most `size_limit(Count)` answers: 32,000 by default.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 32000),
    empty_nb_set(Seen),
    call(Goal),
    size_nb_set(Seen, Size),
    (   Size < Limit
    ->  add_nb_set(Witness, Seen, true)
    ;   \+ add_nb_set(Witness, Seen, false)
    ).

%! limit(+Count, :Goal) is nondet.
%  The first Count answers of Goal. Count may be `infinite`.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        call_nth(Goal, Nth),
        (   Nth >= Count
        ->  !
        ;   true
        )
    ).

%! offset(+Count, :Goal) is nondet.
%  The answers of Goal after the first Count.
offset(Count, Goal) :-
    (   Count >= 0
    ->  call_nth(Goal, Nth),
        Nth > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%! order_by(+Orders, :Goal) is nondet.
%  The answers of Goal, sorted by a list of `asc(Term)` and `desc(Term)`.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   maplist(direction, Orders, Keys, Directions)
    ),
    term_variables(Goal, Answer),
    Row =.. [row, Answer|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

direction(Order, Key, Direction) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% The sort is stable, so the key that matters most goes last.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Position, Rows, Sorted) :-
    Next is Position + 1,
    sort_rows(Directions, Next, Rows, ByLaterKeys),
    sort(Position, Direction, ByLaterKeys, Sorted).

%! group_by(+By, +Template, :Goal, -Bag) is nondet.
%  For each value of By, Bag has Template from each of its answers.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Grouping),
    term_variables(Grouping-Goal, All),
    append(Grouping, Hidden, All),
    bagof(Template, Hidden^Goal, Bag).
