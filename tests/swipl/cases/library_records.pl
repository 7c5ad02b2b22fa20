:- use_module(library(record)).
:- use_module(library(hashtable)).
:- use_module(library(utf8)).
:- use_module(library(base64)).

:- record point(x:integer=0, y=1, label:atom), box(items:list(atom)=[]).

after(Table, Goal, Pairs) :-
    ht_pairs(Table, [a-1, b-2]),
    Goal,
    ht_pairs(Table, Pairs),
    length(Pairs, Size),
    ht_size(Table, Size).
changed(Name, Args, Pairs) :- Goal =.. [Name, Table|Args], after(Table, Goal, Pairs).
undone(Pairs) :- after(Table, \+ \+ ht_put(Table, c, 3), Pairs).
apart(Pairs) :- ht_new(One), ht_new(Two), ht_put(One, k, v), ht_pairs(Two, Pairs), ht_is_hashtable(One).
keys(Sorted) :- after(Table, true, _), ht_keys(Table, Keys), msort(Keys, Sorted).

case(default_point(_)).
case(default_box(_)).
case(make_point([y(5), x(2)], _)).
case(make_point([x(a)], _)).
case(make_point([z(1)], _)).
case(make_point([z(1), x(3), w], _, _)).
case(make_box([items([a, 1])], _)).
case(point_y(point(1, 2, c), _)).
case(point_data(_, point(1, 2, c), _)).
case(set_x_of_point(7, point(1, 2, c), _)).
case(set_x_of_point(_, point(1, 2, c), _)).
case((make_point([], P), set_y_of_point(9, P))).
case((make_point([], P), \+ \+ nb_set_label_of_point(kept, P))).
case(set_point_field(label(l), point(1, 2, c), _)).
case(set_point_fields([x(0), y(0)], point(1, 2, c), _)).
case(set_point_fields([x(0), q(0)], point(1, 2, c), _)).
case(set_point_fields([x(0), q(0)], point(1, 2, c), _, _)).
case(is_point(point(1, _, c))).
case(is_point(point(1, _, _))).
case(is_point(point(a, 2, c))).
case(is_point(point(1, 2))).
case(is_point(_)).
case(record(late(a))).

case(changed(ht_put, [c, 3], _)).
case(changed(ht_put, [a, 9], _)).
case(changed(ht_put, [_, 9], _)).
case(changed(ht_put, [a, [new|T], [], T], _)).
case(changed(ht_put, [z, [new|T], [], T], _)).
case(changed(ht_put_new, [a, 9], _)).
case(changed(ht_put_new, [f(x), 9], _)).
case(changed(ht_update, [b, _, 7], _)).
case(changed(ht_update, [z, _, 7], _)).
case(changed(ht_del, [a, _], _)).
case(changed(ht_del, [a, 5], _)).
case(changed(ht_get, [b, _], _)).
case(changed(ht_get, [z, _], _)).
case(changed(ht_gen, [_, 2], _)).
case(undone(_)).
case(apart(_)).
case(keys(_)).
case(ht_is_hashtable(_)).

case(phrase(utf8_codes([0x41, 0xe9, 0x20ac, 0x1f600]), _)).
case(phrase(utf8_codes(_), [65, 195, 169, 226, 130, 172, 240, 159, 152, 128])).
case(phrase(utf8_codes(_), [65, 195], _)).
case(string_bytes("a\u00e9", _, utf8)).
case(string_bytes(abc, _, utf16be)).
case(string_bytes(_, [97, 195, 169], utf8)).
case(string_bytes("\u20ac", _, iso_latin_1)).
case(string_bytes(_, _, utf8)).
case(string_bytes(a, _, klingon)).
case(base64('any carnal pleas', _)).
case(base64(_, 'YW55IGNhcm5hbCBwbGVhcw==')).
case(base64("caf\u00e9?>", _)).
case(base64(_, _)).
case(base64url('??>>~', _)).
case(base64url(_, 'Pz8-Pn4=')).
