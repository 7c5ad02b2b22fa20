% Grammar rules, => rules, expansion and conditional compilation.

greeting --> [hello], name.
name --> [world].
name --> [prolog].
digits([D|T]) --> digit(D), digits(T).
digits([D]) --> digit(D).
digit(D) --> [D], { code_type(D, digit) }.
ab --> "ab".
peek(X), [X] --> [X].
swap, [B, A] --> [A, B].
twice(G) --> call(G), call(G).
not_a --> \+ [a], [_].
committed --> [a], !, [b].
committed --> [a], [c].
cut_last --> [a], !.
cut_last --> [a], [b].
branch(X) --> ( [a] -> { X = then } ; [b] | [c], { X = bar } ).
soft(X) --> ( name *-> { X = yes } ; { X = no } ).
any(G) --> G.
braces_cut(X) --> { member(X, [1, 2]), ! }.
braces_cut(3) --> [].
nothing --> [].
elsewhere:far --> [far].

size(0, R) => R = zero.
size(N, R), N > 0 => R = positive.
shape(f(X, X), R) => R = same.
shape(f(_, _), R) => R = differ.
shape([a|_], R) => R = list.
shape(1.0, R) => R = float.
shape(_, R) => R = other.

term_expansion(pair(X), [first(X), second(X)]).
term_expansion(dropped, []).
term_expansion(word(W), (word --> [W])).
goal_expansion(double(X, Y), Y is 2 * X).
goal_expansion(logged(G), (true, logged(G))).

pair(1).
dropped.
word(hi).
logged(_).
doubles(L) :- findall(Y, (member(X, [1, 2]), double(X, Y)), L).
once_only :- logged(a).

:- if(fail).
chosen(one).
:- if(true).
chosen(nested).
:- else.
chosen(nested_else).
:- endif.
:- elif(true).
chosen(two).
:- elif(true).
chosen(three).
:- else.
chosen(four).
:- endif.

case(phrase(greeting, [hello, _])).
case(phrase(digits(_), `12a`, _)).
case(phrase(ab, _)).
case(phrase(peek(_), [a, b], _)).
case(phrase(swap, [1, 2, 3], _)).
case(phrase(twice(name), _)).
case(phrase(not_a, [a])).
case(phrase(not_a, [b])).
case(phrase(committed, [a, c])).
case(phrase(cut_last, [a, b])).
case(phrase(branch(_), [a])).
case(phrase(branch(_), [c])).
case(phrase(soft(_), [_])).
case(phrase(soft(_), [])).
case(phrase(any(([a], name)), _)).
case(phrase(braces_cut(_), [])).
case(phrase(nothing, _, _)).
case(phrase(elsewhere:far, _)).
case(phrase(([a] ; [b], !; [c]), _)).
case(phrase("ab", _, _)).
case(phrase(_, [])).
case(phrase(1, [])).
case(phrase((name, 1), [])).
case(phrase([], a)).
case(phrase([], [], a)).
case(phrase([], "s")).
case(phrase([a], [a|b])).
case(call_dcg([], 1, _)).
case(dcg_translate_rule((a --> [x], b), _)).
case(dcg_translate_rule((a --> b, !), _)).
case(dcg_translate_rule((a --> (b -> c ; d)), _)).
case(dcg_translate_rule((m:a --> "x"), _)).
case(dcg_translate_rule((_ --> a), _)).
case(dcg_translate_rule((1 --> a), _)).
case(dcg_translate_rule(([x] --> a), _)).
case(size(0, _)).
case(size(3, _)).
case(size(-1, _)).
case(shape(f(a, a), _)).
case(shape(f(_, _), _)).
case(shape([a], _)).
case(shape([_], _)).
case(shape(1, _)).
case(shape(_, _)).
case(first(_)).
case(second(_)).
case(current_predicate(dropped/0)).
case(phrase(word, _)).
case(doubles(_)).
case(once_only).
case(expand_term(pair(2), _)).
case(expand_term((a :- double(1, _)), _)).
case(expand_term(_, _)).
case(expand_goal((a, \+ double(1, _)), _)).
case(chosen(_)).
case(prolog_load_context(module, _)).
case(consult(no_such_file)).
case(use_module(library(no_such_library))).
case(consult(_)).
case(exists_source(library(lists))).
case(exists_source(no_such_file)).
case(initialization(true, sometime)).

case((dcg_translate_rule((a, b --> c), _))).
case((dcg_translate_rule((a, 1 --> c), _))).
