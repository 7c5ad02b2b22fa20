:- begin_tests(calculator).

test(precedence, Tree == 1 + 2 * 3) :-
    parse("1 + 2*3", Tree).
test(left_associative, Value == -4) :-
    calculate("1-2-3", Value).
test(brackets, Value =:= -3.5) :-
    calculate(" -(3 + 4) * 0.5 ", Value).
test(malformed, [forall(member(Text, ["", "1 +", "(2", "1 2"])), fail]) :-
    parse(Text, _).
test(division_by_zero, error(evaluation_error(zero_divisor))) :-
    calculate("1 / 0", _).

:- end_tests(calculator).
