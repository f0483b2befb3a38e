"""PySAT's tools give the same results on provensat as on MiniSat."""

import pytest
from pysat.card import CardEnc
from pysat.examples.hitman import Hitman
from pysat.examples.lbx import LBX
from pysat.examples.mcsls import MCSls
from pysat.examples.musx import MUSX
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF, CNFPlus
from pysat.solvers import Solver

import provensat.pysat

provensat.pysat.register()
provensat.pysat.register()
BOTH = ["provensat", "minisat22"]


@pytest.fixture(params=range(5))
def overfull(request, random_clauses):
    formula = WCNF()
    formula.extend(random_clauses(10, 15, request.param))
    for position, clause in enumerate(random_clauses(10, 28, request.param + 9, length=2)):
        formula.append(clause, weight=1 + position % 4)
    return formula


@pytest.mark.parametrize("kind", [RC2, RC2Stratified])
@pytest.mark.parametrize("is_tuned", [False, True])
def test_rc2(overfull, kind, is_tuned):
    def cost(name):
        with kind(overfull, solver=name, adapt=is_tuned, exhaust=is_tuned, minz=is_tuned) as rc2:
            assert rc2.compute()
            return rc2.cost

    assert cost("provensat") == cost("minisat22") > 0


def test_musx(overfull):
    with MUSX(overfull, solver="provensat", verbosity=0) as musx:
        found = [overfull.soft[number - 1] for number in musx.compute()]

    def has_model(soft):
        return Solver(bootstrap_with=overfull.hard + soft).solve()

    assert not has_model(found)
    assert all(has_model(found[:at] + found[at + 1 :]) for at in range(len(found)))


@pytest.mark.parametrize("kind", [LBX, MCSls])
@pytest.mark.parametrize("use_cld", [False, True])
def test_correction_sets(overfull, kind, use_cld):
    def all_sets(name):
        with kind(overfull, use_cld=use_cld, solver_name=name) as tool:
            return sorted(tool.block(found) or sorted(found) for found in tool.enumerate())

    assert all_sets("provensat") == all_sets("minisat22") != []


@pytest.mark.parametrize("htype", ["sorted", "lbx", "mcsls", "sat"])
def test_hitman(htype):
    sets = [[1, 2, 3], [1, 4], [5, 6, 7], [2, 4, 6]]

    def all_sets(name, htype):
        with Hitman(bootstrap_with=sets, solver=name, htype=htype) as hitman:
            return sorted(map(sorted, hitman.enumerate()))

    assert all_sets("provensat", htype) == all_sets("minisat22", "sorted")


def test_enumeration_and_propagation():
    formula = CardEnc.atmost(range(1, 6), bound=2)
    ours, theirs = (Solver(name=name, bootstrap_with=formula) for name in BOTH)
    for assumed in [[], [1], [1, 3], [-2, 5, 4]]:
        (status, found), (expected, implied) = ours.propagate(assumed), theirs.propagate(assumed)
        assert (status, sorted(found)) == (expected, sorted(implied))
    assert not ours.propagate([1, 2, 3])[0]
    assert sorted(ours.enum_models()) == sorted(theirs.enum_models())


def test_nothing_is_accepted_and_ignored():
    formula = CNFPlus()
    formula.append([[1, 2, 3], 1], is_atmost=True)
    with pytest.raises(NotImplementedError, match="CardEnc"):
        Solver(name="provensat", bootstrap_with=formula)
    with pytest.raises(ValueError, match="no option"):
        Solver(name="provensat").configure({"nonsense": 1})
    with pytest.raises(NotImplementedError, match="conf_budget"):
        Solver(name="provensat").prop_budget(5)
