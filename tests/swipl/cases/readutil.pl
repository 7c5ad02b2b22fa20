:- style_check(-singleton).

lines(Reader, Text, Lines) :- open_string(Text, In), lines_from(Reader, In, Lines), close(In).
lines_from(Reader, In, Lines) :-
    call(Reader, In, Line),
    ( Line == end_of_file -> Lines = [] ; Lines = [Line|More], lines_from(Reader, In, More) ).
open_line(Text, Codes, Tail) :- open_string(Text, In), read_line_to_codes(In, Codes, Tail).
all_codes(Text, Codes) :- open_string(Text, In), read_stream_to_codes(In, Codes).
all_codes(Text, Codes, Tail) :- open_string(Text, In), read_stream_to_codes(In, Codes, Tail).
saved(Text) :- open(file, write, Out), write(Out, Text), close(Out).

case(lines(Reader, Text, Lines)) :-
    member(Reader, [read_line_to_string, read_line_to_codes]),
    member(Text, ["", "a", "a\n", "a\n\n b \n", "a\r\nb\r\n"]).
case(open_line(Text, Codes, Tail)) :- member(Text, ["", "a", "a\r\nb"]).
case(all_codes("a\nb", Codes)).
case(all_codes("ab", Codes, Tail)).
case(read_line_to_string(user_output, _)).
case(read_line_to_codes(nothing, _)).
case((saved('é\n'), read_file_to_string(file, S, []))).
case((saved('é'), read_file_to_codes(file, C, [encoding(octet)]))).
case((saved(ab), read_file_to_codes(file, C, [tail(T)]))).
case((saved('a(X, X, Y). "b".\n'), read_file_to_terms(file, Terms, []))).
case((saved('"b".\n'), read_file_to_terms(file, Terms, [tail(T), double_quotes(codes)]))).
case(read_file_to_string(absent, _, [])).
case(read_file_to_codes(_, _, [])).
case(read_file_to_terms(absent, _, [])).
