main :- prompt(_, ''), loop(0).
loop(T) :- format("~`-t~30|~n1. add~n2. quit~nChoice: "), read_line_to_string(user_input, S),
  ( S == end_of_file -> true ; normalize_space(atom(A), S), ( atom_number(A, N) -> act(N, T) ; format("bad: ~q~n", [A]), loop(T) ) ).
act(1, T) :- read_line_to_codes(user_input, Cs), number_codes(N, Cs), T1 is T + N, format("~2f ~e ~g ~D~n", [T1,T1,T1,1234567]), loop(T1).
act(2, T) :- format("total ~a~t~20|~w~n", [is, T]), get_char(C), print(C), peek_char(D), print(D), skip(10), get(E), print(E), halt(3).
