"""Tabled answers on random programs, against fixpoints computed in Python."""

import itertools

from hypothesis import given, settings
from hypothesis import strategies as st

from support import answers, consult, run

NODES = range(6)
graphs = st.sets(st.tuples(st.sampled_from(NODES), st.sampled_from(NODES)), max_size=12)
seeded = settings(derandomize=True, deadline=None, max_examples=60)

RECURSIONS = [
    "path(X, Z), edge(Z, Y)",
    "edge(X, Z), path(Z, Y)",
    "path(X, Z), path(Z, Y)",
    "step(X, Z), path(Z, Y)",
    "catch(path(X, Z), never, true), ( edge(Z, W) *-> Y = W ; fail )",
    "path(X, Z), member(Y, [0, 1, 2, 3, 4, 5]), once(edge(Z, Y))",
]


def facts(name, rows):
    return "".join(f"{name}({', '.join(map(str, row))}).\n" for row in rows)


def closure(edges):
    paths = set(edges)
    while more := {(x, y) for x, z in paths for w, y in edges if z == w} - paths:
        paths |= more
    return paths


def assert_pairs(program, name, expected, random):
    """Ask in every mode, in a random order, since each call leaves tables for the next."""
    calls = [("X", "Y"), *((n, "Y") for n in NODES), *(("X", n) for n in NODES[:3])]
    calls += random.sample(list(itertools.product(NODES, NODES)), 4)
    random.shuffle(calls)
    for first, second in calls:
        found = answers(f"X = {first}, Y = {second}, {name}(X, Y)", program)
        assert sorted(found) == [
            f"X = {x}, Y = {y}"
            for x, y in sorted(expected)
            if first in ("X", x) and second in ("Y", y)
        ]


@seeded
@given(graphs, st.sampled_from(RECURSIONS), st.randoms(use_true_random=True))
def test_reachability(edges, recursion, random):
    clauses = [f"path(X, Y) :- {recursion}.\n", "path(X, Y) :- edge(X, Y).\n"]
    random.shuffle(clauses)
    program = consult(
        ":- dynamic edge/2.\n:- table path/2, step/2.\nstep(X, Y) :- path(X, Y).\n"
        + "".join(clauses)
        + facts("edge", edges)
    )
    assert_pairs(program, "path", closure(edges), random)


def random_rule(random):
    body = [
        (random.choice(["edge", "p", "q", "r"]), *random.choices("XYZ", k=2))
        for _ in range(random.randint(1, 3))
    ]
    bound = [variable for goal in body for variable in goal[1:]]
    return (random.choice("pqr"), *random.choices(bound, k=2)), body


def least_model(edges, rules):
    model = {("edge", *edge) for edge in edges}
    while True:
        derived = {
            (head[0], value[head[1]], value[head[2]])
            for values in itertools.product(NODES, repeat=3)
            for value in [dict(zip("XYZ", values, strict=True))]
            for head, body in rules
            if all((name, value[a], value[b]) in model for name, a, b in body)
        }
        if derived <= model:
            return model
        model |= derived


@settings(seeded, max_examples=40)
@given(graphs, st.randoms(use_true_random=True))
def test_datalog(edges, random):
    rules = [random_rule(random) for _ in range(7)]
    rules.append((("p", "X", "Y"), [("edge", "X", "Y")]))
    random.shuffle(rules)

    def text(goal):
        return "{}(_{}, _{})".format(*goal)

    program = consult(
        ":- dynamic edge/2.\n:- discontiguous p/2, q/2, r/2.\n:- table p/2, q/2, r/2.\n"
        + "".join(f"{text(h)} :- {', '.join(map(text, body))}.\n" for h, body in rules)
        + facts("edge", edges)
    )
    model = least_model(edges, rules)
    for name in "pqr":
        assert_pairs(
            program, name, {row[1:] for row in model if row[0] == name}, random
        )


def well_founded_model(rules):
    """The true atoms and the atoms that are not false, by the alternating fixpoint."""

    def consequences(assumed):
        model = set()
        for _ in rules:
            model |= {
                head
                for head, body in rules
                if all(a in model if plain else a not in assumed for a, plain in body)
            }
        return model

    true = set()
    while (following := consequences(consequences(true))) != true:
        true = following
    return true, consequences(true)


atoms = st.sampled_from(range(7))
bodies = st.lists(st.tuples(atoms, st.booleans()), max_size=3)


@settings(seeded, max_examples=300)
@given(
    st.lists(st.tuples(atoms, bodies), min_size=4, max_size=14),
    st.permutations(range(8)),
)
def test_the_well_founded_model(rules, order):
    clauses = [
        f"p({head}) :- true"
        + "".join(f", p({a})" if plain else f", tnot(p({a}))" for a, plain in body)
        for head, body in rules
    ]
    program = consult(":- table p/1.\n" + ".\n".join(clauses) + ".")
    true, possible = well_founded_model(rules)
    for atom in order:
        asked = atom if atom < 7 else "N"
        goal = (
            f"N = {asked}, call_delays(p(N), _D), (_D == true -> T = yes ; T = maybe)"
        )
        assert sorted(answers(goal, program)) == [
            f"N = {n}, T = {'yes' if n in true else 'maybe'}"
            for n in sorted(possible)
            if asked in (n, "N")
        ]


@seeded
@given(
    st.dictionaries(
        st.tuples(st.sampled_from(NODES), st.sampled_from(NODES)), st.integers(0, 9)
    ),
    st.sampled_from(["min", "lattice(least/3)", "po(=<)"]),
    st.permutations(["cost(X, Z, A)", "road(Z, Y, B)"]),
)
def test_cheapest_paths(roads, mode, goals):
    if goals[0].startswith("road"):
        goals = ["road(X, Z, A)", "cost(Z, Y, B)"]
    program = consult(
        f":- dynamic road/3.\n:- table cost(_, _, {mode}).\n"
        f"cost(X, Y, C) :- {', '.join(goals)}, C is A + B.\n"
        "cost(X, Y, C) :- road(X, Y, C).\nleast(A, B, C) :- C is min(A, B).\n"
        + facts("road", ((*road, toll) for road, toll in roads.items()))
    )
    costs = dict(roads)
    for z, x, y in itertools.product(NODES, repeat=3):
        if (x, z) in costs and (z, y) in costs:
            costs[x, y] = min(costs.get((x, y), 99), costs[x, z] + costs[z, y])
    assert sorted(answers("between(0, 5, X), cost(X, Y, C)", program)) == [
        f"X = {x}, Y = {y}, C = {cost}" for (x, y), cost in sorted(costs.items())
    ]


@settings(seeded, max_examples=20)
@given(st.lists(graphs, min_size=2, max_size=3), st.randoms(use_true_random=True))
def test_incremental_tables_follow_the_facts(states, random):
    program = consult(
        ":- dynamic edge/2 as incremental.\n:- table (path/2, step/2) as incremental.\n"
        "path(X, Y) :- step(X, Y).\npath(X, Y) :- path(X, Z), step(Z, Y).\n"
        "step(X, Y) :- through(edge, X, Y).\nthrough(G, X, Y) :- call(G, X, Y).\n"
    )
    before = set()
    for edges in states:
        for edge in before ^ edges:
            assert run(
                program, f"{'assertz' if edge in edges else 'retract'}(edge{edge})"
            )
        assert_pairs(program, "path", closure(edges), random)
        before = edges
