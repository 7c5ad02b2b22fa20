case((nb_setval(v, f(X, X, _)), nb_getval(v, _))).
case((nb_setval(v, 1), (nb_setval(v, 2), fail ; nb_getval(v, _)))).
case((nb_setval(v, 1), (b_setval(v, 2), fail ; b_getval(v, _)))).
case((b_setval(w, X), X = bound, b_getval(w, _))).
case((b_setval(w, 1), (b_setval(w, 2) ; true), b_getval(w, _))).
case((nb_setval(c, count(0)), nb_getval(c, C), nb_setarg(1, C, 5), nb_getval(c, _))).
case((nb_setval(gone, 1), nb_delete(gone), nb_current(gone, _))).
case((nb_setval(here, [a]), nb_current(here, _))).
case(nb_getval(never_set, _)).
case(nb_setval(f(x), 1)).
case(nb_setval(_, 1)).

case((flag(n, A, A + 1), flag(n, B, B * 10), flag(n, C, C))).
case((flag(name, _, word), get_flag(name, _))).
case((set_flag(g(1), 2.5), flag(g(2), X, X))).
case(flag(n, _, f(1))).
case(flag(_, _, 1)).

case(current_prolog_flag(bounded, _)).
case(current_prolog_flag(double_quotes, _)).
case(current_prolog_flag(no_such_flag, _)).
case(current_prolog_flag(1, _)).
case((set_prolog_flag(my_flag, mine), current_prolog_flag(my_flag, _))).
case((create_prolog_flag(made, 1, []), create_prolog_flag(made, 2, [keep(true)]),
      current_prolog_flag(made, _))).
case((set_prolog_flag(gc, off), current_prolog_flag(gc, _), set_prolog_flag(gc, true))).
case(set_prolog_flag(bounded, true)).
case(set_prolog_flag(unknown, maybe)).
case(set_prolog_flag(gc, maybe)).
case(set_prolog_flag(stack_limit, lots)).
case(set_prolog_flag(_, true)).
case(statistics(no_such_key, _)).
case(\+ \+ (statistics(runtime, [T, S]), integer(T), S =< T)).
case(\+ \+ (statistics(cputime, T), float(T))).
