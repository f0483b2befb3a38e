"""Budgets, interrupts, Ctrl-C and threads. Without them each search here would take days."""

import os
import signal
import threading
import time

import pytest

from provensat import Solver, solve


@pytest.mark.parametrize(
    ("method", "budget"), [("conf_budget", 10), ("dec_budget", 10), ("time_budget", 0)]
)
def test_a_budget_is_for_the_next_limited_call(pigeonhole, method, budget):
    solver = Solver(pigeonhole(6))
    getattr(solver, method)(budget)
    assert not solver.solve([1, 7])
    assert solver.solve_limited() is None
    assert solver.solve_limited() is False


def test_another_thread_can_only_interrupt(pigeonhole):
    solver, results = Solver(pigeonhole(15)), []

    def search():
        while not results:
            try:
                results.append(solver.solve_limited())
            except RuntimeError:
                pass

    def poll():
        while True:
            solver.nof_vars()
            time.sleep(0.001)

    thread = threading.Thread(target=search)
    thread.start()
    with pytest.raises(RuntimeError, match="another call"):
        poll()
    with pytest.raises(RuntimeError, match="another call"):
        solver.delete()
    solver.interrupt()
    thread.join()
    assert results == [None]
    assert solver.solve_limited([1, 16]) is None
    solver.clear_interrupt()
    assert solver.solve_limited([1, 16]) is False


def test_ctrl_c_leaves_the_solver_usable(pigeonhole, hard_clauses):
    solver = Solver(pigeonhole(15))
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    for search in [solver.solve, solver.solve_limited, lambda: solve(hard_clauses)]:
        # The timer's thread runs only if the GIL is released.
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            search()
    signal.signal(signal.SIGINT, former)
    assert solver.get_status() is None
    assert solver.solve([1, 16]) is False
    assert solver.get_core() == [1, 16]
