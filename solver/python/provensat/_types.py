"""What the functions take."""

from collections.abc import Iterable
from os import PathLike
from typing import SupportsIndex, TypeAlias

Literals: TypeAlias = Iterable[SupportsIndex]
Clauses: TypeAlias = Iterable[Literals]
Path: TypeAlias = str | PathLike[str]
