"""The incremental solver, with the methods of PySAT's."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NoReturn, SupportsIndex

from . import _native
from ._types import Clauses, Literals, Path

if TYPE_CHECKING:
    from typing_extensions import Self

NAME = "provensat"


class Solver(_native.Solver):
    """Takes clauses at any time, and solves them under assumptions. What it learns, it keeps.

    `options` go by the names that `solver --list-options` prints. `proof` names a file for a
    certificate: LIDRUP, unless the name ends in .drat or .lrat. `with_proof` keeps a DRAT proof for
    `get_proof`. It is always incremental, timed and started warm, whatever `use_timer`, `incr` and
    `warm_start` say.
    """

    def __init__(
        self,
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        *,
        name: str = NAME,
        incr: bool = False,
        warm_start: bool = False,
        with_proof: bool = False,
        options: dict[str, int] | None = None,
        proof: Path | None = None,
    ) -> None:
        if name.lower() != NAME:
            raise ValueError(f"this is {NAME}; for `{name}`, use pysat.solvers.Solver")
        if with_proof and proof is not None:
            raise ValueError("a solver writes one proof; leave out `with_proof` or `proof`")
        self._open(options, proof, with_proof)
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Completes the proof, and frees the solver. Doing so again is harmless."""
        self._close()

    def copy(self) -> Solver:
        """A solver with the same clauses and all that has been learned. It writes no proof."""
        other = Solver()
        other._open_as_copy(self)
        return other

    def __copy__(self) -> Solver:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Solver:
        return self.copy()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a solver cannot be pickled; send its clauses, and make one from them")

    def enum_models(
        self, assumptions: Literals = (), projection: Iterable[SupportsIndex] = ()
    ) -> Iterator[list[int]]:
        """Yields each model in which the assumptions hold, and adds a clause that blocks it.

        With a `projection`, a model has only those variables, in that order.
        """
        assumed, shown = list(assumptions), [operator.index(it) for it in projection]
        if len(set(shown)) < len(shown) or any(it <= 0 for it in shown):
            raise ValueError("a projection lists variables; give positive numbers, each once")
        while self.solve(assumed):
            yield self._block_model(shown)

    def start_mode(self, warm: bool = False) -> None:
        """Changes nothing: a call goes on from the last one's assignment wherever it can."""

    def supports_atmost(self) -> bool:
        return False

    def add_atmost(self, *arguments: object, **keywords: object) -> NoReturn:
        raise NotImplementedError(
            f"{NAME} has no native cardinality constraints; encode them with pysat.card.CardEnc"
        )

    def add_xor_clause(self, *arguments: object, **keywords: object) -> NoReturn:
        raise NotImplementedError(f"{NAME} has no XOR clauses; encode them as plain clauses")

    def prop_budget(self, budget: int = -1) -> None:
        if budget > 0:
            raise NotImplementedError(
                f"{NAME} cannot limit propagations; use conf_budget, dec_budget or time_budget"
            )
