% Grammar rules that start with themselves, as textbooks write them. Tables make them finish.
%
%   ?- phrase(expression(Tree), [8, -, 3, -, 2]).
%   ?- readings([ann, saw, the, man, with, the, telescope], Trees).

:- table expression//1, term//1.

%! expression(-Tree)// is nondet.
%  Left recursion groups the operators to the left: 8 - 3 - 2 is (8 - 3) - 2.
expression(Left + Right) --> expression(Left), [+], term(Right).
expression(Left - Right) --> expression(Left), [-], term(Right).
expression(Tree) --> term(Tree).

term(Left * Right) --> term(Left), [*], factor(Right).
term(Tree) --> factor(Tree).

factor(Number) --> [Number], { number(Number) }.
factor(Tree) --> ['('], expression(Tree), [')'].

%! readings(+Words, -Trees) is det.
%  Trees has each way to parse an ambiguous sentence. The parses share their work.
readings(Words, Trees) :-
    findall(Tree, phrase(sentence(Tree), Words), Found),
    sort(Found, Trees).

:- table noun_phrase//1, verb_phrase//1.

sentence(s(Subject, Action)) --> noun_phrase(Subject), verb_phrase(Action).

noun_phrase(np(Thing, Detail)) --> noun_phrase(Thing), detail(Detail).
noun_phrase(Noun) --> [the, Noun].
noun_phrase(ann) --> [ann].

verb_phrase(vp(Action, Detail)) --> verb_phrase(Action), detail(Detail).
verb_phrase(saw(Thing)) --> [saw], noun_phrase(Thing).

detail(with(Thing)) --> [with], noun_phrase(Thing).
detail(on(Thing)) --> [on], noun_phrase(Thing).
