"""The search tree, and its drawings."""

import re
import xml.etree.ElementTree as ElementTree
from itertools import combinations
from pathlib import Path

import pytest

from pl2py.tools.tree import Search
from pl2py.tools.tree_drawing import as_svg
from pl2py.tools.tree_nodes import Kind
from pl2py_runtime.syntax import parse_term
from support import answers, consult

HERE = Path(__file__).parent
SVG = "{http://www.w3.org/2000/svg}"
PROGRAM = """\
p(1).
p(2).
p(3).
q(2).
first(X) :- p(X), q(X), !.
first(9).
nat(0).
nat(s(N)) :- nat(N).
left :- left.
ab --> [a], ab.
ab --> [b].
"""


def search(query, source=PROGRAM, max_nodes=200):
    program = consult(source)
    goal, variables = parse_term(query, program)
    (found := Search(program, variables, max_nodes)).run(goal)
    return found


def outline(query, **options):
    return [
        "  " * node.depth
        + "".join(
            f"[{x.rpartition(':')[2]}] " for x in (node.note, *node.bindings) if x
        )
        + " ".join(node.lines)
        for node in search(query, **options).root.walk()
    ]


def test_bindings_failures_successes_and_cut_branches():
    assert outline("first(A)") == [
        "first(A)",
        "  [5] p(A), q(A), !",
        "    [1] [A = 1] q(1), !",
        "      fail",
        "    [2] [A = 2] q(2), !",
        "      [4] !",
        "        true A = 2",
        "    [3] cut",
        "  [6] cut",
    ]


def test_a_clause_that_could_not_match_is_no_cut_branch():
    assert "cut" not in " ".join(outline("first(2)"))


def test_a_cut_removes_the_other_answers_of_a_library_call():
    assert outline("member(X, [a, b]), !")[-1] == "  [more answers] cut"
    assert "cut" not in " ".join(outline("atom_length(a, X), !"))


def test_a_tabled_call_is_one_step():
    source = ":- table t/1.\nt(X) :- t(X).\nt(1)."
    assert outline("t(X)", source=source) == ["t(X)", "  [X = 1] true X = 1"]


def test_negation_is_drawn_as_cut_and_fail():
    assert outline("\\+ q(1)") == [
        "\\+q(1)",
        "  [provable?] q(1), !, fail",
        "    fail",
        "  [not provable] true",
    ]


def test_an_endless_search_stops_at_the_stated_size():
    assert outline("nat(X)", max_nodes=4) == [
        "nat(X)",
        "  [7] [X = 0] true X = 0",
        "  [8] [X = s(N1)] nat(N1)",
        "    [7] [N1 = 0] true X = s(0)",
        "    …",
    ]
    deep = search("left", max_nodes=1500)
    assert deep.is_full and as_svg(deep.root).count('class="goals"') == 1500


@pytest.mark.parametrize(
    "query",
    [
        "p(X), \\+ q(X)",
        "( p(X) -> Y = a ; Y = b )",
        "( p(X) *-> Y = a ; Y = b )",
        "( q(1) *-> Y = a ; Y = b )",
        "( p(X) *-> q(X) )",
        "p(X), ( q(X) -> true )",
        "p(X), ( q(X), ! ; true )",
        "p(X), ( p(Y), ! -> true ; true )",
        "p(X), call((p(Y), !))",
        "p(X), once(p(Y)), ignore(q(X))",
        "_G = p, call(_G, X), user:(p(Y), Y > X)",
        "call(user:p, X), not(q(X))",
        "catch((p(X), X > 1, throw(b(X))), b(Y), p(Z))",
        "catch(\\+ throw(a), a, X = 1)",
        "catch(1, error(X, _), true)",
        "catch(_, error(X, _), true)",
        "catch(p(X), _, 1)",
        "findall(_X, p(_X), L), member(Y, L)",
        "freeze(X, q(X)), p(X)",
        "length(L, 3), phrase(ab, L)",
        "phrase(([a] ; [b]), L)",
        "set_prolog_flag(occurs_check, true), ( X = f(X) ; X = 1 )",
        "forall(between(1, 300, _N), assertz(n(_N))), freeze(X, X > 299), n(X)",
    ],
)
def test_the_successes_are_the_querys_answers(query):
    nodes = search(query).root.walk()
    found = [node.lines[-1] for node in nodes if node.kind is Kind.SUCCESS]
    assert found == answers(query, consult(PROGRAM)) != []


def test_no_two_boxes_overlap_and_all_are_in_the_picture():
    source = (HERE / "ports.pl").read_text()
    picture = ElementTree.fromstring(as_svg(search("case(C), C", source, 300).root))
    boxes = [
        [int(group[0].get(name)) for name in ("x", "y", "width", "height")]
        for group in picture.iter(f"{SVG}g")
    ]
    assert len(boxes) > 200
    for x, y, width, height in boxes:
        assert 0 < x < x + width < int(picture.get("width"))
        assert 0 < y < y + height < int(picture.get("height"))
    for (x1, y1, w1, h1), (x2, y2, w2, h2) in combinations(boxes, 2):
        assert x1 + w1 < x2 or x2 + w2 < x1 or y1 + h1 < y2 or y2 + h2 < y1


MARKUP = r"""
t('</text><script>x</script>').
t('"]; n0 -> n0 [x="\\N').
t('&lt; ]]> \n\x1\\xffff\').
"""


def test_atoms_stay_text_in_svg(pl2py, folder):
    (folder / "<a&b>.pl").write_text(MARKUP)
    pl2py("trace", "<a&b>.pl", "-g", "t(X), X \\= '</title>'", "--tree", "t.svg")
    picture = ElementTree.parse(folder / "t.svg").getroot()
    tags = {element.tag.removeprefix(SVG) for element in picture.iter()}
    assert tags == {"svg", "title", "rect", "g", "path", "text"}
    texts = [element.text for element in picture.iter(f"{SVG}text")]
    assert "X = '</text><script>x</script>'" in texts and "<a&b>.pl:2" in texts
    assert any(text.startswith("X = '&lt; ]]> \\n") for text in texts)


def test_atoms_stay_text_in_dot(pl2py, folder):
    pl2py("trace", "p.pl", "-g", "t(X)", "--tree", "t.dot", source=MARKUP)
    text = (folder / "t.dot").read_text(encoding="utf-8")
    structure = re.sub(r'"(?:[^"\\\n]|\\.)*"', "S", text)
    assert re.findall(r"n\d+ -> n\d+", structure) == [f"n0 -> n{n}" for n in (1, 2, 3)]
    assert '"' not in structure and "&amp;lt;" in text and r"\\\\N" in text


@pytest.mark.parametrize(
    ("goal", "status", "leaf"),
    [
        ("p(X), X > a", 2, "exception"),
        ("p(X), halt(5)", 5, "halt"),
        ("q(1)", 0, "fail"),
    ],
)
def test_the_tree_is_written_however_the_goal_ends(pl2py, folder, goal, status, leaf):
    result = pl2py("trace", "p.pl", "-g", goal, "--tree", "t.svg", source=PROGRAM)
    assert result.exit_code == status
    assert f">{leaf}<" in (folder / "t.svg").read_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--tree", "t.png"], "must end in .svg or .dot"),
        (["--tree", "absent/t.svg"], "cannot write absent/t.svg"),
        (["--max-nodes", "9"], "goes with --tree"),
    ],
)
def test_bad_options(pl2py, options, message):
    result = pl2py("trace", "-g", "true", *options)
    assert result.exit_code == 2 and message in result.stderr
