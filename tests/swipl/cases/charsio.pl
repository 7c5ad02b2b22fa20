:- style_check(-singleton).

first_term(Codes, Term) :- open_chars_stream(Codes, In), read(In, Term), close(In).

case(atom_to_chars('A b', C)).
case(atom_to_chars(a, C, T)).
case(number_to_chars(-1.5, C)).
case(number_to_chars(1, C, T)).
case(write_to_chars(f('A'), C)).
case(write_to_chars([], C, T)).
case(format_to_chars("~w", [a], C)).
case(format_to_chars("~w", [a], C, T)).
case(format_to_chars("~w", [], C)).
case(read_from_chars(`f(X, X).`, T)).
case(read_from_chars(`1 + 2`, T)).
case(read_from_chars([], T)).
case(read_term_from_chars(`f(X).`, T, [variable_names(Names)])).
case(first_term(`a. b.`, T)).
case(with_output_to_chars(write(a), C)).
case(with_output_to_chars(write(a), C, T)).
case(with_output_to_chars(fail, C)).
