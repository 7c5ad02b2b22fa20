% Comma-separated values, as a list of terms such as row(a, 1).
% The exports that have no clauses here are in builtins/io/csv.py.

:- module(csv,
          [ csv//1,
            csv//2,
            csv_options/2,
            csv_read_file/2,
            csv_read_file/3,
            csv_read_file_row/3,
            csv_read_row/3,
            csv_read_stream/3,
            csv_write_file/2,
            csv_write_file/3,
            csv_write_stream/3
          ]).

%! csv_read_file(+File, -Rows) is semidet.
%  The rows of a file. In a `.tsv` file, tabs separate the fields.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

%! csv_read_file(+File, -Rows, +Options) is semidet.
%  As csv_read_file/2, with the options of open/4 and `separator`, `strip`, `convert`,
%  `case`, `functor`, `arity`, `match_arity`, `ignore_quotes` and `skip_header`.
csv_read_file(File, Rows, Given) :-
    with_separator(File, Given, Options),
    setup_call_cleanup(open(File, read, Stream, Options),
                       csv_read_stream(Stream, Rows, Options),
                       close(Stream)).

%! csv_read_file_row(+File, -Row, +Options) is nondet.
%  Each row of a file in turn. The option `line(Line)` gives its number.
csv_read_file_row(File, Row, Given) :-
    with_separator(File, Given, Options),
    csv_options(Compiled, Options),
    ignore(memberchk(line(Line), Options)),
    setup_call_cleanup(open(File, read, Stream, Options),
                       numbered_row(Stream, Compiled, Line, Row),
                       close(Stream)).

numbered_row(Stream, Compiled, Line, Row) :-
    between(1, infinite, Count),
    (   csv_read_row(Stream, Next, Compiled),
        Next \== end_of_file
    ->  Line = Count,
        Row = Next
    ;   !,
        fail
    ).

%! csv_write_file(+File, +Rows) is det.
%  Writes the rows to a file. In a `.tsv` file, tabs separate the fields.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

%! csv_write_file(+File, +Rows, +Options) is det.
%  As csv_write_file/2, with `separator` and the options of open/4.
csv_write_file(File, Rows, Given) :-
    with_separator(File, Given, Options),
    setup_call_cleanup(open(File, write, Stream, Options),
                       csv_write_stream(Stream, Rows, Options),
                       close(Stream)).

with_separator(File, Given, Options) :-
    (   file_name_extension(_, Extension, File),
        downcase_atom(Extension, tsv),
        \+ memberchk(separator(_), Given)
    ->  Options = [separator(0'\t)|Given]
    ;   Options = Given
    ).
