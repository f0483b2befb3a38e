"""Uses of a solver through PySAT. Each returns a number on which all solvers must agree."""

import itertools
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from pysat.examples.lbx import LBX
from pysat.examples.musx import MUSX
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Solver

Clauses = list[list[int]]
# Takes the name of a solver. What comes before this call is not timed.
Work = Callable[[str], int]
Case = tuple[str, Callable[[], Work]]


def random_3_sat(variables: int, clauses: int, seed: int) -> Clauses:
    draw = random.Random(seed)
    return [
        [draw.choice((-1, 1)) * it for it in draw.sample(range(1, variables + 1), 3)]
        for _ in range(clauses)
    ]


def colouring(nodes: int, edges: int, colours: int, seed: int) -> Clauses:
    draw = random.Random(seed)
    has = [[node * colours + it + 1 for it in range(colours)] for node in range(nodes)]
    ends = [draw.sample(has, 2) for _ in range(edges)]
    return has + [[-a, -b] for one, other in ends for a, b in zip(one, other, strict=True)]


def queens(size: int) -> Clauses:
    rows = [[row * size + column + 1 for column in range(size)] for row in range(size)]
    squares = itertools.product(range(size), repeat=2)
    return rows + [
        [-rows[a][b], -rows[c][d]]
        for (a, b), (c, d) in itertools.combinations(squares, 2)
        if a == c or b == d or abs(a - c) == abs(b - d)
    ]


def all_soft(clauses: Clauses) -> WCNF:
    formula = WCNF()
    formula.extend(clauses, weights=[1] * len(clauses))
    return formula


def optimum(path: Path, is_tuned: bool) -> Work:
    """Tuned, RC2 has the settings with which it won the MaxSAT Evaluation of 2018."""
    formula = WCNF(from_file=str(path))
    tool = RC2Stratified if is_tuned and len(set(formula.wght)) > 1 else RC2

    def work(solver: str) -> int:
        with tool(formula, solver=solver, adapt=is_tuned, exhaust=is_tuned, minz=is_tuned) as rc2:
            return -1 if rc2.compute() is None else int(rc2.cost)

    return work


def minimal_core(make: Callable[[], Clauses]) -> Work:
    formula = all_soft(make())

    def work(solver: str) -> int:
        with MUSX(formula, solver=solver, verbosity=0) as musx:
            return int(musx.compute() is not None)

    return work


def correction_sets(make: Callable[[], Clauses], most: int) -> Work:
    formula = all_soft(make())

    def work(solver: str) -> int:
        count = 0
        with LBX(formula, use_cld=True, solver_name=solver) as lbx:
            for correction in itertools.islice(lbx.enumerate(), most):
                lbx.block(correction)
                count += 1
        return count

    return work


def models(make: Callable[[], Clauses], most: int) -> Work:
    clauses = make()

    def work(name: str) -> int:
        with Solver(name=name, bootstrap_with=clauses) as solver:
            return sum(1 for _ in itertools.islice(solver.enum_models(), most))

    return work


def adding(at_once: bool, solves: bool, seed: int) -> Work:
    clauses = random_3_sat(500_000, 1_000_000, seed)

    def work(name: str) -> int:
        with Solver(name=name) as solver:
            if at_once:
                solver.append_formula(clauses)
            else:
                for clause in clauses:
                    solver.add_clause(clause)
            return int(solves and solver.solve())

    return work


def groups(maxsat: list[Path], seed: int) -> Iterator[tuple[str, list[Case]]]:
    """Another seed makes other formulas of the same kinds."""
    unsatisfiable = {
        "3-SAT, 100 variables": partial(random_3_sat, 100, 520, seed),
        "3-SAT, 70 variables": partial(random_3_sat, 70, 500, seed),
        "3-colouring": partial(colouring, 150, 420, 3, seed),
        "4-colouring": partial(colouring, 70, 380, 4, seed),
    }
    satisfiable = {
        "3-SAT": partial(random_3_sat, 200, 700, seed),
        "colouring": partial(colouring, 150, 280, 3, seed),
        "11 queens": partial(queens, 11),
    }
    yield "RC2", [(it.name, partial(optimum, it, False)) for it in maxsat]
    yield "tuned RC2", [(it.name, partial(optimum, it, True)) for it in maxsat]
    yield "MUSX", [(name, partial(minimal_core, it)) for name, it in unsatisfiable.items()]
    yield "LBX", [(name, partial(correction_sets, it, 100)) for name, it in unsatisfiable.items()]
    yield "enumeration", [(name, partial(models, it, 10_000)) for name, it in satisfiable.items()]
    ways = {"append_formula": True, "add_clause": False}
    yield "adding", [(name, partial(adding, it, False, seed)) for name, it in ways.items()]
    yield "adding and solving", [("append_formula", partial(adding, True, True, seed))]
