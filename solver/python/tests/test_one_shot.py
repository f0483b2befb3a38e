"""`solve` and `check`."""

import lzma
from itertools import combinations

import pytest

from provensat import check, solve


def test_clauses_and_files(tmp_path):
    path = tmp_path / "formula.cnf.xz"
    path.write_bytes(lzma.compress(b"p cnf 2 2\r\n1 2 0\r\n-1 0\r\n"))
    for formula in [path, str(path), [[1, 2], [-1]]]:
        answer = solve(formula)
        assert answer
        assert (answer.satisfiable, answer.model) == (True, [-1, 2])
    assert not solve([[]])


@pytest.mark.parametrize("limit", [{"time_limit": 0.05}, {"conflicts": 9}, {"decisions": 9}])
def test_no_answer_is_neither_true_nor_false(hard_clauses, limit):
    answer = solve(hard_clauses, **limit)
    assert (answer.satisfiable, answer.model) == (None, None)
    with pytest.raises(ValueError, match="limit"):
        bool(answer)


@pytest.mark.parametrize("name", ["proof", "proof.lrat", "proof.drat.gz", "proof.lsr"])
def test_a_proof_is_of_its_formula_alone(pigeonhole, tmp_path, name):
    for _ in range(2):
        assert not solve(pigeonhole(5), proof=tmp_path / name)
    assert check(pigeonhole(5), tmp_path / name)
    rejection = check(pigeonhole(5)[1:], tmp_path / name)
    assert not rejection
    assert "step" in rejection.reason


def test_no_file_is_lost_to_a_proof(tmp_path):
    path = tmp_path / "formula.cnf"
    path.write_text("p cnf 1 1\n1 0\n")
    with pytest.raises(FileExistsError, match="would be lost"):
        solve(path, proof=path)
    assert path.read_text() == "p cnf 1 1\n1 0\n"


def test_bad_input_names_its_cause(tmp_path):
    path = tmp_path / "formula.cnf"
    with pytest.raises(FileNotFoundError, match="formula.cnf"):
        solve(path)
    with pytest.raises(FileNotFoundError, match="formula.cnf"):
        check([[1]], path)
    path.write_text("p cnf 1 1\n1 x 0\n")
    with pytest.raises(ValueError, match="line 2"):
        solve(path)
    for bad in [{"engine": "fast"}, {"time_limit": -1}, {"conflicts": -1}, {"options": {"x": 1}}]:
        with pytest.raises(ValueError, match="engine|limit|option"):
            solve([[1]], **bad)
    path.write_text("p cnf 1 1\n1\n")
    with pytest.warns(UserWarning, match="closing 0"):
        assert solve(path)


@pytest.mark.parametrize("threads", [2, 64, "auto"])
def test_threads_give_one_certificate(threads, tmp_path):
    holes = range(7)
    clauses = [[7 * pigeon + hole + 1 for hole in holes] for pigeon in range(8)]
    for a, b in combinations(range(8), 2):
        clauses += [[-(7 * a + hole + 1), -(7 * b + hole + 1)] for hole in holes]
    proof = tmp_path / "proof.lrat"
    assert solve(clauses, threads=threads, proof=proof).satisfiable is False
    assert check(clauses, proof)
    assert solve(clauses[1:], threads=threads)


def test_a_count_of_threads_must_be_positive():
    with pytest.raises(ValueError, match="from 1 to 4096"):
        solve([[1]], threads=0)
