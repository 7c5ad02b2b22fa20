"""What is written reads back as the same term, and any text gets a term or a syntax error."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from pl2py_runtime.core.order import is_variant
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import NIL, String, Var, make_atom, make_compound
from pl2py_runtime.syntax import format_clause, format_term, parse_term
from pl2py_runtime.syntax.decoding import decode_source
from pl2py_runtime.syntax.dicts import make_dict
from pl2py_runtime.syntax.errors import ReadError
from pl2py_runtime.syntax.operators import TYPES, Operators
from pl2py_runtime.syntax.reader import Reader

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)

OPERATOR_NAMES = r"- + * = \ \+ : :- --> ; -> . f e x1 mod dynamic A 1 é → ! $".split()
NAMES = [*OPERATOR_NAMES, ",", ",", "|", "{}", "[]", "[|]", "", "a b", "$dot", "forall"]
NUMBERS = [0, 1, -1, 2, 97, 10**30, 0.0, -0.0, 1.5, -2.5e-9, 1e15, Fraction(-1, 3)]
PRIORITIES = [0, 1, 100, 200, 200, 400, 700, 700, 999, 1000, 1100, 1200]
PROGRAM = """\
:- dynamic(seen/1). % a comment
walk([], _{done: true}) --> "", !.
walk([H|T], 'it''s') :- /* note */ ( H > 0'a -> X is -1.5e3 ; \\+ X = `x` ), walk(T, X).
"""


def random_program(random):
    program = Program(iso=random.random() < 0.5)
    operators = program.state(Operators)
    for _ in range(random.randrange(8)):
        kind, name = random.choice(TYPES), random.choice(OPERATOR_NAMES)
        rivals = operators.postfix if len(kind) == 3 else operators.infix
        if not program.iso or kind[0] == "f" or name not in rivals:
            operators.add(random.choice(PRIORITIES), kind, name)
    return program


def random_term(random, iso, variables, depth=4):
    def smaller():
        return random_term(random, iso, variables, depth - 1)

    name, choice = make_atom(random.choice(NAMES), iso), random.randrange(12)
    if depth == 0 or choice < 3:
        leaves = [name, name, NIL, random.choice(NUMBERS), random.choice(variables)]
        return random.choice(leaves if iso else [*leaves, String("s"), ["f"]])
    if choice == 3:
        return (smaller(), random.choice([NIL, smaller()]))
    if choice == 4 and not iso:
        return make_dict(random.choice([name, Var()]), {name: smaller(), -1: smaller()})
    return make_compound(
        name, [smaller() for _ in range(random.choice((1, 2, 2)))], iso
    )


def check_round_trips(random):
    program, variables = random_program(random), [Var(), Var(), Var()]
    for _ in range(10):
        term = random_term(random, program.iso, variables)
        rule = [":-", term, random_term(random, program.iso, variables)]
        for original, text in [
            (term, format_term(term, program, quoted=True)),
            (term, format_term(term, program, quoted=True, spacing=True)),
            (term, format_term(term, program, quoted=True, ignore_ops=True)),
            (term, format_clause(term, program, {variables[0]: "B"})),
            (rule, format_clause(rule, program, {variables[0]: "_"}, wrap=True)),
        ]:
            assert is_variant(parse_term(text, program)[0], original), text


@seeded
@given(st.randoms(use_true_random=True))
def test_terms_read_back_under_any_operators(random):
    check_round_trips(random)


@seeded
@given(st.text(), st.floats(), st.integers(), st.booleans())
def test_any_constant_reads_back(text, real, integer, iso):
    program = Program(iso)
    term = ["f", make_atom(text, iso), real, integer, "" if iso else String(text)]
    written = format_term(term, program, quoted=True)
    assert is_variant(parse_term(written, program)[0], term)


def check_reads_to_the_end(text, iso):
    reader = Reader(text, Program(iso))
    for _ in range(len(text) + 1):
        try:
            clause = reader.read()
        except ReadError as error:
            assert error.message and 0 <= error.start <= len(text)
            continue
        if clause is None:
            return
        assert clause.start <= clause.span().start < clause.span().end < clause.end
    raise AssertionError("the reader makes no progress")


@seeded
@given(st.binary(max_size=80), st.booleans())
def test_random_bytes_raise_only_syntax_errors(data, iso):
    try:
        text = decode_source(data)
    except ReadError as error:
        assert error.message
    else:
        check_reads_to_the_end(text, iso)


def damaged(random):
    text = PROGRAM
    for _ in range(random.randrange(1, 6)):
        at = random.randrange(len(text) + 1)
        insert = random.choice(
            [*"'\"`\\()[]{}|,.:-%\n0_é“\0", "", "/*", "0'", "\\x", "0x"]
        )
        text = text[:at] + insert + text[at + random.randrange(4) :]
    return text[: random.randrange(2 * len(text))]


@seeded
@given(st.randoms(use_true_random=True), st.booleans())
def test_damaged_programs_raise_only_syntax_errors(random, iso):
    for _ in range(10):
        check_reads_to_the_end(damaged(random), iso)
