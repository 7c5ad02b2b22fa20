:- begin_tests(prover).

test(same_answers_as_prolog, all(Who == [jack, tux])) :-
    prove(bird(Who), 5, _).
test(too_shallow, fail) :-
    prove(flies(_), 2, _).
test(left_recursion, Proof == [because(related(tux, jack), [because(related(jack, tux), [])])]) :-
    shallowest_proof(related(tux, jack), Proof).
test(explanation, Text == "flies(jack)\n  bird(jack)\n    sparrow(jack)\n  \\+penguin(jack)\n") :-
    with_output_to(string(Text), why(flies(_))).

:- end_tests(prover).
