% Reading from and writing to lists of codes, under Quintus Prolog's names.
% Where there is an argument `Tail`, the codes are a difference list.

:- module(charsio,
          [ atom_to_chars/2,
            atom_to_chars/3,
            format_to_chars/3,
            format_to_chars/4,
            number_to_chars/2,
            number_to_chars/3,
            open_chars_stream/2,
            read_from_chars/2,
            read_term_from_chars/3,
            with_output_to_chars/2,
            with_output_to_chars/3,
            with_output_to_chars/4,
            write_to_chars/2,
            write_to_chars/3
          ]).

:- meta_predicate
    with_output_to_chars(0, -),
    with_output_to_chars(0, -, ?),
    with_output_to_chars(0, -, -, ?).

%! atom_to_chars(+Atom, -Codes) is det.
%  The codes that write/1 gives for an atom.
atom_to_chars(Atom, Codes) :- write_to_chars(Atom, Codes, []).
atom_to_chars(Atom, Codes, Tail) :- write_to_chars(Atom, Codes, Tail).

%! number_to_chars(+Number, -Codes) is det.
%  The codes that write/1 gives for a number.
number_to_chars(Number, Codes) :- write_to_chars(Number, Codes, []).
number_to_chars(Number, Codes, Tail) :- write_to_chars(Number, Codes, Tail).

%! write_to_chars(+Term, -Codes) is det.
%  The codes that write/1 gives.
write_to_chars(Term, Codes) :- write_to_chars(Term, Codes, []).
write_to_chars(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).

%! format_to_chars(+Template, +Arguments, -Codes) is det.
%  The codes that format/2 gives.
format_to_chars(Template, Arguments, Codes) :-
    format(codes(Codes), Template, Arguments).
format_to_chars(Template, Arguments, Codes, Tail) :-
    format(codes(Codes, Tail), Template, Arguments).

%! open_chars_stream(+Codes, -Stream) is det.
%  Opens a stream that reads from the codes.
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).

%! read_from_chars(+Codes, -Term) is det.
%  The first term in the codes.
read_from_chars(Codes, Term) :- read_term_from_chars(Codes, Term, []).

%! read_term_from_chars(+Codes, -Term, +Options) is det.
%  As read_from_chars/2, with the options of read_term/2.
read_term_from_chars(Codes, Term, Options) :-
    (   Codes == []
    ->  Term = end_of_file
    ;   format(string(Text), '~s', [Codes]),
        term_string(Read, Text, Options),
        Term = Read
    ).

%! with_output_to_chars(:Goal, -Codes) is semidet.
%  The codes that one run of the goal writes. With four arguments, also the stream.
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_chars(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).
