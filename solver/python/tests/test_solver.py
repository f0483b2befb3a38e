"""The incremental solver's results, and its exceptions for bad input."""

import copy
import pickle

import numpy
import pytest

from provensat import Solver, check


def test_models_and_cores():
    with Solver(bootstrap_with=[[1, 2], [-1]]) as solver:
        assert (solver.get_status(), solver.get_model(), solver.get_core()) == (None, None, None)
        assert solver.solve() is True
        assert (solver.get_model(), solver.value(-1), solver.value(9)) == ([-1, 2], True, None)
        assert solver.solve(assumptions=[3, -2]) is False
        assert (solver.get_status(), solver.get_model(), solver.get_core()) == (False, None, [-2])
        assert (solver.nof_vars(), solver.nof_clauses(), solver.fixed_literals()) == (3, 2, [-1, 2])
        assert solver.add_clause([3], no_return=False) is True
        assert solver.append_formula([[-2, -3]], no_return=False) is False
        assert solver.solve([4]) is False
        assert solver.get_core() is None
        assert solver.time_accum() > solver.time() > 0


def test_enumeration_counts_reserved_variables():
    solver = Solver([[1, 2]])
    solver.reserve(3)
    assert sorted(solver.enum_models(iter([1]))) == [[1, -2, -3], [1, -2, 3], [1, 2, -3], [1, 2, 3]]
    assert len(list(solver.enum_models())) == 2
    assert list(Solver().enum_models()) == [[]]


def test_enumeration_on_some_variables():
    solver = Solver([[1, 2], [3, 4]])
    for wrong in [[0], [-1], [1, 1], [5]]:
        with pytest.raises(ValueError, match="projection"):
            next(solver.enum_models(projection=wrong))
    assert sorted(solver.enum_models([3], iter([2, 1]))) == [[-2, 1], [2, -1], [2, 1]]


def test_a_long_model():
    solver = Solver([[-1], [1, 300_000]])
    assert solver.solve()
    assert solver.get_model() == [*range(-1, -300_000, -1), 300_000]


@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        lambda clauses: (iter(clause) for clause in clauses),
        lambda clauses: {frozenset(clause) for clause in clauses},
        lambda clauses: numpy.array(clauses, dtype=numpy.int8),
        lambda clauses: numpy.asfortranarray(clauses),
        lambda clauses: [[numpy.int64(it) for it in clause] for clause in clauses],
    ],
)
def test_any_iterable_will_do(form):
    solver = Solver(form([(1, 2), (-1, 2), (-2, -3)]))
    assert solver.solve(numpy.array([-1]))
    assert solver.get_model() == [-1, 2, -3]


@pytest.mark.parametrize(
    ("clause", "error"),
    [
        ([1, 0], ValueError),
        ([1, 2**31], ValueError),
        ([1, -(2**63)], ValueError),
        ([1, 10**5000], ValueError),
        ([1, 2.0], TypeError),
        ([1, True], TypeError),
        ([1, None], TypeError),
        ([[1]], TypeError),
        (numpy.array([1.0]), TypeError),
        (numpy.array([True]), TypeError),
        ("1 2", TypeError),
        (b"1 2", TypeError),
        (1, TypeError),
    ],
    ids=lambda _: "",
)
def test_a_bad_clause_changes_nothing(clause, error):
    solver = Solver()
    for method in [solver.add_clause, solver.solve, solver.propagate, solver.set_phases]:
        with pytest.raises(error, match="literal"):
            method(clause)
    assert (solver.nof_clauses(), solver.nof_vars(), solver.solve()) == (0, 0, True)


def test_a_closed_solver_refuses_calls():
    with Solver([[1]]) as solver:
        pass
    solver.delete()
    for call in [solver.solve, solver.get_model, solver.copy, lambda: solver.add_clause([1])]:
        with pytest.raises(ValueError, match="closed"):
            call()


def test_clauses_may_come_from_the_solver_itself():
    solver = Solver([[1]])
    solver.append_formula([solver.nof_vars() + 1] for _ in range(3))
    assert solver.solve()
    assert solver.get_model() == [1, 2, 3, 4]


def test_options_are_checked(pigeonhole):
    solver = Solver(pigeonhole(7), options={"restart": False})
    for bad in [{"restarts": 1}, {"stable": 3}, {"seed": -1}, {"seed": 0.5}]:
        with pytest.raises(ValueError, match=next(iter(bad))):
            solver.configure(bad)
    assert not solver.solve()
    assert solver.accum_stats()["restarts"] == 0


def test_a_copy_is_independent():
    solver = Solver([[1, 2]])
    other = copy.deepcopy(solver)
    solver.add_clause([])
    assert (solver.solve(), other.solve([-1])) == (False, True)
    with pytest.raises(TypeError, match="pickled"):
        pickle.dumps(solver)


def test_proofs(pigeonhole, tmp_path):
    clauses = pigeonhole(4)
    for name in ["proof.lrat", "proof.drat.xz"]:
        with Solver(clauses[1:], proof=tmp_path / name) as solver:
            assert solver.solve()
            solver.add_clause(clauses[0])
            assert not solver.solve()
        assert check(clauses[1:] + clauses[:1], tmp_path / name)

    solver = Solver(clauses, with_proof=True)
    solver.solve()
    (tmp_path / "text").write_text("\n".join(solver.get_proof()))
    assert check(clauses, tmp_path / "text")
    assert Solver().get_proof() is None

    Solver([[1]], proof=tmp_path / "calls").solve([-1])
    assert "s UNSATISFIABLE\nu -1 0" in (tmp_path / "calls").read_text()
    with pytest.raises(OSError, match="space"):
        Solver([[1]], proof="/dev/full").solve()
