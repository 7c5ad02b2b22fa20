% Work whose time or memory must stay in proportion, however large it gets.

read_then_write(Text, Step) :-
    term_to_atom(Term, Text),
    (   Step = read
    ;   format(atom(Step), "~q", [Term])
    ).

long_loop(Steps) :- catch(count_down(Steps, s(_)), _, fail).

count_down(0, _) :- !.
count_down(N, s(N)) :- fresh(Next), M is N - 1, count_down(M, Next).

fresh(s(_)).

depth(0, 0) :- !.
depth(N, Depth) :- M is N - 1, depth(M, Below), Depth is Below + 1.

runaway :- catch(( grow(0, _), fail ), error(resource_error(_), _), true).

grow(N, Size) :- M is N + 1, grow(M, Below), Size is Below + 1.
