"""Times PySAT's tools on provensat and on PySAT's own solvers, each run in a process of its own."""

import argparse
import multiprocessing
import statistics
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path

from workloads import Case, Work, groups

import provensat.pysat

OURS = "provensat"


def report(work: Work, solver: str, sender: Connection) -> None:
    started = time.perf_counter()
    result = work(solver)
    sender.send((result, time.perf_counter() - started))


def timed(work: Work, solver: str, limit: float) -> tuple[int | None, float]:
    """A run that reaches the limit has no result, and counts as that long."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(
        target=report, args=(work, solver, sender)
    )
    process.start()
    sender.close()
    outcome: tuple[int | None, float] = receiver.recv() if receiver.poll(limit) else (None, limit)
    process.kill()
    process.join()
    return outcome


def print_row(name: str, cells: list[str]) -> None:
    print(f"{name[:40]:40}" + "".join(f"{it:>12}" for it in cells), flush=True)


def compare(title: str, cases: list[Case], solvers: list[str], limit: float) -> None:
    rows = []
    for name, prepare in cases:
        work = prepare()
        runs = [timed(work, it, limit) for it in solvers]
        if len({result for result, _ in runs} - {None}) > 1:
            sys.exit(f"error: the solvers disagree on {name}: {runs}")
        print_row(f"  {name}", [f"{'>' * (result is None)}{it:.3f}" for result, it in runs])
        if any(result is not None for result, _ in runs):
            rows.append([seconds for _, seconds in runs])
    if not rows:
        return
    columns = [*zip(*rows, strict=True), [min(row[1:]) for row in rows]]
    means: dict[str, Callable[[list[float]], float]] = {
        "sum": sum,
        "geometric mean": statistics.geometric_mean,
    }
    for name, mean in means.items():
        ratios = [mean(list(it)) / mean(list(columns[0])) for it in columns]
        print_row(f"{title}, {name} over ours", [f"{it:.2f}" for it in ratios])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maxsat", nargs="*", type=Path, help="WCNF files for RC2")
    parser.add_argument("--peers", default="cadical195", help="PySAT's names, between commas")
    parser.add_argument("--only", help="groups such as MUSX, between commas")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=20, help="seconds for each run")
    flags = parser.parse_args()
    provensat.pysat.register()
    solvers = [OURS, *flags.peers.split(",")]
    print_row("seconds", [*solvers, "best peer"])
    for title, cases in groups(flags.maxsat, flags.seed):
        if flags.only is None or title in flags.only.split(","):
            compare(title, cases, solvers, flags.time_limit)


if __name__ == "__main__":
    main()
