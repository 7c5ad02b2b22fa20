shift(K, C, D) :- ( char_type(C, upper(L)) -> shift(K, L, M), upcase_atom(M, D) ; char_type(C, lower) -> char_code(C, X), Y is (X - 0'a + K) mod 26 + 0'a, char_code(D, Y) ; D = C ).
main :- string_chars("Hello, World!", Cs), maplist(shift(3), Cs, Ds), string_chars(S, Ds), writeln(S),
 split_string("/home//jan//nice/path", "/", "", P), print(P), nl, atomic_list_concat(W, ' ', 'the quick  fox'), print(W), nl,
 sub_atom(hello_world, B, _, 0, world), print(B), nl, term_to_atom(f(X,Y,X,"s",'A b',[1|Y]), A), writeln(A),
 sformat(Z, "~s ~c~c", [`abc`, 104, 105]), print(Z), nl.
