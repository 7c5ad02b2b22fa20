/** <module> Command-line scripts

A module describes its options with `opt_type(Flag, Name, Type)`, `opt_help(Name, Text)`
and `opt_meta(Name, Placeholder)`. `opt_help(help(usage), Text)` words the usage line, and
`help(header)` and `help(footer)` add to it.
*/

:- module(main,
          [ argv_options/3, argv_options/4, argv_usage/1,
            cli_parse_debug_options/2, main/0
          ]).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

%! main is semidet.
%  Calls the program's main/1 with the command-line arguments.
main :-
    current_prolog_flag(argv, Argv),
    (   \+ current_predicate(user:main/1), current_predicate(Module:main/1)
    ->  call(Module:main, Argv)
    ;   current_predicate(user:main/1)
    ->  call(user:main, Argv)
    ;   existence_error(procedure, main/0)
    ).

%! argv_options(:Argv, -Positional, -Options) is det.
%  As argv_options/4. A bad option ends the program with status 1.
argv_options(Argv, Positional, Options) :-
    argv_options(Argv, Positional, Options, [on_error(halt(1))]).

%! argv_options(:Argv, -Positional, -Options, +Settings) is det.
%  Splits arguments into options and the rest. Settings are `on_error(halt(Status))` and `options_after_arguments(Bool)`.
argv_options(Module:Argv, Positional, Options, Settings) :-
    (   declared(Module, opt_type(_, _, _))
    ->  Style = typed(Module)
    ;   Style = untyped
    ),
    option(options_after_arguments(Mixed), Settings, true),
    catch(split_arguments(Argv, Style, Mixed, Positional, Options),
          error(opt_error(Problem), _),
          refuse(Problem, Settings)).

declared(Module, Fact) :-
    predicate_property(Module:Fact, implementation_module(Owner)),
    ( Owner \== user ; Module == user ),
    !,
    current_predicate(_, Module:Fact),
    call(Module:Fact).

refuse(Problem, Settings) :-
    (   option(on_error(halt(Status)), Settings)
    ->  problem_text(Problem, Format, Arguments),
        print_message(error, format(Format, Arguments)),
        halt(Status)
    ;   throw(error(opt_error(Problem), _))
    ).

problem_text(unknown_option(Flag), "Unknown option: ~w (-h for help)", [Text]) :-
    flag_text(Flag, Text).
problem_text(missing_value(Flag, Type), "Option ~w needs a value (~w)", [Text, Type]) :-
    flag_text(Flag, Text).
problem_text(value_type(Flag, Type, Value),
             "Option ~w needs a value of type ~w, not ~w", [Text, Type, Value]) :-
    flag_text(Flag, Text).

split_arguments([], _, _, [], []).
split_arguments([Argument|Arguments], Style, Mixed, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   options_in(Style, Argument, Found, Arguments, Rest)
    ->  append(Found, Later, Options),
        split_arguments(Rest, Style, Mixed, Positional, Later)
    ;   Mixed == false
    ->  Positional = [Argument|Arguments], Options = []
    ;   Positional = [Argument|Others],
        split_arguments(Arguments, Style, Mixed, Others, Options)
    ).

% The rules from here on read the arguments that follow an option.
options_in(untyped, Argument, [Option]) -->
    { long_flag(Argument, Flag, Given),
      (   Given = given(Text)
      ->  Name = Flag,
          ( atom_number(Text, Value) -> true ; Value = Text )
      ;   atom_concat(no_, Name, Flag)
      ->  Value = false
      ;   Name = Flag, Value = true
      ),
      Option =.. [Name, Value]
    }.
options_in(typed(Module), Argument, Options) -->
    (   { long_flag(Argument, Flag, Given) }
    ->  { Options = [Option] },
        long_option(Module, Flag, Given, Option)
    ;   { atom_chars(Argument, [-, Letter|Letters]) },
        short_options([Letter|Letters], Module, Options)
    ).

long_flag(Argument, Flag, Given) :-
    atom_concat(--, Text, Argument),
    (   sub_atom(Text, Before, 1, After, =)
    ->  sub_atom(Text, 0, Before, _, Written),
        sub_atom(Text, _, After, 0, Value),
        Given = given(Value)
    ;   Written = Text, Given = none
    ),
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Flag).

long_option(Module, Flag, none, Option) -->
    { \+ declared(Module, opt_type(Flag, _, _)),
      ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
      declared(Module, opt_type(Positive, Name, Type)),
      switch(Type, Value)
    },
    !,
    { opposite(Value, Opposite), Option =.. [Name, Opposite] }.
long_option(Module, Flag, Given, Option) -->
    { flag_type(Module, Flag, Name, Type) },
    value(Flag, Type, Given, Value),
    { Option =.. [Name, Value] }.

short_options([], _, []) -->
    [].
short_options([Flag|Letters], Module, [Option|Options]) -->
    { flag_type(Module, Flag, Name, Type),
      (   ( switch(Type, _) ; Letters == [] )
      ->  Given = none, Others = Letters
      ;   atom_chars(Text, Letters),
          Given = given(Text), Others = []
      )
    },
    value(Flag, Type, Given, Value),
    { Option =.. [Name, Value] },
    short_options(Others, Module, Options).

flag_type(Module, Flag, Name, Type) :-
    (   declared(Module, opt_type(Flag, Name, Type))
    ->  true
    ;   memberchk(Flag, [h, ?, help])
    ->  argv_usage(Module:debug),
        halt(0)
    ;   throw(error(opt_error(unknown_option(Flag)), _))
    ).

switch(boolean, true).
switch(boolean(Value), Value).

opposite(true, false).
opposite(false, true).

value(Flag, Type, Given, Value) -->
    (   { Given == none, switch(Type, Value) }
    ->  []
    ;   ( { Given = given(Text) } ; [Text] )
    ->  {   convert(Type, Text, Value)
        ->  true
        ;   throw(error(opt_error(value_type(Flag, Type, Text)), _))
        }
    ;   { throw(error(opt_error(missing_value(Flag, Type)), _)) }
    ).

convert('|'(Type, Other), Text, Value) :-
    ( convert(Type, Text, Value) ; convert(Other, Text, Value) ).
convert(Type, Text, Value) :-
    switch(Type, _),
    downcase_atom(Text, Word),
    (   memberchk(Word, [true, yes, on, '1'])
    ->  Value = true
    ;   memberchk(Word, [false, no, off, '0']),
        Value = false
    ).
convert(Type, Text, Value) :-
    memberchk(Type-Checked,
              [ number-number, integer-integer, nonneg-nonneg, natural-positive_integer,
                between(Low, High)-between(Low, High)
              ]),
    atom_number(Text, Number),
    is_of_type(Checked, Number),
    ( ( float(Low) ; float(High) ) -> Value is float(Number) ; Value = Number ).
convert(float, Text, Value) :-
    atom_number(Text, Number),
    Value is float(Number).
convert(atom, Text, Text).
convert(string, Text, Value) :-
    atom_string(Text, Value).
convert(oneof(Allowed), Text, Text) :-
    memberchk(Text, Allowed).
convert(file, Text, Text).
convert(file(Access), Text, Text) :-
    ( Text == (-) ; access_file(Text, Access) ).
convert(directory, Text, Text) :-
    exists_directory(Text).
convert(directory(Access), Text, Text) :-
    access_file(Text, Access).
convert(term, Text, Value) :-
    convert(term([]), Text, Value).
convert(term(Options), Text, Value) :-
    catch(term_string(Value, Text, Options), error(syntax_error(_), _), fail).

%! argv_usage(:Level) is det.
%  Prints the usage line and the options on standard error.
argv_usage(Module:_) :-
    forall(declared(Module, opt_help(help(header), Header)), help_line(Header)),
    (   declared(Module, opt_help(help(usage), Usage))
    ->  true
    ;   Usage = ' [options]'
    ),
    text_to_string(Usage, Line),
    format(user_error, "Usage:~w~n~nOptions:~n", [Line]),
    forall(distinct(Name, declared(Module, opt_type(_, Name, Type))),
           describe_option(Module, Name, Type)),
    forall(declared(Module, opt_help(help(footer), Footer)), help_line(Footer)).

help_line(Text) :-
    text_to_string(Text, Line),
    format(user_error, "~w~n", [Line]).

describe_option(Module, Name, Type) :-
    findall(Text, ( declared(Module, opt_type(Flag, Name, _)), flag_text(Flag, Text) ), Texts),
    atomic_list_concat(Texts, ', ', Flags),
    (   switch(Type, _)
    ->  Placeholder = ''
    ;   declared(Module, opt_meta(Name, Placeholder))
    ->  true
    ;   functor(Type, TypeName, _),
        upcase_atom(TypeName, Placeholder)
    ),
    ( declared(Module, opt_help(Name, Help)) -> true ; Help = '' ),
    format(user_error, "  ~w ~w ~t~30|", [Flags, Placeholder]),
    help_line(Help).

flag_text(Flag, Text) :-
    (   atom_length(Flag, 1)
    ->  atom_concat(-, Flag, Text)
    ;   atomic_list_concat(Words, '_', Flag),
        atomic_list_concat([-|Words], -, Text)
    ).

%! cli_parse_debug_options(+Options, -Others) is det.
%  Turns on the topic of each `debug(Topic)`, and drops `interactive(_)` and `spy(_)`.
cli_parse_debug_options(Options, Others) :-
    exclude(debug_option, Options, Others).

debug_option(debug(Text)) :-
    term_to_atom(Topic, Text),
    debug(Topic).
debug_option(interactive(_)).
debug_option(spy(_)).
