:- dynamic i_am_at/1, at/2, holding/1, alive/1.
:- retractall(at(_, _)), retractall(i_am_at(_)), retractall(alive(_)).
i_am_at(meadow).
path(meadow, n, cave). path(cave, s, meadow).
path(cave, d, cellar) :- holding(lamp).
path(cave, d, cellar) :- write('Too dark!'), nl, !, fail.
at(lamp, meadow). at(ruby, cellar).
take(X) :- holding(X), write('You''re already holding it!'), !, nl.
take(X) :- i_am_at(P), at(X, P), retract(at(X, P)), assert(holding(X)), write('OK.'), !, nl.
take(_) :- write('I don\'t see it here.'), nl.
n :- go(n). s :- go(s). d :- go(d).
go(D) :- i_am_at(H), path(H, D, T), retract(i_am_at(H)), assert(i_am_at(T)), !, look.
go(_) :- write("You can't go that way."), nl.
look :- i_am_at(P), tab(2), print(P), nl, notice(P).
notice(P) :- at(X, P), write('There is a '), write(X), write(' here.'), nl, fail.
notice(_).
main :- look, repeat, write('> '), catch(read(C), error(syntax_error(M),_), (print(M), nl, fail)),
  ( C == end_of_file -> ! ; catch(C, error(E,_), (print(E), nl)), fail ), listing(holding/1), listing(go), listing(take/1).
