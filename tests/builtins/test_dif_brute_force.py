"""dif/2 posted at any moment allows exactly the bindings after which `\\==` holds."""

import random

from support import consult, run

LEAVES = ["A", "B", "C", "D", "A", "B", "a", "1", "1.0"]


def term(rng, depth=2):
    if depth == 0 or rng.random() < 0.5:
        return rng.choice(LEAVES)
    shape = rng.choice(["f({}, {})", "[{}|{}]"])
    return shape.format(term(rng, depth - 1), term(rng, depth - 1))


def test_dif_agrees_with_a_test_at_the_end():
    program, outcomes = consult(), []
    for seed in range(1500):
        rng = random.Random(seed)
        goals = [f"{rng.choice('ABCD')} = {term(rng, 1)}" for _ in range(3)]
        pairs = [(term(rng, 1), term(rng, 1)) for _ in range(3)]
        tests = [f"{left} \\== {right}" for left, right in pairs]
        expected = run(program, ", ".join(goals + tests))
        goals += [f"dif({left}, {right})" for left, right in pairs]
        rng.shuffle(goals)
        assert run(program, ", ".join(goals)) == expected, goals
        outcomes.append(expected)
    assert 300 < sum(outcomes) < 1200
