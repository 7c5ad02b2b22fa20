:- use_module(library(http/json)).

written(Term) :- json_write(current_output, Term).
numbers(N) :- numlist(1, N, L), written(json([a=L])).
two(Text, A, B) :- open_string(Text, In), json_read(In, A), json_read(In, B).

case(atom_json_term('{"a": 1, "b": [true, null, "x\\n", 1.5e3, -2], "c": {}}', _, [])).
case(atom_json_term('["a", null]', _, [null(nil)])).
case(atom_json_dict('{"a": [true, "x"]}', _, [default_tag(j)])).
case(atom_json_dict('{"type": "t", "a": "b"}', _, [tag(type), value_string_as(atom)])).
case(atom_json_dict('', _, [end_of_file(eof)])).
case(atom_json_dict('{"a": 1, "a": 2}', _, [])).
case(atom_json_term('[1,]', _, [])).
case(atom_json_term('{a: 1}', _, [])).
case(atom_json_term('{"a" 1}', _, [])).
case(atom_json_term('[1 2]', _, [])).
case(atom_json_term('[1', _, [])).
case(atom_json_term('"a', _, [])).
case(atom_json_term('"\\q"', _, [])).
case(atom_json_term(tru, _, [])).
case(atom_json_term('', _, [])).
case(two("{\"a\":\n 1} [\n2]", _, _)).
case(written(json([a=1, b-"x", c(foo)]))).
case(written(json([a=[1, 2], b=json([c= @(null)]), d=[], e=json([])]))).
case(written([1, a, true, @(true), "s\n\"</", 1r4, 1.0e100])).
case(written([json([a=1]), json([b=[json([c=1])]]), [[1], [2]]])).
case(written(f(x))).
case(written(_)).
case(numbers(10)).
case(numbers(30)).
case(atom_json_dict(_, t{a: [1, true, x, t{c: "d"}]}, [])).
case(atom_json_dict(_, t{a: null}, [as(string), width(0), tag(type)])).
case(atom_json_dict(_, [f(x)], [serialize_unknown(true)])).
case(is_json_term(json([a=[1]]))).
case(is_json_term(f(x))).
