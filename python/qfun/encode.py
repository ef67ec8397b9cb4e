"""From Python's values, and those of other libraries, to qfun's JSON."""

import math
import numbers
import os
import sys
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .decode import DTYPES
from .errors import Error
from .process import Json
from .values import ExactComplex, Formula, Matrix, PauliSum, PureState

_EXACT = (numbers.Rational, Decimal, ExactComplex)
_MOST_NESTED = 100


def _is(value: object, module: str, *names: str) -> bool:
    """Tests for a library's class. If nobody has imported it, there is no such object."""
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in names)


class Encoder:
    """Writes the value of one request, and collects the bytes of its arrays."""

    def __init__(self, limits: Mapping[str, int], qubits: int | None = None) -> None:
        self.blocks: list[bytes] = []
        self._offset = 0
        self._dimension = limits["dimension"]
        self._longest = 2 ** min(limits["qubits"], 62)
        self._qubits = qubits

    def operator(self, x: Any) -> Any:
        """The matrix or the vector behind a letter."""
        if _is(x, "pandas", "DataFrame", "Series"):
            x = x.to_numpy()
        elif _is(x, "qutip", "Qobj") and x.isbra:
            x = self._dense(x.dag())
        elif _is(x, "qutip", "Qobj") or _is(x, "qiskit.quantum_info", "Statevector"):
            x = self._dense(x)
        if isinstance(x, np.ndarray) and x.ndim == 1 and x.dtype.kind in "fc":
            x = x[:, None]  # A column stays one block, where a list has an object for each entry.
        if self._qubits is not None and not _is(x, "openfermion", "QubitOperator"):
            raise TypeError("qubits= is for a QubitOperator, which does not know its size")
        return self.value(x)

    def value(self, x: Any, depth: int = 0) -> Any:
        if depth > _MOST_NESTED:
            raise Error(f"this value holds itself, or is nested more than {_MOST_NESTED} deep")
        if isinstance(x, (bool, np.bool_)):
            return bool(x)
        if isinstance(x, (str, os.PathLike)):
            return os.fsdecode(x)
        if isinstance(x, (numbers.Complex, *_EXACT)):
            return _number(x)
        if isinstance(x, Mapping):
            if not all(isinstance(name, str) for name in x):
                raise TypeError("the keys of a dictionary must be strings, to name its fields")
            return {"type": "record", "fields": {k: self.value(x[k], depth + 1) for k in x}}
        if isinstance(x, Sequence) and not isinstance(x, (bytes, bytearray)):
            return [self.value(item, depth + 1) for item in x]
        if isinstance(x, np.ndarray):
            return self._array(x, depth)
        if isinstance(x, PauliSum):
            return _pauli(list(x.terms.items()), x.qubits)
        if isinstance(x, PureState):
            return {"type": "pure", "amplitudes": self.value(np.reshape(x.amplitudes, (-1, 1)))}
        return self._foreign(x, depth)

    def _foreign(self, x: Any, depth: int) -> Any:
        if _is(x, "qiskit.quantum_info", "SparsePauliOp"):
            return _pauli(x.to_list(), x.num_qubits)
        if _is(x, "qiskit.quantum_info", "Pauli"):
            phase = [1, ExactComplex(0, -1), -1, ExactComplex(0, 1)][x.phase]
            return _pauli([(x.to_label().lstrip("-i"), phase)], x.num_qubits)
        if _is(x, "openfermion", "QubitOperator"):
            return self._numbered(x.terms)
        if _is(x, "pandas", "DataFrame"):
            named = any(name is not None for name in x.index.names)
            table = (x.reset_index() if named else x).rename(columns=str)
            if not table.columns.is_unique:
                raise TypeError("the columns of a table must have different names")
            return self.value(table.to_dict("records"), depth)
        if _is(x, "qutip", "Qobj") and x.isket:
            return self._array(self._dense(x).ravel(), depth)
        if hasattr(x, "__array__") or hasattr(x, "toarray") or _is(x, "qutip", "Qobj"):
            return self._array(self._dense(x), depth)
        raise TypeError(f"qfun takes no {type(x).__name__}{_advice(x)}")

    def _dense(self, x: Any) -> NDArray[Any]:
        shape: Sequence[int] = getattr(x, "shape", ())
        # The server would refuse it too, but only after it has filled the memory here.
        if len(shape) == 2 and math.prod(shape) > max(self._dimension**2, self._longest):
            raise Error(
                f"this {shape[0]}×{shape[1]} matrix is past the limit 'dimension'",
                "pass a Pauli sum or a state vector, or raise it with Session(limits=..)",
            )
        if _is(x, "qutip", "Qobj"):
            return np.asarray(x.full())
        return np.asarray(x.toarray() if hasattr(x, "toarray") else x)

    def _numbered(self, terms: Mapping[Sequence[tuple[int, str]], Any]) -> Json:
        needed = 1 + max((qubit for term in terms for qubit, _ in term), default=0)
        qubits = needed if self._qubits is None else self._qubits
        if qubits < needed:
            raise Error(f"this operator acts on {needed} qubits, which is more than {qubits}")
        labels = ("".join(dict(term).get(q, "I") for q in range(qubits)) for term in terms)
        return _pauli(list(zip(labels, terms.values())), qubits)

    def _array(self, x: NDArray[Any], depth: int) -> Any:
        if np.ma.is_masked(x):
            raise TypeError("qfun takes no array with masked entries")
        if isinstance(x, Matrix) and (nonzero := x._nonzero()) is not None:
            return _exact_matrix(x.shape, nonzero)
        x = np.asarray(x)
        kind = x.dtype.kind
        if kind == "O" and x.ndim == 2 and x.size and all(isinstance(e, _EXACT) for e in x.flat):
            return _exact_matrix(x.shape, {at: e for at, e in np.ndenumerate(x) if e != 0})
        if kind in "mM":
            raise TypeError("qfun takes no dates or times")
        if kind not in "iufc" or not x.size or not x.ndim or (kind == "u" and x.max() >= 2**63):
            return self.value(x.tolist(), depth + 1)
        if x.ndim > 2 or (x.ndim == 2 and kind in "iu" and max(x.shape) > self._dimension):
            return [self._array(part, depth + 1) for part in x]
        dtype = {"f": "float64", "c": "complex128"}.get(kind, "int64")
        json = {"type": "array", "dtype": dtype, "shape": x.shape, "offset": self._offset}
        self.blocks.append(x.astype(DTYPES[dtype], copy=False).tobytes())
        self._offset += len(self.blocks[-1])
        return json


def _advice(x: object) -> str:
    if isinstance(x, Formula):
        return "; name it in the session, as in s.eval('let f = ..')"
    if _is(x, "qiskit", "QuantumCircuit"):
        return "; pass Statevector(circuit), or save it as OpenQASM for prepared(..)"
    if _is(x, "openfermion", "FermionOperator", "InteractionOperator"):
        return "; map it to qubits first, as jordan_wigner does"
    return ""


def _number(x: Any) -> Any:
    if isinstance(x, ExactComplex):
        return {"type": "exact", "re": _rational(x.real), "im": _rational(x.imag)}
    if isinstance(x, numbers.Rational) or (isinstance(x, Decimal) and x.is_finite()):
        return {"type": "exact", "re": _rational(x)}
    if not isinstance(x, (numbers.Complex, Decimal)):
        raise TypeError(f"a coefficient must be a number, not {x!r}")
    z = complex(x)
    if not z.imag and math.isfinite(z.real):
        return z.real
    return {"type": "float", "re": _float(z.real), "im": _float(z.imag)}


def _float(x: float) -> float | str:
    return x if math.isfinite(x) else str(Decimal(x))


def _rational(x: Any) -> str:
    if not isinstance(x, (numbers.Rational, Decimal)):
        raise TypeError(f"the parts of an ExactComplex must be int or Fraction, not {x!r}")
    ratio = Fraction(x) if isinstance(x, Decimal) else x
    # str() refuses an int of more than 4,300 digits, and Decimal does not.
    return f"{Decimal(int(ratio.numerator))}/{Decimal(int(ratio.denominator))}"


def _exact_matrix(shape: Sequence[int], nonzero: Mapping[Any, Any]) -> Json:
    entries = [[i, j, _number(entry)] for (i, j), entry in nonzero.items()]
    return {"type": "array", "shape": shape, "exact": entries}


def _pauli(terms: Sequence[tuple[str, Any]], qubits: int | None) -> Json:
    if qubits is None:
        qubits = len(terms[0][0]) if terms else 1
    return {"type": "pauli", "qubits": qubits, "terms": [[p, _number(c)] for p, c in terms]}
