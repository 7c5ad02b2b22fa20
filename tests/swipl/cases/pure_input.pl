:- style_check(-singleton).

parsing(Text, Grammar) :-
    open(file, write, Out), write(Out, Text), close(Out),
    phrase_from_file(Grammar, file).
streaming(Text, Grammar) :- open_string(Text, In), phrase_from_stream(Grammar, In).
place_of_error(Text, Place) :-
    catch(parsing(Text, ( "a\nb", syntax_error(oops) )), error(syntax_error(oops), Place), true).
as_list(Text, [A, B]) :- open_string(Text, In), stream_to_lazy_list(In, List), List = [A, B].

codes([]) --> [].
codes([Code|Codes]) --> [Code], codes(Codes).
rest --> [] | [_], rest.

case(parsing('', [])).
case(parsing(ab, "ab")).
case(parsing(ab, "a")).
case(parsing('é\n', codes(Codes))).
case(parsing(ab, ( codes(A), codes(B) ))).
case(parsing('a\nbc\nd', ( "a\nb", lazy_list_location(Place), lazy_list_character_count(N), rest ))).
case(parsing(ab, ( "a", syntax_error(oops) ))).
case(place_of_error('a\nbcd', Place)).
case((parsing(é, rest), phrase_from_file(codes(Bytes), file, [type(binary)]))).
case(phrase_from_file(rest, absent)).
case(streaming("ab", codes(Codes))).
case(as_list("ab", Codes)).
case(phrase(( "a", lazy_list_character_count(N), rest ), `abc`)).
