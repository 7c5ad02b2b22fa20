"""On random small problems, labeling finds exactly what trying every assignment finds."""

import itertools
import operator
import random

import pytest

from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.terms import deref
from pl2py_runtime.syntax import parse_term
from support import consult

NAMES = ["A", "B", "C", "D"]
PROBLEMS = 250


class Undefined(Exception):
    pass


def require(condition):
    if not condition:
        raise Undefined


def truncated(a, b):
    return int(a / b)


def power(a, b):
    require(b >= 0 or abs(a) == 1)
    return a ** abs(b)


def dividing(divide):
    return lambda a, b: require(b) or divide(a, b)


FUNCTIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": dividing(truncated),
    "div": dividing(operator.floordiv),
    "mod": dividing(operator.mod),
    "rem": dividing(lambda a, b: a - b * truncated(a, b)),
    "min": min,
    "max": max,
    "/\\": operator.and_,
    "xor": operator.xor,
}
COMPARISONS = {
    "#=": operator.eq,
    "#\\=": operator.ne,
    "#<": operator.lt,
    "#>": operator.gt,
    "#=<": operator.le,
    "#>=": operator.ge,
}
CONNECTIVES = {
    "#/\\": operator.and_,
    "#\\/": operator.or_,
    "#\\": operator.xor,
    "#==>": operator.le,
    "#<==": operator.ge,
    "#<==>": operator.eq,
}

# Each generator gives Prolog text, and a function from an assignment to its value.


def leaf(rng):
    if rng.random() < 0.25:
        number = rng.randint(-3, 4)
        return f"({number})", lambda env: number
    name = rng.choice(NAMES)
    return name, lambda env: env[name]


def leaves(rng, count):
    parts = [leaf(rng) for _ in range(count)]
    return [text for text, _ in parts], lambda env: [value(env) for _, value in parts]


def applied(name, function, *parts):
    text = f"{name}({', '.join(text for text, _ in parts)})"
    return text, lambda env: function(*(value(env) for _, value in parts))


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return leaf(rng)
    name = rng.choice([*FUNCTIONS, "+", "-", "*", "abs", "negation", "^"])
    inner = expression(rng, depth - 1)
    if name == "abs":
        return applied("abs", abs, inner)
    if name == "negation":
        return applied("-", operator.neg, inner)
    if name == "^":
        return applied("^", power, inner, leaf(rng))
    return applied(name, FUNCTIONS[name], inner, expression(rng, depth - 1))


def comparison(rng):
    name = rng.choice([*COMPARISONS, "#=", "#="])
    sides = expression(rng, rng.randint(0, 2)), expression(rng, rng.randint(0, 1))
    text, value = applied(name, COMPARISONS[name], *sides)

    def holds(env):
        try:
            return value(env)
        except Undefined:
            return False

    return text, holds


def membership(rng, name=None):
    name = name or rng.choice(NAMES)
    members = rng.sample(range(-4, 6), rng.randint(3, 7))
    domain = " \\/ ".join(f"({n})" for n in members)
    return f"({name} in {domain})", lambda env: env[name] in members


def formula(rng, depth=2):
    if depth == 0:
        return membership(rng) if rng.random() < 0.2 else comparison(rng)
    if rng.random() < 0.15:
        return applied("#\\", operator.not_, formula(rng, depth - 1))
    name = rng.choice(list(CONNECTIVES))
    parts = formula(rng, rng.randrange(depth)), formula(rng, rng.randrange(depth))
    return applied(name, CONNECTIVES[name], *parts)


def listed(items):
    return f"[{', '.join(map(str, items))}]"


def different(rng):
    names = rng.sample(NAMES, rng.randint(2, 4))
    text = f"{rng.choice(['all_different', 'all_distinct'])}({listed([*names, 2])})"
    return text, lambda env: len({2, *map(env.get, names)}) == len(names) + 1


def element(rng):
    (index, value, *items), values = leaves(rng, 5)

    def holds(env):
        index, value, *items = values(env)
        return 1 <= index <= 3 and items[index - 1] == value

    return f"element({index}, {listed(items)}, {value})", holds


def table(rng):
    texts, values = leaves(rng, 3)
    rows = [[rng.randint(-1, 3) for _ in texts] for _ in range(30)]
    return f"tuples_in([{listed(texts)}], {rows})", lambda env: values(env) in rows


def cardinality(rng):
    items, (counts, numbers) = rng.choices(NAMES, k=4), leaves(rng, 2)
    keys = rng.sample(range(4), 4)
    pairs = [f"{k}-{n}" for k, n in zip(keys, [*counts, "_", "_"], strict=True)]

    def holds(env):
        values = [env[item] for item in items]
        found = [values.count(key) for key in keys]
        return sum(found) == 4 and found[:2] == numbers(env)

    return f"global_cardinality({listed(items)}, {listed(pairs)})", holds


def circuit(rng):
    names = rng.sample(NAMES, rng.randint(2, 4))

    def holds(env):
        successors = {n: env[name] for n, name in enumerate(names, 1)}
        visited = [1]
        for _ in names:
            visited.append(successors.get(visited[-1]))
        return visited[-1] == 1 and set(visited) == set(successors)

    return f"circuit({listed(names)})", holds


def lexical(rng):
    texts, values = leaves(rng, 6)
    text = f"lex_chain([{listed(texts[:3])}, {listed(texts[3:])}])"
    return text, lambda env: values(env)[:3] <= values(env)[3:]


def serialized(rng):
    texts, starts = leaves(rng, 3)
    lengths = [rng.randint(0, 3) for _ in texts]

    def holds(env):
        pairs = itertools.combinations(zip(starts(env), lengths, strict=True), 2)
        return all(a + m <= b or b + n <= a for (a, m), (b, n) in pairs)

    return f"serialized({listed(texts)}, {lengths})", holds


def cumulative(rng):
    def sometimes_unknown():
        return rng.choice(NAMES) if rng.random() < 0.25 else rng.randint(1, 2)

    tasks = [
        (rng.choice(NAMES), sometimes_unknown(), sometimes_unknown()) for _ in range(3)
    ]
    limit = rng.randint(2, 4)

    def holds(env):
        known = [[env.get(part, part) for part in task] for task in tasks]
        return all(length > 0 and use >= 0 for _, length, use in known) and all(
            sum(use for start, length, use in known if start <= t < start + length)
            <= limit
            for t, _, _ in known
        )

    texts = [f"task({start}, {length}, _, {use}, _)" for start, length, use in tasks]
    bounded = f"{listed(NAMES)} ins -9..9"
    return f"{bounded}, cumulative({listed(texts)}, [limit({limit})])", holds


def aliasing(rng):
    x, y = rng.sample(NAMES, 2)
    return f"{x} = {y}", lambda env: env[x] == env[y]


GLOBALS = [
    different,
    element,
    table,
    cardinality,
    circuit,
    lexical,
    serialized,
    cumulative,
]
STRATEGIES = [
    ["leftmost", "ff", "ffc", "min", "max"],
    ["up", "down"],
    ["step", "enum", "bisect"],
]


def problem(rng, kinds):
    """Constraints in any order, so that some are posted on infinite domains, and the answers."""
    domains = [membership(rng, name) for name in NAMES]
    others = [rng.choice(kinds)(rng) for _ in range(rng.randint(1, 2))]
    others += [aliasing(rng)] * (rng.random() < 0.25)
    candidates = [
        [n for n in range(-4, 6) if holds({name: n})]
        for name, (_, holds) in zip(NAMES, domains, strict=True)
    ]
    expected = [
        row
        for row in itertools.product(*candidates)
        if all(holds(dict(zip(NAMES, row, strict=True))) for _, holds in others)
    ]
    texts = [text for text, _ in domains + others]
    rng.shuffle(texts)
    return ", ".join(texts), expected


@pytest.fixture(scope="module")
def program():
    return consult(":- use_module(library(clpfd)).")


def labeled(program, constraints, options):
    text = f"{constraints}, labeling({listed(options)}, {listed(NAMES)})"
    goal, variables = parse_term(text, program)
    rows = solutions(Machine(program), goal)
    return [tuple(deref(variables[name]) for name in NAMES) for _ in rows]


@pytest.mark.parametrize(
    "kinds",
    [[comparison], [formula], GLOBALS, [comparison, *GLOBALS[:3]]],
    ids=["arithmetic", "reified", "global", "mixed"],
)
def test_labeling_finds_what_brute_force_finds(program, kinds):
    solvable = 0
    for seed in range(PROBLEMS):
        rng = random.Random(seed)
        constraints, expected = problem(rng, kinds)
        options = [rng.choice(choices) for choices in STRATEGIES]
        assert sorted(labeled(program, constraints, options)) == expected, constraints
        solvable += bool(expected)
    assert solvable > PROBLEMS // 4


def test_optimising_gives_every_answer_in_order_of_cost(program):
    for seed in range(PROBLEMS // 5):
        constraints, expected = problem(random.Random(seed), [comparison])
        expected.sort(key=lambda row: (row[0] * row[1], -row[2] - row[3]))
        options = ["min(A * B)", "max(C + D)"]
        assert labeled(program, constraints, options) == expected, constraints
