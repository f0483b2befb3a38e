"""Makes provensat one of PySAT's solvers, so that its tools can be given that name."""

import functools
from typing import Any

from ._incremental import NAME, Solver
from ._types import Clauses

try:
    from pysat import solvers
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("PySAT is missing; run `pip install python-sat`") from error

# PySAT passes these only to the solvers that have them.
_FOR_OTHERS = ("native_card", "sync_with")
# Hitman sets this option by CaDiCaL's name.
_OUR_NAMES = {"elim": "eliminate"}


def register() -> None:
    """Lets `pysat.solvers.Solver(name="provensat")` work, and with it RC2, MUSX and the others.

    PySAT has no hook for that, so this wraps two of its methods. Doing it again is harmless.
    """
    if hasattr(solvers.SolverNames, NAME):
        return
    setattr(solvers.SolverNames, NAME, (NAME,))
    # Hitman takes this list for solvers that keep to the phases that it sets.
    solvers.SolverNames.cadical153 += (NAME,)
    their_new, their_configure = solvers.Solver.new, solvers.Solver.configure

    @functools.wraps(their_new)
    def new(
        self: solvers.Solver,
        name: str = "m22",
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        **keywords: Any,  # noqa: ANN401
    ) -> None:
        if name.lower() != NAME:
            their_new(self, name, bootstrap_with, use_timer, **keywords)
        elif not self.solver:
            ours = {key: value for key, value in keywords.items() if key not in _FOR_OTHERS}
            self.solver = Solver(bootstrap_with, use_timer, **ours)

    @functools.wraps(their_configure)
    def configure(self: solvers.Solver, parameters: dict[str, int]) -> None:
        if isinstance(self.solver, Solver):
            self.solver.configure({_OUR_NAMES.get(key, key): it for key, it in parameters.items()})
        else:
            their_configure(self, parameters)

    solvers.Solver.new, solvers.Solver.configure = new, configure
