:- style_check(-singleton).
:- multifile prolog:message//1, user:message_hook/3.

prolog:message(greeting(Name)) --> ['Hello ~w'-[Name], nl, 'again'].

user:message_hook(greeting(_), Kind, Lines) :- writeq(Kind-Lines).

case(message_to_string(Message, Text)) :- member(Message, [greeting(ann), foo, format("a~w", [b])]).
case(print_message(Kind, greeting(ann))) :- member(Kind, [error, warning, informational, silent]).
case(print_message(silent, anything)).
case(phrase(prolog:translate_message(greeting(ann)), Lines)).
case(print_message_lines(current_output, Prefix, Lines)) :-
    member(Prefix-Lines,
           [ 'P '-['a~w'-[b], nl, c], 'P '-[a, flush], 'P '-[at_same_line, a], 'P '-[],
             kind(error)-[a, nl, ansi(bold, '~w', [x]), url(f:1)], kind(warning)-[a], kind(informational)-[a]
           ]).
