:- begin_tests(rewriting).

test(two_times_two, Product == s(s(s(s(0))))) :-
    normal_form(peano, times(s(s(0)), s(s(0))), Product).
test(each_step, Terms == [plus(s(0), 0), s(plus(0, 0)), s(0)]) :-
    derivation(peano, plus(s(0), 0), Terms).
test(conjunctive_form, Formula == and(p, or(not(q), not(r)))) :-
    normal_form(logic, not(implies(p, and(q, r))), Formula).
test(every_place, all(Next == [and(p, not(not(q))), and(not(not(p)), q)])) :-
    step(logic, and(not(not(p)), not(not(q))), Next).

:- end_tests(rewriting).
