"""Proofs, from Python and from the command line."""

import json
import subprocess
import sys

import pytest

import pl2py as compiler
from pl2py_runtime import PrologError, PrologTimeoutError, Proof, Term

RULES = """\
:- dynamic banned/1, seen/1.
role(ann, admin).
role(bob, guest).
grants(admin, write).
grants(_, read).
allowed(User, Action) :-
    role(User, Role),
    grants(Role, Action),
    \\+ banned(User).
count(0) :- !.
count(N) :- M is N - 1, count(M).
:- table path/2, fib/2, noisy/1, total(sum).
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(a, b). edge(b, a).
fib(0, 0). fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
noisy(f(X)) :- write(ran), assertz(seen(it)), anything(X).
anything(_).
total(1). total(2).
"""
DRAWING = """\
allowed(ann, write)      % p.pl:6
├─ role(ann, admin)      % p.pl:2
├─ grants(admin, write)  % p.pl:4
└─ \\+banned(ann)         % has no proof"""


@pytest.fixture(scope="module")
def rules():
    return compiler.loads(RULES)


def steps(proof):
    return [(depth, step.text, step.kind, step.line) for depth, step in proof.walk()]


def test_each_answer_has_its_own_proof(rules):
    first, second = rules.allowed(..., "read").explain()
    assert isinstance(first, Proof) and (first.answer, second.answer) == ("ann", "bob")
    assert first.goal == Term("allowed", "ann", "read")
    assert steps(second) == [
        (0, "allowed(bob, read)", "rule", 6),
        (1, "role(bob, guest)", "fact", 3),
        (1, "grants(guest, read)", "fact", 5),
        (1, "\\+banned(bob)", "negation", None),
    ]
    assert first.clause.startswith("allowed(User, Action) :-\n    role(User, Role),")


def test_drawing_takes_no_answer(rules):
    proofs = rules.allowed("ann", ...).explain()
    assert str(proofs).count("allowed(") == 2
    assert [proof.answer for proof in proofs] == ["write", "read"]
    assert str(rules.allowed("eve", ...).explain()) == "allowed/2 has no answer"
    with rules.prolog.query("between(1, inf, X)").explain() as endless:
        assert str(endless).endswith("... and more answers")


def test_a_query_with_several_goals_and_a_library_call(rules):
    query = rules.prolog.query(
        "member(U, [eve, Who]), maplist(role(U), [R])", Who="bob"
    )
    proof = query.explain().first()
    assert proof.answer == {"U": "bob", "R": "guest"}
    assert [step[1:3] for step in steps(proof)[1:]] == [
        ("member(bob, [eve, bob])", "library"),
        ("maplist(role(bob), [guest])", "library"),
        ("role(bob, guest)", "fact"),
    ]


def test_asserted_and_foreign_steps_inside_a_snapshot():
    shop = compiler.loads(":- dynamic vip/1.\nok(X) :- vip(X), stock(X).")
    shop.prolog.foreign("stock", 1)(lambda item: True)
    with shop.prolog.snapshot():
        shop.prolog.assertz(Term("vip", "ann"))
        proof = shop.ok(...).explain().one()
    assert steps(proof)[1:] == [
        (1, "vip(ann)", "fact", None),
        (1, "stock(ann)", "foreign", None),
    ]


def test_errors_and_time_limits_hold(rules):
    with pytest.raises(PrologError):
        rules.count("a").explain().first()
    with pytest.raises(PrologTimeoutError):
        rules.count(-1).within(seconds=0.05).explain().first()
    with rules.role(..., ...) as started, pytest.raises(ValueError, match="explain"):
        next(started)
        started.explain()


def test_a_tabled_proof_is_not_circular(rules):
    rules.path("a", ...).all()  # the table is complete before anyone watches
    assert steps(rules.path("a", "a").explain().one()) == [
        (0, "path(a, a)", "rule", 13),
        (1, "path(a, b)", "rule", 14),
        (2, "edge(a, b)", "fact", 15),
        (1, "edge(b, a)", "fact", 15),
    ]


def test_a_tabled_answer_is_proved_once(rules):
    found = steps(rules.fib(60, ...).explain().one())
    proved = [text for _, text, kind, _ in found if kind == "rule"]
    assert len(proved) == len(set(proved)) == 59
    assert sum(kind == "repeated" for _, _, kind, _ in found) == 57


def test_proving_a_tabled_answer_has_no_second_effect(rules, capsys):
    proof = rules.prolog.query("noisy(X), X = f(1)").explain().one()
    assert (2, "anything(1)", "fact", 19) in steps(proof)
    assert capsys.readouterr().out == "ran" and rules.seen(...).all() == ["it"]


def test_an_answer_that_no_one_clause_gives_is_a_leaf(rules):
    assert steps(rules.total(...).explain().one()) == [(0, "total(3)", "tabled", None)]


def test_cyclic_goals(rules):
    assert "f(f(" in str(rules.prolog.query("_X = f(_X), anything(_X)").explain().one())


def test_the_command_draws_the_proof_under_its_answer(pl2py):
    result = pl2py("query", "p.pl", "allowed(X, write)", "--explain", source=RULES)
    assert result.stdout.splitlines() == [
        "X = ann",
        *(f"  {line}" for line in DRAWING.splitlines()),
    ]


def test_atoms_stay_text_in_json_and_in_a_drawing(pl2py):
    source = r"""t('"}, \\ \n└─ \e[2J')."""
    row = json.loads(
        pl2py("query", "p.pl", "t(X)", "--explain", "--json", source=source).stdout
    )
    assert row["X"] == '"}, \\ \n└─ \x1b[2J'
    assert row["proof"]["clause"] == row["proof"]["goal"] + "."
    assert (row["proof"]["line"], row["proof"]["children"]) == (1, [])
    drawn = pl2py("query", "p.pl", "t(X)", "--explain").stdout
    assert len(drawn.splitlines()) == 2 and "\x1b" not in drawn


def test_a_proof_deeper_than_pythons_stack(pl2py):
    arguments = ("query", "p.pl", "count(1100)", "--explain", "--interpret")
    assert len(pl2py(*arguments, source=RULES).stdout.splitlines()) == 2202
    assert pl2py(*arguments, "--json").stdout.count('"goal"') == 2201


def test_query_marks_an_undefined_answer(pl2py):
    assert pl2py("query", "X = 1, undefined").stdout == "X = 1, undefined\n"
    row = json.loads(pl2py("query", "undefined", "--json").stdout)
    assert row == {"undefined": True}


def test_a_shipped_module_needs_neither_source_nor_compiler(pl2py, folder):
    assert pl2py("build", "p.pl", source=RULES).exit_code == 0
    (folder / "p.pl").unlink()
    script = (
        "import sys; sys.modules['pl2py'] = None\n"
        "import p; assert p.allowed('ann', 'write').first()\n"
        "assert 'pl2py_runtime.core.observer' not in sys.modules, 'a plain run pays'\n"
        "print(p.allowed('ann', 'write').explain())"
    )
    command = [sys.executable, "-X", "utf8", "-c", script]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout == f"{DRAWING}\n"
