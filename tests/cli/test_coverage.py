"""`pl2py test --coverage`."""

SIZES = """\
size(N, small) :- N < 10, !.
size(N, big) :- N < 100, !.
size(_, huge).
unit(m). unit(km).
:- dynamic seen/1.
seen(nothing).
:- table reach/1.
reach(X) :- reach(Y), next(Y, X).
reach(a).
next(a, b).
next(c, d).
next(e, f).
'never,\\ncalled'.
"""
TESTS = """\
:- begin_tests(sizes).
helper(unused).
test(small) :- size(1, small), size(2, _).
test(big) :- size(50, big).
test(unit) :- unit(m).
test(reach, all(X == [a, b])) :- setof(Y, reach(Y), L), member(X, L).
:- end_tests(sizes).
"""


def test_unreached_clauses_come_before_the_summary(pl2py, write, folder):
    write("sizes.pl", SIZES)
    write("sizes.plt", TESTS)
    result = pl2py("test", "sizes.pl", "--coverage")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        "sizes.pl: 6 of 11 clauses reached (54%)",
        "  sizes.pl:3: size/2 not reached",
        "  sizes.pl:4: unit/1 not reached",
        "  sizes.pl:11: next/2 not reached, nor at line 12",
        "  sizes.pl:13: 'never,\\ncalled'/0 not reached",
        "4 passed, 0 failed",
    ]
    lcov = (folder / "lcov.info").read_text().splitlines()
    assert lcov[:3] == ["TN:", "SF:sizes.pl", "FN:1,size/2"]
    assert "FN:13,'never\\x2C\\\\ncalled'/0" in lcov and "FNDA:3,size/2" in lcov
    assert " ".join(line for line in lcov if line.startswith(("DA", "L", "FNH"))) == (
        "FNH:4 DA:1,2 DA:2,1 DA:3,0 DA:4,0 DA:8,1 DA:9,1 DA:10,1 DA:11,0 DA:12,0"
        " DA:13,0 LF:10 LH:5"
    )
    assert lcov[-1] == "end_of_record"


def test_programs_that_share_a_file_add_up(pl2py, write, folder):
    write("shared.pl", ":- module(shared, [p/1]).\np(1).\np(2).\n")
    for number in (1, 2):
        tests = f":- begin_tests(t).\ntest(t) :- p({number}).\n:- end_tests(t).\n"
        write(f"uses{number}.pl", f":- use_module(shared).\n{tests}")
    result = pl2py("test", ".", "--lcov", "out.info")
    assert (
        result.stdout
        == "shared.pl: 2 of 2 clauses reached (100%)\n2 passed, 0 failed\n"
    )
    assert "DA:2,1\nDA:3,1\n" in (folder / "out.info").read_text()


def test_no_file_is_written_unasked_or_over_a_source(pl2py, write, folder):
    write("sizes.pl", SIZES)
    write("sizes.plt", TESTS)
    assert pl2py("test", "sizes.pl").stdout == "4 passed, 0 failed\n"
    assert pl2py("test", "sizes.pl", "--lcov", "sizes.plt").exit_code == 2
    assert sorted(path.name for path in folder.iterdir()) == ["sizes.pl", "sizes.plt"]
    assert (folder / "sizes.plt").read_text() == TESTS


def test_only_the_clauses_that_were_written_count(pl2py, write):
    write("rule.pl", "p(1) => true.\n")
    write("rule.plt", ":- begin_tests(t).\ntest(t) :- p(1).\n:- end_tests(t).\n")
    assert "1 of 1 clauses" in pl2py("test", "rule.pl", "--coverage").stdout
