"""Other libraries' objects mean in qfun what they mean at home."""

import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import openfermion
import pandas as pd
import pytest
import qutip
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit import quantum_info as qi

import qfun

RHO = qi.random_density_matrix(8, seed=1).data
PSI = qi.random_statevector(8, seed=2).data
SUM = qi.SparsePauliOp(["XYZ", "IIY", "ZII", "XYZ"], [0.5, -1.25, 2, 0.25])


@pytest.mark.parametrize(
    "wrap",
    [qi.DensityMatrix, qi.Operator, qutip.Qobj, scipy.sparse.csr_array, scipy.sparse.coo_matrix]
    + [pd.DataFrame, np.ndarray.tolist, lambda m: qutip.Qobj(m).to("csr")],
)
def test_density_matrices(s, wrap):
    s.state("rho", wrap(RHO))
    assert np.allclose(s.eval("value(rho)"), RHO, atol=1e-14, rtol=0)


@pytest.mark.parametrize(
    "wrap", [qi.Statevector, qutip.Qobj, lambda v: qutip.Qobj(v).dag(), np.array, list, pd.Series]
)
def test_state_vectors(s, wrap):
    s.state("psi", wrap(PSI))
    assert np.allclose(s.eval("value(psi)"), np.outer(PSI, PSI.conj()), atol=1e-14, rtol=0)


@pytest.mark.parametrize("operator", [SUM, 1j * SUM, *map(qi.Pauli, ["XY", "-ZI", "iYZ", "-iIX"])])
def test_qiskit_s_paulis(s, operator):
    s["m"] = operator
    assert np.array_equal(s["m"], operator.to_matrix())


def test_an_expectation_and_a_part_agree_with_qiskit(s):
    rho = qi.DensityMatrix(RHO)
    s.state("rho", rho)
    s.observable("O", SUM)
    assert s.eval("value(tr(O*rho))") == pytest.approx(rho.expectation_value(SUM).real)
    part = s.eval('value(reduce(rho, keep=[0], order="qiskit"))')
    assert np.allclose(part, qi.partial_trace(rho, [1, 2]).data)


def test_a_thermal_state_agrees_with_qutip(s):
    h = qutip.tensor(qutip.sigmay(), qutip.jmat(1, "x")) + qutip.tensor(qutip.num(2), qutip.num(3))
    s.observable("H", h)
    assert np.allclose(s.eval("thermal(H, beta=2)"), (-2 * h).expm().unit().full())


@pytest.mark.parametrize("qubits", [None, 5])
def test_openfermion_s_numbered_qubits(s, qubits):
    h = openfermion.QubitOperator("X0 Y2", 0.5) + openfermion.QubitOperator("Z1", -2) + 3
    s.observable("H", h, qubits=qubits)
    assert np.array_equal(s.eval("value(H)"), openfermion.get_sparse_operator(h, qubits).toarray())
    with pytest.raises(qfun.Error, match="acts on 3 qubits"):
        s.observable("H", h, qubits=2)


def test_a_wide_sum_is_never_written_out(s):
    s.observable("H", qi.SparsePauliOp(["Z" * 40], [0.5]))
    assert s.eval("value(H)") == qfun.PauliSum({"Z" * 40: 0.5}, 40)
    for huge in (scipy.sparse.identity(2**20), qutip.qeye(2**20)):
        with pytest.raises(qfun.Error, match="limit"):
            s.observable("H", huge)


@pytest.mark.parametrize(
    "value, advice",
    [(QuantumCircuit(1), "Statevector"), (openfermion.FermionOperator("0^ 0"), "jordan_wigner")],
)
def test_a_refusal_says_what_to_pass(s, value, advice):
    with pytest.raises(TypeError, match=advice):
        s["x"] = value


def test_tables(s):
    frame = pd.DataFrame({"k": [1, 2], "name": ["a", "=b"], "p": [0.5, Fraction(1, 3)]})
    for table in (frame, frame.set_index("k")):
        s["t"] = table
        pd.testing.assert_frame_equal(s["t"].to_pandas(), frame)
    assert s.prove("t[1].k * t[1].p == 2/3")


def test_results_as_tables(s):
    s.eval("state rho = mixed(2)")
    r = s.eval('estimate([tr(rho^2), tr(rho^3)], n=500, method="gaussian", seed=1)')
    frame = r.to_pandas()
    assert list(frame.target) == ["tr(rho^2)", "tr(rho^3)"] and frame.low[1] == r.rows[1].low
    assert frame.attrs["approximate"] is True and frame.attrs["copies"] == 500
    runs = s.eval("sample([tr(rho^2), tr(rho^3)], n=10, runs=3, seed=1)").to_pandas()
    assert runs.shape == (3, 2) and list(runs.columns) == list(frame.target)


def test_only_numpy_is_imported():
    others = {"scipy", "pandas", "qiskit", "qutip", "openfermion", "IPython"}
    script = f"import sys, qfun; sys.exit(bool({others} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[1], check=True)
