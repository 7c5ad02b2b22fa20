:- style_check(-singleton).

% The goals in `reading` and `writing` find their stream as the current one, or as `in` or `out`.
reading(Text, Options, Goal) :-
    writing([], write(Text), _),
    setup_call_cleanup(( open(file, read, In, [alias(in)|Options]), see(In) ), once(Goal), seen).
writing(Options, Goal, Bytes) :-
    setup_call_cleanup(( open(file, write, Out, [alias(out)|Options]), tell(Out) ), once(Goal), told),
    read_file_to_codes(file, Bytes, [type(binary)]).
from_bytes(Bytes, Options, Text, Encoding) :-
    writing([type(binary)], maplist(put_byte, Bytes), _),
    open(file, read, In, Options), read_string(In, _, Text),
    stream_property(In, encoding(Encoding)), close(In).
counts(Stream, [Chars, Line, Column, Bytes]) :-
    character_count(Stream, Chars), line_count(Stream, Line),
    line_position(Stream, Column), byte_count(Stream, Bytes).
rewound(First, Again) :-
    get_char(_), stream_property(in, position(Position)), read_string(in, _, First),
    set_stream_position(in, Position), read_string(in, _, Again).
error_name(Goal, Name) :- catch(Goal, error(Formal, _), functor(Formal, Name, _)).
opening(File, Mode, Options) :- open(File, Mode, Stream, Options), close(Stream).
from_string(Text, Goal) :- open_string(Text, In), see(In), call_cleanup(once(Goal), seen).

case(reading(ab, [], (get_char(A), peek_char(B), get_code(C), peek_code(D), get_char(E), get_char(F)))).
case(reading(ab, [type(binary)], (peek_byte(A), get_byte(B), get_char(C), get_byte(D)))).
case(reading(ab, [], get_byte(in, _))).
case(reading(ab, [], get_char(Char))) :- member(Char, [a, b, 97, "a", ab]).
case(reading(ab, [], get_code(a))).
case(reading(ab, [], get_code(-5))).
case(reading('', [eof_action(error)], (get_char(A), peek_char(B)))).
case(reading('', [eof_action(error)], (get_char(_), get_char(in, _)))).
case(reading(a, [], (\+ at_end_of_stream, get_char(_), at_end_of_stream(in)))).
case(reading('é\tb\ncd', [], (read_string(in, 3, S), counts(in, A), read_string(in, 2, _), counts(in, B)))).
case(reading('éa\nb', [], rewound(A, B))).
case(reading(abcdef, [], (seek(in, 2, bof, A), get_char(B), seek(in, 1, current, C), get_char(D), seek(in, -1, eof, E), get_char(F)))).
case(reading(abc, [], seek(in, 0, middle, _))).
case(reading('a\r\nb', [], read_string(in, _, S))).
case(reading('a\r\nb', [], (set_stream(in, newline(dos)), read_string(in, _, S), byte_count(in, N)))).
case(reading('éé', [], (get_char(A), set_stream(in, encoding(iso_latin_1)), read_string(in, _, S)))).
case(reading(abc, [], (peek_string(in, 2, A), peek_string(in, 9, B), read_string(in, N, C)))).
case(reading(' a ,b\n', [], (read_string(in, ",", " ", A, B), read_string(in, ",", "", C, D), read_string(in, ",", "", E, F)))).
case(reading('a;b,c', [], (read_string(in, ",;", "", A, B), read_string(in, ",;", "", C, D)))).
case(reading('\n\na\nb', [], (read_string(in, "\n", "\n", A, B)))).
case(reading(' \n a.b', [], (get(A), skip(0'.), get0(B), get(C)))).
case(writing([], from_string(abcdef, (copy_stream_data(current_input, out, 2), nl, copy_stream_data(current_input, out))), B)).
case(reading(abc, [], (fill_buffer(in), read_pending_codes(in, A, T)))).
case(reading(a, [], findall(P, (member(P, [file_name(_), mode(_), input, output, alias(_), eof_action(_), type(_), reposition(_), bom(_)]), stream_property(in, P)), L))).
case(reading('a\nb', [], (read_string(in, _, _), stream_property(in, position(P)), stream_position_data(line_count, P, L)))).
case(from_string("ab", (get_byte(A), get_char(B), get_char(C)))).
case(from_string(`ab`, read_string(current_input, _, S))).

case(writing([], (put_char(a), put_code(0'é), nl, tab(1+1), put(0'b), put(c), tab(-1)), B)).
case(writing([], (put_char(out, a), put_code(out, 98), nl(out), tab(out, 1), flush_output(out)), B)).
case(writing([type(binary)], (put_byte(0), put_byte(out, 255)), B)).
case(writing([], put_byte(out, 1), B)).
case(writing([type(binary)], put_byte(256), B)).
case(writing([encoding(iso_latin_1)], write(é), B)).
case(writing([encoding(utf16le), bom(true)], write(é), B)).
case(writing([encoding(utf16be)], write(é), B)).
case(writing([bom(true)], write(a), B)).
case(writing([newline(dos)], nl, B)).
case(writing([encoding(ascii)], error_name(write(é), Name), B)).
case(writing([encoding(ascii)], (set_stream(out, representation_errors(prolog)), write(é)), B)).
case(writing([encoding(ascii)], (set_stream(out, representation_errors(xml)), write(é)), B)).
case(writing([], (write('é\nab'), counts(out, Counts)), _)).
case(writing([], (write(abcd), seek(out, 1, bof, _), write(x), set_end_of_stream(out)), B)).
case(writing([], (set_stream(out, alias(other)), write(other, a)), B)).
case((writing([], write(abc), _), append(file), write(d), told, read_file_to_string(file, S, []))).
case((writing([], write(abc), _), \+ \+ (open(file, update, Out), write(Out, x), close(Out)), read_file_to_string(file, S, []))).
case((tell(file), write(a), tell(other), write(b), tell(file), write(c), told, told, read_file_to_string(file, S, []))).

case(from_bytes([0xEF,0xBB,0xBF,0xC3,0xA9], [], T, E)).
case(from_bytes([0xFF,0xFE,0xE9,0], [], T, E)).
case(from_bytes([0xFE,0xFF,0,0xE9], [], T, E)).
case(from_bytes([0xE9], [encoding(iso_latin_1)], T, E)).
case(from_bytes([0xEF,0xBB,0xBF,0x61], [type(binary)], T, E)).

case(opening(file, read, [Option])) :-
    member(Option, [unknown(x), foo, type(x), eof_action(x), encoding(x), alias(1), alias(user_input), _, type = binary]).
case(opening(File, Mode, [])) :-
    member(File-Mode, [file-foo, file-1, file-_, _-read, f(x)-read, 1-read, absent-read, "file"-read, 'no/where'-write]).
case(open(file, read, taken)).
case(Goal) :- member(Stream, [foo, 1, _]), member(Goal, [close(Stream), nl(Stream), get_char(Stream, _)]).
case(error_name(\+ \+ (open(file, read, S), close(S), close(S)), Name)).
case(get_char(user_output, _)).
case(put_char(user_input, a)).
case(set_input(user_output)).
case(set_output(user_input)).
case(put_char(ab)).
case(put_char(_)).
case(put_code(-1)).
case(tab(a)).
case(tab(1.0)).
case(current_output(foo)).
case(current_input(user_input)).
case(stream_property(_, foo)).
case(set_stream(user_output, foo(x))).
case(set_stream(user_output, foo)).
case(set_stream_position(user_input, foo)).
case(seeing(Source)).
case(is_stream(user_error)).
case(is_stream(foo)).
case((prompt(Old, new), prompt(New, Old))).
case(\+ \+ (open_null_stream(S), write(S, abc), character_count(S, N), close(S), write(N))).

case(with_output_to(Sink, write(ab))) :-
    member(Sink, [atom(_), string(_), codes(_), codes(_, _), chars(_), chars(_, _), atom(x), foo, foo(1), _]).
case(with_output_to(atom(A), member(X, [1,2]))).
case((with_output_to(atom(A), (write(a), fail)) ; write(b))).
case((catch(with_output_to(atom(_), (write(a), throw(x))), x, true), write(b))).
case(with_output_to(atom(A), (write(a), with_output_to(atom(B), write(b)), write(c)))).
