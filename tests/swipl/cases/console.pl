:- style_check(-singleton).

typed(Text, Goal) :-
    open_string(Text, In), current_input(Old),
    setup_call_cleanup(set_input(In), Goal, set_input(Old)).
laid_out(Term, Options) :- current_output(Out), print_term(Term, [output(Out)|Options]).

:- dynamic nested/0.
nested :- (a, b), c.

case(typed(Text, readln(Words, Last))) :-
    member(Text, ["Hello, world 42 it's 3.5 foo_bar!\n", "a-b -3 3x x3 1.5. é_a\n", "\n", " last"]).
case(typed(Text, readln(Words))) :- member(Text, ["a b\n", "a", ""]).
case(typed("One two. Three", readln(Words, Last, `.`, _, lowercase))).
case(typed("a-b c\n", readln(Words, Last, _, `-`, uppercase))).
case(laid_out(Term, [])) :- member(Term, [f(X, "s", 'A b', [1|X]), a+b*c, [a-1, b-2], []]).
case((numlist(100, 120, L), laid_out(foo(L, x), []))).
case(laid_out([abcdefghijklmnop, f(abcdefghijklmnop, q)], [right_margin(20)])).
case(listing(nested)).
case(set_prolog_stack(global, min_free(4096))).
