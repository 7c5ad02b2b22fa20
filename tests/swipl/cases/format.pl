:- style_check(-singleton).

case(format(Template, Arguments)) :- formats(Template, Each), member(Arguments, Each).
case(format(Template)) :- layout(Template).
case(Goal) :- goal(Goal).

formats("~w", [[a], ['A b'], ["s"], [1.0], [f('A', "s")], [[1,2]], [[]], atom, "text", [a|b], [], [a,b], m:x]).
formats("~q", [['A b'], ["s"], [[a,'B']], [- 1], [1-2], [7]]).
formats("~p", [['A'], [[x]]]).
formats("~k", [[[a,'B'+1]]]).
formats("~W", [['A'+1, [quoted(true), ignore_ops(true)]], [a]]).
formats("~a", [[abc], [1], [1.5], ["s"], [f(x)], [[a]]]).
formats("~s", [["ab"], [[a,b]], [`ab`], [ab], [1], [[]], [f(x)]]).
formats("~2s", [["abcd"]]).
formats("~d", [[0], [-12], [1+2], [1.0], [a], [_], [1r3], [123456789012345678901234567890]]).
formats("~2d", [[5], [-5], [12345], [0]]).
formats("~D", [[1], [123], [1234], [-123456], [1234567]]).
formats("~2D", [[123456789], [-5]]).
formats("~:d", [[1234567]]).
formats("~I", [[1000000], [-100000], [12], [a]]).
formats("~2I", [[1000000]]).
formats("~f", [[1], [1.5], [1r3], [a], [_]]).
formats("~0f", [[0.4], [1.5], [3], [5r2], [-1.7]]).
formats("~2f", [[2.675], [0.005], [-0.001], [1r8], [-1r1000], [1e22], [inf], [nan], [1+2], [100000000000000000000001], [-3]]).
formats("~30f", [[0.1], [1r3]]).
formats("~*f", [[3, 1.0], [a, 1.0], [-1, 1.0]]).
formats("~e", [[1], [0], [12345.678], [1r3], [100000000000000000000001], [inf]]).
formats("~3e", [[12345.678], [-0.00012345]]).
formats("~E", [[1.5]]).
formats("~g", [[1.5], [1], [0.00001], [1r3]]).
formats("~3g", [[12345.678]]).
formats("~c", [[65], [233], [a], [-1]]).
formats("~3c", [[0'x]]).
formats("~*c", [[0, 0'x], [4, 0'-]]).
formats("~8r", [[64], [0]]).
formats("~16r", [[255], [-255], [1.0], [a]]).
formats("~16R", [[255]]).
formats("~36r", [[1295], [0], [-36]]).
formats("~r", [[100]]).
formats("~1r", [[1]]).
formats("~37r", [[1]]).
formats("~i~w", [[a,b], [a]]).
formats("a~@b", [[write(x)], [fail], [throw(x)], [(write(y), nl)], [member(_, [1,2])]]).
formats("~z", [[a]]).
formats("~w~10|b", [[a], [abcdefghijklm]]).
formats("~t~w~10|b", [[a]]).
formats("~t~w~t~11|b", [[a], [ab]]).
formats("~t~w~t~w~t~10|c", [[a,b]]).
formats("~w~+~w~+c", [[a,b]]).
formats("~w~3+~w~3+c", [[abcde,f]]).
formats("~w~3|~w~6|c", [[abcde,f]]).
formats("~w~t~10|~w~n~w~t~10|~w~n", [[a,b,c,d]]).
formats("~w~t~10+~w~n~w~t~10+~w~n", [[a,b,c,d]]).
formats("~w ~`.t ~2f~20|~n", [[tea,1.5]]).
formats("~*t~*|", [[0'., 5]]).
formats("a~5|b~w", [[]]).
formats("~ta~w", [[]]).
formats("~t~@~6|", [[write(ab)]]).

layout("~~").
layout("a~nb~3nc").
layout("~Na~N~Nb").
layout("~`-t~10|").
layout("~42t~10|").
layout("ab~|~tc~4+").
layout("a~tb").
layout("a~n~tb~4|").
layout("").
layout([]).
layout([a,b]).
layout(`ab`).
layout('a\\nb').
layout("~w").
layout(1).
layout(f(x)).
layout(_).

goal((write(abc), format("~tx~6||"))).
goal((write(abc), format("~w~5+|", [d]))).
goal((write(abc), format("~N|"))).
goal(format(atom(A), "~w-~w", [x,y])).
goal(format(string(S), "~a", x)).
goal(format(codes(C), "ab", [])).
goal(format(codes(C, T), "ab", [])).
goal(format(chars(C), "ab", [])).
goal(format(atom(y), "x", [])).
goal(format(foo(1), "x", [])).
goal(format(foo, "x", [])).
goal(format(_, "x", [])).
goal(format(user_input, "x", [])).
goal(format(current_output, "x", [])).
goal(sformat(S, "~w", [a])).
goal((format_predicate(0'X, twice(_,_)), format("~X ~3X", [a,b]), current_format_predicate(0'X, H))).
goal(ansi_format([bold, fg(red)], "~w", [a])).
goal(writef("a%wb%dc\\n\\l%s\\%\\65\\t\\\\%p", [x,'Y',`ab`,'Z'])).
goal(writef('%5l|%5r|%5c|%5L|%r|%n|%f|', [a,b,c,d,e,3,65])).
goal(writef("%w %w", [a])).
goal(writef("%w", [a,b])).
goal(writef("%x\\q")).
goal(swritef(S, "%w!", [f(x)])).
goal(swritef(S, "a")).

twice(Count, Term) :- format("~w~w/~w", [Term, Term, Count]).
