"""A proved SAT solver. A literal is a non-zero integer, and a clause is a list of them."""

from ._incremental import Solver
from ._native import __version__
from ._one_shot import Answer, Check, check, solve

__all__ = ["Answer", "Check", "Solver", "__version__", "check", "solve"]
