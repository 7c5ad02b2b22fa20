"""Shapes of program that the optimiser has its own code for. Each query runs several times."""

import pytest

from compiling import code_of, module_of
from support import answers, error_of

CASES = {
    "a self-call after a cut leaves the search": (
        "keep([], []). keep([X|Xs], Ys) :- member(X, [b, a, a]), !, keep(Xs, Ys).\n"
        "keep([X|Xs], [X|Ys]) :- keep(Xs, Ys).",
        "keep([a, c, b, d], L)",
        ["L = [c,d]"],
    ),
    "nested searches have their own flags": (
        "ok(1). ok(X) :- X > 0. all_ok(L, yes) :- forall(member(X, L), ok(X)).",
        "all_ok([1, 2], A), \\+ all_ok([1, 0, 2], _)",
        ["A = yes"],
    ),
    "a branch that cannot fail leaves its arm's flag alone": (
        "p(X, Y, R) :- ( X > 0 -> Y > 0, ( Z is Y * 2, Z > 5, W is Z + 1, W > 9 -> R0 = big"
        " ; R0 = small ) ; R0 = none ), A = f(R0), B = g(A), R = h(B).\np(_, _, other).",
        "p(1, 1, R)",
        ["R = h(g(f(small)))", "R = other"],
    ),
    "a loop hands a value on through two parameters": (
        "second([], A, _, A). second([X|Xs], _, B, R) :- second(Xs, B, X, R).",
        "second([1, 2, 3], a, b, R)",
        ["R = 2"],
    ),
    "an output that an input holds": (
        "p(f(X), 1) :- var(X), !. p(_, 2).",
        "p(f(X), X)",
        ["X = 2"],
    ),
    "a variable key looks ahead": (
        "p(_, a). p([_|_], b).",
        "setup_call_cleanup(true, p([], X), Done = yes)",
        ["X = a, Done = yes"],
    ),
    "a ball undoes the bindings made for it": (
        "t(X) :- X = f(1), throw(b(X)). c(R) :- L = [X], catch(u(L), b(B), true),"
        " ( var(X) -> R = B ; R = bound ). u([X]) :- t(X).",
        "c(R)",
        ["R = f(1)"],
    ),
    "a rare effect happens once": (
        ":- dynamic seen/1. run(skip, 0). run(one, 1). run(say(X), 0) :- assertz(seen(X)).\n"
        "run(seq(A, B), N) :- run(A, I), run(B, J), N is I + J.",
        "retractall(seen(_)), run(seq(one, seq(say(a), one)), N), findall(_X, seen(_X), L)",
        ["N = 2, L = [a]"],
    ),
    "a lookup sees a change to the facts": (
        ":- dynamic age/2. older(P, N) :- age(P, A), !, N is A + 1.",
        "retractall(age(_, _)), assertz(age(a, 1)), older(a, X),"
        " asserta(age(a, 5)), older(a, Y), \\+ older(b, _)",
        ["X = 2, Y = 6"],
    ),
    "two findall goals share a name but no variable": (
        "p(A, B) :- findall(X, member(X, [1, 2]), A), findall(X-Y, member(X-Y, [a-b]), B).",
        "p(A, B)",
        ["A = [1,2], B = [a-b]"],
    ),
    "a grammar body in a module that is not known yet": (
        "a --> [x]. p(M, G, L) :- phrase(M:G, L).",
        "p(user, a, L)",
        ["L = [x]"],
    ),
    "setarg/3 changes neither a table nor what findall/3 copied": (
        "row(a, c(0)). row(b, c(0)). row(c, c(0)). row(d, c(0)). get(K, C) :- row(K, C).\n"
        "copies(T, L) :- findall(T, member(_, [1]), L). bump(C) :- nb_setarg(1, C, 9).",
        "get(a, _C), copies(_C, L), bump(_C), get(a, D)",
        ["L = [c(0)], D = c(0)"],
    ),
    "one of many words": (
        "".join(f"noun(n({n})) --> [w{n}].\n" for n in range(30))
        + "noun(other) --> [w3]. noun(number) --> [1]. noun(none) --> [].\n"
        + "parse(Words, Tree) :- noun(Tree, Words, _).",
        "member(_W, [[w3], [w29, w1], [1.0], [1], []]), parse(_W, R), R \\== none",
        ["R = n(3)", "R = other", "R = n(29)", "R = number"],
    ),
    "the first of the best answers is the witness": (
        "age(a, 2). age(b, 5). age(c, 5). age(d, 2).\n"
        "ends(O, Y) :- aggregate_all(max(A, P), age(P, A), O), aggregate_all(min(A, P), age(P, A), Y).",
        "ends(O, Y)",
        ["O = max(5,b), Y = min(2,a)"],
    ),
    "a variable that only one setof hides groups the other": (
        "e(a, 1). e(b, 2). p(A, B) :- setof(X, Y^e(X, Y), A), setof(X, e(X, Y), B).",
        "p(A, B)",
        ["A = [a,b], B = [a]", "A = [a,b], B = [b]"],
    ),
    "division by a variable rounds as its operator says": (
        "q(A, B, [W, X, Y, Z]) :- integer(A), integer(B),"
        " W is A // B, X is A rem B, Y is A div B, Z is A mod B.",
        "q(7, 2, P), q(-7, 2, N), q(7, -2, D), catch(q(1, 0, _), error(E, _), true)",
        [
            "P = [3,1,3,1], N = [-3,-1,-4,1], D = [-3,1,-4,-1],"
            " E = evaluation_error(zero_divisor)"
        ],
    ),
    "a division whose result is unused still has its error": (
        "d(A, B) :- integer(A), integer(B), _ is A mod B.\n"
        "e(A, B) :- integer(A), integer(B), ( A div B > 0 -> true ; true ).",
        "catch(d(1, 0), error(D, _), true), catch(e(1, 0), error(E, _), true)",
        ["D = evaluation_error(zero_divisor), E = evaluation_error(zero_divisor)"],
    ),
    "a lambda orders a predsort": (
        "by(N, L, S) :- predsort([O, A, B]>>(arg(N, A, X), arg(N, B, Y), compare(O, X, Y)), L, S).",
        "by(2, [a-3, b-1, c-3, d-2], S)",
        ["S = [b-1,d-2,a-3]"],
    ),
    "a short list of constants tells 1 from 1.0": (
        "small(X, R) :- ( memberchk(X, [1, 2]) -> R = yes ; R = no ).",
        "small(1, A), small(1.0, B), small(f(1), C), small(X, D)",
        ["A = yes, B = no, C = no, X = 1, D = yes"],
    ),
    "univ of a known length takes a list cell apart": (
        "left(T, F, L) :- T =.. [F, L, _].",
        "left(a+b, F, L), left([x], G, M), \\+ left(f(a), _, _), \\+ left(a, _, _)",
        ["F = +, L = a, G = '[|]', M = x"],
    ),
    "one of many functors": (
        "".join(f"case(f{n}(X), Y) :- Y is X + {n}.\n" for n in range(30))
        + "case(f3(_), again). case(other, none).",
        "member(_T, [f3(1), f29(1), f30(1), f3(1, 2), other]), case(_T, R)",
        ["R = 4", "R = again", "R = 30", "R = none"],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_answers(load, case):
    text, query, expected = CASES[case]
    program = load(text)
    assert [answers(query, program) for _ in range(3)] == [expected] * 3


def test_an_inlined_phrase_checks_its_list(load):
    program = load("a --> []. p(L) :- phrase(a, L).")
    assert [error_of("p(foo)", program) for _ in range(2)] == [
        "type_error(list,foo)"
    ] * 2


def test_direct_code_calls_a_foreign_predicate_that_was_declared_dynamic():
    shop = module_of(
        ":- dynamic stock/2. twice(Item, N) :- stock(Item, M), !, N is 2 * M."
    )
    assert shop.twice("tea", ...).all() == []
    shop.prolog.foreign("stock", 2)(lambda item, count: (item, 4))
    assert shop.twice("tea", ...).all() == [8]


def test_only_the_optimiser_writes_direct_code():
    text = "double(X, Y) :- Y is X * 2."
    assert "def double_2_io(x):" in code_of(text)
    assert "direct" not in code_of(text, optimize=False)
