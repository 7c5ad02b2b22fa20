/** <module> Big terms over several lines */

:- module(pprint, [print_term/2]).

%! print_term(@Term, +Options) is det.
%  Writes Term quoted. A list or compound that does not fit gets a line for each part.
%  The options are `output(Stream)`, `left_margin(0)`, `right_margin(72)` and
%  `write_options(List)`.
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    option(left_margin(Left), Options, 0),
    option(right_margin(Right), Options, 72),
    option(write_options(Given), Options, [quoted(true), portray(true)]),
    Writing = [numbervars(true)|Given],
    (   cyclic_term(Term)
    ->  write_term(Stream, Term, Writing)
    ;   copy_term_nat(Term, Copy),
        numbervars(Copy, 0, _, [singletons(true)]),
        lay_out(Copy, 1200, Left, page(Stream, Right, Writing))
    ).

lay_out(Term, Priority, Column, Page) :-
    Page = page(Stream, Right, Writing),
    format(string(Text), '~W', [Term, [priority(Priority)|Writing]]),
    string_length(Text, Width),
    (   Column + Width >= Right,
        Column < Right,
        spread(Term, Column, Page)
    ->  true
    ;   write(Stream, Text)
    ).

spread(Term, Column, Page) :-
    Page = page(Stream, _, _),
    (   is_list(Term)
    ->  Term = [_|_],
        write(Stream, '[ '),
        Inner is Column + 2,
        one_to_a_line(Term, Inner, Page),
        new_line(Stream, Column),
        write(Stream, ']')
    ;   compound(Term),
        \+ is_dict(Term),
        compound_name_arguments(Term, Name, [First|Others]),
        \+ memberchk(Name, ['[|]', '$VAR', {}]),
        spread_compound(Name, [First|Others], Column, Page)
    ).

spread_compound(Name, Arguments, Column, Page) :-
    Page = page(Stream, _, _),
    (   current_op(_, _, Name)
    ->  memberchk(Name, [-, =, :]),
        Arguments = [Key, Value],
        atomic(Key),
        format(string(Start), '~q ~w ', [Key, Name]),
        write(Stream, Start),
        string_length(Start, Width),
        Inner is Column + Width,
        lay_out(Value, 199, Inner, Page)
    ;   format(string(Start), '~q(', [Name]),
        write(Stream, Start),
        string_length(Start, Width),
        Inner is Column + Width,
        one_to_a_line(Arguments, Inner, Page),
        write(Stream, ')')
    ).

one_to_a_line([First|Others], Column, Page) :-
    Page = page(Stream, _, _),
    lay_out(First, 999, Column, Page),
    forall(member(Term, Others),
           ( write(Stream, ','),
             new_line(Stream, Column),
             lay_out(Term, 999, Column, Page)
           )).

new_line(Stream, Column) :-
    nl(Stream),
    tab(Stream, Column).
