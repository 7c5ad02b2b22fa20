/** <module> Text of several lines */

:- module(strings,
          [ dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4,
            split_lines/2, string_lines/2
          ]).

:- meta_predicate
    indent_lines(1, +, +, -),
    interpolate_string(:, -, +, +).

%! split_lines(+String, -Lines) is det.
%  The same as string_lines/2.
split_lines(String, Lines) :-
    string_lines(String, Lines).

join_lines(Lines, String) :-
    atomic_list_concat(Lines, '\n', Text),
    atom_string(Text, String).

%! indent_lines(+Prefix, +Text, -Indented) is det.
%  Puts Prefix before each line that is not blank.
indent_lines(Prefix, Text, Indented) :-
    indent_lines(has_content, Prefix, Text, Indented).

%! indent_lines(:Test, +Prefix, +Text, -Indented) is det.
%  Puts Prefix before each line that passes Test.
indent_lines(Test, Prefix, Text, Indented) :-
    split_string(Text, "\n", "", Parts),
    (   append(Lines, [""], Parts)
    ->  End = [""]
    ;   Lines = Parts, End = []
    ),
    maplist(indent_line(Test, Prefix), Lines, Done),
    append(Done, End, All),
    join_lines(All, Indented).

indent_line(Test, Prefix, Line, Indented) :-
    (   call(Test, Line)
    ->  string_concat(Prefix, Line, Indented)
    ;   Indented = Line
    ).

has_content(Line) :-
    split_string(Line, "", " \t\r", [Content]),
    \+ string_length(Content, 0).

%! dedent_lines(+Text, -Dedented, +Options) is det.
%  Removes the margin that all lines share. Options are `chars(Margin)`, and `tab(Width)` to measure it in columns.
dedent_lines(Text, Dedented, Options) :-
    option(chars(Margin), Options, ' \t'),
    atom_chars(Margin, Blanks),
    split_string(Text, "\n", "", Lines),
    maplist(split_margin(Blanks), Lines, Parts),
    findall(Indent, member(Indent-[_|_], Parts), Indents),
    (   Indents == []
    ->  Narrow = (=)
    ;   option(tab(Tab), Options), Tab > 0
    ->  aggregate_all(min(Width),
                      ( member(Indent, Indents), foldl(advance(Tab), Indent, 0, Width) ),
                      Shared),
        Narrow = from_column(Tab, Shared, 0)
    ;   Indents = [First|Others],
        foldl(common_start, Others, First, Shared),
        Narrow = without_start(Shared)
    ),
    maplist(narrowed(Narrow), Parts, Done),
    join_lines(Done, Dedented).

split_margin(Blanks, Line, Indent-Content) :-
    string_chars(Line, Chars),
    append(Indent, Content, Chars),
    \+ ( Content = [Char|_], memberchk(Char, Blanks) ),
    !.

narrowed(Narrow, Indent-Content, Line) :-
    (   Content == []
    ->  Line = ''
    ;   call(Narrow, Indent, Left),
        format(atom(Line), "~s~s", [Left, Content])
    ).

common_start(These, Those, Common) :-
    (   These = [Char|More], Those = [Char|Others]
    ->  Common = [Char|Rest],
        common_start(More, Others, Rest)
    ;   Common = []
    ).

without_start(Start, Chars, Rest) :-
    append(Start, Rest, Chars).

advance(Tab, Char, Column, Next) :-
    (   Char == '\t'
    ->  Next is (Column // Tab + 1) * Tab
    ;   Next is Column + 1
    ).

% A tab that reaches past the wanted column leaves spaces.
from_column(Tab, Wanted, Column, Chars, Left) :-
    (   Column < Wanted, Chars = [Char|Rest]
    ->  advance(Tab, Char, Column, Next),
        from_column(Tab, Wanted, Next, Rest, Left)
    ;   findall(' ', ( between(Wanted, Column, Place), Place > Wanted ), Spaces),
        append(Spaces, Chars, Left)
    ).

%! interpolate_string(:Text, -Filled, +Values, +Options) is det.
%  Replaces each `{Name}` by its value in a list of `Name = Value`, and `{@Goal}` by its output.
interpolate_string(Module:Text, Filled, Values, _) :-
    atom_codes(Text, Codes),
    with_output_to(string(Filled), write_filled(Codes, Module, Values)).

write_filled([], _, _).
write_filled([Code|Codes], Module, Values) :-
    (   Code == 0'{,
        once(append(Inside, [0'}|Rest], Codes)),
        write_field(Inside, Module, Values)
    ->  write_filled(Rest, Module, Values)
    ;   put_code(Code),
        write_filled(Codes, Module, Values)
    ).

write_field([0'@|Codes], Module, Values) :-
    !,
    atom_codes(Text, Codes),
    atom_to_term(Text, Goal, Bindings),
    intersection(Bindings, Values, _),
    once(Module:Goal).
write_field([First|Codes], _, Values) :-
    code_type(First, prolog_var_start),
    forall(member(Code, Codes), code_type(Code, csym)),
    atom_codes(Name, [First|Codes]),
    (   memberchk(Name = Value, Values)
    ->  write(Value)
    ;   existence_error(template_var, Name)
    ).
