% Reading lines, streams and whole files.
% The exports that have no clauses here are in builtins/io/reading.py.

:- module(readutil,
          [ read_line_to_string/2,
            read_line_to_codes/2,
            read_line_to_codes/3,
            read_stream_to_codes/2,
            read_stream_to_codes/3,
            read_file_to_string/3,
            read_file_to_codes/3,
            read_file_to_terms/3
          ]).

%! read_file_to_string(+Spec, -String, +Options) is det.
%  A file's text. The options are those of absolute_file_name/3 and open/4.
read_file_to_string(Spec, String, Options) :-
    setup_call_cleanup(open_spec(Spec, Stream, Options),
                       read_string(Stream, _, String),
                       close(Stream)).

%! read_file_to_codes(+Spec, -Codes, +Options) is det.
%  A file's codes. With the option `tail(Tail)` they are a difference list.
read_file_to_codes(Spec, Codes, Options) :-
    tail_option(Options, Tail),
    setup_call_cleanup(open_spec(Spec, Stream, Options),
                       read_stream_to_codes(Stream, Codes, Tail),
                       close(Stream)).

%! read_file_to_terms(+Spec, -Terms, +Options) is det.
%  The terms in a file. With the option `tail(Tail)` they are a difference list.
read_file_to_terms(Spec, Terms, Options) :-
    tail_option(Options, Tail),
    reading_options(Options, Reading),
    setup_call_cleanup(open_spec(Spec, Stream, Options),
                       read_terms(Stream, Reading, Terms, Tail),
                       close(Stream)).

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|More],
        read_terms(Stream, Options, More, Tail)
    ).

open_spec(Spec, Stream, Options) :-
    absolute_file_name(Spec, File, [access(read)|Options]),
    open(File, read, Stream, Options).

tail_option(Options, Tail) :-
    (   memberchk(tail(Given), Options)
    ->  Tail = Given
    ;   Tail = []
    ).

reading_options([], []).
reading_options([Option|Options], Reading) :-
    (   reading_option(Option)
    ->  Reading = [Option|More]
    ;   Reading = More
    ),
    reading_options(Options, More).

reading_option(back_quotes(_)).
reading_option(double_quotes(_)).
reading_option(module(_)).
reading_option(syntax_errors(_)).
reading_option(var_prefix(_)).
