:- begin_tests(reachability).

test(through_a_cycle, set(Service == [accounts, billing, orders, search, stock])) :-
    needs(web, Service).
test(each_pair_once, Count == 18) :-
    aggregate_all(count, needs(_, _), Count).
test(the_one_cycle, all(Services == [[accounts, billing, orders]])) :-
    cycle(Services).
test(outage, Affected == [accounts, orders, web]) :-
    outage(billing, Affected).
test(a_new_call, [cleanup(retractall(user:calls(stock, _))), true(After == [accounts, billing, orders, stock, web])]) :-
    outage(search, [web]),
    assertz(user:calls(stock, search)),
    outage(search, After).

:- end_tests(reachability).
