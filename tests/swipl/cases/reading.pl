% Each text is read, and then written with and without operators.

show(Text) :- term_string(T, Text), writeq(T), write('  '), write_canonical(T).

case(show("- 1")).
case(show("-(1)")).
case(show("-(-(1))")).
case(show("-(-1)")).
case(show("-(a)")).
case(show("-(-(a))")).
case(show("-(-)")).
case(show("- - a")).
case(show("\\+a")).
case(show("\\+ (a,b)")).
case(show("\\+ [a]")).
case(show("\\+ {a}")).
case(show("-[1]")).
case(show("-(1)^2")).
case(show("-(1^2)")).
case(show("-1^2")).
case(show("(-a)^2")).
case(show("1-(-1)")).
case(show("1-(2-3)")).
case(show("a- - b")).
case(show("a= \\+b")).
case(show("a=b")).
case(show("a:b:c")).
case(show("(a:-b,c;d->e)")).
case(show("f(a:-b)")).
case(show("f((a,b))")).
case(show("[a:-b,c]")).
case(show("[a|b]")).
case(show("(a|b)")).
case(show("f(a|b)")).
case(show("[a|b|c]")).
case(show("{a,b}")).
case(show("'{}'(a,b)")).
case(show("{}(a)")).
case(show("[](a)")).
case(show("'[]'")).
case(show("'[|]'(a,b)")).
case(show("f(-)")).
case(show("f(:-,a)")).
case(show("[-]")).
case(show("[-|-]")).
case(show("- = -")).
case(show("\\+ - ")).
case(show("-(-,-)")).
case(show("* = *")).
case(show("a= dynamic")).
case(show("dynamic a")).
case(show("dynamic a,b")).
case(show("dynamic(dynamic)")).
case(show("f(dynamic a,b)")).
case(show("f(dynamic, a)")).
case(show("dynamic(-1)")).
case(show("dynamic((a:-b))")).
case(show("dynamic([a])")).
case(show("dynamic({a})")).
case(show("a is b")).
case(show("1 is -1")).
case(show("f(x) is [a]")).
case(show("(a,b) is (c,d)")).
case(show("a mod (b+c)")).
case(show("(a+b)mod c")).
case(show("a=(:-)")).
case(show("f(',')")).
case(show("','")).
case(show("'|'")).
case(show("f(|)")).
case(show("f(;)")).
case(show("(;)")).
case(show("a;b")).
case(show("1.0e10")).
case(show("1e22")).
case(show("1.0e15")).
case(show("1.0e14")).
case(show("1.0e-5")).
case(show("0.0001")).
case(show("1E5")).
case(show("1.0Inf")).
case(show("-1.0Inf")).
case(show("1.5NaN")).
case(show("1e400")).
case(show("1 000")).
case(show("1_000")).
case(show("1 000 000")).
case(show("0'a")).
case(show("0''")).
case(show("0'''")).
case(show("0' ")).
case(show("0'\\n")).
case(show("0x1F")).
case(show("0xg")).
case(show("36'z")).
case(show("1r3")).
case(show("2r4")).
case(show("+1")).
case(show("+ 1")).
case(show("+a")).
case(show("\"a\\\"b'c\"")).
case(show("'a\\'b\"c'")).
case(show("'\\e\\0\\\\x7f\\\\a\\b\\t\\n\\s\\z'")).
case(show("'\\x41'")).
case(show("'\\101'")).
case(show("`abc`")).
case(show("foo()")).
case(show("f(a,)")).
case(show("f(,a)")).
case(show("a b")).
case(show("f(a")).
case(show("f(a))")).
case(show("[a")).
case(show("{a")).
case(show("a=b=c")).
case(show(":- :- a")).
case(show("X(a)")).
case(show("t{}")).
case(show("t{a:1,a:2}")).
case(show("t{a: (b:-c), b:(x,y),c: -1}")).
case(show("'$VAR'(1)")).
case(show("'$VAR'(27)")).
case(show("'$VAR'('Foo')")).
case(show("'$VAR'(-1)")).
case(show("'/*'")).
case(show("'.'")).
case(show("//*")).
case(show("a- (b:-c)")).
case(show("2-(-(1))")).
case(show("2**(-1)")).
case(show("-(2)**2")).
case(show("a: -b")).
case(show("a:(b,c)")).
case(show("- (a,b)")).
case(show("-(3)*2")).
case(show("\\+ (-)")).
case(show("f(- a)")).
case(show("[a= b,c]")).
case(show("(a->b;c)")).
case(show("(a:-b)")).
case(show("(:-a)")).
case(show("a=..b")).
case(show("a-->b")).
case(show("$a")).
case(show("a@b")).
case(show("f(a:-b,c)")).
case(show("- (-)")).
case(show("1 - 2")).
case(show("a- 1")).
case(show("a -1")).
case(show("a* -1")).
case(show("(a,b,c)")).
case(show("- * 1")).
case(show("- - ")).
case(show("[dynamic a|b]")).
case(show("a= \\+ b=c")).
case(show("1+ :- a")).
case(show("- dynamic a")).
case(show("\"a\" \"b\"")).
case(show("0b2")).
case(show("1.0e")).
case(show("a.")).
case(show("{}")).
case(show("{-}")).
case(show("{(a:-b)}")).
case(show("'dynamic'-1")).
case(show("dynamic mod/2")).
case(show("+ :- a")).
case(show("[1 2]")).
case(show("'a\\c   b'")).

case(term_string(_, "f(X, _Y, Z, X)", [variable_names(_), variables(_)])).
case(term_string(_, "f(X, Y, X)", [singletons(_)])).
case(term_string(_, "\"ab\"", [double_quotes(codes)])).
case(term_string(_, "f(X, _y)", [var_prefix(true)])).
case(term_string(_, "f(", [syntax_errors(quiet)])).
case(term_string(_, "f([a,b|T],{x},(a+b),\"s\",-a,t{a:1},[[]])", [subterm_positions(_)])).
case(term_to_atom(_, '')).
case(term_to_atom(_, 'a. b')).
case(term_to_atom(f('A', "s", [1]), _)).
case(atom_to_term('p(X, Y, X)', _, _)).
case(atom_to_term(_, _, _)).
case(read_term_from_atom('a+b', _, [])).
case(read_from_codes(`f(x).`, _)).
case(reads("a. b(X).\n% c\n", _)).
case(reads("a b. c. 'd. e'. f", _)).
case(op(1201, xfx, a)).
case(op(200, foo, a)).
case(op(200, xfx, '|')).
case(op(200, xfx, ',')).
case(op(200, xfx, f(x))).
case(op(200, xfx, [1])).
case(op(_, xfx, a)).
case((op(200, xf, pct), show("1 pct + 2"), op(0, xf, pct))).
case(setof(P-T, current_op(P, T, -), _)).
case(setof(P-T-N, current_op(P, T, N), _)).
case(current_op(1201, _, _)).
case(current_op(a, _, _)).
case(current_op(_, a, _)).
case(current_op(_, _, 1)).

reads(Text, Terms) :- open_string(Text, In), read_rest(In, Terms).

read_rest(In, Terms) :-
    catch(read(In, Term), error(Term, _), true),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], read_rest(In, Rest) ).
