% Reads JSON in two stages, a tokenizer over codes and a DCG over tokens, and sums up the orders.

parse_json(Text, Value) :-
    string_codes(Text, Codes),
    phrase(tokens(Tokens), Codes),
    phrase(value(Value), Tokens).

tokens(Tokens) --> [C], { code_type(C, space) }, !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(punct(P)) --> [C], { memberchk(C, `{}[]:,`), char_code(P, C) }.
token(text(Atom)) --> "\"", quoted(Codes), { atom_codes(Atom, Codes) }.
token(number(N)) --> "-", unsigned(M), { N is -M }.
token(number(N)) --> unsigned(N).
token(word(Word)) --> letter(C), letters(Cs), { atom_codes(Word, [C|Cs]) }.

quoted([]) --> "\"", !.
quoted([C|Cs]) --> "\\", !, [E], { escape(E, C) }, quoted(Cs).
quoted([C|Cs]) --> [C], quoted(Cs).

escape(0'n, 0'\n) :- !.
escape(0't, 0'\t) :- !.
escape(C, C).

unsigned(N) -->
    digit(D), digits(Ds),
    (   ".", digit(F), digits(Fs)
    ->  { append([D|Ds], [0'., F|Fs], Codes) }
    ;   { Codes = [D|Ds] }
    ),
    { number_codes(N, Codes) }.

digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].

digit(D) --> [D], { between(0'0, 0'9, D) }.

letters([C|Cs]) --> letter(C), !, letters(Cs).
letters([]) --> [].

letter(C) --> [C], { code_type(C, alpha) }.

value(object(Pairs)) --> [punct('{')], separated(pair, Pairs), [punct('}')].
value(array(Values)) --> [punct('[')], separated(value, Values), [punct(']')].
value(Text) --> [text(Text)].
value(N) --> [number(N)].
value(constant(Word)) --> [word(Word)], { memberchk(Word, [true, false, null]) }.

pair(Key-Value) --> [text(Key), punct(:)], value(Value).

separated(Item, [X|Xs]) -->
    call(Item, X), !,
    (   [punct(',')]
    ->  separated(Item, Xs)
    ;   { Xs = [] }
    ).
separated(_, []) --> [].

field(Key, object(Pairs), Value) :- memberchk(Key-Value, Pairs).

nodes(object(Pairs), N) :- !, pairs_values(Pairs, Values), nodes(array(Values), N).
nodes(array(Values), N) :- !, maplist(nodes, Values, Ns), sum_list(Ns, Sum), N is Sum + 1.
nodes(_, 1).

order_text(Id, Text) :-
    Customer is Id mod 7,
    Quantity is 1 + Id mod 5,
    Price is 3 + Id * 37 mod 90,
    ( Id mod 3 =:= 0 -> Paid = false ; Paid = true ),
    format(string(Text),
           '{"id": ~d, "customer": "shop \\"~d\\"", "paid": ~w, "note": null,\n  \c
            "lines": [{"count": ~d, "price": ~d.25}, {"count": 1, "price": -2}], "tags": []}',
           [Id, Customer, Paid, Quantity, Price]).

document(Count, Text) :-
    numlist(1, Count, Ids),
    maplist(order_text, Ids, Orders),
    atomic_list_concat(Orders, ',\n', Body),
    atomics_to_string(["[", Body, "]"], Text).

atomics_to_string(Parts, String) :- atomic_list_concat(Parts, Atom), atom_string(Atom, String).

paid_line(Orders, Customer, Amount) :-
    member(Order, Orders),
    field(paid, Order, constant(true)),
    field(customer, Order, Customer),
    field(lines, Order, array(Lines)),
    member(Line, Lines),
    field(count, Line, Count),
    field(price, Line, Price),
    Amount is Count * Price.

result(orders(Nodes, Totals)) :-
    document(120, Text),
    parse_json(Text, array(Orders)),
    nodes(array(Orders), Nodes),
    findall(Customer-Total,
            ( bagof(Amount, paid_line(Orders, Customer, Amount), Amounts),
              sum_list(Amounts, Total)
            ),
            Totals).

benchmark :- result(_).
