import itertools
import random

import pytest


@pytest.fixture
def pigeonhole():
    def clauses(holes):
        pigeons = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
        pairs = itertools.combinations(pigeons, 2)
        return pigeons + [[-a, -b] for one, other in pairs for a, b in zip(one, other, strict=True)]

    return clauses


@pytest.fixture
def random_clauses():
    def clauses(variables, count, seed, length=3):
        draw = random.Random(seed)
        return [
            [v * draw.choice([1, -1]) for v in draw.sample(range(1, variables + 1), length)]
            for _ in range(count)
        ]

    return clauses


@pytest.fixture
def hard_clauses(random_clauses):
    return [*random_clauses(900, 4300, 1), [1, 2]]
