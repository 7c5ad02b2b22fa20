% Reading from and writing to lists of character codes.
% A last argument Tail makes the codes a difference list.

:- module(codesio,
          [ format_to_codes/3, format_to_codes/4,
            with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4,
            write_to_codes/2, write_to_codes/3,
            write_term_to_codes/3, write_term_to_codes/4,
            read_from_codes/2, read_term_from_codes/3, open_codes_stream/2
          ]).

:- meta_predicate
    with_output_to_codes(0, -),
    with_output_to_codes(0, -, ?),
    with_output_to_codes(0, -, -, ?).

%! format_to_codes(+Format, +Arguments, -Codes) is det.
%! format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%  What format/2 writes.
format_to_codes(Format, Arguments, Codes) :-
    format_to_codes(Format, Arguments, Codes, []).

format_to_codes(Format, Arguments, Codes, Tail) :-
    format(codes(Codes, Tail), Format, Arguments).

%! with_output_to_codes(:Goal, -Codes) is semidet.
%! with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%! with_output_to_codes(:Goal, -Stream, -Codes, ?Tail) is semidet.
%  What Goal writes to the current output, which is Stream.
with_output_to_codes(Goal, Codes) :-
    with_output_to_codes(Goal, Codes, []).

with_output_to_codes(Goal, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), Goal).

with_output_to_codes(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), (current_output(Stream), Goal)).

%! write_to_codes(+Term, -Codes) is det.
%! write_to_codes(+Term, -Codes, ?Tail) is det.
%  What write/1 writes.
write_to_codes(Term, Codes) :-
    write_to_codes(Term, Codes, []).

write_to_codes(Term, Codes, Tail) :-
    format_to_codes('~w', [Term], Codes, Tail).

%! write_term_to_codes(+Term, -Codes, +Options) is det.
%! write_term_to_codes(+Term, -Codes, ?Tail, +Options) is det.
%  What write_term/2 writes.
write_term_to_codes(Term, Codes, Options) :-
    write_term_to_codes(Term, Codes, [], Options).

write_term_to_codes(Term, Codes, Tail, Options) :-
    format_to_codes('~W', [Term, Options], Codes, Tail).

%! read_from_codes(+Codes, -Term) is det.
%! read_term_from_codes(+Codes, -Term, +Options) is det.
%  The term that the codes are read as. The full stop is optional.
read_from_codes(Codes, Term) :-
    read_term_from_codes(Codes, Term, []).

read_term_from_codes(Codes, Term, Options) :-
    text_to_string(Codes, Text),
    term_string(Term, Text, Options).

%! open_codes_stream(+Codes, -Stream) is det.
%  An input stream that holds the codes.
open_codes_stream(Codes, Stream) :-
    text_to_string(Codes, Text),
    open_string(Text, Stream).
