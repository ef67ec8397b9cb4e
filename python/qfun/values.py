"""The values that qfun gives, where Python has no type of its own for them."""

import importlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Shown:
    """A value that a notebook can show. The module `display` says how."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .display import bundle  # That module needs these classes.

        return bundle(self)


@dataclass(frozen=True)
class ExactComplex:
    """A complex number with rational parts. `complex(z)` rounds it."""

    real: int | Fraction
    imag: int | Fraction

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (ExactComplex, complex, float, int, Fraction)):
            return bool(self.real == other.real and self.imag == other.imag)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(complex(self) if self.imag else self.real)

    def __str__(self) -> str:
        return f"{self.real} {'-' if self.imag < 0 else '+'} {abs(self.imag)}*1i"


@dataclass(frozen=True)
class Formula(Shown):
    """A symbolic value, a function or an explanation, as qfun writes it.

    `tex` is for math mode or, if `prose`, for text mode. It is None for a very long one.
    """

    text: str
    tex: str | None = None
    prose: bool = False

    def __repr__(self) -> str:
        return self.text


class Matrix(np.ndarray[Any, np.dtype[Any]]):
    """An array of floats that also has its exact entries. What is computed from it has none."""

    _exact: Mapping[tuple[int, int], Any] | None = None
    _rounded: NDArray[Any]
    tex: str | None = None

    @classmethod
    def _of(cls, rounded: NDArray[Any], nonzero: Mapping[tuple[int, int], Any]) -> "Matrix":
        matrix = rounded.copy().view(cls)
        matrix._exact, matrix._rounded = nonzero, rounded
        return matrix

    def _nonzero(self) -> Mapping[tuple[int, int], Any] | None:
        unchanged = self._exact is not None and np.array_equal(self, self._rounded)
        return self._exact if unchanged else None

    @property
    def exact(self) -> NDArray[np.object_] | None:
        """The entries as int, Fraction and ExactComplex, or None if the array has been changed."""
        nonzero = self._nonzero()
        if nonzero is None:
            return None
        entries = np.zeros(self.shape, dtype=object)
        for place, entry in nonzero.items():
            entries[place] = entry
        return entries

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if array.ndim == 0 else np.asarray(array)

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self.tex}$" if self.tex and self._nonzero() is not None else None


@dataclass(frozen=True)
class PauliSum:
    """Coefficients by label, such as `{"XZ": 1}`. A label's first letter acts on qubit 0."""

    terms: Mapping[str, Any]
    qubits: int | None = None


@dataclass(frozen=True, eq=False)
class PureState:
    """The state |ψ⟩⟨ψ| of a vector that is too long for its matrix to be written out."""

    amplitudes: NDArray[Any]


class List(Shown, list[Any]):
    """A list. One of records with the same fields is a table.

    A sample says what its columns measure in `targets`, and whether it is `approximate`.
    """

    text: str | None = None
    tex: str | None = None

    def __init__(
        self, items: Iterable[Any] = (), approximate: bool = False, targets: Iterable[str] = ()
    ) -> None:
        super().__init__(items)
        self.approximate = approximate
        self.targets = list(targets)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each entry. Formulas become their text."""
        rows = _plain(self)
        named = self.targets and rows and isinstance(rows[0], list)
        frame = importlib.import_module("pandas").DataFrame(
            rows, columns=self.targets if named else None
        )
        frame.attrs["approximate"] = self.approximate
        return frame


class Record(Shown, dict[str, Any]):
    """Named fields, read as `r.copies` or `r["copies"]`."""

    text: str | None = None
    tex: str | None = None
    _digits = 6

    def __getattribute__(self, name: str) -> Any:
        # A field comes before a method, but for those that make it a mapping.
        if name not in ("keys", "items") and not name.startswith("_") and name in self:
            return self[name]
        return super().__getattribute__(name)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no field '{name}'; the fields are {', '.join(self)}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def to_pandas(self) -> Any:
        """Its table as a DataFrame, with the other fields in `attrs`; or else one row."""
        name = next((name for name in ("rows", *self) if is_table(dict.get(self, name))), None)
        if name is None:
            return List([self], bool(dict.get(self, "approximate"))).to_pandas()
        frame = List(self[name]).to_pandas()
        frame.attrs = {key: _plain(x) for key, x in self.items() if key != name}
        return frame


@dataclass(frozen=True)
class Verdict(Shown):
    """The outcome of `prove`, `refute` or `lemma`. It is true only if the claim is proved."""

    verdict: str
    """ "proved", "refuted" or "unknown"."""
    claim: str
    """What was decided, written back from its terms."""
    scope: str
    statement: str
    detail: str
    failed: bool
    """Whether it is not what the statement asked for."""
    by: str | None = None
    witness: Record | None = None
    reason: str | None = None
    remaining: str | None = None
    tex: str | None = None

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __repr__(self) -> str:
        return f"{self.verdict}: {self.claim}\n  " + self.detail.replace("\n", "\n  ")


@dataclass(frozen=True)
class Assertion(Shown):
    """The outcome of `assert`. It is no proof."""

    holds: bool
    statement: str
    detail: str = ""

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        outcome = "holds" if self.holds else "does not hold"
        return f"{outcome}: {self.statement}\n  {self.detail}".strip()


@dataclass(frozen=True)
class Plot(Shown):
    """A picture, and the file that it was saved to, if any."""

    svg: str = field(repr=False)
    file: str | None = None


def is_table(value: object) -> bool:
    return (
        isinstance(value, list)
        and bool(value)
        and all(isinstance(row, Record) and row.keys() == value[0].keys() for row in value)
    )


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(entry) for name, entry in value.items()}
    if isinstance(value, list):
        return [_plain(entry) for entry in value]
    return value.text if isinstance(value, Formula) else value
