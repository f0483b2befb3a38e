"""Solving and checking one formula."""

import warnings
from dataclasses import dataclass, field
from typing import Literal

from . import _native
from ._types import Clauses, Path


@dataclass(frozen=True)
class Answer:
    """What `solve` has found. It is true if there is a model.

    `satisfiable` is None if a limit came first, and `model` has the true literal of each variable.
    """

    satisfiable: bool | None
    model: list[int] | None
    statistics: dict[str, int] = field(repr=False)

    def __bool__(self) -> bool:
        if self.satisfiable is None:
            raise ValueError("a limit came before the answer; test `satisfiable` for None first")
        return self.satisfiable


@dataclass(frozen=True)
class Check:
    """What `check` has found. It is true if the proof is right, and otherwise has the reason."""

    verified: bool
    reason: str | None

    def __bool__(self) -> bool:
        return self.verified


def solve(
    formula: Path | Clauses,
    *,
    time_limit: float | None = None,
    conflicts: int | None = None,
    decisions: int | None = None,
    proof: Path | None = None,
    engine: str = "auto",
    threads: int | Literal["auto"] = 1,
    options: dict[str, int] | None = None,
) -> Answer:
    """Solves clauses or a DIMACS file, which may be compressed, as the `solver` command does.

    `time_limit` is in wall-clock seconds. `proof` names a file for the certificate that there is no
    model: LRAT, unless the name ends in .drat, .lsr or .dsr. It replaces only an empty file or an
    earlier proof. `threads="auto"` takes every core that the process may use.
    """
    if threads != 1:
        count = _native.core_count() if threads == "auto" else threads
        options = {**(options or {}), "threads": count}
    if any(limit is not None and limit < 0 for limit in (conflicts, decisions)):
        raise ValueError("a limit cannot be negative; give None for no limit")
    limits = (time_limit, conflicts, decisions)
    satisfiable, model, statistics, remarks = _native.solve(formula, engine, options, limits, proof)
    _warn(remarks)
    return Answer(satisfiable, model, statistics)


def check(formula: Path | Clauses, proof: Path) -> Check:
    """Checks any solver's LRAT, DRAT, LSR or DSR proof that the formula has no model."""
    reason, remarks = _native.check(formula, proof)
    _warn(remarks)
    return Check(reason is None, reason)


def _warn(remarks: list[str]) -> None:
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
