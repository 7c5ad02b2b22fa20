% The source of the modules here, each of which was built by the release of its format.

:- op(700, xfx, costs).
:- dynamic visited/1.
:- table linked/2.

tea costs 3.
cake costs 4.5.
jam costs 2.
'it''s "odd"\\' costs 1.

visited(home).
:- initialization(assertz(visited(shop))).

term_expansion(squares, Facts) :-
    findall(square(N, Square, "text"), ( between(1, 70, N), Square is N * N ), Facts).
squares.

linked(From, To) :- linked(From, Via), road(Via, To).
linked(From, To) :- road(From, To).

road(a, b).
road(b, a).

bill(Items, Total) :- foldl([Item, T0, T]>>(Item costs Price, T is T0 + Price), Items, 0, Total).

words([Word|Words]) --> [Word], { atom(Word) }, !, words(Words).
words([]) --> [].

sentence(Tokens, Words) :- phrase(words(Words), Tokens, _).

checked(N, Verdict) :- catch(( positive(N), Verdict = fine ), negative(N), Verdict = refused).

positive(N) :- ( N < 0 -> throw(negative(N)) ; true ).

pairing(Length, Pairs) :- length(Pairs, Length), maplist(=(X-X), Pairs), X = same.
