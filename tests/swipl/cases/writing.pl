portray(secret(_)) :- write('<hidden>').

case(write(['a b', "s", 'X'-1, - 1, {a, b}, '$VAR'(1)])).
case(writeln(f(a:b, 'A'))).
case(print(['A', secret(1), f(secret(2))])).
case(writeq([1234567890123456.0, 1.5e-7, 1.0e100, -0.0])).
case(write_canonical(f(X, _, X, [a], "s", {b}))).
case(display([a+'B c', {x}])).
case(write_term('$VAR'(1)+'a b', [])).
case(write_term('$VAR'(1)+'a b', [numbervars(true), quoted(true)])).
case(write_term([a+b, {x}], [ignore_ops(true)])).
case(write_term(f(a, [b, c], (d, e)), [spacing(next_argument)])).
case(write_term((a :- b), [priority(999)])).
case(write_term(f(X, Y), [variable_names(['X'=X, 'Why'=Y])])).
case(write_term([a], [dotlists(true)])).
case(write_term(a+b, [fullstop(true)])).
case(write_term(+, [fullstop(true), nl(true)])).
case(write_term(secret(1), [portray(true)])).
case((between(1, 5, N), write_term([a, b, c, d, e, f], [max_depth(N)]))).
case((between(1, 5, N), write_term(f(g(h(i)), a+b+c+d, [[a, b], c]), [max_depth(N)]))).
case(write_term(a, [unknown(x)])).
case(write_term(a, [foo])).
case(write_term(a, [quoted(x)])).
case(write_term('A', [quoted=true])).
case(write_term(a, foo)).
case(write_term(a, [_])).
case(write_term(a, [variable_names([a=_])])).
case(write(nowhere, a)).
case(write_length(f('A'), _, [quoted(true)])).
case(write_length(abc, _, [max_length(2)])).
case(write_to_codes(a+1, _)).
case(format_to_codes('~a', [x], _, _)).
