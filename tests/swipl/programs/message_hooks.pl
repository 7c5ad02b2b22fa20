portray(secret(_)) :- write('<hidden>').
:- multifile prolog:message//1.
prolog:message(hello(X)) --> ['Hello ~w'-[X], nl, 'bye'].
:- multifile message_hook/3.
message_hook(T, warning, Lines) :- print(T), nl, print_message_lines(user_output, 'W: ', Lines).
main :- print([secret(1), a]), format(" ~p~n", [secret(2)]), print_message(warning, hello(bob)), print_message(warning, format("x ~w", [1])).
