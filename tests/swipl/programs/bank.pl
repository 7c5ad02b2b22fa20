:- dynamic balance/2, log/1.
balance(ann, 100).
transfer(A, N) :- retract(balance(A, B)), !, C is B + N, ( C < 0 -> assertz(balance(A,B)), throw(error(insufficient_funds(A), context(transfer/2, _))) ; assertz(balance(A, C)) ).
main :- transfer(ann, 5.5), listing(balance), listing(log), forall(between(1,3,I), format("~`0t~d~3| ~`*t~2f~10+~n", [I, I])), format("~t~s~t~20|~n~c~n~8|abc~n", ["mid", 0x263A]), format("~ia ~~ ~*c~n", [x, 3, 0'-]), format("no args~n"), format("~w~n", hello), format('~w and ~w~n', [a, "b"]), format("~2d ~0f ~1f ~a~n", [314, 2.5, 0.25, "s"]), transfer(ann, -500).
