:- begin_tests(parts).

test(bill, Bill == [axle-2, nut-10, rim-2, saddle-1, spoke-64, tube-4]) :-
    bill(bicycle, Bill).
test(a_basic_part_is_its_own_bill, Bill == [nut-1]) :-
    bill(nut, Bill).
test(cost, Cents == 14400) :-
    cost(bicycle, Cents).
test(where_used, set(Product == [axle, bicycle, hub, wheel])) :-
    uses(Product, axle, _).

:- end_tests(parts).
