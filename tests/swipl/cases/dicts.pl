:- use_module(library(aggregate)).

name_of(D, D.name).
kind(D, Kind) :- ( D.size > 1 -> Kind = D.big.label ; Kind = D.get(small, none) ).
total(D, Sum) :- aggregate_all(sum(N), (member(E, D.items), N = E.n), Sum).
moved(D, Moved) :- Moved = D.put(x, 1).put(_{y: 2}).
entry(D, K, V) :- V = D.K.

case(name_of(t{name: ann}, _)).
case(name_of(t{}, _)).
case(name_of(a, _)).
case(kind(t{size: 2, big: t{label: l}}, _)).
case(kind(t{size: 1}, _)).
case(total(t{items: [t{n: 1}, t{n: 2}]}, _)).
case((moved(t{x: 0}, D), D == t{x: 1, y: 2})).
case(entry(t{a: 1}, _, _)).
case(t{a: 1, b: _} = t{b: 2, a: _}).
case(is_dict(t{}, _)).
case(is_dict(f(x))).
case(get_dict(a, t{a: 1}, _)).
case(get_dict(b, t{a: 1}, _)).
case(setof(K-V, get_dict(K, t{b: 2, a: 1, 3: c}, V), _)).
case(get_dict(_, a, _)).
case(get_dict(f(x), t{}, _)).
case(get_dict(a, _, _)).
case(put_dict([a=1, b-2, c(3), d:4], t{}, t{a: _, b: _, c: _, d: _})).
case(put_dict(x{a: 1}, t{a: 0}, _)).
case(put_dict(_, t{}, 1, _)).
case(put_dict(foo, t{}, _)).
case(put_dict([foo], t{}, _)).
case(del_dict(a, t{a: 1, b: 2}, _, _)).
case(del_dict(a, t{a: 1}, 2, _)).
case(dict_pairs(t{b: 1, a: 2}, _, _)).
case(dict_pairs(_, t, [a-1, a-2])).
case(dict_pairs(_, t, ["a"-1])).
case(dict_pairs(_, _, _)).
case(dict_create(_, t, [a=1])).
case(select_dict(t{a: _}, t{a: 1, b: 2}, t{b: _})).
case(t{a: _} :< t{a: 1, b: 2}).
case(t{c: _} :< t{a: 1}).
case(t{a: _} :< u{a: 1}).
case(t{a: _, c: 1} >:< t{a: 1, b: 2}).
case((dict_create(D, t, [a=1]), (nb_set_dict(a, D, 2), fail ; true))).
case((dict_create(D, t, [a=1]), (b_set_dict(a, D, 2), print(D), fail ; true))).
case(nb_set_dict(z, t{a: 1}, 1)).
case('.'(t{a: u{b: 1}}, get(a/b), _)).
case('.'(t{a: u{b: 1}}, put(a/b, 2), _)).
case('.'(t{a: 1}, "a", _)).
case(dict_keys(t{b: 1, a: 2}, _)).
case(dict_size(t{b: 1, a: 2}, _)).
case(dicts_same_tag([t{}, t{a: 1}], _)).
case(dicts_same_keys([t{a: 1}, t{a: 2}], _)).
case(dicts_to_same_keys([t{a: 1}, t{}], dict_fill(null), _)).
case(dicts_join(k, [t{k: 1, a: 1}, t{k: 2}], [t{k: 1, b: 2}], [t{k: _, a: _, b: _}|_])).
case(dicts_slice([a], [t{a: 1, b: 2}], _)).
case(dicts_to_compounds([t{a: 1}], [a, b], dict_fill(null), _)).
case(dicts_to_compounds(_, [a], dict_no_fill, [r(1)])).
